#include "vocab/index_writer.hpp"

#include <algorithm>
#include <span>

#include "base/message.hpp"
#include "vocab/name_index.hpp"
#include "vocab/schema.hpp"

namespace sujet {

IndexWriter::IndexWriter(Database& database, unsigned threads) : database_{database} {
  // Each sorting thread takes as much memory as the cache, so there is at most one more.
  database.execute(fmt::format("PRAGMA cache_size = -32000; PRAGMA temp_store = FILE; PRAGMA threads = {};"
                               "BEGIN IMMEDIATE",
                               threads > 1 ? 1 : 0)
                       .c_str());
  if (is_blank(database)) create_tables(database);
  demand_known_format(database);
  load_ = database.number("SELECT max(load) FROM source") + 1;
  last_old_id_ = database.number("SELECT seq FROM sqlite_sequence WHERE name = 'entry'");
  last_old_source_ = database.number("SELECT max(id) FROM source");
  unnamed_source_ = database.number("SELECT id FROM source WHERE path = ''");
  database.execute(
      "CREATE TEMP TABLE part (uri, scheme, traits, labels, source);"
      "CREATE TEMP TABLE label_use (uri, scheme, node, mark, source);"
      "CREATE TEMP TABLE label_text (node, line);"
      "CREATE TEMP TABLE superseded (uri TEXT, source INTEGER, PRIMARY KEY (uri, source)) WITHOUT ROWID;"
      "CREATE TEMP TABLE reloaded (source INTEGER PRIMARY KEY)");
}

void IndexWriter::add(const Facts& facts) {
  const std::int64_t source = database_.number(
      "INSERT INTO source (path, load) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET load = ?2 RETURNING id",
      facts.source, load_);
  for (const Facts::Entry& entry : facts.entries) {
    database_.run("INSERT INTO part VALUES (?, ?, ?, ?, ?)", entry.uri, entry.scheme, entry.traits,
                  entry.label_lines, source);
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
      "INSERT INTO part SELECT uri, scheme, 0, mark || line, source FROM label_use JOIN label_text USING "
      "(node)");
  Term term;
  for (Rows parts =
           database_.query("SELECT uri, scheme, traits, labels, source FROM part ORDER BY uri, rowid");
       parts.next();) {
    if (parts.text(0) != term.uri) {
      write_term(term);
      term.uri = parts.text(0);
      term.scheme = parts.text(1);
      term.versions.clear();
    }
    const std::int64_t source = parts.number(4);
    const auto own = std::ranges::find(term.versions, source, &Version::source);
    (own == term.versions.end() ? term.versions.emplace_back(Version{.source = source}) : *own)
        .add_part(static_cast<unsigned>(parts.number(2)), parts.text(3));
  }
  write_term(term);
  database_.execute("DELETE FROM part");
}

std::optional<IndexWriter::Stored> IndexWriter::stored(const std::string& uri) {
  if (last_old_id_ == 0) return std::nullopt;
  Rows rows = database_.query("SELECT id, load, traits, labels, source FROM entry WHERE uri = ?", uri);
  if (!rows.next()) return std::nullopt;
  return Stored{rows.number(0),
                rows.number(1),
                {static_cast<unsigned>(rows.number(2)), std::string{rows.text(3)}, rows.number(4)}};
}

void IndexWriter::write_term(Term& term) {
  std::ranges::for_each(term.versions, &Version::settle);
  std::erase_if(term.versions, [](const Version& version) {
    return version.label_lines.empty() && (version.is_stub() || (version.traits & trait::kinds) == 0);
  });
  if (term.versions.empty()) return;
  // Variants need a record to go to, whichever file has it.
  if (term.versions.size() > 1) std::ranges::stable_partition(term.versions, &Version::has_name);
  const std::optional<Stored> old = stored(term.uri);
  if (!old && !term.versions[0].has_name()) {
    counts_.nameless += term.versions[0].label_lines.empty() ? 0U : 1U;
    return;
  }

  Version entry = old ? old->version : std::move(term.versions[0]);
  Effect effect = old ? Effect::none : Effect::replaced;
  for (const Version& later : std::span{term.versions}.subspan(old ? 0 : 1)) {
    if (old && later.source == old->version.source) note_reload(later.source);
    const std::int64_t owner = entry.source;
    const Effect own_effect = apply_version(entry, later);
    if (own_effect == Effect::replaced && !reloaded_.contains(owner))
      database_.run("INSERT OR IGNORE INTO superseded VALUES (?, ?)", term.uri, owner);
    effect = std::max(effect, own_effect);
  }
  if (effect == Effect::none) return;
  ++(entry.is_stub() ? counts_.stubs : counts_.entries);
  if (old && !old->version.is_stub()) ++(effect == Effect::replaced ? counts_.replaced : counts_.extended);
  store(term, old, entry, old && effect == Effect::extended ? old->load : load_);
}

void IndexWriter::store(const Term& term, const std::optional<Stored>& old, const Version& entry,
                        std::int64_t load) {
  if (old && old->version.label_lines == entry.label_lines && old->version.is_stub() == entry.is_stub()) {
    database_.run("UPDATE entry SET traits = ?, source = ?, load = ? WHERE id = ?", entry.traits,
                  entry.source, load, old->id);
    return;
  }
  if (old) {
    forget_names(database_, old->id, term.scheme, old->version.label_lines);
    database_.run("DELETE FROM entry WHERE id = ?", old->id);
  }
  database_.run("INSERT INTO entry (uri, scheme, traits, labels, source, load) VALUES (?, ?, ?, ?, ?, ?)",
                term.uri, term.scheme, entry.traits, entry.label_lines, entry.source, load);
}

void IndexWriter::remove_outdated() {
  if (!reloaded_.empty()) {
    for (Rows gone = database_.query(
             "DELETE FROM entry WHERE load < ? AND source IN reloaded RETURNING id, scheme, labels", load_);
         gone.next();) {
      forget_names(database_, gone.number(0), gone.text(1), gone.text(2));
      ++counts_.removed;
    }
  }
  // A record that another file has replaced takes its own links along. Of its redirects only those go that
  // hide a record, as an extract may just leave them out.
  database_.run(
      "DELETE FROM redirect WHERE load < ?1 AND (source IN reloaded OR (uri, source) IN superseded OR "
      "((target, source) IN superseded AND EXISTS (SELECT 1 FROM entry WHERE uri = redirect.uri AND load = "
      "?1)))",
      load_);
  const std::int64_t links = count_links(database_);
  database_.run("DELETE FROM link WHERE load < ? AND (source IN reloaded OR (uri, source) IN superseded)",
                load_);
  counts_.removed_links = static_cast<std::uint64_t>(links - count_links(database_));
}

IndexWriter::Counts IndexWriter::commit() {
  write_terms();
  if (load_ > 1) remove_outdated();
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
