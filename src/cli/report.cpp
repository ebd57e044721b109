#include "cli/commands.hpp"

namespace sujet::cli {
namespace {

int run(const Arguments& arguments) {
  Console console{arguments};
  const Inputs inputs = inputs_of(arguments);
  const std::optional<Severity> fail_on = failing_level_of(arguments);
  const ReportOptions options = report_options_of(arguments, console);
  if (options.format == ReportFormat::records)
    arguments.refuse(
        "stored findings do not tell the records; use sujet check --report records",
        "gespeicherte Befunde nennen nicht alle Datensätze; verwenden Sie sujet check --report records");
  Output output = output_of(arguments);
  Report report{output, options};
  SummaryFile summary_file{arguments};
  std::vector<const Output*> outputs{&output};
  summary_file.add_to(outputs);
  const std::optional<Baseline> baseline = baseline_of(arguments, outputs);
  CheckSummary summary = read_findings(inputs, [&](const Finding& finding) { report.add(finding); }, outputs,
                                       {ignored_rules_of(arguments), baseline ? &*baseline : nullptr});
  const bool has_enough = demand_records(summary, least_records_of(arguments));
  report.finish(summary);
  summary_file.write(summary, console.language());
  console.print_summary(summary);
  // Its finding is an error, which `never` must not let pass.
  if (!fail_on && summary.unreadable > 0) return exit_failed;
  return (fail_on && summary.reaches(*fail_on)) || !has_enough ? exit_findings : exit_done;
}

}  // namespace

Command report_command() {
  std::vector<Option> options = with_report_options({});
  options.insert(options.end(),
                 {{"files-from", "LIST", "also read the paths on the lines of this file, or of -",
                   "auch die Pfade in den Zeilen dieser Datei oder von - lesen", true},
                  output_option,
                  summary_option,
                  config_option,
                  language_option,
                  quiet_option});
  return {"report",
          {"[OPTION]... FINDINGS.jsonl...", "[OPTION]... BEFUNDE.jsonl..."},
          {"Merge the findings of sujet check --report jsonl into one report. The files of its "
           "--summary,\nnamed beside them, tell how many documents were checked.",
           "Führt die Befunde von sujet check --report jsonl zu einem Bericht zusammen. Nennen Sie daneben "
           "die\nDateien von --summary, sagt er auch, wie viele Dokumente geprüft wurden."},
          options,
          "  sujet report -o report.html shard-*.jsonl shard-*.summary.json\n",
          run};
}

}  // namespace sujet::cli
