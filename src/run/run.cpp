#include "run/run.hpp"

#include "formats/table.hpp"
#include "read/splitter.hpp"
#include "run/background_sink.hpp"

namespace sujet {
namespace {

class ReadingWorker final : public Worker {
 public:
  ReadingWorker(const ReadSettings& settings, OutputGuard& guard, Account& account, Relay& relay,
                std::unique_ptr<DocumentSink> sink)
      : guard_{guard},
        account_{account},
        relay_{relay},
        sink_{std::move(sink)},
        adapter_{adapt(settings, *sink_)},
        reader_{settings, adapter_ ? *adapter_ : *sink_} {}

  void process(Source& source) override {
    SourceOutcome outcome = reader_.read(source);
    if (source.is_replaced && outcome.is_plain_rdf) guard_.vouch();
    if (!outcome.empty())
      relay_.post([&account = account_, outcome = std::move(outcome)] { account.add(outcome); });
  }

 private:
  static std::unique_ptr<DocumentSink> adapt(const ReadSettings& settings, DocumentSink& sink) {
    if (settings.options.split && !settings.streams) return make_splitter(sink, settings.keeps_text);
    return thread_count(settings.options.jobs) > 1 ? make_background_sink(sink) : nullptr;
  }

  OutputGuard& guard_;
  Account& account_;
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
  const Slicing slicing{
      .of_records = true, .of_statements = settings.slices, .format = given ? &entry_of(*given) : nullptr};
  run_workers(inputs, settings.options.jobs, {.guard = guard, .slicing = slicing}, account,
              [&](Relay& relay) {
                return std::make_unique<ReadingWorker>(settings, guard, account, relay, make_sink(relay));
              });
}

}  // namespace sujet
