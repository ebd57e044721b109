#include <algorithm>

#include "check/delivery.hpp"
#include "check/engine.hpp"
#include "check/finding.hpp"
#include "fix/destination.hpp"
#include "fix/node_repair.hpp"
#include "fix/source_repair.hpp"
#include "formats/table.hpp"
#include "jsonld/context_store.hpp"
#include "read/source_reader.hpp"
#include "run/run.hpp"
#include "subject/language.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// The state of one run, which posted actions change.
class FixRun {
 public:
  FixRun(const FixTarget& target, const FixOptions& options)
      : account{options.read},
        guard{options.read.outputs},
        destination{target, guard, account},
        options_{options} {}

  void add(RepairAccount& file) {
    for (const SourceOutcome& outcome : file.outcomes) account.add(outcome);
    account.add(file.ledger);
    rows_.merge(file.rows);
    account.summary.documents += file.documents;
    // A record whose last subject was moved or removed is one all the same.
    account.summary.records += std::max(file.before.census.records, file.after.census.records);
    account.summary.subjects += file.after.census.subjects();
    account.add_statements(file.statements);
    for (const Diagnostic& failure : file.failures) account.add_failure(failure);
    before_.merge(file.before.census);
    after_.merge(file.after.census);
    changes_ += file.changes.size();
    changed_files_ += file.changed_files;
    if (options_.on_change) std::ranges::for_each(file.changes, std::cref(options_.on_change));
    has_edm_ = std::ranges::any_of(file.after.census.profiles,
                                   [](std::string_view name) { return is_one_of(name, "edm europeana"); });
    for (CheckItem& item : file.before.items) delivery_before_.settle(item, before_);
    for (CheckItem& item : file.after.items) delivery_after_.settle(item, after_);
  }

  void add_slice(const SourceFacts& source, const Slice& slice, RepairedFile& file) {
    if (slice.number == 0) {
      of_slices_ = {};
      cut_links_.start_file();
    }
    file.account.ledger.forget(Remark::links_cut);
    if (cut_links_.first_in(file.account.mentions)) account.add(Remark::links_cut, source.name);
    // Where the cuts fall must not decide what is repaired, so a fault ends the work on the whole file.
    if (of_slices_.is_broken_off && !file.account.lacks_bytes) file = {std::move(file.original)};
    for (const SourceOutcome& outcome : file.account.outcomes)
      of_slices_.is_broken_off = of_slices_.is_broken_off || outcome.ledger.has(Remark::not_reached);
    shift_findings(file.account.after.items, {slice.head.behind, of_slices_.end});
    move_over(of_slices_.end,
              std::string_view{file.bytes()}.substr(slice.number == 0 && slice.follows_mark ? 3 : 0));
    if (file.repaired && std::exchange(of_slices_.is_changed, true)) file.account.changed_files = 0;
    destination.put_slice(source, slice, file, of_slices_.is_changed);
    add(file.account);
  }

  FixSummary finish(const Checker& checker) {
    const bool is_written = destination.finish();
    if (options_.terms != nullptr) rows_.count(*options_.terms, after_.ledger);
    account.add(after_.ledger);
    account.summary.notes = checker.engine().notes_on(before_, account.summary.documents);
    if (!is_written && account.summary.unreadable > 0) {
      account.summary.notes.push_back(
          {"not-written", 1, true,
           say("the output is not written, as it would lack what could not be read",
               "die Ausgabe wird nicht geschrieben, da ihr das Unlesbare fehlen würde")});
    }
    const CheckSummary before = before_.summary(account);
    FixSummary summary{after_.summary(account), changes_,        changed_files_,
                       before.errors,           before.warnings, before.infos};
    static_cast<Summary&>(summary) = account.finish(
        verbatim(", ") + counted(account.summary.records, "record|records", "Datensatz|Datensätze") + ", " +
            counted(changes_, "change|changes", "Änderung|Änderungen") + " in " +
            counted(changed_files_, "file|files", "Datei|Dateien") + say("; before: ", "; vorher: ") +
            findings_in_words(before) + say("; after: ", "; nachher: ") + findings_in_words(summary) +
            unchecked_in_words(summary) + records_in_words(summary),
        say("not repaired", "nicht repariert"));
    if (!is_written)
      summary.headline = summary.headline + say("; nothing was written", "; es wurde nichts geschrieben");
    return summary;
  }

  Account account;
  OutputGuard guard;
  Destination destination;

 private:
  void take_remaining(const Finding& finding) {
    advise_on(finding);
    if (options_.on_remaining) options_.on_remaining(finding);
  }

  /// Counts the findings that a further option would repair.
  void advise_on(const Finding& finding) {
    if (finding.rule == rule::subject_literal) {
      if (has_edm_) return account.add(Remark::edm_literals_kept);
      if (options_.literals == Kind::unknown) return account.add(Remark::literals_kept);
    }
    const bool is_bare = finding.rule == rule::subject_untyped || finding.rule == rule::label_missing ||
                         finding.rule == rule::uri_as_text;
    if (is_bare && options_.vocabulary == nullptr && contains(finding.value, "//d-nb.info/gnd/"))
      account.add(Remark::needs_vocabulary);
  }

  const FixOptions& options_;
  Census before_;
  Census after_;
  RowAccount rows_;
  Delivery delivery_before_{options_.language, {}, {}};
  Delivery delivery_after_{
      options_.language, [this](const Finding& finding) { take_remaining(finding); }, {}};
  /// The result of the sliced file at hand, so far.
  struct {
    Position end{1, 1, 0};
    bool is_changed = false;
    bool is_broken_off = false;
  } of_slices_;
  CutLinks cut_links_;
  bool has_edm_ = false;  ///< The file at hand.
  std::uint64_t changes_ = 0;
  std::uint64_t changed_files_ = 0;
};

