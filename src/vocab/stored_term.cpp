#include "vocab/stored_term.hpp"

#include "vocab/name_index.hpp"

namespace sujet {
namespace {

/// For the columns traits, labels, source and load.
Version version_in(const Rows& row) {
  return {static_cast<unsigned>(row.number(0)), std::string{row.text(1)}, row.number(2), row.number(3)};
}

}  // namespace

StoredTerm::StoredTerm(Database& database, std::string_view uri, bool may_exist)
    : database_{database}, uri_{uri} {
  if (!may_exist) return;
  if (Rows row = database.query("SELECT traits, labels, source, load, id FROM entry WHERE uri = ?", uri);
      row.next()) {
    entry_ = version_in(row);
    id_ = row.number(4);
  }
  if (entry_ && entry_->source != 0) {
    versions.push_back(*entry_);
    return;
  }
  for (Rows rows = database.query(
           "SELECT traits, labels, source, load FROM version WHERE uri = ? ORDER BY place", uri);
       rows.next();)
    versions.push_back(version_in(rows));
  has_version_rows_ = !versions.empty();
}

void StoredTerm::write(std::string_view scheme) {
  std::optional<Version> entry = combined(versions);
  if (has_version_rows_) database_.run("DELETE FROM version WHERE uri = ?", uri_);
  const bool keeps_versions = !entry || entry->source == 0;
  for (std::size_t place = 0; keeps_versions && place < versions.size(); ++place) {
    const Version& version = versions[place];
    database_.run("INSERT INTO version VALUES (?, ?, ?, ?, ?, ?, ?)", uri_, static_cast<std::int64_t>(place),
                  scheme, version.traits, version.label_lines, version.source, version.load);
  }
  write_entry(scheme, entry);
  entry_ = std::move(entry);
}

void StoredTerm::write_entry(std::string_view scheme, const std::optional<Version>& entry) {
  if (entry_ && entry && entry_->label_lines == entry->label_lines && entry_->is_stub() == entry->is_stub()) {
    database_.run("UPDATE entry SET traits = ?, source = ?, load = ? WHERE id = ?", entry->traits,
                  entry->source, entry->load, id_);
    return;
  }
  if (entry_) {
    forget_names(database_, id_, scheme, entry_->label_lines);
    database_.run("DELETE FROM entry WHERE id = ?", id_);
  }
  if (!entry) return;
  database_.run("INSERT INTO entry (uri, scheme, traits, labels, source, load) VALUES (?, ?, ?, ?, ?, ?)",
                uri_, scheme, entry->traits, entry->label_lines, entry->source, entry->load);
}

}  // namespace sujet
