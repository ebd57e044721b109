#include "cli/commands.hpp"

namespace sujet::cli {
namespace {

int run(const Arguments& arguments) {
  Console console{arguments};
  const Inputs inputs = inputs_of(arguments);
  const Severity fail_on = severity_named(arguments.get("fail-on", "error"));
  Output output = report_output_of(arguments);
  Report report{output, report_options_of(arguments, console.language())};
  const CheckSummary summary = read_findings(inputs, [&](const Finding& finding) { report.add(finding); });
  report.finish(summary);
  console.print_summary(summary);
  return summary.reaches(fail_on) ? exit_findings : exit_done;
}

}  // namespace

Command report_command() {
  std::vector<Option> options = with_report_options({});
  options.insert(options.end(),
                 {{"files-from", "LIST", "also read the paths on the lines of this file, or of -", true},
                  output_option,
                  language_option,
                  quiet_option});
  return {"report",
          "[OPTION]... FINDINGS.jsonl...",
          "Merge the findings of sujet check --report jsonl into one report.",
          options,
          "  sujet report -o report.html shard-*.jsonl\n",
          run};
}

}  // namespace sujet::cli
