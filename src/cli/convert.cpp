#include <sujet/convert.hpp>

#include "cli/commands.hpp"

namespace sujet::cli {
namespace {

Format target_format(const Arguments& arguments) {
  if (arguments.has("to")) return format_named(arguments.get("to"));
  if (const auto format = format_of_file(unpacked_output_name(arguments))) return *format;
  arguments.refuse(
      "name the format to write with --to, as in --to raid, or give -o a name that ends in .ttl, .rdf, .nt, "
      ".nq, .trig or .csv",
      "nennen Sie das Zielformat mit --to, etwa --to raid, oder geben Sie -o einen Namen, der auf .ttl, "
      ".rdf, .nt, .nq, .trig oder .csv endet");
}

int run(const Arguments& arguments) {
  Console console{arguments};
  const auto vocabulary = vocabulary_of(arguments);
  ConvertOptions options{.to = target_format(arguments),
                         .read = read_options_of(arguments, console),
                         .subjects = {.language = arguments.get("language"),

                                      .raid_service = arguments.has("raid-service"),
                                      .vocabulary = vocabulary ? &*vocabulary : nullptr,
                                      .add_mapped = arguments.all("add-mapped"),
                                      .further_subject_ids = arguments.all("subject-id")},
                         .keep_going = arguments.has("keep-going"),
                         .per_record = arguments.has("per-record")};
  if (arguments.has("into")) options.subjects.into = Input{arguments.get("into")};
  if (options.per_record && output_is_folder(arguments)) options.folder = arguments.get("output");

  const Inputs inputs = inputs_of(arguments);
  std::string unused;
  Output output = options.folder.empty() ? output_of(arguments) : Output::string(unused);
  SummaryFile summary_file{arguments};
  summary_file.add_to(options.read.outputs);
  const ConvertSummary summary = convert(inputs, output, options);
  summary_file.write({summary}, console.language());
  console.print_failures(summary);
  console.print_summary(summary);
  if (summary.unreadable > 0) return exit_failed;
  return summary.lacks_id ? exit_findings : exit_done;
}

}  // namespace

Command convert_command() {
  return {"convert",
          {"--to FORMAT [OPTION]... INPUT...", "--to FORMAT [OPTION]... EINGABE..."},
          {"Convert between RDF syntaxes, or write the subjects in another format.",
           "Wandelt zwischen RDF-Syntaxen um, oder schreibt die Schlagwörter in einem anderen Format."},
          with_reading_options(
              {{"to", "FORMAT",
                "rdfxml, turtle, trig, ntriples, nquads, jsonld or ddb for all statements; raid, datacite, "
                "datacite-json, openaire or csv for the subjects (default: by the extension of -o)",
                "rdfxml, turtle, trig, ntriples, nquads, jsonld oder ddb für alle Aussagen; raid, datacite, "
                "datacite-json, openaire oder csv für die Schlagwörter (Vorgabe: nach der Endung von -o)"},
               {"subject-id", "ID",
                "raid: an entry, as a Fields of Research code or a URI; the first takes the keywords",
                "raid: ein Eintrag, als Notation der Fields of Research oder als URI; der erste erhält die "
                "Stichwörter",
                true},
               {"raid-service", nullptr,
                "raid: write only what the RAiD service accepts, deriving Fields of Research from DDC "
                "numbers and Fields of Science",
                "raid: nur schreiben, was der RAiD-Dienst annimmt, und Fields of Research aus DDC-Notationen "
                "und Fields of Science ableiten"},
               {"into", "RECORD", "add the subjects to this whole record of the target format",
                "die Schlagwörter in diesen ganzen Datensatz des Zielformats einfügen"},
               {"per-record", nullptr, "a block for each record: JSON Lines, or a file each in -o DIR",
                "ein Block je Datensatz: JSON Lines, oder je eine Datei in -o DIR"},
               {"language", "CODE", "the language of labels that have none",
                "die Sprache der Bezeichnungen, die keine haben"},
               {"add-mapped", "SCHEME", "add exact and close matches in this scheme, from --vocab",
                "genaue und nahe Entsprechungen in diesem Vokabular ergänzen, aus --vocab", true},
               {"keep-going", nullptr, "leave unreadable documents out instead of stopping",
                "unlesbare Dokumente auslassen, statt abzubrechen"},
               split_option}),
          "  sujet convert --to raid --subject-id 4302 record.rdf\n"
          "  sujet convert --to raid --raid-service --into raid.json record.rdf\n"
          "  sujet convert -o all.ttl delivery.zip\n",
          run};
}

}  // namespace sujet::cli
