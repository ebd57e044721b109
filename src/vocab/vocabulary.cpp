#include <algorithm>

#include "base/files.hpp"
#include "base/message.hpp"
#include "base/text.hpp"
#include "subject/scheme.hpp"
#include "vocab/index.hpp"
#include "vocab/schema.hpp"
#include "vocab/search.hpp"

namespace sujet {

Vocabulary::Vocabulary(const std::string& path) {
  if (!file_exists(path)) {
    throw Error{Diagnostic{path,
                           {},
                           say("there is no such vocabulary index; make it with sujet vocab add",
                               "diesen Vokabularindex gibt es nicht; legen Sie ihn mit sujet vocab add an")}};
  }
  index_ = std::make_unique<Index>(path);
}

Vocabulary::Vocabulary(Vocabulary&&) noexcept = default;
Vocabulary& Vocabulary::operator=(Vocabulary&&) noexcept = default;
Vocabulary::~Vocabulary() = default;

std::shared_ptr<const VocabularyEntry> Vocabulary::find(std::string_view uri) const {
  const PackedEntry entry = index_->find(uri);
  return entry ? std::make_shared<VocabularyEntry>(entry.unpack()) : nullptr;
}

std::vector<Mapping> Vocabulary::mappings(std::string_view uri) const {
  const std::lock_guard lock{index_->mutex};
  const std::string given = canonical_uri(uri);
  const std::string current = current_uri(index_->database, given);
  // Seen from its target, a broad match (2) is a narrow one (3).
  Rows rows = index_->database.query(
      "SELECT other, min(closeness) AS best FROM ("
      "  SELECT target AS other, closeness FROM link WHERE uri IN (?1, ?2) UNION ALL"
      "  SELECT uri, CASE closeness WHEN 2 THEN 3 WHEN 3 THEN 2 ELSE closeness END FROM link WHERE target IN "
      "(?1, ?2)"
      ") GROUP BY other ORDER BY best, other",
      given, current);
  std::vector<Mapping> found;
  while (rows.next())
    found.push_back(
        {std::string{rows.text(0)}, static_cast<Match>(std::clamp<std::int64_t>(rows.number(1), 0, 4))});
  return found;
}

std::vector<VocabularyEntry> Vocabulary::search(std::string_view text, std::string_view scheme,
                                                std::size_t limit) const {
  const std::string wanted = scheme.empty() ? "" : scheme_named(scheme).id;
  std::vector<std::string> schemes;
  for (const auto& known : index_->schemes) {
    if (wanted.empty() || known.id == wanted) schemes.push_back(known.id);
  }
  std::string key = search_key(text);
  if (key.empty() || schemes.empty()) return {};
  const std::lock_guard lock{index_->mutex};
  return search_entries(index_->database, std::move(key), std::move(schemes),
                        !wanted.empty() && index_->schemes.size() > 1, limit);
}

std::shared_ptr<const VocabularyEntry> Vocabulary::find_by_name(std::string_view label,
                                                                std::string_view scheme) const {
  const std::string name = tidy(label);
  const std::lock_guard lock{index_->mutex};
  Rows rows = index_->database.query(
      "SELECT e.uri, e.scheme, e.traits, e.labels FROM name n CROSS JOIN entry e ON e.id = n.entry "
      "WHERE n.scheme = ? AND n.is_variant = 0 AND n.key = ?",
      scheme, search_key(name));
  std::shared_ptr<const VocabularyEntry> only;
  while (rows.next()) {
    VocabularyEntry entry = PackedEntry{rows}.unpack();
    if (std::ranges::count(entry.labels, name, &Label::text) == 0 ||
        current_uri(index_->database, entry.uri) != entry.uri)
      continue;
    if (only) return nullptr;
    only = std::make_shared<VocabularyEntry>(std::move(entry));
  }
  return only;
}

bool Vocabulary::has_scheme(std::string_view scheme) const {
  return std::ranges::count(index_->schemes, scheme, &VocabularyStats::Scheme::id) > 0;
}

VocabularyStats Vocabulary::stats() const {
  const std::lock_guard lock{index_->mutex};
  Database& database = index_->database;
  return {static_cast<int>(database.number("PRAGMA user_version")), index_->schemes,
          static_cast<std::uint64_t>(database.number("SELECT count(*) FROM redirect")),
          static_cast<std::uint64_t>(database.number("SELECT count(*) FROM link"))};
}

}  // namespace sujet
