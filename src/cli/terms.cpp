#include <sujet/terms.hpp>

#include "cli/commands.hpp"

namespace sujet::cli {
namespace {

int run(const Arguments& arguments) {
  Console console{arguments};
  const Inputs inputs = inputs_of(arguments);
  const std::string extension = output_extension(arguments);
  if (extension == ".xls" || extension == ".ods")
    arguments.refuse("-o writes a workbook only as .xlsx", "-o schreibt eine Arbeitsmappe nur als .xlsx");
  const auto vocabulary = vocabulary_of(arguments);
  Output output = output_of(arguments);
  SummaryFile summary_file{arguments};
  TermsOptions options{read_options_of(arguments, console), vocabulary ? &*vocabulary : nullptr};
  options.read.outputs = {&output};
  summary_file.add_to(options.read.outputs);
  const OpenTerms result = open_terms(inputs, options);
  console.clear_progress();
  // An earlier table may hold somebody's work, which a mistyped input must not cost.
  if (result.summary.documents > 0 || result.summary.unreadable == 0)
    write_terms(output, result.terms, extension == ".xlsx" ? TableFormat::xlsx : TableFormat::csv,
                console.language());
  summary_file.write({result.summary}, console.language());
  console.print_failures(result.summary);
  console.print_summary(result.summary);
  return result.summary.unreadable > 0 ? exit_failed : exit_done;
}

}  // namespace

Command terms_command() {
  return {"terms",
          {"[OPTION]... INPUT...", "[OPTION]... EINGABE..."},
          {"List each subject, place and time that has no URI, the commonest first, as CSV or in -o "
           "NAME.xlsx.\nWith --vocab it has the likeliest GND entries. sujet fix --terms applies what you "
           "decide in it.",
           "Nennt alle Schlagwörter, Orte und Zeiten ohne URI, die häufigsten zuerst, als CSV oder in -o "
           "NAME.xlsx.\nMit --vocab stehen die wahrscheinlichsten GND-Einträge dabei. sujet fix --terms "
           "wendet Ihre Wahl an."},
          with_reading_options({split_option}),
          "  sujet terms --vocab gnd.db -o terms.xlsx delivery.zip\n"
          "  sujet fix --vocab gnd.db --terms terms.xlsx -o linked.zip delivery.zip\n",
          run};
}

}  // namespace sujet::cli
