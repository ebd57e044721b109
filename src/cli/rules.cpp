#include "cli/commands.hpp"

namespace sujet::cli {
namespace {

int run(const Arguments& arguments) {
  if (!arguments.operands().empty()) arguments.refuse("rules takes no input", "rules nimmt keine Eingabe");
  Output output = output_of(arguments);
  output.write(rules_manual(language_of(arguments)));
  output.commit();
  return exit_done;
}

}  // namespace

Command rules_command() {
  return {"rules",
          {"[OPTION]...", "[OPTION]..."},
          {"Describe the rules of every profile, in Markdown.",
           "Beschreibt die Regeln aller Profile, in Markdown."},
          {output_option, language_option},
          "  sujet rules --lang de -o regeln.md\n",
          run};
}

}  // namespace sujet::cli
