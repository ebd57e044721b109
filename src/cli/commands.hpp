#pragma once

#include <optional>

#include <sujet/output.hpp>
#include <sujet/report.hpp>
#include <sujet/vocabulary.hpp>

#include "cli/command_line.hpp"
#include "cli/console.hpp"

namespace sujet::cli {

enum ExitCode { exit_done = 0, exit_findings = 1, exit_failed = 2 };

Command check_command();
Command convert_command();
Command fix_command();
Command terms_command();
Command harvest_command();
Command vocab_command();
Command report_command();
Command rules_command();
Command serve_command();

// What the commands share.

/// `own`, and after them the options of every command that reads documents.
std::vector<Option> with_reading_options(std::vector<Option> own);
/// `own`, and after them the options of a report.
std::vector<Option> with_report_options(std::vector<Option> own);

constexpr Option output_option{
    "output,o", "PATH", "write here instead of to standard output; it is replaced whole or not at all",
    "hierhin statt auf die Standardausgabe schreiben; die Datei wird ganz oder gar nicht ersetzt"};
constexpr Option summary_option{"summary", "FILE", "also write the summary as JSON",
                                "auch die Zusammenfassung als JSON schreiben"};
constexpr Option config_option{"config", "FILE", "take further options from this file",
                               "weitere Optionen aus dieser Datei nehmen"};
constexpr Option fail_on_option{
    "fail-on", "LEVEL",
    "exit with 1 for findings from this level on: error (default), warning, info or never",
    "bei Befunden ab dieser Stufe mit 1 enden: error (Vorgabe), warning, info oder never"};
constexpr Option language_option{"lang", "de|en", "the language of messages (default: the locale's)",
                                 "die Sprache der Meldungen (Vorgabe: die des Systems)"};
constexpr Option quiet_option{"quiet,q", nullptr, "no warnings, progress or summary",
                              "keine Warnungen, kein Fortschritt, keine Zusammenfassung"};
constexpr Option vocabulary_option{"vocab", "DB", "the vocabulary index (default: $SUJET_VOCAB)",
                                   "der Vokabularindex (Vorgabe: $SUJET_VOCAB)"};
constexpr Option context_option{
    "context", "URL=PATH", "the file for a JSON-LD context, or the folder for all below a URL",
    "die Datei für einen JSON-LD-Kontext, oder der Ordner für alle unter einer URL", true};
constexpr Option background_option{
    "background", "FILE", "statements that --shapes see beside each document, such as subclasses",
    "Aussagen, die --shapes neben jedem Dokument sehen, etwa Unterklassen", true};
constexpr Option split_option{
    "split", nullptr, "take each top-level node for a document, in constant memory",
    "jeden Knoten der obersten Ebene als Dokument lesen, mit gleichbleibendem Speicher"};

/// The operands from `first` on, and --files-from. Throws Error where there are none.
Inputs inputs_of(const Arguments& arguments, std::size_t first = 0);
/// The URL and the path in a value of --context.
std::pair<std::string, std::string> context_in(const Arguments& arguments, const std::string& value);
Contexts contexts_of(const Arguments& arguments);
ReadOptions read_options_of(const Arguments& arguments, Console& console);

Output output_of(const Arguments& arguments);

/// True where -o names a folder: one that exists, or a path with a final slash or without an extension.
bool output_is_folder(const Arguments& arguments);
bool writes_to_standard_output(const Arguments& arguments);
/// -o without an extension such as `.gz`.
std::string unpacked_output_name(const Arguments& arguments);
/// The extension of that in lower case, with its dot.
std::string output_extension(const Arguments& arguments);

/// Empty where none is named.
std::string vocabulary_path_of(const Arguments& arguments);
std::optional<Vocabulary> vocabulary_of(const Arguments& arguments);

/// Warns where the extension of -o promises a report that there is not.
ReportOptions report_options_of(const Arguments& arguments, const Console& console);
/// The file that an option names beside the result. Without the option, it does nothing.
class SideFile {
 public:
  SideFile(const Arguments& arguments, const std::string& option);

  /// Adds it to the outputs that the reading must keep clear of.
  void add_to(std::vector<const Output*>& outputs) const;
  void write_line(const std::string& line);
  void commit();

 private:
  std::optional<Output> output_;
  /// The path and inode, where -o is a folder that may get a file of the same name.
  std::optional<std::pair<std::string, std::uint64_t>> rival_;
};

class SummaryFile : public SideFile {
 public:
  explicit SummaryFile(const Arguments& arguments) : SideFile{arguments, "summary"} {}

  void write(const CheckSummary& summary, Language language);
};

std::vector<std::string> ignored_rules_of(const Arguments& arguments);
/// Throws Error where one of the outputs would replace it.
std::optional<Baseline> baseline_of(const Arguments& arguments, const std::vector<const Output*>& outputs);
/// Nothing for `never`.
std::optional<Severity> failing_level_of(const Arguments& arguments);
/// 0 without --min-records.
unsigned least_records_of(const Arguments& arguments);

/// A terminal shows this many findings of a rule, unless --all is given.
constexpr std::size_t findings_per_rule = 5;

}  // namespace sujet::cli
