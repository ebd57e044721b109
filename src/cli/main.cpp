#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <utility>

#include <sujet/version.hpp>

#include "cli/commands.hpp"
#include "cli/flag_names.hpp"
#include "serve/job_protocol.hpp"

namespace sujet::cli {
namespace {

constexpr std::string_view overview = R"(Usage: sujet COMMAND [OPTION]... INPUT...

Check, repair and convert the subjects of records in DDB-DC, EDM, LIDO, MODS, MARCXML, EAD,
DataCite, OpenAIRE and RAiD.

Commands:
  check     report what is wrong with the subjects, and where
  fix       repair what can be decided
  terms     list the terms without a URI, in a table to decide on
  convert   write another RDF syntax, or the subjects as RAiD, DataCite, OpenAIRE or CSV
  harvest   save the records of an OAI-PMH repository in a folder
  vocab     build and ask an index of the GND and other vocabularies
  report    merge stored findings into one report
  rules     describe the rules
  serve     offer all this as a page in the browser

An INPUT is a file, a folder, a ZIP, tar or gzip archive, or - for standard input.
The exit code is 0 for done, 1 for findings, 2 for wrong usage, unreadable input or failed output.

Examples:
  sujet check delivery.zip
  sujet convert --to raid --subject-id 4302 record.rdf
  sujet check --help
  sujet --version
)";

constexpr std::string_view german_overview = R"(Aufruf: sujet BEFEHL [OPTION]... EINGABE...

Prüft, repariert und konvertiert die Schlagwörter von Datensätzen in DDB-DC, EDM, LIDO, MODS, MARCXML,
EAD, DataCite, OpenAIRE und RAiD.

Befehle:
  check     nennt, was an den Schlagwörtern falsch ist, und wo
  fix       repariert, was sich entscheiden lässt
  terms     nennt die Begriffe ohne URI, in einer Tabelle zum Entscheiden
  convert   schreibt eine andere RDF-Syntax, oder die Schlagwörter als RAiD, DataCite, OpenAIRE oder CSV
  harvest   speichert die Datensätze einer OAI-PMH-Schnittstelle in einem Ordner
  vocab     baut und befragt einen Index der GND und anderer Vokabulare
  report    führt gespeicherte Befunde zu einem Bericht zusammen
  rules     beschreibt die Regeln
  serve     bietet all das als Seite im Browser an

Eine EINGABE ist eine Datei, ein Ordner, ein Archiv (ZIP, tar, gzip) oder - für die Standardeingabe.
Der Exit-Code ist 0 für erledigt, 1 für Befunde, 2 für falschen Aufruf, unlesbare Eingabe oder
fehlgeschlagene Ausgabe.

Beispiele:
  sujet check lieferung.zip
  sujet convert --to raid --subject-id 4302 datensatz.rdf
  sujet check --help
  sujet --version
)";

int print(std::string_view text) {
  Output output = Output::descriptor(STDOUT_FILENO, "standard output");
  output.write(text);
  output.commit();
  return exit_done;
}

/// Before the words are parsed, as their faults are told in it.
Language language_in(const std::vector<std::string>& words) {
  for (std::size_t at = 0; at < words.size() && words[at] != "--"; ++at) {
    const std::string word =
        words[at] == "--lang" && at + 1 < words.size() ? "--lang=" + words[at + 1] : words[at];
    if (word == "--lang=de" || word == "--lang=en")
      return word == "--lang=de" ? Language::german : Language::english;
  }
  return language_of_locale();
}

/// A file of options may change the language.
int run(std::vector<std::string> words, Language& language, bool is_job) {
  // The language may come before the command.
  const std::ptrdiff_t leading =
      words.empty() ? 0 : (words[0] == "--lang" ? 2 : (words[0].starts_with("--lang=") ? 1 : 0));
  if (std::ssize(words) <= leading) {
    throw Error{ErrorKind::usage,
                {.message = {"name a command, as in sujet check delivery.zip; see sujet --help",
                             "nennen Sie einen Befehl, etwa sujet check lieferung.zip; siehe sujet --help"}}};
  }
  std::rotate(words.begin(), words.begin() + leading, words.begin() + leading + 1);
  if (words[0] == "help" && words.size() > 1 && !words[1].starts_with('-'))
    words[0] = std::exchange(words[1], "--help");
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help")
    return print(language == Language::german ? german_overview : overview);
  if (words[0] == "--version") return print("sujet " + std::string{version()} + '\n');
  const std::vector<Command> commands{check_command(),  convert_command(), fix_command(),
                                      terms_command(),  harvest_command(), vocab_command(),
                                      report_command(), rules_command(),   serve_command()};
  for (const Command& command : commands) {
    if (command.name != words[0]) continue;
    Arguments arguments{command, {words.begin() + 1, words.end()}, is_job};
    arguments.add_config(command, commands);
    language = language_of(arguments);
    return arguments.has("help") ? print(help_for(command, language)) : command.run(arguments);
  }
  const std::string names = "check, fix, terms, convert, harvest, vocab, report, rules";
  throw Error{
      ErrorKind::usage,
      {.message = {"there is no command \"" + words[0] + "\"; choose " + names + " or serve",
                   "den Befehl „" + words[0] + "“ gibt es nicht; zur Wahl stehen " + names + " und serve"}}};
}

}  // namespace
}  // namespace sujet::cli

int main(int argc, char** argv) {
  // A closed pipe ends the program quietly, whatever the parent had set; a file size limit is a failed write.
  static_cast<void>(std::signal(SIGPIPE, SIG_DFL));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  std::vector<std::string> words{argv + 1, argv + argc};
  const bool is_job = !words.empty() && words[0] == sujet::serve::job_word;
  if (is_job) {
    words.erase(words.begin());
    sujet::serve::end_with_server();
  }
  sujet::Language language = sujet::cli::language_in(words);
  try {
    sujet::cli::name_options_by_their_flags();
    return sujet::cli::run(std::move(words), language, is_job);
  } catch (const sujet::Error& error) {
    sujet::cli::print_line("error", error.diagnostic(), language);
    if (is_job && error.kind() != sujet::ErrorKind::machine) return sujet::serve::job_refused;
  } catch (const std::bad_alloc&) {
    sujet::cli::print_line("error",
                           {.message = {"out of memory; for a huge file try --split",
                                        "kein Speicher mehr; versuchen Sie bei sehr großen Dateien --split"}},
                           language);
  } catch (const std::exception& error) {
    sujet::cli::print_line("error", {.message = {error.what()}}, language);
  }
  return is_job ? sujet::serve::job_broken : sujet::cli::exit_failed;
}