class FixWorker final : public Worker {
 public:
  FixWorker(FixRun& run, const SourceRepairer& repairer, Relay& relay)
      : run_{run}, repairer_{repairer}, relay_{relay} {}

  void process(Source& source) override {
    // A workbook or a 3D model that was named is one file too.
    if (source.bytes && is_archive(source.bytes->head()) && is_clutter(source.inner_name))
      source.is_in_collection = true;
    RepairedSource result = repairer_.repair(source);
    if (result.stream != nullptr && run_.destination.takes_every_file()) {
      copy(source, result);
      return relay_.post(
          [&run = run_, account = std::move(result.file.account)]() mutable { run.add(account); });
    }
    const std::size_t bytes = 3 * result.file.original.size();
    relay_.post(
        [&run = run_, facts = SourceFacts{source}, slice = source.slice,
         file = std::move(result.file)]() mutable {
          if (slice) return run.add_slice(facts, *slice, file);
          run.destination.put(facts, file);
          run.add(file.account);
        },
        bytes);
  }

 private:
  /// The relay holds only so much, so a file of any size takes little memory.
  void copy(const Source& source, RepairedSource& result) {
    Destination& destination = run_.destination;
    SourceFacts facts = source;
    if (result.own_stream) facts.entry.size = result.stream->size();
    relay_.post([&destination, facts, is_changed = result.is_changed()] {
      destination.start_copy(facts, is_changed);
    });
    try {
      read_in_pieces(*result.stream, [&](std::string_view piece) {
        relay_.post([&destination, bytes = std::string{piece}] { destination.append(bytes); }, piece.size());
      });
      relay_.post([&destination] { destination.end_copy(); });
    } catch (const Error& error) {
      Source lost;
      lost.failure = fault_of_document(error, source.name);
      result.file.account = repairer_.repair(lost).file.account;
      relay_.post([&destination] { destination.drop_copy(); });
    }
  }

  FixRun& run_;
  const SourceRepairer& repairer_;
  Relay& relay_;
};

bool is_repaired_under(const Profile& profile) {
  return profile.is_for_rdf || std::ranges::any_of(format_table(), [&](const FormatEntry* entry) {
           return entry->profile == profile.name && !std::holds_alternative<Unsupported>(entry->editing);
         });
}

void validate(const FixTarget& target, const FixOptions& options) {
  validate(options.read);
  if (options.link && options.vocabulary == nullptr)
    throw usage_error(say("`FixOptions::link` needs `Options::vocabulary`",
                          "`FixOptions::link` braucht `Options::vocabulary`"));
  const Profile* profile = options.profile.empty() ? nullptr : profile_named(options.profile);
  if (!options.profile.empty() && (profile == nullptr || !is_repaired_under(*profile))) {
    throw usage_error(say(
        "nothing is repaired under the profile {}; leave it out, or choose ddb, edm, ddb-record or europeana",
        "unter dem Profil {} wird nichts repariert; lassen Sie es weg oder wählen Sie ddb, edm, ddb-record "
        "oder europeana",
        options.profile));
  }
  if (!options.label_language.empty() && !is_known_language(options.label_language)) {
    throw usage_error(
        say("`FixOptions::label_language` takes an ISO 639 code, such as de or ger, and not \"{}\"",
            "`FixOptions::label_language` braucht einen Code nach ISO 639 wie de oder ger, nicht „{}“",
            options.label_language));
  }
  if (options.literals > Kind::agent)
    throw usage_error(say("literals can become concepts or agents",
                          "Literale können Sachschlagwörter oder Akteure werden"));
  const bool has_place = target.kind == FixTarget::Kind::folder
                             ? !target.path.empty()
                             : target.kind == FixTarget::Kind::in_place ||
                                   (target.kind != FixTarget::Kind::none && target.output != nullptr);
  if (!has_place)
    throw usage_error(say("the repairs have no place to go; name an output or a folder",
                          "die Reparaturen haben kein Ziel; nennen Sie eine Ausgabe oder einen Ordner"));
}

}  // namespace

std::string to_json(const Change& change, Language language) {
  const auto& [file, position, message] = change.diagnostic;
  return fmt::format(R"({{"file":{},"line":{},"column":{},"rule":{},"message":{}}})", json_string(file),
                     position.line, position.column, json_string(change.rule),
                     json_string(message.in(language)));
}

FixSummary fix(const Inputs& inputs, const FixTarget& target, const FixOptions& options) {
  validate(target, options);
  const Checker checker{
      {.profile = options.profile, .language = options.language, .vocabulary = options.vocabulary}};
  FixRun run{target, options};
  for (const auto& [file, path] : options.read.contexts.store().files()) run.guard.protect(file, path);
  if (options.terms != nullptr)
    run.guard.protect(options.terms->decisions().file, options.terms->decisions().name);
  for (const Input& input : inputs) {
    if (input.kind() == Input::Kind::path) run.guard.demand_folder_outside(input.name());
  }
  const SourceRepairer repairer{checker, options, target.kind == FixTarget::Kind::in_place};
  // A diff needs the whole of both texts.
  const bool is_sliced =
      options.read.split && target.kind != FixTarget::Kind::diff && options.profile != "europeana";
  const Slicing slicing{.of_statements = is_sliced, .is_split = true, .keeps_edm_whole = true};
  run_workers(inputs, options.read.jobs,
              {.guard = run.guard,
               .slicing = slicing,
               .copies = run.destination.takes_every_file(),
               .exclude = options.read.exclude},
              run.account, [&](Relay& relay) { return std::make_unique<FixWorker>(run, repairer, relay); });
  return run.finish(checker);
}

}  // namespace sujet
