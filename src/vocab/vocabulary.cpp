#include <algorithm>
#include <map>

#include "io/files.hpp"
#include "subject/scheme.hpp"
#include "subject/subject_set.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "vocab/details.hpp"
#include "vocab/index.hpp"
#include "vocab/matcher.hpp"
#include "vocab/schema.hpp"
#include "vocab/search.hpp"

namespace sujet {
namespace {

void add_details(Vocabulary::Index& index, VocabularyEntry& entry) {
  if (index.has_details) entry.details = details_of(index.database, entry.uri).in_words;
}

}  // namespace

Vocabulary::Vocabulary(const std::string& path) {
  if (!file_exists(path)) {
    throw usage_error(say("there is no such vocabulary index; make it with sujet vocab add",
                          "diesen Vokabularindex gibt es nicht; legen Sie ihn mit sujet vocab add an"),
                      path);
  }
  index_ = std::make_unique<Index>(path);
}

Vocabulary::Vocabulary(Vocabulary&&) noexcept = default;
Vocabulary& Vocabulary::operator=(Vocabulary&&) noexcept = default;
Vocabulary::~Vocabulary() = default;

std::shared_ptr<const VocabularyEntry> Vocabulary::find(std::string_view uri) const {
  const PackedEntry entry = index_->find(uri);
  if (!entry) return nullptr;
  auto found = std::make_shared<VocabularyEntry>(entry.unpack());
  found->is_deleted = is_deleted(found->uri);
  return found;
}

bool Vocabulary::is_deleted(std::string_view uri) const { return index_->is_deleted(uri); }

std::vector<Mapping> Vocabulary::mappings(std::string_view uri) const {
  const std::lock_guard lock{index_->mutex};
  Database& database = index_->database;
  // The links of a merged record hold for the surviving one, at either end.
  std::vector<std::string> names{current_uri(database, canonical_uri(uri))};
  std::map<std::string, std::int64_t> closest;
  for (std::size_t next = 0; next < names.size(); ++next) {
    const std::string name = names[next];
    for (Rows older = database.query("SELECT uri FROM redirect WHERE target = ?", name); older.next();) {
      if (std::ranges::count(names, older.text(0)) == 0) names.emplace_back(older.text(0));
    }
    // Seen from its target, a broad match (2) is a narrow one (3).
    for (Rows links = database.query(
             "SELECT target, closeness FROM link WHERE uri = ?1 UNION ALL SELECT uri, "
             "CASE closeness WHEN 2 THEN 3 WHEN 3 THEN 2 ELSE closeness END FROM link WHERE target = ?1",
             name);
         links.next();) {
      const std::int64_t closeness = std::clamp<std::int64_t>(links.number(1), 0, 4);
      std::int64_t& best =
          closest.try_emplace(current_uri(database, std::string{links.text(0)}), closeness).first->second;
      best = std::min(best, closeness);
    }
  }
  std::vector<Mapping> found;
  for (const auto& [other, closeness] : closest) {
    if (other != names[0]) found.push_back({other, static_cast<Match>(closeness)});
  }
  std::ranges::stable_sort(found, {}, &Mapping::match);
  return found;
}

std::vector<VocabularyEntry> Vocabulary::search(std::string_view text, std::string_view scheme,
                                                std::size_t limit) const {
  const std::string wanted = scheme.empty() ? "" : scheme_named(scheme).id;
  std::vector<std::string> schemes;
  for (const auto& known : index_->schemes) {
    if (wanted.empty() || known.id == wanted) schemes.push_back(known.id);
  }
  const std::lock_guard lock{index_->mutex};
  std::vector<VocabularyEntry> entries;
  const auto add = [&](VocabularyEntry& entry) {
    if (entries.size() < limit && std::ranges::count(entries, entry.uri, &VocabularyEntry::uri) == 0)
      entries.push_back(std::move(entry));
  };
  const auto add_matches = [&](Reach reach, Nearness farthest) {
    std::vector<Candidate> candidates;
    for (const std::string& each : schemes)
      std::ranges::move(match_term(*index_, each, {std::string{text}}, reach, limit),
                        std::back_inserter(candidates));
    // Those of one scheme are in order already.
    if (schemes.size() > 1)
      std::ranges::stable_sort(candidates, {}, [](const Candidate& each) {
        return std::pair{each.nearness, each.is_by_variant};
      });
    for (Candidate& candidate : candidates) {
      if (candidate.nearness <= farthest) add(candidate.entry);
    }
  };
  add_matches(Reach::forms, Nearness::inflection);
  for (VocabularyEntry& entry :
       search_entries(index_->database, text, schemes, !wanted.empty() && index_->schemes.size() > 1, limit))
    add(entry);
  if (entries.size() < std::min<std::size_t>(limit, 3)) add_matches(Reach::all, Nearness::typo);
  for (VocabularyEntry& entry : entries) {
    entry.is_deleted = index_->is_deleted_unlocked(entry.uri);
    add_details(*index_, entry);
  }
  return entries;
}

std::vector<Candidate> Vocabulary::match(const FreeTerm& term, std::size_t limit) const {
  const std::lock_guard lock{index_->mutex};
  std::vector<Candidate> candidates = match_term(*index_, "gnd", term, Reach::all, limit);
  std::erase_if(candidates, [](const Candidate& candidate) { return candidate.entry.is_deleted; });
  for (Candidate& candidate : candidates) add_details(*index_, candidate.entry);
  return candidates;
}

std::string Vocabulary::safe_match(const FreeTerm& term) const {
  constexpr std::size_t most_remembered = 100'000;
  std::string key = key_of({term.text, term.language, name_of(term.kind), term.is_body ? "body" : ""});
  const std::lock_guard lock{index_->mutex};
  auto& known = index_->safe_matches;
  if (const auto found = known.find(key); found != known.end()) return found->second;
  const std::vector<Candidate> best = match_term(*index_, "gnd", term, Reach::safe, 1);
  if (known.size() == most_remembered) known.clear();
  return known[std::move(key)] = best.empty() || !best[0].is_safe ? "" : best[0].entry.uri;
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
        current_uri(index_->database, entry.uri) != entry.uri || index_->is_deleted_unlocked(entry.uri))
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
          static_cast<std::uint64_t>(count_links(database))};
}

}  // namespace sujet
