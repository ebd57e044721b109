#pragma once

#include <cstring>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <sujet/error.hpp>

namespace sujet::cli {

struct Option {
  const char* name;   ///< Such as "output,o".
  const char* value;  ///< What the help calls its value; null for a switch.
  const char* help;
  const char* german_help;
  bool repeats = false;

  [[nodiscard]] std::string long_name() const { return {name, std::strcspn(name, ",")}; }
};

class Arguments;

struct Command {
  std::string name;
  Message usage;
  Message purpose;
  std::vector<Option> options;
  std::string examples;
  int (*run)(const Arguments&);
};

/// A command's parsed arguments.
class Arguments {
 public:
  /// Throws Error for a word that the command does not take. A job is a command that the server runs.
  Arguments(const Command& command, const std::vector<std::string>& words, bool is_job);

  /// Adds what the file of --config says, where there is one. `command` is one of `commands`.
  void add_config(const Command& command, const std::vector<Command>& commands);

  [[nodiscard]] bool is_job() const { return is_job_; }

  [[nodiscard]] bool has(const std::string& option) const { return values_.contains(option); }
  [[nodiscard]] std::vector<std::string> all(const std::string& option) const;
  [[nodiscard]] std::string get(const std::string& option, const std::string& otherwise = {}) const;
  /// Throws Error for a value that is no whole number from 1.
  [[nodiscard]] unsigned number(const std::string& option, unsigned otherwise) const;
  [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }

  /// Throws the Error for wrong usage, which points to the command's help.
  [[noreturn]] void refuse(const std::string& english, const std::string& german) const;

 private:
  std::string command_;
  bool is_job_;
  std::map<std::string, std::vector<std::string>> values_;
  std::vector<std::string> operands_;
};

std::string help_for(const Command& command, Language language);

}  // namespace sujet::cli
