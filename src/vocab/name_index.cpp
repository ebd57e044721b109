#include "vocab/name_index.hpp"

#include <array>

#include "base/text.hpp"
#include "vocab/schema.hpp"

namespace sujet {
namespace {

/// Calls `visit` with whether each label is a variant, and its search key.
template <class Visit>
void for_each_key(std::string_view lines, Visit visit) {
  while (const auto line = take_label_line(lines)) visit(line->is_preferred ? 0 : 1, search_key(line->text));
}

}  // namespace

void index_names(Database& database, std::int64_t last_old_id) {
  // With a large hash table the full-text index has few pieces to merge.
  database.execute(
      "CREATE TEMP TABLE new_name (scheme, is_variant, key, entry);"
      "INSERT INTO word (word, rank) VALUES ('hashsize', 16000000)");
  for (Rows rows = database.query("SELECT id, scheme, labels FROM entry WHERE id > ? AND traits & ? = 0",
                                  last_old_id, trait::stub);
       rows.next();) {
    std::array<std::string, 2> words;
    for_each_key(rows.text(2), [&](int is_variant, const std::string& key) {
      words.at(static_cast<std::size_t>(is_variant)).append(key).append(" ");
      database.run("INSERT INTO new_name VALUES (?, ?, ?, ?)", rows.text(1), is_variant, key, rows.number(0));
    });
    database.run("INSERT INTO word (rowid, preferred, variant, scheme) VALUES (?, ?, ?, ?)", rows.number(0),
                 words[0], words[1], scheme_token(rows.text(1)));
  }
  // In this order the tree grows at a few places only, and SQLite sorts fastest where the first key decides.
  database.execute("INSERT OR IGNORE INTO name SELECT * FROM new_name ORDER BY key");
}

void forget_names(Database& database, std::int64_t id, std::string_view scheme,
                  std::string_view label_lines) {
  for_each_key(label_lines, [&](int is_variant, const std::string& key) {
    database.run("DELETE FROM name WHERE scheme = ? AND is_variant = ? AND key = ? AND entry = ?", scheme,
                 is_variant, key, id);
  });
}

}  // namespace sujet
