#pragma once

#include <optional>
#include <string>
#include <vector>

#include "account/account.hpp"
#include "io/source.hpp"
#include "read/document_sink.hpp"
#include "read/payload_listener.hpp"
#include "read/read_settings.hpp"
#include "subject/subject_statements.hpp"

namespace sujet {

/// Makes documents of the payloads of one source, hands them to a sink, and keeps the source's account.
class FileIntake final : public PayloadListener, private Intake, private StatementSink {
 public:
  /// All of it must outlive the intake.
  struct Context {
    const ReadSettings& settings;
    DocumentSink& sink;
    BlankLabels& labels;
    SourceOutcome& outcome;
  };

  FileIntake(Source& source, std::string base, const Context& context);

  /// Throws Error for an unknown encoding.
  TextStream& open_text();
  [[nodiscard]] const Mender& mender() const { return mender_; }
  void warn_of_encoding();
  /// For a fault that ends the reading of the source.
  void break_off(const Error& error);
  void finish();

  Intake& start_payload(PayloadFacts facts) override;
  void end_payload(std::string_view identifier) override;
  void refuse_payload(const Error& error) override;
  void drop_payload() override;
  void end_shared_labels() override;
  void deleted_record() override { ++outcome_.deleted; }
  void start_envelope() override;
  void harvest_page(HarvestPage page) override;
  void remark(Remark remark) override { outcome_.ledger.add(remark, source_.name); }

 private:
  StatementTarget start_statements(Format format) override;
  SourceRecord& start_record(Format format) override;
  void add_record(SourceRecord record) override;
  void pass_over(std::string_view name) override { outcome_.ledger.add(Remark::part_not_read, name); }
  [[nodiscard]] bool is_repeated(const Position& position) const override;
  void statement(const Statement& /*statement*/) override {}
  void notice(const Notice& notice) override;

  void start_document(Format format, const SourceRecord* record);
  void leave_document();
  /// `is_payload` says that the record is all of its payload, and so that of the envelope.
  void write_record(SourceRecord& record, bool is_payload);

  Source& source_;
  std::string base_;
  const ReadSettings& settings_;
  DocumentSink& sink_;
  BlankLabels& labels_;
  SourceOutcome& outcome_;
  Mender mender_;
  SubjectStatements subject_statements_;
  std::optional<TextStream> text_;

  PayloadFacts payload_;
  std::string identifier_;
  std::optional<SourceRecord> record_;
  std::vector<Notice> early_notices_;  ///< A fault before the root waits for the first document.
  std::uint64_t documents_ = 0;        ///< Unreadable ones too.
  bool is_list_ = false;               ///< So a fault that ends the reading may hide further documents.
  bool is_in_document_ = false;
};

}  // namespace sujet
