#include <unistd.h>

#include <sujet/fix.hpp>

#include "cli/commands.hpp"

namespace sujet::cli {
namespace {

Kind kind_for_literals(const Arguments& arguments) {
  const std::string name = arguments.get("literals", "keep");
  if (name == "concept") return Kind::topic;
  if (name != "agent" && name != "keep")
    arguments.refuse("--literals takes concept, agent or keep, not \"" + name + '"');
  return name == "agent" ? Kind::agent : Kind::unknown;
}

FixTarget target_of(const Arguments& arguments, std::optional<Output>& output) {
  if (arguments.has("in-place")) {
    if (arguments.has("diff") || arguments.has("output"))
      arguments.refuse("--in-place goes with neither --diff nor -o");
    return FixTarget::in_place();
  }
  if (!arguments.has("diff") && output_is_folder(arguments))
    return FixTarget::folder(arguments.get("output"));
  Output& opened = output.emplace(output_of(arguments));
  if (arguments.has("diff")) return FixTarget::diff(opened);
  return output_extension(arguments) == ".zip" ? FixTarget::zip(opened) : FixTarget::document(opened);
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
  if (arguments.has("terms"))
    options.terms = &terms.emplace(arguments.get("terms"), options.vocabulary, options.read.on_warning);

  Output errors = Output::descriptor(STDERR_FILENO, "standard error");
  Report remaining{errors,
                   {ReportFormat::text, console.language(), takes_colour(STDERR_FILENO),
                    is_terminal(STDERR_FILENO) && !arguments.has("all") ? findings_per_rule : 0}};
  if (!console.is_quiet()) {
    options.on_change = [&](const Change& change) {
      console.clear_progress();
      Diagnostic line = change.diagnostic;
      line.message = {line.message.in(console.language()) + " [" + change.rule + "]"};
      print_line("fixed", line, console.language());
    };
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
  const FixSummary summary = fix(inputs, target_of(arguments, output), options);
  summary_file.write(summary, console.language());
  remaining.finish(summary);
  console.print_failures(summary);
  console.print_summary(summary);
  if (summary.unreadable > 0) return exit_failed;
  return summary.errors > 0 ? exit_findings : exit_done;
}

}  // namespace

Command fix_command() {
  return {
      "fix",
      "[OPTION]... INPUT...",
      "Repair subjects in RDF and XML, or with --profile what is certain in the whole record.\n"
      "One document goes to standard output or -o FILE; several go to -o DIR or -o NEW.zip.",
      with_reading_options(
          {{"profile", "P",
            "ddb-record or europeana: also repair licences, places, times and the form of EDM; or ddb or edm "
            "(default: by each document)"},
           {"literals", "KIND", "make plain literals typed nodes: concept or agent; or keep them (default)"},
           {"link", nullptr, "give a label its GND URI where the match is safe; needs --vocab"},
           {"terms", "TABLE", "give terms the URIs that this table from sujet terms has, as xlsx or CSV"},
           {"language", "CODE", "give this language to labels that have none"},
           {"syntax", nullptr, "also write the mended faults outside subjects as they were read"},
           {"in-place", nullptr, "replace each changed file"},
           {"diff", nullptr, "write the changes as a unified diff"},
           {"all", nullptr, "list every remaining finding on a terminal too"}}),
      "  sujet fix --diff record.rdf\n"
      "  sujet fix --literals concept -o repaired.zip delivery.zip\n"
      "  sujet fix --profile europeana -o repaired.zip delivery.zip\n"
      "  sujet fix --vocab gnd.db --terms terms.xlsx -o linked.zip delivery.zip\n"
      "  sujet fix --vocab gnd.db --link --in-place records/\n",
      run};
}

}  // namespace sujet::cli
