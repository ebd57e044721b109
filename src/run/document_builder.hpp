#pragma once

#include <optional>

#include "document/parsed_document.hpp"
#include "run/cut_links.hpp"
#include "run/run.hpp"

namespace sujet {

/// Inside a long document, progress is reported after so many statements.
inline constexpr std::uint64_t statements_per_tick = 65536;

/// A sink that reads each document into memory and counts it, for a subclass to take.
class DocumentBuilder : public DocumentSink {
 public:
  /// What becomes of the faults that were mended or doubted: warnings, or the findings of the subclass.
  enum class Faults { warnings, findings };

  DocumentBuilder(const ReadSettings& settings, Account& account, Relay& relay, Faults faults);

  void start_source() override;
  void end_source() override;
  void start_document(const DocumentStart& start) override;
  void statement(const Statement& statement) override;
  void prefix(std::string_view name, std::string_view iri) override;
  void notice(const Notice& notice) override;
  void boundary() override { content_.graph.end_block(); }
  void end_document() override;
  void fail(const Diagnostic& failure, const TextStream* text) override;

 protected:
  /// The document lasts for the call. An Error from a readable one makes it an unreadable one.
  virtual void take(const Document& document) = 0;

  /// For take(): the document itself, to keep. That spares a copy.
  Document release();

  [[nodiscard]] Relay& relay() const { return relay_; }
  [[nodiscard]] Account& account() const { return account_; }

 private:
  void clear();
  void watch_for_cut_links();
  void post_mentions();

  const ReadSettings& settings_;
  Account& account_;
  Relay& relay_;
  Faults faults_;
  Document document_;
  ParsedDocument& content_;
  std::uint64_t uncounted_ = 0;
  unsigned threads_ = thread_count(settings_.options.jobs);

  bool is_started_ = false;
  bool keeps_prefixes_ = false;
  std::optional<CutLinks> cut_links_;  ///< With --split.
  CutLinks* links_of_slices_ = nullptr;
  CutLinks::Mentions mentions_;
};

}  // namespace sujet
