#include "cli/commands.hpp"

namespace sujet::cli {
namespace {

std::string line(const std::string& text) { return to_string(Diagnostic{.message = {text}}) + '\n'; }

std::string described(const VocabularyEntry& entry, const std::vector<Mapping>& mappings) {
  std::string text = line(entry.uri) + line("  kind       " + std::string{name_of(entry.kind())});
  if (entry.is_deleted) text += line("  status     deleted");
  for (const auto& [heading, labels] :
       {std::pair{"  preferred  ", &entry.labels}, {"  variant    ", &entry.variants}}) {
    for (const Label& label : *labels)
      text += line(heading + label.text + (label.language.empty() ? "" : " @" + label.language));
  }
  for (const Mapping& mapping : mappings) {
    std::string match{name_of(mapping.match)};
    match.resize(11, ' ');
    text += line("  " + match + mapping.uri);
  }
  return text;
}

int not_found(const Console& console, Message message) {
  print_line("", {.message = std::move(message)}, console.language());
  return exit_findings;
}

/// A GND id stands for its URI, and a URI may lack its protocol. Empty for other text.
std::string uri_for(const std::string& text) {
  if (text.find(':') != std::string::npos) return text;
  if (text.find('/') != std::string::npos) return "https://" + text;
  const bool is_gnd_id = text.find_first_not_of("0123456789-xX") == std::string::npos &&
                         (text.size() >= 9 || text.find('-') != std::string::npos);
  return is_gnd_id ? "https://d-nb.info/gnd/" + text : "";
}

int get(const Arguments& arguments, const Vocabulary& vocabulary, const Console& console, Output& output) {
  if (arguments.operands().size() != 2) arguments.refuse("get takes one URI", "get nimmt genau einen URI");
  const std::string uri = uri_for(arguments.operands()[1]);
  if (uri.empty())
    arguments.refuse("get takes a URI or a GND id; sujet vocab search finds a term by its name",
                     "get nimmt einen URI oder eine GND-Nummer; sujet vocab search findet einen Begriff nach "
                     "seinem Namen");
  const auto entry = vocabulary.find(uri);
  const std::vector<Mapping> mappings = vocabulary.mappings(uri);
  const bool is_deleted = vocabulary.is_deleted(uri);
  if (!entry && mappings.empty() && !is_deleted)
    return not_found(console, {"the index does not have " + uri, "der Index enthält " + uri + " nicht"});
  const VocabularyEntry shown = entry ? *entry : VocabularyEntry{.uri = uri, .is_deleted = is_deleted};
  if (shown.uri != uri && !console.is_quiet()) {
    print_line("note", {.message = {uri + " leads to " + shown.uri, uri + " führt zu " + shown.uri}},
               console.language());
  }
  output.write(arguments.has("json") ? to_json(shown, mappings) + '\n' : described(shown, mappings));
  return exit_done;
}

int search(const Arguments& arguments, const Vocabulary& vocabulary, const Console& console, Output& output) {
  if (arguments.operands().size() < 2)
    arguments.refuse("search takes the text to look for", "search braucht den gesuchten Text");
  std::string text = arguments.operands()[1];
  for (std::size_t word = 2; word < arguments.operands().size(); ++word)
    text += ' ' + arguments.operands()[word];
  const auto entries = vocabulary.search(text, arguments.get("scheme"), arguments.number("limit", 20));
  for (const VocabularyEntry& entry : entries) {
    const std::string kind =
        (entry.kind() == Kind::unknown ? "" : "  (" + std::string{name_of(entry.kind())} + ")") +
        (entry.details.empty() ? "" : "  " + entry.details);
    output.write(arguments.has("json") ? to_json(entry, vocabulary.mappings(entry.uri)) + '\n'
                                       : line(entry.uri + "  " + entry.labels.at(0).text + kind +
                                              (entry.is_deleted ? "  (deleted)" : "")));
  }
  if (entries.empty() && !console.is_quiet())
    print_line("", {.message = {"no entry matches", "kein Eintrag passt"}}, console.language());
  return exit_done;
}

int stats(const Arguments& arguments, const Vocabulary& vocabulary, Output& output) {
  const VocabularyStats stats = vocabulary.stats();
  std::string text = "format version: " + std::to_string(stats.format_version) + '\n';
  for (const auto& [id, entries] : stats.schemes)
    text += line("entries of " + (id.empty() ? "other schemes" : id) + ": " + std::to_string(entries));
  text += "redirects: " + std::to_string(stats.redirects) + "\nmappings: " + std::to_string(stats.mappings) +
          '\n';
  output.write(arguments.has("json") ? to_json(stats) + '\n' : text);
  return exit_done;
}

int add(const Arguments& arguments, const std::string& path, Console& console) {
  VocabularyOptions options{read_options_of(arguments, console), arguments.get("scheme"),
                            arguments.get("maps-to")};
  SummaryFile summary_file{arguments};
  summary_file.add_to(options.read.outputs);
  const Summary summary = add_to_vocabulary(path, inputs_of(arguments, 1), options);
  summary_file.write({summary}, console.language());
  console.print_summary(summary);
  return exit_done;
}

int run(const Arguments& arguments) {
  Console console{arguments};
  const std::string action = arguments.operands().empty() ? "" : arguments.operands()[0];
  if (action != "add" && action != "get" && action != "search" && action != "stats")
    arguments.refuse("say add, get, search or stats", "geben Sie add, get, search oder stats an");
  const std::string path = vocabulary_path_of(arguments);
  if (path.empty())
    arguments.refuse("name the index with --vocab DB or $SUJET_VOCAB",
                     "nennen Sie den Index mit --vocab DB oder $SUJET_VOCAB");
  if (action == "add") return add(arguments, path, console);
  const Vocabulary vocabulary{path};
  Output output = output_of(arguments);
  const int code = action == "get" ? get(arguments, vocabulary, console, output)
                                   : (action == "search" ? search(arguments, vocabulary, console, output)
                                                         : stats(arguments, vocabulary, output));
  if (code == exit_done) output.commit();
  return code;
}

}  // namespace

Command vocab_command() {
  return {"vocab",
          {"add INPUT... | get URI | search TEXT | stats  [OPTION]...",
           "add EINGABE... | get URI | search TEXT | stats  [OPTION]..."},
          {"Build and ask an index of GND, SKOS and MADS vocabularies, which is one SQLite file.",
           "Baut und befragt einen Index aus GND, SKOS und MADS. Er ist eine einzige SQLite-Datei."},
          with_reading_options({{"scheme", "S",
                                 "add: the inputs are CSV or xlsx with codes of this scheme, such as "
                                 "anzsrc-for; search: look in it alone",
                                 "add: die Eingaben sind CSV oder xlsx mit Notationen dieses Vokabulars, "
                                 "etwa anzsrc-for; search: nur darin suchen"},
                                {"maps-to", "S", "add: the table maps those codes to this scheme's",
                                 "add: die Tabelle ordnet jene Notationen denen dieses Vokabulars zu"},
                                {"json", nullptr, "get, search, stats: write a line of JSON each",
                                 "get, search, stats: je eine Zeile JSON schreiben"},
                                {"limit", "N", "search: at most so many entries (default: 20)",
                                 "search: höchstens so viele Einträge (Vorgabe: 20)"}}),
          "  sujet vocab add --vocab gnd.db authorities-gnd-sachbegriff_lds.ttl.gz\n"
          "  sujet vocab add --vocab gnd.db --scheme gnd --maps-to ddc mappings.csv\n"
          "  sujet vocab search --vocab gnd.db \"Musik\"\n",
          run};
}

}  // namespace sujet::cli
