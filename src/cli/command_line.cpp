#include "cli/command_line.hpp"

#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <charconv>
#include <filesystem>
#include <sstream>

#include "cli/config_file.hpp"

namespace sujet::cli {
namespace {

namespace po = boost::program_options;

constexpr unsigned help_width = 100;

po::options_description describe(const Command& command, Language language) {
  const bool is_german = language == Language::german;
  po::options_description description{is_german ? "Optionen" : "Options", help_width, help_width * 2 / 3};
  for (const Option& option : command.options) {
    const char* help = is_german ? option.german_help : option.help;
    if (option.value == nullptr) {
      description.add_options()(option.name, help);
    } else {
      description.add_options()(option.name, po::value<std::string>()->value_name(option.value), help);
    }
  }
  description.add_options()("help,h", is_german ? "diese Hilfe zeigen" : "show this help");
  return description;
}

}  // namespace

Arguments::Arguments(const Command& command, const std::vector<std::string>& words, bool is_job)
    : command_{command.name}, is_job_{is_job} {
  const po::options_description description = describe(command, Language::english);
  // An abbreviation that works today would break when a flag is added.
  constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  try {
    const po::parsed_options parsed = po::command_line_parser{words}.options(description).style(style).run();
    for (const po::option& option : parsed.options) {
      auto& values = option.position_key >= 0 ? operands_ : values_[option.string_key];
      values.insert(values.end(), option.value.begin(), option.value.end());
    }
  } catch (const po::unknown_option& error) {
    refuse(error.what(), "die Option " + error.get_option_name() + " gibt es nicht");
  } catch (const po::invalid_syntax& error) {
    const bool is_switch = error.kind() == po::invalid_syntax::extra_parameter;
    refuse(error.what(),
           error.get_option_name() + (is_switch ? " nimmt keinen Wert" : " braucht einen Wert"));
  } catch (const po::error& error) {
    refuse(error.what(), "die Angaben sind so nicht verständlich");
  }
  for (const Option& option : command.options) {
    const std::string name = option.long_name();
    if (!option.repeats && all(name).size() > 1)
      refuse("--" + name + " is given more than once", "--" + name + " ist mehrfach angegeben");
    for (const std::string& value : all(name)) {
      if (value.empty()) refuse("--" + name + " needs a value", "--" + name + " braucht einen Wert");
    }
  }
}

void Arguments::add_config(const Command& command, const std::vector<Command>& commands) {
  if (!has("config")) return;
  const auto from_file = read_config(get("config"), command, commands);
  for (const Option& option : command.options) {
    const auto found = from_file.find(option.long_name());
    if (found == from_file.end() || (has(found->first) && !option.repeats)) continue;
    std::vector<std::string>& values = values_[found->first];
    values.insert(values.end(), found->second.begin(), found->second.end());
  }
  for (const char* written : {"output", "summary", "log"}) {
    if (std::error_code ignored; std::filesystem::equivalent(get(written), get("config"), ignored))
      refuse("the output would overwrite the file of --config",
             "die Ausgabe würde die Datei von --config überschreiben");
  }
}

std::vector<std::string> Arguments::all(const std::string& option) const {
  return has(option) ? values_.at(option) : std::vector<std::string>{};
}

std::string Arguments::get(const std::string& option, const std::string& otherwise) const {
  return has(option) ? values_.at(option).at(0) : otherwise;
}

unsigned Arguments::number(const std::string& option, unsigned otherwise) const {
  if (!has(option)) return otherwise;
  const std::string text = get(option);
  unsigned value = 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, value).ptr != end || value == 0)
    refuse("--" + option + " needs a whole number from 1, not \"" + text + '"',
           "--" + option + " braucht eine ganze Zahl ab 1, nicht „" + text + "“");
  return value;
}

void Arguments::refuse(const std::string& english, const std::string& german) const {
  const std::string help = " sujet " + command_ + " --help";
  throw Error{ErrorKind::usage, {.message = {english + "; see" + help, german + "; siehe" + help}}};
}

std::string help_for(const Command& command, Language language) {
  const bool is_german = language == Language::german;
  std::ostringstream text;
  text << (is_german ? "Aufruf" : "Usage") << ": sujet " << command.name << ' ' << command.usage.in(language)
       << "\n\n"
       << command.purpose.in(language) << "\n\n"
       << describe(command, language) << (is_german ? "\nBeispiele:\n" : "\nExamples:\n") << command.examples;
  return text.str();
}

}  // namespace sujet::cli
