#include <algorithm>

#include "check/delivery.hpp"
#include "check/engine.hpp"
#include "check/finding.hpp"
#include "run/document_builder.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

constexpr std::size_t items_per_post = 512;
constexpr std::size_t bytes_per_item = 700;
/// From so many on, a table of the terms is less work than the findings.
constexpr std::uint64_t many_unlinked = 10;

/// The state of one check of many inputs, which posted actions change.
struct CheckRun {
  const Checker::Engine& engine;
  Delivery delivery;
  bool wants_rows;
  Census census{};
};

class CheckingSink final : public DocumentBuilder {
 public:
  CheckingSink(const ReadSettings& settings, Account& account, Relay& relay, CheckRun& run)
      : DocumentBuilder{settings, account, relay, Faults::findings}, run_{run} {}

 private:
  void take(const Document& document) override {
    const auto add = [this](CheckItem&& item) {
      items_.push_back(std::move(item));
      if (items_.size() == items_per_post) post_items();
    };
    Census census = run_.engine.check(document.content(), {.item = add, .wants_rows = run_.wants_rows});
    if (!items_.empty()) post_items();
    relay().post([&run = run_, &account = account(), census = std::move(census)] {
      run.census.merge(census);
      account.summary.records += census.records;
      account.summary.subjects += census.subjects();
    });
  }

  void post_items() {
    const std::size_t bytes = items_.size() * bytes_per_item;
    relay().post(
        [&run = run_, items = std::exchange(items_, {})]() mutable {
          for (CheckItem& item : items) run.delivery.settle(item, run.census);
        },
        bytes);
  }

  CheckRun& run_;
  std::vector<CheckItem> items_;
};

void check_alone(const Checker::Engine& engine, const ParsedDocument& content, Delivery delivery,
                 bool wants_rows) {
  Census of_delivery;
  Census census = engine.check(
      content,
      {.item = [&](CheckItem&& item) { delivery.settle(item, of_delivery); }, .wants_rows = wants_rows});
  content.of_check_alone = engine.notes_on(census, content.error ? 0 : 1);
  content.of_check = std::move(census.ledger);
}

}  // namespace

Checker::Checker(const CheckOptions& options) : engine_{std::make_unique<Engine>(options)} {}
Checker::Checker(Checker&&) noexcept = default;
Checker& Checker::operator=(Checker&&) noexcept = default;
Checker::~Checker() = default;

std::vector<Finding> Checker::check(const Document& document) const {
  std::vector<Finding> findings;
  const auto take = [&](const Finding& finding) { findings.push_back(finding); };
  check_alone(*engine_, document.content(), {engine_->options().language, take, {}}, false);
  return findings;
}

std::vector<RecordResult> Checker::check_records(const Document& document) const {
  std::vector<RecordResult> results;
  const auto take = [&](const RecordResult& result) { results.push_back(result); };
  check_alone(*engine_, document.content(), {engine_->options().language, {}, take}, true);
  return results;
}

CheckSummary Checker::check(const Inputs& inputs, const std::function<void(const Finding&)>& take,
                            const ReadOptions& options) const {
  return check(inputs, take, options, {});
}

CheckSummary Checker::check(const Inputs& inputs, const std::function<void(const Finding&)>& take,
                            const ReadOptions& options,
                            const std::function<void(const RecordResult&)>& take_record) const {
  const std::string& name = engine_->options().profile;
  const bool checks_fields =
      name.empty() || (profile_named(name) != nullptr && !profile_named(name)->is_for_rdf);
  ReadSettings settings{.options = options,
                        .keeps_text = engine_->options().excerpts,
                        .transcribes = checks_fields,
                        .checks_fields = checks_fields,
                        .states_headings = !checks_fields || engine_->user_shapes() != nullptr};
  settings.checks_edm = engine_->record_model() == RecordModel::europeana;
  settings.notes_bare_nodes = engine_->record_model() == RecordModel::ddb;
  settings.slices = !settings.checks_edm;
  Account account{options};
  if (settings.checks_edm && std::exchange(settings.options.split, false)) account.add(Remark::not_split);
  CheckRun run{*engine_, {engine_->options().language, take, take_record}, take_record != nullptr};
  OutputGuard guard{options.outputs};
  if (const UserShapes* shapes = engine_->user_shapes()) {
    for (const auto& [file, path] : shapes->files()) guard.protect(file, path);
  }
  read_inputs(inputs, settings, guard, account,
              [&](Relay& relay) { return std::make_unique<CheckingSink>(settings, account, relay, run); });
  account.add(run.census.ledger);
  account.summary.notes = engine_->notes_on(run.census, account.summary.documents);
  if (run.census.unlinked >= many_unlinked) account.add(Remark::terms_unlinked, {}, run.census.unlinked);
  CheckSummary summary = run.census.summary(account);
  static_cast<Summary&>(summary) = account.finish(check_in_words(summary));
  if (const std::string_view wider = run.census.wider_profile; !wider.empty()) {
    summary.headline = summary.headline + say("; the profile {} checks the whole record",
                                              "; den ganzen Datensatz prüft das Profil {}", wider);
  }
  return summary;
}

}  // namespace sujet
