#include <unistd.h>

#include <array>
#include <charconv>
#include <ctime>
#include <sstream>

#include "cli/commands.hpp"

namespace sujet::cli {
namespace {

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

std::vector<Option> with_report_options(std::vector<Option> own) {
  own.insert(own.end(),
             {{"report", "R",
               "text, jsonl, csv, xlsx, shacl, sarif, html, or records for a line of JSON per record "
               "(default: by the "
               "extension of -o, else text)",
               "text, jsonl, csv, xlsx, shacl, sarif, html, oder records für eine Zeile JSON je Datensatz "
               "(Vorgabe: nach "
               "der Endung von -o, sonst text)"},
              {"ignore", "RULE", "mute a rule, or several with commas between",
               "eine Regel ausblenden, oder mehrere mit Kommas dazwischen", true},
              {"baseline", "FILE", "report only the findings that are not in this earlier jsonl report",
               "nur die Befunde nennen, die nicht in diesem früheren jsonl-Bericht stehen", true},
              fail_on_option,
              {"min-records", "N", "exit with 1 where fewer records were checked",
               "mit 1 enden, wenn weniger Datensätze geprüft wurden"},
              {"all", nullptr, "list every finding on a terminal too, not just the first of each rule",
               "auch im Terminal jeden Befund nennen, nicht nur die ersten jeder Regel"}});
  return own;
}

std::vector<std::string> ignored_rules_of(const Arguments& arguments) {
  std::vector<std::string> rules;
  for (const std::string& value : arguments.all("ignore")) {
    std::istringstream list{value};
    for (std::string rule; std::getline(list >> std::ws, rule, ',');) rules.push_back(rule);
  }
  return rules;
}

std::optional<Baseline> baseline_of(const Arguments& arguments, const std::vector<const Output*>& outputs) {
  const std::vector<std::string> files = arguments.all("baseline");
  if (files.empty()) return std::nullopt;
  return read_baseline({files.begin(), files.end()}, outputs);
}

std::optional<Severity> failing_level_of(const Arguments& arguments) {
  const std::string name = arguments.get("fail-on", "error");
  if (name == "never") return std::nullopt;
  if (name != "error" && name != "warning" && name != "info")
    arguments.refuse("--fail-on takes error, warning, info or never, not \"" + name + '"',
                     "--fail-on nimmt error, warning, info oder never, nicht „" + name + "“");
  return severity_named(name);
}

unsigned least_records_of(const Arguments& arguments) {
  return arguments.get("min-records") == "0" ? 0 : arguments.number("min-records", 0);
}

ReportOptions report_options_of(const Arguments& arguments, const Console& console) {
  const Language language = console.language();
  const std::map<std::string, std::string> by_extension{
      {".html", "html"}, {".htm", "html"},    {".jsonl", "jsonl"}, {".csv", "csv"},  {".xlsx", "xlsx"},
      {".ttl", "shacl"}, {".sarif", "sarif"}, {".txt", "text"},    {".log", "text"}, {"", "text"}};
  const std::string extension = output_extension(arguments);
  const auto implied = by_extension.find(extension);
  if (implied == by_extension.end() && !arguments.has("report") && !console.is_quiet()) {
    print_line("warning",
               {.message = {"there is no " + extension +
                                " report, so the file gets plain text; the others end in .html, .xlsx, .csv, "
                                ".jsonl, .sarif or .ttl",
                            "es gibt keinen Bericht als " + extension +
                                ", daher erhält die Datei einfachen Text; die anderen enden auf .html, "
                                ".xlsx, .csv, .jsonl, .sarif oder "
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
