#include "vocab/schema.hpp"

#include "base/message.hpp"
#include "base/text.hpp"

namespace sujet {
namespace {

constexpr std::int64_t application_id = 0x73756A74;  // "sujt"

// `load` numbers the additions, and `source` is the file that a row came from last.
// An entry whose labels change gets a new id. The rows of `word` under its old id stay, and lead nowhere.
constexpr const char* tables = R"(
  CREATE TABLE source (id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, load INTEGER NOT NULL);
  CREATE TABLE scheme (id TEXT PRIMARY KEY, entries INTEGER NOT NULL) WITHOUT ROWID;
  CREATE TABLE entry (id INTEGER PRIMARY KEY AUTOINCREMENT, uri TEXT NOT NULL UNIQUE, scheme TEXT NOT NULL,
                      traits INTEGER NOT NULL, labels TEXT NOT NULL, source INTEGER NOT NULL, load INTEGER NOT NULL);
  CREATE TABLE name (scheme TEXT, is_variant INTEGER, key TEXT, entry INTEGER,
                     PRIMARY KEY (scheme, is_variant, key, entry)) WITHOUT ROWID;
  CREATE VIRTUAL TABLE word USING fts5(preferred, variant, scheme, content='', detail=column, columnsize=0, tokenize=ascii);
  CREATE TABLE redirect (uri TEXT PRIMARY KEY, target TEXT NOT NULL, source INTEGER NOT NULL, load INTEGER NOT NULL) WITHOUT ROWID;
  CREATE TABLE link (uri TEXT, target TEXT, closeness INTEGER, is_from_table INTEGER, source INTEGER NOT NULL,
                     load INTEGER NOT NULL, PRIMARY KEY (uri, target, closeness, is_from_table)) WITHOUT ROWID;
  CREATE INDEX link_by_target ON link (target);
)";

}  // namespace

bool is_blank(Database& database) {
  return database.number("SELECT count(*) FROM sqlite_master") == 0 &&
         database.number("PRAGMA application_id") == 0;
}

void create_tables(Database& database) {
  database.execute(tables);
  database.execute(
      fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", application_id, vocabulary_format)
          .c_str());
}

void demand_known_format(Database& database) {
  const std::int64_t version = database.number("PRAGMA user_version");
  if (database.number("PRAGMA application_id") != application_id || version < 1) {
    throw database.error(
        say("this is no vocabulary index of sujet", "das ist kein Vokabularindex von sujet"));
  }
  if (version > vocabulary_format) {
    throw database.error(say(
        "the index has format version {}, and is newer than this sujet, which reads version {}; update sujet",
        "der Index hat die Formatversion {} und ist neuer als dieses sujet, das Version {} liest; "
        "aktualisieren Sie sujet",
        version, vocabulary_format));
  }
}

void append_label_line(std::string& lines, bool is_preferred, std::string_view language,
                       std::string_view text) {
  const std::string label = tidy(text);
  if (label.empty()) return;
  lines.append(is_preferred ? "p" : "v").append(language).append("\t");
  for (const char c : label) lines += is_control(c) ? ' ' : c;
  lines += '\n';
}

VocabularyEntry make_entry(std::string_view uri, std::string_view scheme, unsigned traits,
                           std::string_view label_lines) {
  const unsigned kinds = (traits & trait::kinds) != 0 ? traits : traits >> trait::hint_shift;
  VocabularyEntry entry{std::string{uri}, std::string{scheme}, (kinds & trait::topic) != 0,
                        (kinds & trait::agent) != 0, (kinds & trait::place) != 0};
  for (const std::string_view line : split(label_lines, '\n')) {
    const auto tab = line.find('\t');
    if (tab == std::string_view::npos) continue;
    (line[0] == 'p' ? entry.labels : entry.variants)
        .push_back({std::string{line.substr(tab + 1)}, std::string{line.substr(1, tab - 1)}});
  }
  return entry;
}

std::string scheme_token(std::string_view scheme) { return "s" + replace_all(std::string{scheme}, "-", ""); }

}  // namespace sujet
