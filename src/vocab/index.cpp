#include "vocab/index.hpp"

#include "subject/scheme.hpp"
#include "vocab/schema.hpp"

namespace sujet {

Vocabulary::Index::Index(const std::string& path) : database{path, path} {
  // One long transaction spares each query the locking of the file.
  database.execute("PRAGMA query_only = ON; PRAGMA mmap_size = 4000000000; BEGIN");
  demand_known_format(database);
  has_deletions_ = has_deletions(database);
  has_details = has_detail_table(database);
  for (Rows rows = database.query("SELECT id, entries FROM scheme ORDER BY id"); rows.next();) {
    schemes.push_back({std::string{rows.text(0)}, static_cast<std::uint64_t>(rows.number(1))});
  }
}

PackedEntry Vocabulary::Index::find(std::string_view uri) {
  if (auto cached = cache_.find(uri)) return std::move(*cached);
  const std::string canonical = canonical_uri(uri);
  PackedEntry entry = load(canonical);
  // The index may be from a version that did not know the scheme.
  if (!entry && canonical != uri) entry = load(std::string{uri});
  cache_.add(uri, entry);
  return entry;
}

bool Vocabulary::Index::is_deleted(std::string_view uri) {
  if (!has_deletions_) return false;
  const std::string canonical = canonical_uri(uri);
  const std::lock_guard lock{mutex};
  return is_deleted_unlocked(canonical);
}

bool Vocabulary::Index::is_deleted_unlocked(const std::string& uri) {
  return has_deletions_ &&
         database.number("SELECT 1 FROM deletion WHERE uri = ?", current_uri(database, uri)) != 0;
}

PackedEntry Vocabulary::Index::load(const std::string& uri) {
  const std::lock_guard lock{mutex};
  const auto entry_at = [&](const std::string& place) {
    Rows rows = database.query("SELECT uri, scheme, traits, labels FROM entry WHERE uri = ?", place);
    return rows.next() ? PackedEntry{rows} : PackedEntry{};
  };
  const std::string current = current_uri(database, uri);
  PackedEntry entry = entry_at(current);
  if (entry || current == uri) return entry;
  // A term whose successor is not in the index keeps its labels. A GND record would pass for a current one.
  entry = entry_at(uri);
  return entry && entry.scheme() != "gnd" ? entry : PackedEntry{};
}

}  // namespace sujet
