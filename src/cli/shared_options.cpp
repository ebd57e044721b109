#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <ctime>
#include <filesystem>

#include "cli/commands.hpp"
#include "serve/job_protocol.hpp"

namespace sujet::cli {
namespace {

bool writes_to_standard_output(const Arguments& arguments) {
  // A job's -o only says what kind of result is wanted.
  return arguments.is_job() || arguments.get("output", "-") == "-";
}

/// In UTC. SOURCE_DATE_EPOCH makes a report reproducible.
std::string today(const Arguments& arguments) {
  const std::string given = environment("SOURCE_DATE_EPOCH");
  const char* end = given.data() + given.size();
  std::time_t time = std::time(nullptr);
  std::tm parts{};
  const auto [stop, error] = std::from_chars(given.data(), end, time);
  if ((!given.empty() && (stop != end || error != std::errc{})) || ::gmtime_r(&time, &parts) == nullptr)
    arguments.refuse("SOURCE_DATE_EPOCH has to be a number of seconds",
                     "SOURCE_DATE_EPOCH muss eine Zahl von Sekunden sein");
  std::array<char, 32> date{};
  return {date.data(), std::strftime(date.data(), date.size(), "%F", &parts)};
}

}  // namespace

std::vector<Option> with_reading_options(std::vector<Option> own) {
  own.insert(own.end(), {{"from", "FORMAT", "the input's format, where its content does not tell",
                          "das Format der Eingabe, wo ihr Inhalt es nicht verrät"},
                         {"base", "IRI", "the base for relative IRIs (default: the file's own)",
                          "die Basis für relative IRIs (Vorgabe: die der Datei)"},
                         context_option,
                         {"strict", nullptr, "refuse the faults that are otherwise mended",
                          "Fehler ablehnen, die sonst beim Lesen behoben werden"},
                         {"files-from", "LIST", "also read the paths on the lines of this file, or of -",
                          "auch die Pfade in den Zeilen dieser Datei oder von - lesen", true},
                         {"jobs,j", "N", "the number of threads (default: the cores)",
                          "die Zahl der Threads (Vorgabe: die der Kerne)"},
                         vocabulary_option,
                         output_option,
                         summary_option,
                         language_option,
                         quiet_option});
  return own;
}

std::vector<Option> with_report_options(std::vector<Option> own) {
  own.insert(
      own.end(),
      {{"report", "R",
        "text, jsonl, csv, xlsx, shacl, html, or records for a line of JSON per record (default: by the "
        "extension of -o, else text)",
        "text, jsonl, csv, xlsx, shacl, html, oder records für eine Zeile JSON je Datensatz (Vorgabe: nach "
        "der Endung von -o, sonst text)"},
       {"fail-on", "LEVEL", "exit with 1 for findings from this level on: error (default), warning or info",
        "bei Befunden ab dieser Stufe mit 1 enden: error (Vorgabe), warning oder info"},
       {"min-records", "N", "exit with 1 where fewer records were checked",
        "mit 1 enden, wenn weniger Datensätze geprüft wurden"},
       {"all", nullptr, "list every finding on a terminal too, not just the first of each rule",
        "auch im Terminal jeden Befund nennen, nicht nur die ersten jeder Regel"}});
  return own;
}

Inputs inputs_of(const Arguments& arguments, std::size_t first) {
  if (arguments.is_job())
    return {Input::renamed(serve::path_of(serve::JobFile::upload), arguments.operands().at(0))};
  Inputs inputs{arguments.operands().begin() + static_cast<std::ptrdiff_t>(first),
                arguments.operands().end()};
  for (const std::string& list : arguments.all("files-from")) inputs.push_back(Input::list(list));
  if (inputs.empty())
    arguments.refuse("name a file, a folder or an archive to read, or - for standard input",
                     "nennen Sie eine Datei, einen Ordner oder ein Archiv, oder - für die Standardeingabe");
  return inputs;
}

std::pair<std::string, std::string> context_in(const Arguments& arguments, const std::string& value) {
  // Both halves may have an equals sign of their own.
  std::size_t sign = value.find('=');
  for (std::error_code ignored;
       sign != value.rfind('=') && !std::filesystem::exists(value.substr(sign + 1), ignored);)
    sign = value.find('=', sign + 1);
  if (sign == std::string::npos || sign == 0)
    arguments.refuse("--context takes URL=PATH, such as https://lobid.org/gnd/context.jsonld=context.jsonld",
                     "--context nimmt URL=PFAD, etwa https://lobid.org/gnd/context.jsonld=context.jsonld");
  return {value.substr(0, sign), value.substr(sign + 1)};
}

Contexts contexts_of(const Arguments& arguments) {
  Contexts contexts;
  for (const std::string& value : arguments.all("context")) {
    const auto [url, path] = context_in(arguments, value);
    contexts.add(url, path);
  }
  return contexts;
}

ReadOptions read_options_of(const Arguments& arguments, Console& console) {
  ReadOptions options{.base = arguments.get("base"),
                      .strict = arguments.has("strict"),
                      .split = arguments.has("split"),
                      .jobs = arguments.number("jobs", 0)};
  if (arguments.has("from")) options.from = format_named(arguments.get("from"));
  options.contexts = contexts_of(arguments);
  console.attach(options);
  return options;
}

Output output_of(const Arguments& arguments) {
  for (const char* packed : {".gz", ".tgz", ".tar", ".bz2", ".xz", ".zst"}) {
    if (output_extension(arguments) == packed)
      arguments.refuse(
          std::string{"-o does not write "} + packed + "; pipe standard output to the program that does",
          std::string{"-o schreibt kein "} + packed +
              "; leiten Sie die Standardausgabe in ein Programm, das es kann");
  }

  return writes_to_standard_output(arguments) ? Output::descriptor(STDOUT_FILENO, "standard output")
                                              : Output::file(arguments.get("output"));
}

std::string output_extension(const Arguments& arguments) {
  std::string extension = std::filesystem::path{arguments.get("output")}.extension().string();
  std::ranges::transform(extension, extension.begin(),
                         [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return extension;
}

bool output_is_folder(const Arguments& arguments) {
  if (writes_to_standard_output(arguments)) return false;
  std::error_code error;
  const auto status = std::filesystem::status(arguments.get("output"), error);
  return exists(status) ? is_directory(status) : output_extension(arguments).empty();
}

std::string vocabulary_path_of(const Arguments& arguments) {
  return arguments.get("vocab", environment("SUJET_VOCAB"));
}

std::optional<Vocabulary> vocabulary_of(const Arguments& arguments) {
  const std::string path = vocabulary_path_of(arguments);
  return path.empty() ? std::nullopt : std::optional<Vocabulary>{path};
}

SummaryFile::SummaryFile(const Arguments& arguments) {
  if (!arguments.has("summary")) return;
  const auto resolved = [&](const char* option) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(arguments.get(option, "-"), ignored),
                                             ignored);
  };
  if (resolved("summary") == resolved("output"))
    arguments.refuse("--summary needs a place of its own, beside that of the result",
                     "--summary braucht eine eigene Datei neben der des Ergebnisses");
  const std::string path = arguments.get("summary");
  output_ = path == "-" ? Output::descriptor(STDOUT_FILENO, "standard output") : Output::file(path);
}

void SummaryFile::add_to(std::vector<const Output*>& outputs) const {
  if (output_) outputs.push_back(&*output_);
}

void SummaryFile::write(const CheckSummary& summary, Language language) {
  if (!output_) return;
  output_->write(to_json(summary, language) + '\n');
  output_->commit();
}

unsigned least_records_of(const Arguments& arguments) {
  return arguments.get("min-records") == "0" ? 0 : arguments.number("min-records", 0);
}

ReportOptions report_options_of(const Arguments& arguments, const Console& console) {
  const Language language = console.language();
  const std::map<std::string, std::string> by_extension{
      {".html", "html"}, {".htm", "html"}, {".jsonl", "jsonl"}, {".csv", "csv"}, {".xlsx", "xlsx"},
      {".ttl", "shacl"}, {".txt", "text"}, {".log", "text"},    {"", "text"}};
  const std::string extension = output_extension(arguments);
  const auto implied = by_extension.find(extension);
  if (implied == by_extension.end() && !arguments.has("report") && !console.is_quiet()) {
    print_line("warning",
               {.message = {"there is no " + extension +
                                " report, so the file gets plain text; the others end in .html, .xlsx, .csv, "
                                ".jsonl or .ttl",
                            "es gibt keinen Bericht als " + extension +
                                ", daher erhält die Datei einfachen Text; die anderen enden auf .html, "
                                ".xlsx, .csv, .jsonl oder "
                                ".ttl"}},
               language);
  }
  const bool is_watched = writes_to_standard_output(arguments) && is_terminal(STDOUT_FILENO);
  ReportOptions options{
      report_format_named(arguments.get("report", implied == by_extension.end() ? "text" : implied->second)),
      language, is_watched && takes_colour(STDOUT_FILENO),
      is_watched && !arguments.has("all") ? findings_per_rule : 0, arguments.operands()};
  for (const std::string& list : arguments.all("files-from")) options.inputs.push_back(list);
  if (options.format == ReportFormat::html || options.format == ReportFormat::xlsx)
    options.date = today(arguments);
  return options;
}

}  // namespace sujet::cli
