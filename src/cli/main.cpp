#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include <sujet/version.hpp>

#include "cli/commands.hpp"
#include "cli/flag_names.hpp"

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
  vocab     build and ask an index of the GND and other vocabularies
  report    merge stored findings into one report
  rules     describe the rules

An INPUT is a file, a folder, a ZIP, tar or gzip archive, or - for standard input.
The exit code is 0 for done, 1 for findings, 2 for wrong usage, unreadable input or failed output.

Examples:
  sujet check delivery.zip
  sujet convert --to raid --subject-id 4302 record.rdf
  sujet check --help
  sujet --version
)";

int print(std::string_view text) {
  Output output = Output::descriptor(STDOUT_FILENO, "standard output");
  output.write(text);
  output.commit();
  return exit_done;
}

int run(std::vector<std::string> words, Language& language) {
  if (words.empty())
    throw Error{ErrorKind::usage,
                {.message = Message{"name a command, as in sujet check delivery.zip; see sujet --help"}}};
  if (words.size() == 2 && words[0] == "help") words = {words[1], "--help"};
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") return print(overview);
  if (words[0] == "--version") return print("sujet " + std::string{version()} + '\n');
  for (const auto make : {check_command, convert_command, fix_command, terms_command, vocab_command,
                          report_command, rules_command}) {
    const Command command = make();
    if (command.name != words[0]) continue;
    const Arguments arguments{command, {words.begin() + 1, words.end()}};
    language = language_of(arguments);
    return arguments.has("help") ? print(help_for(command)) : command.run(arguments);
  }
  throw Error{ErrorKind::usage,
              {.message = Message{"there is no command \"" + words[0] +
                                  "\"; choose check, fix, terms, convert, vocab, report or rules"}}};
}

/// Each slice of a file frees its buffers and the next asks for them again. Handing them back to the kernel
/// in between doubles the time of a conversion.
void keep_freed_buffers() {
#ifdef __GLIBC__
  constexpr int mebibyte = 1 << 20;
  // NOLINTBEGIN(concurrency-mt-unsafe): called before any thread starts.
  mallopt(M_TRIM_THRESHOLD, 16 * mebibyte);
  mallopt(M_MMAP_THRESHOLD, 4 * mebibyte);
  // NOLINTEND(concurrency-mt-unsafe)
#endif
}

}  // namespace
}  // namespace sujet::cli

int main(int argc, char** argv) {
  // A closed pipe ends the program quietly, whatever the parent had set; a file size limit is a failed write.
  static_cast<void>(std::signal(SIGPIPE, SIG_DFL));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  sujet::cli::keep_freed_buffers();
  sujet::Language language = sujet::Language::english;
  try {
    sujet::cli::name_options_by_their_flags();
    return sujet::cli::run({argv + 1, argv + argc}, language);
  } catch (const sujet::Error& error) {
    sujet::cli::print_line("error", error.diagnostic(), language);
  } catch (const std::bad_alloc&) {
    sujet::cli::print_line("error",
                           {.message = {"out of memory; for a huge file try --split",
                                        "kein Speicher mehr; versuchen Sie bei sehr großen Dateien --split"}},
                           language);
  } catch (const std::exception& error) {
    sujet::cli::print_line("error", {.message = {error.what()}}, language);
  }
  return sujet::cli::exit_failed;
}
