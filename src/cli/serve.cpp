#include <unistd.h>

#include <charconv>
#include <filesystem>

#include "cli/commands.hpp"
#include "serve/server.hpp"

namespace sujet::cli {
namespace {

int port_of(const Arguments& arguments) {
  constexpr unsigned last_port = 65535;
  const unsigned port = arguments.get("port") == "0" ? 0 : arguments.number("port", 8080);
  if (port > last_port)
    arguments.refuse("--port takes a number up to 65535", "--port nimmt eine Zahl bis 65535");
  return static_cast<int>(port);
}

std::uint64_t largest_upload_of(const Arguments& arguments) {
  const std::string text = arguments.get("max-upload", "2G");
  std::uint64_t size = 0;
  std::string unit = std::from_chars(text.data(), text.data() + text.size(), size).ptr;
  std::erase(unit, ' ');
  for (char& c : unit) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  if (unit.ends_with('B')) unit.resize(unit.size() - (unit.ends_with("IB") ? 2 : 1));
  const std::size_t power =
      unit.empty() ? 0 : (unit.size() == 1 ? std::string_view{" KMGT"}.find(unit[0]) : SIZE_MAX);
  if (power == SIZE_MAX || size == 0 || size > (UINT64_MAX >> (10 * power + 1))) {
    arguments.refuse("--max-upload takes a size such as 500M or 2G, not \"" + text + '"',
                     "--max-upload nimmt eine Größe wie 500M oder 2G, nicht „" + text + "“");
  }
  return size << (10 * power);
}

serve::Settings settings_of(const Arguments& arguments, Language language) {
  serve::Settings settings{.host = arguments.get("host", "127.0.0.1"),
                           .port = port_of(arguments),
                           .public_url = arguments.get("public-url"),
                           .largest_upload = largest_upload_of(arguments),
                           .jobs = arguments.number("jobs", 0),
                           .language = language};
  const std::string& url = settings.public_url;
  if (!url.empty() && !url.starts_with("https://") && !url.starts_with("http://")) {
    arguments.refuse("--public-url takes an address such as https://example.org/sujet/",
                     "--public-url nimmt eine Adresse wie https://example.org/sujet/");
  }
  // What is wrong with these shows now, and not in the first user's request.
  if (vocabulary_of(arguments))
    settings.vocabulary = std::filesystem::absolute(vocabulary_path_of(arguments));
  const std::vector<std::string> shapes = arguments.all("shapes");
  const std::vector<std::string> background = arguments.all("background");
  const Checker checker{{.shapes = {shapes.begin(), shapes.end()},
                         .background = {background.begin(), background.end()},
                         .contexts = contexts_of(arguments)}};
  for (const std::string& path : shapes) settings.shapes.push_back(std::filesystem::absolute(path));
  for (const std::string& path : background) settings.background.push_back(std::filesystem::absolute(path));
  for (const std::string& value : arguments.all("context")) {
    const auto [address, path] = context_in(arguments, value);
    settings.contexts.push_back(address + "=" + std::filesystem::absolute(path).string());
  }
  return settings;
}

int run(const Arguments& arguments) {
  if (!arguments.operands().empty()) arguments.refuse("serve takes no input", "serve nimmt keine Eingabe");
  const Language language = language_of(arguments);
  const auto on_start = [](const std::string& address) {
    Output output = Output::descriptor(STDOUT_FILENO, "standard output");
    output.write(address + '\n');
    output.commit();
  };
  serve::run_server(
      settings_of(arguments, language),
      {on_start, [&](const Message& warning) { print_line("warning", {.message = warning}, language); }});
  return exit_done;
}

}  // namespace

Command serve_command() {
  return {"serve",
          {"[OPTION]..."},
          {"Offer check, terms, fix and convert as a page in the browser, and the index to OpenRefine.\n"
           "The server has no accounts: whoever reaches it may use it.",
           "Bietet check, terms, fix und convert als Seite im Browser an, und den Index für OpenRefine.\n"
           "Der Server hat keine Konten: Wer ihn erreicht, kann ihn nutzen."},
          {{"port", "N", "the port; 0 takes a free one (default: 8080)",
            "der Port; 0 nimmt einen freien (Vorgabe: 8080)"},
           {"host", "ADDRESS", "the address to listen on (default: 127.0.0.1)",
            "die Adresse, auf der er lauscht (Vorgabe: 127.0.0.1)"},
           {"public-url", "URL", "the address at which users reach it, such as that of a proxy",
            "die Adresse, unter der er erreicht wird, etwa die eines Proxys"},
           {"max-upload", "SIZE", "the largest upload (default: 2G)",
            "die größte hochgeladene Datei (Vorgabe: 2G)"},
           {"jobs,j", "N", "how many uploads are worked on at once (default: the cores)",
            "an wie vielen Dateien zugleich gearbeitet wird (Vorgabe: die Zahl der Kerne)"},
           {"shapes", "FILE", "also run these SHACL shapes in each check",
            "bei jeder Prüfung auch diese SHACL-Shapes anwenden", true},
           background_option,
           context_option,
           vocabulary_option,
           config_option,
           language_option},
          "  sujet serve --vocab gnd.db\n"
          "  sujet serve --vocab gnd.db --public-url https://example.org/sujet/\n",
          run};
}

}  // namespace sujet::cli
