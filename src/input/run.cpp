#include "input/run.hpp"

#include "base/message.hpp"
#include "base/text.hpp"
#include "input/background_sink.hpp"
#include "input/splitter.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_failures = 20;
constexpr std::size_t most_skipped_names = 3;

class ReadingWorker final : public Worker {
 public:
  ReadingWorker(const ReadSettings& settings, Tally& tally, Relay& relay, std::unique_ptr<DocumentSink> sink)
      : tally_{tally},
        relay_{relay},
        sink_{std::move(sink)},
        adapter_{adapt(settings, *sink_)},
        reader_{settings, adapter_ ? *adapter_ : *sink_} {}

  void process(Source& source) override {
    SourceOutcome outcome = reader_.read(source);
    if (!outcome.is_skipped && outcome.deleted == 0 && outcome.warnings.empty()) return;
    relay_.post([&tally = tally_, name = source.name, outcome = std::move(outcome)] {
      tally.add_outcome(name, outcome);
    });
  }

 private:
  static std::unique_ptr<DocumentSink> adapt(const ReadSettings& settings, DocumentSink& sink) {
    if (settings.options.split) return make_splitter(sink, settings.keeps_text);
    return thread_count(settings.options.jobs) > 1 ? make_background_sink(sink) : nullptr;
  }

  Tally& tally_;
  Relay& relay_;
  std::unique_ptr<DocumentSink> sink_;
  std::unique_ptr<DocumentSink> adapter_;
  SourceReader reader_;
};

}  // namespace

void Tally::add_statements(std::uint64_t count) {
  summary.statements += count;
  if (options_.on_progress) options_.on_progress(summary);
}

void Tally::add_document(std::uint64_t statements) {
  ++summary.documents;
  add_statements(statements);
}

void Tally::add_failure(const Diagnostic& failure) {
  if (++summary.unreadable <= most_failures) summary.failures.push_back(failure);
}

void Tally::add_mend(const Diagnostic& mend) {
  ++summary.mended;
  if (options_.on_warning) options_.on_warning(mend);
}

void Tally::add_outcome(const std::string& source, const SourceOutcome& outcome) {
  summary.deleted += outcome.deleted;
  if (outcome.is_skipped && ++summary.skipped <= most_skipped_names) first_skipped_.push_back(source);
  if (!options_.on_warning) return;
  for (const Diagnostic& warning : outcome.warnings) options_.on_warning(warning);
}

Summary Tally::finish(const Message& done, const Message& failed) {
  if (summary.skipped > 0) {
    const std::string names =
        join(first_skipped_, ", ") + (summary.skipped > most_skipped_names ? ", …" : "");
    summary.notes.insert(summary.notes.begin(),
                         {"skipped", summary.skipped, false,
                          say("skipped, being no metadata or mere links: {}",
                              "übersprungen, da keine Metadaten oder bloße Verweise: {}", names)});
  }
  if (summary.documents + summary.unreadable == 0) {
    summary.notes.push_back(
        {"no-documents", 1, true, say("the input holds no document", "die Eingabe enthält kein Dokument")});
  }
  summary.headline = counted(summary.documents, "document|documents", "Dokument|Dokumente") + done;
  const auto mention = [&](std::uint64_t count, std::string_view english, std::string_view german) {
    if (count > 0) summary.headline = summary.headline + "; " + counted(count, english, german);
  };
  mention(summary.unreadable, "document|documents", "Dokument|Dokumente");
  if (summary.unreadable > 0) summary.headline = summary.headline + " " + failed;
  mention(summary.mended, "fault mended|faults mended", "Fehler überlesen");
  mention(summary.deleted, "deleted record|deleted records", "gelöschter Datensatz|gelöschte Datensätze");
  mention(summary.skipped, "file skipped|files skipped", "Datei übersprungen|Dateien übersprungen");
  return std::move(summary);
}

void read_inputs(const Inputs& inputs, const ReadSettings& settings, Tally& tally,
                 const std::function<std::unique_ptr<DocumentSink>(Relay&)>& make_sink) {
  validate(settings.options);
  run_workers(
      inputs, settings.options.jobs,
      [&](Relay& relay) { return std::make_unique<ReadingWorker>(settings, tally, relay, make_sink(relay)); },
      settings.slices && settings.options.from.value_or(Format::rdfxml) == Format::rdfxml);
}

}  // namespace sujet
