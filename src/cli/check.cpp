#include <unistd.h>

#include "cli/commands.hpp"

namespace sujet::cli {
namespace {

bool shows_records(ReportFormat format) {
  return format == ReportFormat::text || format == ReportFormat::html || format == ReportFormat::xlsx;
}

int run(const Arguments& arguments) {
  Console console{arguments};
  const Inputs inputs = inputs_of(arguments);
  const std::optional<Severity> fail_on = failing_level_of(arguments);
  const ReportOptions report_options = report_options_of(arguments, console);
  const unsigned least_records = least_records_of(arguments);
  const auto vocabulary = vocabulary_of(arguments);
  const std::vector<std::string> shapes = arguments.all("shapes");
  const std::vector<std::string> background = arguments.all("background");
  ReadOptions reading = read_options_of(arguments, console);
  Output output = output_of(arguments);
  SummaryFile summary_file{arguments};
  reading.outputs = {&output};
  summary_file.add_to(reading.outputs);
  const std::optional<Baseline> baseline = baseline_of(arguments, reading.outputs);
  const Checker checker{{.profile = arguments.get("profile"),
                         .shapes = {shapes.begin(), shapes.end()},
                         .ignore = ignored_rules_of(arguments),
                         .language = console.language(),
                         .vocabulary = vocabulary ? &*vocabulary : nullptr,
                         .excerpts = shows_records(report_options.format),
                         .shacl_results = report_options.format == ReportFormat::shacl,
                         .background = {background.begin(), background.end()},
                         .contexts = reading.contexts,
                         .strict_shapes = reading.strict,
                         .on_warning = reading.on_warning,
                         .baseline = baseline ? &*baseline : nullptr}};

  Report report{output, report_options};
  const auto add = [&](const Finding& finding) {
    console.clear_progress();
    report.add(finding);
  };
  std::function<void(const RecordResult&)> add_record;
  if (report_options.format == ReportFormat::records) {
    add_record = [&](const RecordResult& result) {
      console.clear_progress();
      report.add_record(result);
    };
  }
  CheckSummary summary = checker.check(inputs, add, reading, add_record);
  const bool has_enough = demand_records(summary, least_records);
  console.clear_progress();
  report.finish(summary);
  summary_file.write(summary, console.language());
  // A text report on the terminal has just shown them.
  if (report_options.format != ReportFormat::text || arguments.has("output") || !is_terminal(STDOUT_FILENO))
    console.print_failures(summary);
  console.print_summary(summary);
  if (summary.unreadable > 0) return exit_failed;
  return (fail_on && summary.reaches(*fail_on)) || !has_enough ? exit_findings : exit_done;
}

}  // namespace

Command check_command() {
  return {"check",
          {"[OPTION]... INPUT...", "[OPTION]... EINGABE..."},
          {"Check files, folders, archives and the responses of OAI-PMH and SRU: their subjects, or "
           "with\n--profile ddb-record or europeana the whole records.",
           "Prüft Dateien, Ordner, Archive und Antworten von OAI-PMH und SRU: ihre Schlagwörter, oder "
           "mit\n--profile ddb-record oder europeana die ganzen Datensätze."},
          with_reading_options(with_report_options(
              {{"profile", "P",
                "ddb-record or europeana for whole records; ddb, edm, lido, mods, marcxml, ead, datacite, "
                "openaire, raid or raid-service for subjects; or none (default: subjects, by each document's "
                "format)",
                "ddb-record oder europeana für ganze Datensätze; ddb, edm, lido, mods, marcxml, ead, "
                "datacite, openaire, raid oder raid-service für Schlagwörter; oder none (Vorgabe: "
                "Schlagwörter, je nach Format des Dokuments)"},
               {"shapes", "FILE", "also run these SHACL shapes", "auch mit diesen SHACL-Shapes prüfen", true},
               background_option,
               split_option})),
          "  sujet check delivery.zip\n"
          "  sujet check --profile ddb-record --lang de -o bericht.html delivery.zip\n"
          "  sujet check --profile europeana --report records delivery.zip\n"
          "  sujet check --report jsonl --split --fail-on warning dump.rdf.gz\n",
          run};
}

}  // namespace sujet::cli
