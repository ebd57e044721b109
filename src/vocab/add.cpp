
#include <algorithm>

#include "io/files.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "vocab/dump_reader.hpp"
#include "vocab/new_index.hpp"
#include "vocab/schema.hpp"
#include "vocab/table_reader.hpp"

namespace sujet {
namespace {

const Scheme* scheme_for_table(const std::string& name) {
  if (name.empty()) return nullptr;
  const Scheme& scheme = scheme_named(name);
  if (scheme.term_start.empty())
    throw usage_error(
        say("the terms of {} have no URIs", "die Begriffe von {} haben keine URIs", scheme.name));
  return &scheme;
}

void demand_scheme_for_tables(const Inputs& inputs, const VocabularyOptions& options) {
  const auto is_table = [](const Input& input) {
    return input.name().ends_with(".csv") || input.name().ends_with(".csv.gz") ||
           input.name().ends_with(".xlsx");
  };
  if (options.scheme.empty() && (!options.maps_to.empty() || std::ranges::any_of(inputs, is_table))) {
    throw usage_error(
        say("a table needs `VocabularyOptions::scheme`, to say whose codes it holds, as in "
            "`VocabularyOptions::scheme` anzsrc-for",
            "eine Tabelle braucht `VocabularyOptions::scheme`, um ihr Vokabular zu nennen, etwa "
            "`VocabularyOptions::scheme` anzsrc-for"));
  }
}

/// The files beside an index are emptied or removed before any input is opened.
void demand_inputs_apart(const std::string& path, const Inputs& inputs) {
  for (const char* ending : {".partial", ".partial-journal", "-journal"}) {
    const std::optional<FileId> working_file = file_id(path + ending);
    for (const Input& input : inputs) {
      if (!working_file || input.kind() != Input::Kind::path || file_id(input.name()) != working_file)
        continue;
      throw usage_error(
          say("the index needs this name for a working file; rename the input",
              "der Index braucht diesen Namen für eine Arbeitsdatei; benennen Sie die Eingabe um"),
          input.name());
    }
  }
}

Summary summarize(Account& account, const IndexWriter::Counts& counts) {
  Summary& summary = account.summary;
  summary.records = counts.entries;
  const auto note = [&](const char* kind, std::uint64_t count, bool is_warning, const Message& what) {
    if (count > 0) summary.notes.push_back({kind, count, is_warning, what + ": " + number(count)});
  };
  note("replaced", counts.replaced, false,
       say("entries that replace earlier ones", "Einträge, die frühere ersetzen"));
  note("extended", counts.extended, false,
       say("entries that are joined with earlier ones", "Einträge, die mit früheren zusammengeführt wurden"));
  note("removed", counts.removed, false,
       say("entries removed, as their file no longer has them",
           "entfernte Einträge, die ihre Datei nicht mehr enthält"));
  note("mappings-removed", counts.removed_links, false,
       say("mappings removed, as their file or record no longer has them",
           "entfernte Zuordnungen, die ihre Datei oder ihr Satz nicht mehr enthält"));
  note("linked-terms", counts.stubs, false,
       say("terms that only have a label beside another vocabulary's link, and count as no entries",
           "Begriffe, die nur eine Bezeichnung neben dem Verweis eines anderen Vokabulars haben und nicht "
           "als Einträge zählen"));
  note("label-missing", counts.nameless, true,
       say("terms that have variants, but get no entry until a file gives their preferred label",
           "Begriffe, die Varianten haben, aber erst mit einer Vorzugsbezeichnung einen Eintrag erhalten"));
  note("deleted-terms", counts.deletions, false,
       say("terms marked as deleted or deprecated", "als gelöscht oder veraltet vermerkte Begriffe"));
  note("split", counts.split, false,
       say("outdated URIs that get no redirect, as they have several successors",
           "veraltete URIs, die nicht umgelenkt werden, da sie mehrere Nachfolger haben"));
  if (counts.entries + counts.links + counts.redirects + counts.deletions == 0) {
    summary.notes.push_back(
        {"nothing-added", 1, true,
         say("the input has no GND, SKOS or MADS record; a CSV table needs `VocabularyOptions::scheme`",
             "die Eingabe enthält keinen GND-, SKOS- oder MADS-Datensatz; eine "
             "CSV-Tabelle braucht `VocabularyOptions::scheme`")});
  }
  return account.finish(say(" added: ", " geladen: ") +
                        counted(counts.entries, "entry|entries", "Eintrag|Einträge") + ", " +
                        counted(counts.redirects, "redirect|redirects", "Umlenkung|Umlenkungen") + ", " +
                        counted(counts.links, "mapping|mappings", "Zuordnung|Zuordnungen"));
}

}  // namespace

Summary add_to_vocabulary(const std::string& path, const Inputs& inputs, const VocabularyOptions& options) {
  demand_scheme_for_tables(inputs, options);
  demand_inputs_apart(path, inputs);
  const Scheme* scheme = scheme_for_table(options.scheme);
  const Scheme* maps_to = scheme_for_table(options.maps_to);

  const auto on_wait = [&] {
    if (!options.read.on_warning) return;
    options.read.on_warning(
        {path,
         {},
         say("waiting up to {} seconds for another program that reads or writes the index",
             "es wird bis zu {} Sekunden auf ein anderes Programm gewartet, das den Index liest oder "
             "schreibt",
             longest_wait.count())});
  };
  NewIndex new_index{path, on_wait};
  const bool is_new = new_index.is_needed();
  Account account{options.read};
  IndexWriter::Counts counts;
  {
    Database database{is_new ? new_index.working_path() : path, path,
                      is_new ? Database::Sharing::unshared : Database::Sharing::shared};
    IndexWriter writer{database, thread_count(options.read.jobs), on_wait};
    OutputGuard guard{options.read.outputs};
    guard.keep_unopened(is_new ? new_index.working_path() : path);
    if (scheme == nullptr) {
      const ReadSettings settings{.options = options.read, .slices = true, .takes_slices = true};
      read_inputs(inputs, settings, guard, account,
                  [&](Relay& relay) { return make_dump_reader(writer, account, relay); });
    } else {
      run_workers(inputs, options.read.jobs, {.guard = guard, .exclude = options.read.exclude}, account,
                  [&](Relay& relay) { return make_table_reader(*scheme, maps_to, writer, account, relay); });
    }
    counts = writer.commit();
  }
  if (is_new) new_index.publish();
  return summarize(account, counts);
}

}  // namespace sujet
