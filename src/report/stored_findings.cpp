#include <algorithm>
#include <array>
#include <set>

#include <sujet/report.hpp>

#include "check/document_check.hpp"
#include "check/finding.hpp"
#include "report/stored_summary.hpp"
#include "run/run.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_shard_notes = 20;

Finding finding_in(const Json& object) {
  if (!object.is_object() || object.text_of("rule").empty() ||
      !is_one_of(object.text_of("severity"), "error warning info")) {
    throw Error{say("this is no finding of a jsonl report: it needs a \"rule\", and a "
                    "\"severity\" of error, warning or info",
                    "das ist kein Befund aus einem jsonl-Bericht: Er braucht „rule“ und eine "
                    "„severity“ error, warning oder info"),
                object.position};
  }
  const auto count = [&](std::string_view key) {
    return static_cast<std::uint32_t>(whole_number(object.text_of(key, Json::Type::number)));
  };
  Finding finding{object.text_of("file"),  count("line"),
                  count("column"),         object.text_of("record"),
                  object.text_of("rule"),  severity_named(object.text_of("severity")),
                  object.text_of("value"), object.text_of("message")};
  if (const Json* unreadable = object.find("unreadable", Json::Type::boolean))
    finding.is_unreadable = unreadable->text == "true";
  return finding;
}

/// Format 1 lacks the key `unreadable`. There the message of a mended fault ends on how it was read.
bool is_of_unreadable_document(const Finding& finding) {
  constexpr std::array readings{"(read as that)",
                                "(so gelesen)",
                                "(passed over)",
                                "(übergangen)",
                                "(read as two values)",
                                "(als zwei Werte gelesen)",
                                "(read in the element's namespace)",
                                "(im Namensraum des Elements gelesen)"};
  if (finding.rule != rule::syntax) return false;
  return finding.is_unreadable.value_or(std::ranges::none_of(
      readings, [&](const char* reading) { return finding.message.ends_with(reading); }));
}

/// Adds up the findings of shards, and the summaries that say what the shards covered.
class Merger {
 public:
  explicit Merger(const Muting& muting) : muting_{muting}, unused_names_{muting.ignore} {
    if (muting.baseline != nullptr) sieve_.emplace(*muting.baseline);
  }

  /// False for a finding that is only counted.
  bool add(const Finding& finding) {
    count_finding(found_, finding.severity);
    if (is_of_unreadable_document(finding)) {
      ++found_.unreadable;
      return true;
    }
    const auto names_its_rule = [&](const std::string& name) { return is_named(finding.rule, name); };
    if (std::ranges::any_of(muting_.ignore, names_its_rule)) {
      std::erase_if(unused_names_, names_its_rule);
      ++muted_.ignored;
      has_ignored_error_ = has_ignored_error_ || finding.severity == Severity::error;
    } else if (sieve_ && sieve_->is_known(finding)) {
      ++muted_.known;
    } else {
      return true;
    }
    count_finding(muted_, finding.severity);
    return false;
  }

  void add_file_of_findings() { ++files_; }

  void add(const CheckSummary& shard) {
    ++summaries_;
    add_counts(covered_, shard);
    has_checked_ = has_checked_ || shard.coverage != Coverage::nothing;
    has_gap_ = has_gap_ || shard.coverage == Coverage::part || shard.unchecked_subjects > 0;
    for (const Note& note : shard.notes) add(note);
  }

  /// `reading` is the account of the stored files themselves.
  CheckSummary finish(const Account& reading) {
    CheckSummary summary = summaries_ == 0 ? finish_without_summaries() : finish_with_summaries();
    std::ranges::move(reading.ledger().notes(), std::back_inserter(summary.notes));
    for (const std::string& name : unused_names_) {
      summary.notes.push_back({"ignore-unused", 1, false,
                               say("no finding has the rule \"{}\", which was to be ignored",
                                   "kein Befund hat die Regel „{}“, die ausgeblendet werden sollte", name)});
    }
    if (reading.has_gap() && summary.coverage == Coverage::all) summary.coverage = Coverage::part;
    return summary;
  }

 private:
  void add(const Note& note) {
    if (const auto remark = remark_of_kind(note.kind)) return ledger_.add(*remark, {}, note.count);
    // What one shard lacks another may have, so such a note holds for that shard alone.
    const Message message = say("in a shard: ", "in einem Teil: ") + note.message;
    const auto is_same = [&](const Note& had) { return had.message.english == message.english; };
    if (shard_notes_.size() < most_shard_notes && std::ranges::none_of(shard_notes_, is_same))
      shard_notes_.push_back({note.kind, note.count, note.is_warning, message});
  }

  void take_muted_from(CheckSummary& summary) const {
    summary.errors -= muted_.errors;
    summary.warnings -= muted_.warnings;
    summary.infos -= muted_.infos;
    summary.ignored += muted_.ignored;
    summary.known += muted_.known;
    // The shards have counted those errors against their records.
    if (has_ignored_error_) summary.whole_records.reset();
  }

