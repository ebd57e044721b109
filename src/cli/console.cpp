#include "cli/console.hpp"

#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include "serve/job_protocol.hpp"

namespace sujet::cli {
namespace {

constexpr std::uint64_t most_warnings = 200;
constexpr std::chrono::milliseconds progress_interval{250};

}  // namespace

std::string environment(const char* name) {
  const char* value =
      std::getenv(name);  // NOLINT(concurrency-mt-unsafe): the program never changes its environment.
  return value == nullptr ? "" : value;
}

Language language_of_locale() {
  for (const char* variable : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
    const std::string locale = environment(variable);
    if (!locale.empty())
      return locale.substr(0, locale.find_first_of("_.@")) == "de" ? Language::german : Language::english;
  }
  return Language::english;
}

Language language_of(const Arguments& arguments) {
  if (!arguments.has("lang")) return language_of_locale();
  const std::string name = arguments.get("lang");
  if (name != "de" && name != "en")
    arguments.refuse("--lang takes de or en, not \"" + name + '"',
                     "--lang nimmt de oder en, nicht „" + name + "“");
  return name == "de" ? Language::german : Language::english;
}

bool is_terminal(int descriptor) { return ::isatty(descriptor) == 1; }

bool takes_colour(int descriptor) {
  return is_terminal(descriptor) && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
}

void print_line(std::string_view level, const Diagnostic& diagnostic, Language language) {
  Diagnostic line = diagnostic;
  line.message = {(level.empty() ? "" : std::string{level} + ": ") + diagnostic.message.in(language)};
  std::cerr << (diagnostic.file.empty() && diagnostic.position.line == 0 ? "sujet: " : "") + to_string(line) +
                   '\n';
}

Console::Console(const Arguments& arguments)
    : language_{language_of(arguments)}, is_quiet_{arguments.has("quiet")}, is_job_{arguments.is_job()} {}

void Console::attach(ReadOptions& options) {
  if (is_quiet_) return;
  options.on_warning = [this](const Diagnostic& warning) {
    clear_progress();
    if (++warnings_ <= most_warnings) print_line("warning", warning, language_);
  };
  if (is_job_ || takes_progress())
    options.on_progress = [this](const Summary& so_far) { show_progress(so_far); };
}

void Console::show_progress(const Summary& so_far) {
  const auto now = Clock::now();
  if (now - last_progress_ < progress_interval) return;
  last_progress_ = now;
  if (is_job_) return serve::send_progress({so_far.documents, so_far.statements});
  const auto rate = static_cast<std::uint64_t>(static_cast<double>(so_far.statements) /
                                               std::chrono::duration<double>(now - start_).count());
  const bool is_german = language_ == Language::german;
  put_progress(std::to_string(so_far.documents) + (is_german ? " Dokumente, " : " documents, ") +
               std::to_string(so_far.statements) + (is_german ? " Aussagen, " : " statements, ") +
               std::to_string(rate) + "/s");
}

void Console::show_progress(const Message& so_far) {
  if (!is_quiet_ && takes_progress()) put_progress(so_far.in(language_));
}

bool Console::takes_progress() { return is_terminal(STDERR_FILENO) && environment("TERM") != "dumb"; }

void Console::put_progress(const std::string& line) {
  std::cerr << "\r\x1B[K" + line + "\r";
  has_progress_line_ = true;
}

void Console::clear_progress() {
  if (has_progress_line_) std::cerr << "\r\x1B[K";
  has_progress_line_ = false;
}

void Console::print_failures(const Summary& summary) {
  clear_progress();
  for (const Diagnostic& failure : summary.failures) print_line("error", failure, language_);
  if (summary.unreadable <= summary.failures.size()) return;
  const std::string rest = std::to_string(summary.unreadable - summary.failures.size());
  print_line("error",
             {.message = {rest + " more are unreadable; sujet check lists them all",
                          rest + " weitere sind unlesbar; sujet check nennt alle"}},
             language_);
}

void Console::print_summary(const Summary& summary) {
  clear_progress();
  if (warnings_ > most_warnings) {
    const std::string rest = std::to_string(warnings_ - most_warnings);
    print_line("warning",
               {.message = {rest + " more warnings are not shown; sujet check lists all faults",
                            rest + " weitere Warnungen werden nicht gezeigt; sujet check nennt alle Fehler"}},
               language_);
  }
  for (const Note& note : summary.notes) {
    const bool is_error = note.kind == "id-missing" || note.kind == "too-few-records";
    if (!is_quiet_ || is_error)
      print_line(is_error ? "error" : (note.is_warning ? "warning" : "note"), {.message = note.message},
                 language_);
  }
  if (!is_quiet_) print_line("", {.message = summary.headline}, language_);
}

}  // namespace sujet::cli
