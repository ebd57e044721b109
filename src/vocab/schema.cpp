#include "vocab/schema.hpp"

#include <algorithm>

#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::int64_t application_id = 0x73756A74;  // "sujt"
constexpr int most_redirects = 8;

// `load` numbers the additions, and `source` is the file that a row came from. A table's path goes on with
// its schemes, as it may be added for several.
// An entry that several files make has 0 for both, and `version` has what each says. So it has for a term
// that has no preferred label yet. An entry whose labels change gets a new id. The rows of `word` under its
// old id stay, and lead nowhere.
constexpr const char* tables = R"(
  CREATE TABLE source (id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, load INTEGER NOT NULL);
  CREATE TABLE scheme (id TEXT PRIMARY KEY, entries INTEGER NOT NULL) WITHOUT ROWID;
  CREATE TABLE entry (id INTEGER PRIMARY KEY AUTOINCREMENT, uri TEXT NOT NULL UNIQUE, scheme TEXT NOT NULL,
                      traits INTEGER NOT NULL, labels TEXT NOT NULL, source INTEGER NOT NULL, load INTEGER NOT NULL);
  CREATE TABLE version (uri TEXT, place INTEGER, scheme TEXT NOT NULL, traits INTEGER NOT NULL, labels TEXT NOT NULL,
                        source INTEGER NOT NULL, load INTEGER NOT NULL, PRIMARY KEY (uri, place)) WITHOUT ROWID;
  CREATE TABLE name (scheme TEXT, is_variant INTEGER, key TEXT, entry INTEGER,
                     PRIMARY KEY (scheme, is_variant, key, entry)) WITHOUT ROWID;
  CREATE VIRTUAL TABLE word USING fts5(preferred, variant, scheme, content='', detail=column, columnsize=0, tokenize=ascii);
  CREATE TABLE redirect (uri TEXT PRIMARY KEY, target TEXT NOT NULL, source INTEGER NOT NULL, load INTEGER NOT NULL) WITHOUT ROWID;
  CREATE INDEX redirect_by_target ON redirect (target);
  CREATE TABLE link (uri TEXT, target TEXT, closeness INTEGER, source INTEGER, load INTEGER NOT NULL,
                     PRIMARY KEY (uri, target, closeness, source)) WITHOUT ROWID;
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

bool has_detail_table(Database& database) {
  return database.number("SELECT 1 FROM sqlite_master WHERE name = 'detail'") != 0;
}

void create_optional_tables(Database& database) {
  database.execute(
      "CREATE TABLE IF NOT EXISTS deletion (uri TEXT, source INTEGER, load INTEGER NOT NULL, PRIMARY KEY "
      "(uri, source)) WITHOUT ROWID;"
      "CREATE TABLE IF NOT EXISTS detail (uri TEXT PRIMARY KEY, lines TEXT NOT NULL) WITHOUT ROWID");
}

bool has_deletions(Database& database) {
  return database.number("SELECT 1 FROM sqlite_master WHERE name = 'deletion'") != 0 &&
         database.number("SELECT 1 FROM deletion") != 0;
}

void demand_known_format(Database& database) {
  const std::int64_t version = database.number("PRAGMA user_version");
  if (database.number("PRAGMA application_id") != application_id || version < 1) {
    throw database.error(ErrorKind::usage, say("this is no vocabulary index of sujet",
                                               "das ist kein Vokabularindex von sujet"));
  }
  if (version > vocabulary_format) {
    throw database.error(
        ErrorKind::usage,
        say("the index has format version {}, and is newer than this sujet, which reads version {}; update "
            "sujet",
            "der Index hat die Formatversion {} und ist neuer als dieses sujet, das Version {} liest; "
            "aktualisieren Sie sujet",
            version, vocabulary_format));
  }
}

void append_label_line(std::string& lines, const LabelLine& line) {
  lines += line.is_preferred ? 'p' : 'v';
  lines.append(line.language).append("\t").append(line.text).append("\n");
}

void append_label(std::string& lines, bool is_preferred, std::string_view language, std::string_view text) {
  std::string label = tidy(text);
  std::ranges::replace_if(label, is_control, ' ');
  if (!label.empty()) append_label_line(lines, {is_preferred, language, label});
}

std::optional<LabelLine> take_label_line(std::string_view& lines) {
  const auto tab = lines.find('\t', 1);
  const auto end = lines.find('\n', tab);
  if (end == std::string_view::npos) return std::nullopt;
  const LabelLine line{lines[0] == 'p', lines.substr(1, tab - 1), lines.substr(tab + 1, end - tab - 1)};
  lines.remove_prefix(end + 1);
  return line;
}

bool has_preferred_label(std::string_view lines) {
  while (const auto line = take_label_line(lines)) {
    if (line->is_preferred) return true;
  }
  return false;
}

std::string current_uri(Database& database, const std::string& uri) {
  std::string current = uri;
  for (int step = 0; step < most_redirects; ++step) {
    Rows rows = database.query("SELECT target FROM redirect WHERE uri = ?", current);
    if (!rows.next()) return current;
    current = rows.text(0);
  }
  return uri;
}

std::int64_t count_links(Database& database) {
  return database.number("SELECT count(*) FROM (SELECT DISTINCT uri, target, closeness FROM link)");
}

std::string scheme_token(std::string_view scheme) { return "s" + replace_all(std::string{scheme}, "-", ""); }

}  // namespace sujet
