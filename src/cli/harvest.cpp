#include "harvest/harvest.hpp"

#include "cli/commands.hpp"

namespace sujet::cli {
namespace {

std::string url_of(const Arguments& arguments) {
  const std::string url = arguments.operands().size() == 1 ? arguments.operands()[0] : "";
  if (!url.starts_with("http://") && !url.starts_with("https://"))
    arguments.refuse("name one repository by its URL, such as https://example.org/oai",
                     "nennen Sie eine Schnittstelle mit ihrer URL, etwa https://example.org/oai");
  if (url.find("?verb=") != std::string::npos || url.find("&verb=") != std::string::npos)
    arguments.refuse("give the URL without its part from \"?\" on, and use --prefix and --set for that",
                     "nennen Sie die URL ohne den Teil ab „?“, und verwenden Sie dafür --prefix und --set");
  return arguments.operands()[0];
}

int run(const Arguments& arguments) {
  Console console{arguments};
  const harvest::Request request{url_of(arguments), arguments.get("prefix", "oai_dc"), arguments.get("set"),
                                 arguments.get("from"), arguments.get("until")};
  if (writes_to_standard_output(arguments))
    arguments.refuse("name the folder for the pages with -o", "nennen Sie den Ordner für die Seiten mit -o");
  const harvest::Limits limits{std::chrono::seconds{arguments.number("timeout", 300)},
                               std::uint64_t{arguments.number("max-page", 256)} << 20U,
                               arguments.get("retries") == "0" ? 0 : arguments.number("retries", 4)};
  SummaryFile summary_file{arguments};
  const auto warn = [&](const Diagnostic& warning) {
    console.clear_progress();
    if (!console.is_quiet()) print_line("warning", warning, console.language());
  };
  const Summary summary =
      harvest::harvest(request, arguments.get("output"), limits,
                       {warn, [&](const Message& so_far) { console.show_progress(so_far); }});
  summary_file.write({summary}, console.language());
  console.print_summary(summary);
  return exit_done;
}

}  // namespace

Command harvest_command() {
  return {"harvest",
          {"-o DIR [OPTION]... URL", "-o ORDNER [OPTION]... URL"},
          {"Save the records of an OAI-PMH repository in a folder, a file for each page. The other commands "
           "read\nthat folder. "
           "If a harvest stops, the same command goes on where it did.",
           "Speichert die Datensätze einer OAI-PMH-Schnittstelle in einem Ordner, eine Datei je Seite. Die "
           "anderen\nBefehle lesen "
           "diesen Ordner. Bricht eine Abholung ab, macht derselbe Aufruf dort weiter."},
          {{"output,o", "DIR", "the folder for the pages", "der Ordner für die Seiten"},
           {"prefix", "PREFIX", "the metadataPrefix, which names the format (default: oai_dc)",
            "das metadataPrefix, das das Format nennt (Vorgabe: oai_dc)"},
           {"set", "SET", "only the records of this set", "nur die Datensätze dieses Sets"},
           {"from", "DATE", "only those changed on this day or later, as in 2026-01-31",
            "nur die, die an diesem Tag oder später geändert wurden, etwa 2026-01-31"},
           {"until", "DATE", "only those changed on this day or earlier",
            "nur die, die an diesem Tag oder früher geändert wurden"},
           {"timeout", "SECONDS", "the time that one page may take (default: 300)",
            "die Zeit, die eine Seite brauchen darf (Vorgabe: 300)"},
           {"retries", "N", "how often a page is asked for again (default: 4)",
            "wie oft eine Seite erneut angefragt wird (Vorgabe: 4)"},
           {"max-page", "MIB", "the size that one page may have, in MiB (default: 256)",
            "die Größe, die eine Seite haben darf, in MiB (Vorgabe: 256)"},
           summary_option,
           config_option,
           language_option,
           quiet_option},
          "  sujet harvest --prefix edm --set musik -o harvest/ https://example.org/oai\n"
          "  sujet check --profile europeana harvest/\n",
          run};
}

}  // namespace sujet::cli
