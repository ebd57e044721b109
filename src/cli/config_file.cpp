#include "cli/config_file.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <set>

namespace sujet::cli {
namespace {

using Values = std::map<std::string, std::vector<std::string>>;

std::string trimmed(const std::string& text) {
  constexpr const char* space = " \t\r";
  const std::size_t start = text.find_first_not_of(space);
  return start == std::string::npos ? "" : text.substr(start, text.find_last_not_of(space) - start + 1);
}

std::string unquoted(const std::string& text) {
  const bool is_quoted =
      text.size() > 1 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'');
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

const Option* option_of(const Command& command, const std::string& name) {
  const auto found = std::ranges::find(command.options, name, &Option::long_name);
  return found == command.options.end() ? nullptr : &*found;
}

/// Boost's own reader of such files names no line, and cuts a URL at its `#`.
class ConfigReader {
 public:
  ConfigReader(const std::string& path, const Command& command, const std::vector<Command>& commands)
      : path_{path}, command_{command}, commands_{commands} {}

  Values read() && {
    std::ifstream file{path_};
    for (std::string line; std::getline(file, line);) {
      if (++line_ == 1 && line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
      take_line(trimmed(line));
    }
    if (!file.eof()) refuse("cannot be read", "kann nicht gelesen werden");
    return std::move(values_);
  }

 private:
  [[noreturn]] void refuse(const std::string& english, const std::string& german) const {
    throw Error{ErrorKind::usage, {path_, {line_, line_ == 0 ? 0U : 1U}, {english, german}}};
  }

  void take_line(const std::string& line) {
    if (line.find('\0') != std::string::npos)
      refuse("save this file as UTF-8", "speichern Sie diese Datei als UTF-8");
    if (line.empty() || line[0] == '#' || line[0] == ';') return;
    if (line.front() == '[' && line.back() == ']') return enter(trimmed(line.substr(1, line.size() - 2)));
    const std::size_t sign = line.find('=');
    if (sign == std::string::npos)
      refuse("write name = value, as in profile = ddb or strict = true",
             "schreiben Sie Name = Wert, etwa profile = ddb oder strict = true");
    const std::string name = trimmed(line.substr(0, sign));
    const std::string value = unquoted(trimmed(line.substr(sign + 1)));
    const Option& option = option_named(name);
    if (option.value == nullptr && value != "true" && value != "false")
      refuse(name + " takes true or false", name + " nimmt true oder false");
    if (value.empty()) refuse(name + " needs a value", name + " braucht einen Wert");
    if (!option.repeats && !given_.emplace(section_, name).second)
      refuse(name + " is given more than once", name + " ist mehrfach angegeben");
    if ((section_ == nullptr || section_ == &command_) && option_of(command_, name) != nullptr)
      set(option, value);
  }

  void enter(const std::string& name) {
    const auto found = std::ranges::find(commands_, name, &Command::name);
    if (found == commands_.end())
      refuse("there is no command \"" + name + '"', "den Befehl „" + name + "“ gibt es nicht");
    section_ = &*found;
  }

  [[nodiscard]] const Option& option_named(const std::string& name) const {
    const Option* found = nullptr;
    for (const Command& each : commands_) {
      const Option* option = section_ == nullptr || section_ == &each ? option_of(each, name) : nullptr;
      if (option == nullptr || name == "config") continue;
      if (found != nullptr && found->value != nullptr && std::string_view{found->value} != option->value)
        refuse(
            name + " has several meanings; put it under a line such as [" + command_.name + "]",
            name + " hat mehrere Bedeutungen; stellen Sie es unter eine Zeile wie [" + command_.name + "]");
      found = option;
    }
    if (found == nullptr)
      refuse("there is no option \"" + name + "\" here", "die Option „" + name + "“ gibt es hier nicht");
    return *found;
  }

  /// A section comes later than the lines for all commands, and so goes before them.
  void set(const Option& option, const std::string& value) {
    const std::string name = option.long_name();
    if (!option.repeats) values_.erase(name);
    if (option.value != nullptr) {
      values_[name].push_back(with_path_resolved(option.value, value));
    } else if (value == "true") {
      values_[name];
    }
  }

  [[nodiscard]] std::string with_path_resolved(std::string_view kind, const std::string& value) const {
    static const std::set<std::string_view> paths{"DB", "DIR", "FILE", "LIST", "PATH", "RECORD", "TABLE"};
    const std::size_t start = kind == "URL=PATH" ? value.rfind('=') + 1 : 0;
    if ((start == 0 && !paths.contains(kind)) || value == "-") return value;
    return value.substr(0, start) +
           (std::filesystem::path{path_}.parent_path() / value.substr(start)).string();
  }

  const std::string& path_;
  const Command& command_;
  const std::vector<Command>& commands_;
  const Command* section_ = nullptr;
  std::uint32_t line_ = 0;
  std::set<std::pair<const Command*, std::string>> given_;
  Values values_;
};

}  // namespace

Values read_config(const std::string& path, const Command& command, const std::vector<Command>& commands) {
  return ConfigReader{path, command, commands}.read();
}

}  // namespace sujet::cli
