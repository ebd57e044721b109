#include <unistd.h>

#include <sujet/fix.hpp>

#include "cli/commands.hpp"
#include "serve/job_protocol.hpp"

namespace sujet::cli {
namespace {

Kind kind_for_literals(const Arguments& arguments) {
  const std::string name = arguments.get("literals", "keep");
  if (name == "concept") return Kind::topic;
  if (name != "agent" && name != "keep")
    arguments.refuse("--literals takes concept, agent or keep, not \"" + name + '"',
                     "--literals nimmt concept, agent oder keep, nicht „" + name + "“");
  return name == "agent" ? Kind::agent : Kind::unknown;
}

FixTarget target_of(const Arguments& arguments, std::optional<Output>& output) {
  if (arguments.has("in-place")) {
    if (arguments.has("diff") || arguments.has("output"))
      arguments.refuse("--in-place goes with neither --diff nor -o",
                       "--in-place verträgt sich weder mit --diff noch mit -o");
    return FixTarget::in_place();
  }
  if (!arguments.has("diff") && output_is_folder(arguments))
    return FixTarget::folder(arguments.get("output"));
  Output& opened = output.emplace(output_of(arguments));
  if (arguments.has("diff")) return FixTarget::diff(opened);
  return output_extension(arguments) == ".zip" ? FixTarget::zip(opened) : FixTarget::document(opened);
}

FixSummary fix_with_log(const Inputs& inputs, const FixTarget& target, FixOptions options, SideFile& log) {
  bool has_changed = false;
  if (options.on_change) {
    options.on_change = [&, tell = options.on_change](const Change& change) {
      has_changed = true;
      tell(change);
    };
  }
  try {
    FixSummary summary = fix(inputs, target, options);
    log.commit();
    return summary;
  } catch (const Error&) {
    // The files that were replaced before the fault stay so.
    if (has_changed && target.kind == FixTarget::Kind::in_place) log.commit();
    throw;
  }
}

int run(const Arguments& arguments) {
  Console console{arguments};
  const Inputs inputs = inputs_of(arguments);
  const auto vocabulary = vocabulary_of(arguments);
  FixOptions options{read_options_of(arguments, console), kind_for_literals(arguments), arguments.has("link"),
                     vocabulary ? &*vocabulary : nullptr, console.language()};

  options.profile = arguments.get("profile");
  options.label_language = arguments.get("language");
  options.syntax = arguments.has("syntax");
  std::optional<DecisionTable> terms;
  if (const std::string name = arguments.get("terms"); !name.empty()) {
    const Input table =
        arguments.is_job() ? Input::renamed(serve::path_of(serve::JobFile::table), name) : Input{name};
    options.terms = &terms.emplace(table, options.vocabulary, options.read.on_warning);
  }

  Output errors = Output::descriptor(STDERR_FILENO, "standard error");
  Report remaining{errors,
                   {ReportFormat::text, console.language(), takes_colour(STDERR_FILENO),
                    is_terminal(STDERR_FILENO) && !arguments.has("all") ? findings_per_rule : 0}};
  const std::optional<Severity> fail_on = failing_level_of(arguments);
  SideFile log{arguments, "log"};
  log.add_to(options.read.outputs);
  if (!console.is_quiet() || arguments.has("log")) {
    options.on_change = [&](const Change& change) {
      if (arguments.has("log")) return log.write_line(to_json(change, console.language()));
      console.clear_progress();
      Diagnostic line = change.diagnostic;
      line.message = {line.message.in(console.language()) + " [" + change.rule + "]"};
      print_line("fixed", line, console.language());
    };
  }
  if (!console.is_quiet()) {
    // The summary counts the infos and the literals, which are no faults.
    options.on_remaining = [&](const Finding& finding) {
      if (finding.severity == Severity::info || finding.rule == "subject-literal") return;
      if (finding.is_unreadable.value_or(false)) return;  // It is among the failures.
      console.clear_progress();
      remaining.add(finding);
      errors.flush();
    };
  }

  std::optional<Output> output;
  SummaryFile summary_file{arguments};
  summary_file.add_to(options.read.outputs);
  const FixSummary summary = fix_with_log(inputs, target_of(arguments, output), options, log);
  summary_file.write(summary, console.language());
  remaining.finish(summary);
  console.print_failures(summary);
  console.print_summary(summary);
  if (summary.unreadable > 0) return exit_failed;
  return fail_on && summary.reaches(*fail_on) ? exit_findings : exit_done;
}

}  // namespace

Command fix_command() {
  return {
      "fix",
      {"[OPTION]... INPUT...", "[OPTION]... EINGABE..."},
      {"Repair subjects in RDF and XML, or with --profile what is certain in the whole record.\nOne document "
       "goes to standard output or -o FILE; several go to -o DIR or -o NEW.zip.",
       "Repariert Schlagwörter in RDF und XML, oder mit --profile, was im ganzen Datensatz sicher ist.\nEin "
       "Dokument geht auf die Standardausgabe oder nach -o DATEI, mehrere nach -o ORDNER oder -o NEU.zip."},
      with_reading_options(
          {{"profile", "P",
            "ddb-record or europeana: also repair licences, places, times and the form of EDM; or ddb or edm "
            "(default: by each document)",
            "ddb-record oder europeana: auch Lizenzen, Orte, Zeiten und die Form von EDM reparieren; oder "
            "ddb oder edm (Vorgabe: je nach Dokument)"},
           {"literals", "KIND", "make plain literals typed nodes: concept or agent; or keep them (default)",
            "aus einfachem Text typisierte Knoten machen: concept oder agent; oder keep, um ihn zu lassen "
            "(Vorgabe)"},
           {"link", nullptr, "give a label its GND URI where the match is safe; needs --vocab",
            "einer Bezeichnung ihren GND-URI geben, wo der Treffer sicher ist; braucht --vocab"},
           {"terms", "TABLE", "give terms the URIs that this table from sujet terms has, as xlsx or CSV",
            "Begriffen die URIs aus dieser Tabelle von sujet terms geben, als xlsx oder CSV"},
           {"language", "CODE", "give this language to labels that have none",
            "Bezeichnungen ohne Sprache diese geben"},
           {"syntax", nullptr, "also write the mended faults outside subjects as they were read",
            "auch die beim Lesen behobenen Fehler außerhalb der Schlagwörter so schreiben, wie sie gelesen "
            "wurden"},
           split_option,
           {"in-place", nullptr, "replace each changed file", "jede geänderte Datei ersetzen"},
           {"diff", nullptr, "write the changes as a unified diff",
            "die Änderungen als Unified Diff schreiben"},
           {"log", "FILE", "write the changes here as JSON Lines, instead of to standard error",
            "die Änderungen als JSON Lines hierhin schreiben statt auf die Fehlerausgabe"},
           fail_on_option,
           {"all", nullptr, "list every remaining finding on a terminal too",
            "auch im Terminal jeden verbleibenden Befund nennen"}}),
      "  sujet fix --diff record.rdf\n"
      "  sujet fix --literals concept -o repaired.zip delivery.zip\n"
      "  sujet fix --profile europeana -o repaired.zip delivery.zip\n"
      "  sujet fix --vocab gnd.db --terms terms.xlsx -o linked.zip delivery.zip\n"
      "  sujet fix --vocab gnd.db --link --in-place records/\n",
      run};
}

}  // namespace sujet::cli
