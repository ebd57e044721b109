#include "vocab/index_writer.hpp"

#include <algorithm>

#include "text/message.hpp"
#include "vocab/name_index.hpp"
#include "vocab/schema.hpp"
#include "vocab/stored_term.hpp"

namespace sujet {

IndexWriter::IndexWriter(Database& database, unsigned threads, const std::function<void()>& on_wait)
    : database_{database} {
  database.execute("PRAGMA temp_store = FILE");
  database.begin_writing(on_wait);
  // Each sorting thread takes as much memory as the cache, so there is at most one more.
  database.execute(
      fmt::format("PRAGMA cache_size = -32000;  PRAGMA threads = {}", threads > 1 ? 1 : 0).c_str());

  if (is_blank(database)) create_tables(database);
  demand_known_format(database);
  create_optional_tables(database);
  load_ = database.number("SELECT max(load) FROM source") + 1;
  last_old_id_ = database.number("SELECT seq FROM sqlite_sequence WHERE name = 'entry'");
  last_old_source_ = database.number("SELECT max(id) FROM source");
  unnamed_source_ = database.number("SELECT id FROM source WHERE path = ''");
  database.execute(
      "CREATE TEMP TABLE part (uri, scheme, traits, labels, source, details);"
      "CREATE TEMP TABLE label_use (uri, scheme, node, mark, source);"
      "CREATE TEMP TABLE label_text (node, line);"
      "CREATE TEMP TABLE superseded (uri TEXT, source INTEGER, load, PRIMARY KEY (uri, source)) WITHOUT "
      "ROWID;"
      "CREATE TEMP TABLE reloaded (source INTEGER PRIMARY KEY)");
}

void IndexWriter::add(const Facts& facts) {
  const std::int64_t source = database_.number(
      "INSERT INTO source (path, load) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET load = ?2 RETURNING id",
      facts.source, load_);
  for (const Facts::Entry& entry : facts.entries) {
    database_.run("INSERT INTO part VALUES (?, ?, ?, ?, ?, ?)", entry.uri, entry.scheme, entry.traits,
                  entry.label_lines, source, entry.detail_lines);
  }
  for (const Facts::LabelUse& use : facts.label_uses) {
    database_.run("INSERT INTO label_use VALUES (?, ?, ?, ?, ?)", use.uri, use.scheme, use.node,
                  use.is_preferred ? "p" : "v", source);
  }
  for (const auto& [node, label] : facts.label_texts) {
    std::string line;
    append_label(line, true, label.language, label.text);
    if (!line.empty()) database_.run("INSERT INTO label_text VALUES (?, ?)", node, line.substr(1));
  }
  add_links(facts, source);
  for (const std::string& uri : facts.deletions) {
    if (database_.number("SELECT 1 FROM deletion WHERE uri = ? AND source = ? AND load < ?", uri, source,
                         load_) != 0)
      note_reload(source);
    database_.run("INSERT OR REPLACE INTO deletion VALUES (?, ?, ?)", uri, source, load_);
  }
}

void IndexWriter::add_links(const Facts& facts, std::int64_t source) {
  for (const Facts::Link& link : facts.links) {
    if (source <= last_old_source_ && !reloaded_.contains(source) &&
        database_.number("SELECT 1 FROM link WHERE uri = ? AND source = ? AND load < ?", link.uri, source,
                         load_) != 0) {
      note_reload(source);
    }
    counts_.links += database_.run(
        "INSERT INTO link VALUES (?, ?, ?, ?, ?5) ON CONFLICT DO UPDATE SET load = ?5 WHERE load < ?5",
        link.uri, link.target, static_cast<int>(link.match), source, load_);
  }
  // A URI that one file gives several successors leads to itself, until commit() removes it.
  for (const auto& [uri, target] : facts.redirects) {
    database_.run(
        "INSERT INTO redirect VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET source = ?3, load = ?4, "
        "target = iif(load = ?4 AND source = ?3 AND target <> ?2, ?1, ?2)",
        uri, target, source, load_);
  }
}

void IndexWriter::note_reload(std::int64_t source) {
  if (source != unnamed_source_ && reloaded_.insert(source).second)
    database_.run("INSERT INTO reloaded VALUES (?)", source);
}

void IndexWriter::write_terms() {
  database_.execute(
      "INSERT INTO part SELECT uri, scheme, 0, mark || line, source, '' FROM label_use JOIN label_text USING "
      "(node)");
  Term term;
  for (Rows parts = database_.query(
           "SELECT uri, scheme, traits, labels, source, details FROM part ORDER BY uri, rowid");
       parts.next();) {
    if (parts.text(0) != term.uri) {
      write_term(term);
      term.uri = parts.text(0);
      term.scheme = parts.text(1);
      term.versions.clear();
      term.detail_lines.clear();
    }
    term.detail_lines += parts.text(5);
    const std::int64_t source = parts.number(4);
    const auto own = std::find_if(term.versions.rbegin(), term.versions.rend(),
                                  [&](const Version& version) { return version.source == source; });
    (own == term.versions.rend() ? term.versions.emplace_back(Version{.source = source, .load = load_})
                                 : *own)
        .add_part(static_cast<unsigned>(parts.number(2)), parts.text(3));
  }
  write_term(term);
  database_.execute("DELETE FROM part");
}

void IndexWriter::write_term(Term& term) {
  std::ranges::for_each(term.versions, &Version::settle);
  std::erase_if(term.versions, [](const Version& version) {
    return version.label_lines.empty() && (version.is_stub() || (version.traits & trait::kinds) == 0);
  });
  if (term.versions.empty()) return;
  const bool has_record = !std::ranges::all_of(term.versions, &Version::is_stub);
  StoredTerm stored{database_, term.uri, load_ > 1};
  const bool had_record = stored.has_record();
  bool replaces = false;
  for (Version& later : term.versions) {
    const std::int64_t source = later.source;
    for (const Version& earlier : add_version(stored.versions, std::move(later))) {
      replaces = replaces || earlier.load < load_;
      if (earlier.source == source) note_reload(source);
      // Standard input's earlier links are told from its new ones by their load.
      if (earlier.source != source || source == unnamed_source_)
        database_.run("INSERT OR REPLACE INTO superseded VALUES (?, ?, ?)", term.uri, earlier.source,
                      earlier.load);
    }
  }
  // A class alone is worth keeping only for a term that has labels.
  if (std::ranges::all_of(stored.versions, &std::string::empty, &Version::label_lines))
    stored.versions.clear();
  stored.write(term.scheme);
  if (!term.detail_lines.empty() && stored.entry()) {
    database_.run("INSERT OR REPLACE INTO detail VALUES (?, ?)", term.uri, term.detail_lines);
  } else if (replaces && has_record) {
    database_.run("DELETE FROM detail WHERE uri = ?", term.uri);
  }

  if (!stored.entry()) {
    counts_.nameless += stored.versions.empty() ? 0U : 1U;
  } else if (stored.entry()->is_stub()) {
    ++counts_.stubs;
  } else if (has_record) {
    ++counts_.entries;
    if (had_record) ++(replaces ? counts_.replaced : counts_.extended);
  }
}

void IndexWriter::remove_outdated_terms() {
  database_.run(
      "INSERT INTO part (uri, scheme) SELECT uri, scheme FROM entry WHERE load < ?1 AND source IN reloaded "
      "UNION ALL SELECT DISTINCT uri, scheme FROM version WHERE load < ?1 AND source IN reloaded",
      load_);
  for (Rows rows = database_.query("SELECT uri, scheme FROM part"); rows.next();) {
    StoredTerm stored{database_, rows.text(0), true};
    const bool had_record = stored.has_record();
    std::erase_if(stored.versions, [&](const Version& version) {
      return version.load < load_ && reloaded_.contains(version.source);
    });
    stored.write(rows.text(1));
    if (had_record && !stored.entry()) ++counts_.removed;
  }
}

void IndexWriter::remove_outdated_links() {
  // A record that another file has replaced takes its own links along. Of its redirects only those go that
  // hide a record, as an extract may just leave them out.
  database_.run(
      "DELETE FROM redirect WHERE load < ?1 AND (source IN reloaded OR "
      "(uri, source) IN (SELECT uri, source FROM superseded) OR (target, source) IN (SELECT uri, source FROM "
      "superseded) AND "
      "EXISTS (SELECT 1 FROM entry WHERE uri = redirect.uri AND load IN (0, ?1)))",
      load_);
  const std::int64_t links = count_links(database_);
  database_.run(
      "DELETE FROM link WHERE load < ? AND source IN reloaded OR "
      "load <= (SELECT s.load FROM superseded s WHERE s.uri = link.uri AND s.source = link.source)",
      load_);
  counts_.removed_links = static_cast<std::uint64_t>(links - count_links(database_));
}

IndexWriter::Counts IndexWriter::commit() {
  write_terms();
  if (!reloaded_.empty()) remove_outdated_terms();
  if (!reloaded_.empty() || database_.number("SELECT 1 FROM superseded") != 0) remove_outdated_links();
  database_.run("DELETE FROM deletion WHERE load < ? AND source IN reloaded", load_);
  counts_.deletions = static_cast<std::uint64_t>(
      database_.number("SELECT count(DISTINCT uri) FROM deletion WHERE load = ?", load_));
  counts_.split = database_.run("DELETE FROM redirect WHERE uri = target");
  counts_.redirects =
      static_cast<std::uint64_t>(database_.number("SELECT count(*) FROM redirect WHERE load = ?", load_));
  index_names(database_, last_old_id_);
  database_.execute("DELETE FROM scheme");
  database_.run("INSERT INTO scheme SELECT scheme, count(*) FROM entry WHERE traits & ? = 0 GROUP BY scheme",
                trait::stub);
  database_.execute("COMMIT");
  return counts_;
}

}  // namespace sujet