  CheckSummary finish_without_summaries() {
    take_muted_from(found_);
    found_.headline =
        say("merged: ", "zusammengeführt: ") + findings_in_words(found_) + unchecked_in_words(found_);
    if (found_.unreadable > 0) {
      found_.headline = found_.headline + "; " +
                        counted(found_.unreadable, "document unreadable|documents unreadable",
                                "Dokument unlesbar|Dokumente unlesbar");
    }
    found_.notes.push_back(
        {"coverage-unknown", 1, false,
         say("findings do not tell how many documents were checked; store each check's "
             "`sujet::CheckSummary`, and name those files here too",
             "Befunde verraten nicht, wie viele Dokumente geprüft wurden; speichern Sie "
             "`sujet::CheckSummary` jeder Prüfung und nennen Sie diese Dateien hier mit")});
    return found_;
  }

  CheckSummary finish_with_summaries() {
    const auto findings_of = [](const CheckSummary& summary) {
      return std::array{summary.errors, summary.warnings, summary.infos};
    };
    const bool is_matched = findings_of(found_) == findings_of(covered_) && files_ <= summaries_;
    const ReadOptions silent;
    Account account{silent};
    account.summary = static_cast<const Summary&>(covered_);
    account.summary.unreadable = std::max(covered_.unreadable, found_.unreadable);
    account.summary.notes = shard_notes_;
    account.add(ledger_);
    if (!is_matched) {
      account.summary.notes.push_back({"shards-mismatch", 1, true,
                                       say("the summaries do not add up to the findings, so a file of some "
                                           "shard is missing or named twice",
                                           "die Zusammenfassungen passen nicht zu den Befunden; eine Datei "
                                           "eines Teils fehlt oder ist doppelt genannt")});
    }
    if (covered_.whole_records && summaries_ > 1) {
      account.summary.notes.push_back(
          {"repeats-by-shard", 1, false,
           say("ids and titles were compared within each shard, not between shards",
               "Identifikatoren und Titel wurden nur innerhalb jedes Teils verglichen")});
    }
    CheckSummary summary = covered_;
    // A summary whose findings are missing still says that there were some.
    summary.errors = std::max(found_.errors, covered_.errors);
    summary.warnings = std::max(found_.warnings, covered_.warnings);
    summary.infos = std::max(found_.infos, covered_.infos);
    take_muted_from(summary);
    const bool is_whole = is_matched && !has_gap_ && !account.has_gap();
    summary.coverage = !has_checked_ ? Coverage::nothing : (is_whole ? Coverage::all : Coverage::part);
    static_cast<Summary&>(summary) = account.finish(check_in_words(summary));
    summary.headline = say("merged from ", "zusammengeführt aus ") +
                       counted(summaries_, "shard|shards", "Teil|Teilen") + ": " + summary.headline;
    return summary;
  }

  const Muting& muting_;
  std::vector<std::string> unused_names_;
  std::optional<Baseline::Sieve> sieve_;
  CheckSummary found_;
  CheckSummary muted_;
  bool has_ignored_error_ = false;
  CheckSummary covered_;
  std::uint64_t files_ = 0;
  std::uint64_t summaries_ = 0;
  bool has_checked_ = false;
  bool has_gap_ = false;
  Ledger ledger_;
  std::vector<Note> shard_notes_;
};

class FindingsReader final : public Worker {
 public:
  FindingsReader(Relay& relay, Account& account, Merger& merger,
                 const std::function<void(const Finding&)>& take)
      : relay_{relay}, account_{account}, merger_{merger}, take_{take} {}

  void process(Source& source) override {
    if (source.failure) throw Error{*source.failure};
    if (is_plainly_no_metadata(source)) return account_.add(cause_of_skipping(source), source.name);
    // Overlapping patterns would otherwise hide a missing shard.
    if (source.id && !read_.insert(*source.id).second) return account_.add(Remark::named_twice, source.name);
    try {
      bool has_summary = false;
      TextStream text{*source.bytes};
      parse_json(text, [&](const Json& object) {
        if (is_stored_summary(object)) {
          has_summary = true;
          return merger_.add(stored_summary_in(object));
        }
        const Finding finding = finding_in(object);
        if (merger_.add(finding)) relay_.post([&] { take_(finding); });
      });
      if (!has_summary) merger_.add_file_of_findings();
    } catch (const Error& error) {
      throw in_file(error, source.name);
    }
  }

 private:
  Relay& relay_;
  Account& account_;
  Merger& merger_;
  const std::function<void(const Finding&)>& take_;
  std::set<FileId> read_;
};

}  // namespace

CheckSummary read_findings(const Inputs& inputs, const std::function<void(const Finding&)>& take) {
  return read_findings(inputs, take, {});
}

CheckSummary read_findings(const Inputs& inputs, const std::function<void(const Finding&)>& take,
                           const std::vector<const Output*>& outputs) {
  return read_findings(inputs, take, outputs, {});
}

Baseline read_baseline(const Inputs& inputs, const std::vector<const Output*>& outputs) {
  Baseline::Builder builder;
  read_findings(
      inputs, [&](const Finding& finding) { builder.add(finding); }, outputs);
  return std::move(builder).finish();
}

CheckSummary read_findings(const Inputs& inputs, const std::function<void(const Finding&)>& take,
                           const std::vector<const Output*>& outputs, const Muting& muting) {
  const ReadOptions options{.jobs = 1, .outputs = outputs};
  Account account{options};
  Merger merger{muting};
  OutputGuard guard{outputs};
  guard.expect_findings();
  run_workers(inputs, 1, {guard}, account,
              [&](Relay& relay) { return std::make_unique<FindingsReader>(relay, account, merger, take); });
  return merger.finish(account);
}

}  // namespace sujet
