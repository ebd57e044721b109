#include "run/sliced_reading.hpp"

#include <atomic>

#include "formats/table.hpp"
#include "read/source_reader.hpp"
#include "run/slice_joiner.hpp"
#include "text/encoding.hpp"
#include "xml/xml_markup.hpp"

namespace sujet {
namespace {

/// Passes on the joined document, and takes anything else for a reason to give up. Only the worker with the
/// last slice has a document to start.
class OneDocument final : public DocumentSink {
 public:
  OneDocument(DocumentSink& sink, std::uint64_t root) : sink_{sink}, place_{.root = root} {}

  void start_document(const DocumentStart& start) override {
    if (start.earlier == nullptr) give_up();
    if (has_given_up()) return;
    DocumentStart of_file = start;
    of_file.xml_place = &place_;
    sink_.start_source();
    sink_.start_document(of_file);
  }
  void statement(const Statement& statement) override {
    if (!has_given_up()) sink_.statement(statement);
  }
  void notice(const Notice& notice) override {
    if (!has_given_up()) sink_.notice(notice);
  }
  void boundary() override {
    if (!has_given_up()) sink_.boundary();
  }
  void end_document() override {
    if (has_given_up()) return;
    sink_.end_document();
    sink_.end_source();
  }
  void fail(const Diagnostic& /*failure*/, const TextStream* /*text*/) override { give_up(); }

  void give_up() { has_given_up_ = true; }
  [[nodiscard]] bool has_given_up() const { return has_given_up_; }

 private:
  DocumentSink& sink_;
  XmlPlace place_;
  std::atomic<bool> has_given_up_ = false;
};

class SliceWorker final : public Worker {
 public:
  SliceWorker(const ReadSettings& settings, SlicedDocument& whole, Account& account, Relay& relay,
              OneDocument& sink)
      : sink_{sink}, joiner_{whole, false, account, relay}, reader_{settings, joiner_} {
    joiner_.connect(sink);
  }

  void process(Source& slice) override {
    joiner_.enter(slice);
    if (!reader_.read(slice).empty()) sink_.give_up();
    joiner_.leave();
  }

 private:
  OneDocument& sink_;
  SliceJoiner joiner_;
  SourceReader reader_;
};

}  // namespace

bool may_be_read_in_slices(std::string_view bytes, const ReadSettings& settings) {
  return bytes.size() >= Slicer::least_bytes && !settings.checks_edm && !settings.options.split;
}

bool read_in_slices(const SourceFacts& file, std::string_view bytes, const ReadSettings& settings,
                    Account& account, DocumentSink& sink) {
  const std::string_view text = bytes.substr(detect_encoding(bytes).byte_order_mark.size());
  if (!may_be_read_in_slices(bytes, settings) || !text.starts_with('<')) return false;

  Source source;
  static_cast<SourceFacts&>(source) = file;
  source.depth = 0;  // No worker has to wait for an archive.
  source.read_from(std::make_unique<MemorySource>(bytes));
  const std::optional<Format>& given = settings.options.from;
  std::unique_ptr<Cutter> cutter =
      Slicer::cutter_for(source, {.of_statements = true, .format = given ? &entry_of(*given) : nullptr});
  if (!cutter || cutter->format.read_by<XmlReading>() == nullptr) return false;

  Slicer slicer{std::move(source), std::move(cutter)};
  SlicedDocument whole;
  OneDocument document{sink, find_root(text)};
  run_workers(
      [&] { return document.has_given_up() ? std::nullopt : slicer.next(); }, settings.options.jobs,
      [&](Relay& relay) { return std::make_unique<SliceWorker>(settings, whole, account, relay, document); });
  return !document.has_given_up();
}

}  // namespace sujet
