#pragma once

#include <chrono>
#include <string>

#include <sujet/input.hpp>

#include "cli/command_line.hpp"

namespace sujet::cli {

Language language_of_locale();
/// From `--lang`, else the locale.
Language language_of(const Arguments& arguments);

/// A variable's value; empty where it is not set.
std::string environment(const char* name);

bool is_terminal(int descriptor);
/// True for a terminal, unless NO_COLOR or TERM says otherwise.
bool takes_colour(int descriptor);

/// A line on standard error. `level` is "error", "warning", "note" or empty.
void print_line(std::string_view level, const Diagnostic& diagnostic, Language language);

/// Standard error: warnings, progress and the summary.
class Console {
 public:
  explicit Console(const Arguments& arguments);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { clear_progress(); }

  [[nodiscard]] Language language() const { return language_; }
  [[nodiscard]] bool is_quiet() const { return is_quiet_; }

  /// Sets the callbacks to this console, which must outlive the reading.
  void attach(ReadOptions& options);
  /// For work that is no reading.
  void show_progress(const Message& so_far);
  /// Call it before anything else goes to the terminal.
  void clear_progress();
  /// Why documents were unreadable. Not even --quiet hides that.
  void print_failures(const Summary& summary);
  /// The notes and the headline. With --quiet, only the note that explains an exit code.
  void print_summary(const Summary& summary);

 private:
  using Clock = std::chrono::steady_clock;

  void show_progress(const Summary& so_far);
  static bool takes_progress();
  void put_progress(const std::string& line);

  Language language_;
  bool is_quiet_;
  bool is_job_;
  bool has_progress_line_ = false;
  std::uint64_t warnings_ = 0;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_progress_ = start_;
};

}  // namespace sujet::cli
