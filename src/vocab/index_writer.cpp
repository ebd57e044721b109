#include "vocab/index_writer.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/text.hpp"
#include "subject/scheme.hpp"
#include "vocab/schema.hpp"

namespace sujet {
namespace {

/// The lines of both, each once.
std::string merged_lines(std::string_view first, std::string_view second) {
  std::string merged;
  std::unordered_set<std::string_view> seen;
  for (const std::string_view lines : {first, second}) {
    for (const std::string_view line : split(lines, '\n')) {
      if (!line.empty() && seen.insert(line).second) merged.append(line).append("\n");
    }
  }
  return merged;
}

/// Calls `visit` with whether each label is a variant, and its search key.
template <class Visit>
void for_each_key(std::string_view lines, Visit visit) {
  while (const auto line = take_label_line(lines)) visit(line->is_preferred ? 0 : 1, search_key(line->text));
}

bool has_preferred(std::string_view lines) { return lines.starts_with('p') || contains(lines, "\np"); }

}  // namespace

IndexWriter::IndexWriter(Database& database) : database_{database} {
  database.execute("PRAGMA cache_size = -90000; PRAGMA temp_store = FILE; BEGIN IMMEDIATE");
  if (is_blank(database)) create_tables(database);
  demand_known_format(database);
  load_ = database.number("SELECT max(load) FROM source") + 1;
  last_old_id_ = database.number("SELECT seq FROM sqlite_sequence WHERE name = 'entry'");
  database.execute(
      "CREATE TEMP TABLE late (uri, traits, labels);"
      "CREATE TEMP TABLE label_use (uri, node, is_preferred, source);"
      "CREATE TEMP TABLE label_text (node, language, text);"
      "CREATE TEMP TABLE new_name (scheme, is_variant, key, entry)");
}

void IndexWriter::choose_source(const std::string& path) {
  const std::int64_t first_load = database_.number("SELECT load FROM source WHERE path = ?", path);
  source_ = database_.number(
      "INSERT INTO source (path, load) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET load = ?2 RETURNING id",
      path, load_);
  is_known_source_ = first_load != 0 && !path.empty();
}

void IndexWriter::add(const Facts& facts) {
  choose_source(facts.source);
  for (const Facts::Entry& entry : facts.entries) {
    if (has_preferred(entry.label_lines)) {
      add_entry(entry);
    } else if (entry.traits != 0 || !entry.label_lines.empty()) {
      // Without a name it must not replace an entry, but its name may be elsewhere in the dump.
      database_.run("INSERT INTO late VALUES (?, ?, ?)", entry.uri, entry.traits, entry.label_lines);
    }
  }
  for (const Facts::Link& link : facts.links) {
    if (is_known_source_ && !reloaded_.contains(source_) &&
        database_.number("SELECT 1 FROM link WHERE uri = ? AND source = ? AND load < ?", link.uri, source_,
                         load_) != 0) {
      reloaded_.insert(source_);
    }
    counts_.links += database_.run(
        "INSERT INTO link VALUES (?, ?, ?, ?, ?5, ?6) ON CONFLICT DO UPDATE SET source = ?5, load = ?6 WHERE "
        "load < ?6",
        link.uri, link.target, static_cast<int>(link.match), facts.is_table ? 1 : 0, source_, load_);
  }
  for (const auto& [uri, target] : facts.redirects) {
    counts_.redirects += database_.run(
        "INSERT INTO redirect VALUES (?, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET target = ?2, source = ?3, "
        "load = ?4 WHERE load < ?4",
        uri, target, source_, load_);
  }
  for (const auto& [uri, node, is_preferred] : facts.label_uses) {
    database_.run("INSERT INTO label_use VALUES (?, ?, ?, ?)", uri, node, is_preferred ? 1 : 0, source_);
  }
  for (const auto& [node, label] : facts.label_texts)
    database_.run("INSERT INTO label_text VALUES (?, ?, ?)", node, label.language, label.text);
}

void IndexWriter::add_entry(const Facts::Entry& entry) {
  const auto insert = [&](unsigned traits, std::string_view lines) {
    return database_.run(
        "INSERT OR IGNORE INTO entry (uri, scheme, traits, labels, source, load) VALUES (?, ?, ?, ?, ?, ?)",
        entry.uri, entry.scheme, traits, lines, source_, load_);
  };
  if (insert(entry.traits, entry.label_lines) == 1) {
    ++counts_.entries;
    return;
  }

  Rows old = database_.query("SELECT id, traits, labels, source, load FROM entry WHERE uri = ?", entry.uri);
  old.next();
  const std::int64_t id = old.number(0);
  const auto old_traits = static_cast<unsigned>(old.number(1));
  const std::string old_lines{old.text(2)};
  const bool is_same_source = old.number(3) == source_;
  const bool is_from_this_load = old.number(4) == load_;
  old.next();
  if ((old_traits & ~entry.traits & trait::full_record) != 0 && !is_same_source) return;
  if (!is_from_this_load) {
    if (is_same_source && is_known_source_) reloaded_.insert(source_);
    ++counts_.entries;
    ++counts_.replaced;
  }
  // A full record in a later file is a newer version. Anything else in one addition is a further part.
  const bool is_part = is_from_this_load && (is_same_source || (entry.traits & trait::full_record) == 0);
  const unsigned traits = is_part ? old_traits | entry.traits : entry.traits;
  const std::string lines = is_part ? merged_lines(old_lines, entry.label_lines) : entry.label_lines;
  if (id > last_old_id_ || lines == old_lines) {
    database_.run("UPDATE entry SET traits = ?, labels = ?, source = ?, load = ? WHERE id = ?", traits, lines,
                  source_, load_, id);
    return;
  }
  forget_names(id, entry.scheme, old_lines);
  database_.run("DELETE FROM entry WHERE id = ?", id);
  insert(traits, lines);
}

void IndexWriter::forget_names(std::int64_t id, std::string_view scheme, std::string_view label_lines) {
  for_each_key(label_lines, [&](int is_variant, const std::string& key) {
    database_.run("DELETE FROM name WHERE scheme = ? AND is_variant = ? AND key = ? AND entry = ?", scheme,
                  is_variant, key, id);
  });
}

void IndexWriter::add_late_facts() {
  is_known_source_ = false;
  for (Rows rows = database_.query(
           "SELECT uri, is_preferred, language, text, source FROM label_use JOIN label_text USING (node)");
       rows.next();) {
    const Scheme* scheme = parse_term_uri(rows.text(0)).scheme;
    Facts::Entry entry{std::string{rows.text(0)}, scheme == nullptr ? "" : scheme->id};
    append_label_line(entry.label_lines, rows.number(1) != 0, rows.text(2), rows.text(3));
    source_ = rows.number(4);
    if (has_preferred(entry.label_lines)) {
      add_entry(entry);
    } else {
      database_.run("INSERT INTO late VALUES (?, ?, ?)", entry.uri, entry.traits, entry.label_lines);
    }
  }
  for (Rows late = database_.query("SELECT uri, traits, labels FROM late"); late.next();) {
    Rows named =
        database_.query("SELECT scheme, source FROM entry WHERE uri = ? AND load = ?", late.text(0), load_);
    if (!named.next()) continue;
    const Facts::Entry entry{std::string{late.text(0)}, std::string{named.text(0)},
                             static_cast<unsigned>(late.number(1)), std::string{late.text(2)}};
    source_ = named.number(1);
    named.next();
    add_entry(entry);
  }
}

void IndexWriter::remove_outdated() {
  if (load_ == 1) return;
  database_.execute("CREATE TEMP TABLE reloaded (source INTEGER PRIMARY KEY)");
  for (const std::int64_t source : reloaded_) database_.run("INSERT INTO reloaded VALUES (?)", source);
  if (!reloaded_.empty()) {
    for (Rows gone = database_.query(
             "DELETE FROM entry WHERE load < ? AND source IN reloaded RETURNING id, scheme, labels", load_);
         gone.next();) {
      forget_names(gone.number(0), gone.text(1), gone.text(2));
      ++counts_.removed;
    }
    database_.run("DELETE FROM redirect WHERE load < ? AND source IN reloaded", load_);
  }
  // A link goes with its file, and one that a record made goes with the record.
  database_.run(
      "DELETE FROM link WHERE load < ?1 AND (source IN reloaded OR (NOT is_from_table AND ?2 > 0 AND "
      "EXISTS (SELECT 1 FROM entry WHERE entry.uri = link.uri AND entry.load = ?1)))",
      load_, static_cast<std::int64_t>(counts_.replaced));
}

void IndexWriter::index_new_entries() {
  // The full-text index merges its pieces once, at the end; names are sorted first, so that their tree grows
  // at one end.
  database_.execute(
      "PRAGMA cache_size = -40000; INSERT INTO word (word, rank) VALUES ('hashsize', 16000000)");
  for (Rows rows = database_.query("SELECT id, scheme, labels FROM entry WHERE id > ?", last_old_id_);
       rows.next();) {
    std::array<std::string, 2> words;
    for_each_key(rows.text(2), [&](int is_variant, const std::string& key) {
      words.at(static_cast<std::size_t>(is_variant)).append(key).append(" ");
      database_.run("INSERT INTO new_name VALUES (?, ?, ?, ?)", rows.text(1), is_variant, key,
                    rows.number(0));
    });
    database_.run("INSERT INTO word (rowid, preferred, variant, scheme) VALUES (?, ?, ?, ?)", rows.number(0),
                  words[0], words[1], scheme_token(rows.text(1)));
  }
  database_.execute("INSERT OR IGNORE INTO name SELECT * FROM new_name ORDER BY 1, 2, 3, 4");
}

IndexWriter::Counts IndexWriter::commit() {
  add_late_facts();
  remove_outdated();
  index_new_entries();
  database_.execute(
      "DELETE FROM scheme; INSERT INTO scheme SELECT scheme, count(*) FROM entry GROUP BY scheme; COMMIT");
  return counts_;
}

}  // namespace sujet
