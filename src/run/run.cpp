#include "run/run.hpp"

#include "formats/table.hpp"
#include "jsonld/context_store.hpp"
#include "read/splitter.hpp"
#include "run/background_sink.hpp"
#include "run/slice_joiner.hpp"

namespace sujet {
namespace {

using MakeSink = std::function<std::unique_ptr<DocumentSink>(Relay&)>;

/// What the workers share.
struct Run {
  OutputGuard& guard;
  Account& account;
  SlicedDocument sliced{};
};

class ReadingWorker final : public Worker {
 public:
  ReadingWorker(const ReadSettings& settings, Run& run, Relay& relay, const MakeSink& make_sink)
      : guard_{run.guard},
        account_{run.account},
        joiner_{settings.slices && !settings.takes_slices
                    ? std::make_unique<SliceJoiner>(run.sliced, settings.options.split, run.account, relay)
                    : nullptr},
        relay_{joiner_ ? *joiner_ : relay},
        sink_{make_sink(relay_)},
        adapter_{adapt(settings, *sink_)},
        reader_{settings, joiner_ ? *joiner_ : adapted()} {
    if (joiner_) joiner_->connect(adapted());
  }

  void process(Source& source) override {
    if (joiner_) joiner_->enter(source);
    SourceOutcome outcome = reader_.read(source);
    if (joiner_ && joiner_->follows_fault()) outcome.ledger.forget(Remark::not_reached);
    if (source.is_replaced && outcome.is_plain_rdf) guard_.vouch();
    if (!outcome.empty())
      relay_.post([&account = account_, outcome = std::move(outcome)] { account.add(outcome); });
    if (joiner_) joiner_->leave();
  }

 private:
  static std::unique_ptr<DocumentSink> adapt(const ReadSettings& settings, DocumentSink& sink) {
    if (settings.options.split && !settings.streams) return make_splitter(sink, settings.keeps_text);
    return thread_count(settings.options.jobs) > 1 ? make_background_sink(sink) : nullptr;
  }

  DocumentSink& adapted() { return adapter_ ? *adapter_ : *sink_; }

  OutputGuard& guard_;
  Account& account_;
  std::unique_ptr<SliceJoiner> joiner_;
  Relay& relay_;
  std::unique_ptr<DocumentSink> sink_;
  std::unique_ptr<DocumentSink> adapter_;
  SourceReader reader_;
};

}  // namespace

void read_inputs(const Inputs& inputs, const ReadSettings& settings, OutputGuard& guard, Account& account,
                 const std::function<std::unique_ptr<DocumentSink>(Relay&)>& make_sink) {
  validate(settings.options);
  const std::optional<Format>& given = settings.options.from;
  const Slicing slicing{.of_records = true,
                        .of_statements = settings.slices,
                        .is_split = settings.options.split,
                        .format = given ? &entry_of(*given) : nullptr};
  for (const auto& [file, path] : settings.options.contexts.store().files()) guard.protect(file, path);
  Run run{guard, account};
  run_workers(inputs, settings.options.jobs,
              {.guard = guard, .slicing = slicing, .exclude = settings.options.exclude}, account,
              [&](Relay& relay) { return std::make_unique<ReadingWorker>(settings, run, relay, make_sink); });
}

}  // namespace sujet
