#include <algorithm>
#include <mutex>

#include "base/files.hpp"
#include "base/message.hpp"
#include "base/text.hpp"
#include "subject/scheme.hpp"
#include "vocab/schema.hpp"

namespace sujet {
namespace {

using EntryPointer = std::shared_ptr<const VocabularyEntry>;

constexpr std::size_t most_cached = 200'000;
constexpr int most_redirects = 8;
constexpr std::size_t most_search_words = 32;

/// For the columns uri, scheme, traits and labels.
VocabularyEntry entry_in(const Rows& rows) {
  return make_entry(rows.text(0), rows.text(1), static_cast<unsigned>(rows.number(2)), rows.text(3));
}

/// Where the redirects lead; the URI itself where there are none, or they go round.
std::string current_uri(Database& database, const std::string& uri) {
  std::string current = uri;
  for (int step = 0; step < most_redirects; ++step) {
    Rows rows = database.query("SELECT target FROM redirect WHERE uri = ?", current);
    if (!rows.next()) return current;
    current = rows.text(0);
  }
  return uri;
}

/// Gathers the results of a search, tier by tier. Each query is an index scan that stops at the limit, so
/// the time does not grow with the index.
class Search {
 public:
  Search(Database& database, std::string key, std::vector<std::string> schemes, bool is_filtered,
         std::size_t limit)
      : database_{database},
        key_{std::move(key)},
        schemes_{std::move(schemes)},
        is_filtered_{is_filtered},
        limit_{limit} {}

  std::vector<VocabularyEntry> run() {
    add_names(false, true);
    // Room is kept for variants that are the very text: they would drown among preferred labels that only
    // have it.
    const std::size_t exact = found_.size();
    add_names(true, true);
    std::vector<VocabularyEntry> exact_variants{found_.begin() + static_cast<std::ptrdiff_t>(exact),
                                                found_.end()};
    found_.resize(exact);
    const std::size_t reserved = std::min(exact_variants.size(), limit_ / 2);
    limit_ -= reserved;
    add_names(false, false);
    add_words("preferred", false);
    limit_ += reserved;
    for (VocabularyEntry& entry : exact_variants) add(std::move(entry));
    add_names(true, false);
    add_words("variant", false);
    if (found_.empty() && key_.size() - key_.rfind(' ') > 3) {
      for (const auto* column : {"preferred", "variant"}) add_words(column, true);
    }
    return std::move(found_);
  }

 private:
  void add(VocabularyEntry entry) {
    const bool is_wanted =
        found_.size() < limit_ && std::ranges::count(found_, entry.uri, &VocabularyEntry::uri) == 0;
    if (is_wanted && current_uri(database_, entry.uri) == entry.uri) found_.push_back(std::move(entry));
  }

  void take(Rows rows) {
    while (found_.size() < limit_ && rows.next()) add(entry_in(rows));
  }

  void add_names(bool is_variant, bool is_exact) {
    for (const std::string& scheme : schemes_) {
      take(database_.query(
          "SELECT e.uri, e.scheme, e.traits, e.labels FROM name n CROSS JOIN entry e ON e.id = n.entry "
          "WHERE n.scheme = ? AND n.is_variant = ? AND n.key BETWEEN ? AND ? ORDER BY n.key",
          scheme, is_variant ? 1 : 0, key_, is_exact ? key_ : key_ + "\xF4\x8F\xBF\xBF"));
    }
  }

  void add_words(std::string_view column, bool last_is_prefix) {
    // A key has nothing but letters, digits and spaces, so quoting its words leaves no query syntax to the
    // user.
    std::vector<std::string_view> words = split(key_, ' ');
    words.resize(std::min(words.size(), most_search_words));
    std::string query = is_filtered_ ? fmt::format("scheme:{} ", scheme_token(schemes_[0])) : "";
    for (const std::string_view word : words) query += fmt::format(" {}:\"{}\"", column, word);
    if (last_is_prefix) query += '*';
    take(
        database_.query("SELECT e.uri, e.scheme, e.traits, e.labels FROM word CROSS JOIN entry e ON e.id = "
                        "word.rowid WHERE word MATCH ?",
                        query));
  }

  Database& database_;
  std::string key_;
  std::vector<std::string> schemes_;
  bool is_filtered_;
  std::size_t limit_;
  std::vector<VocabularyEntry> found_;
};

}  // namespace

/// One connection behind a lock: a query takes microseconds, and the cache answers most calls.
class SUJET_HIDDEN Vocabulary::Index {
 public:
  explicit Index(const std::string& path) : database{path, path, false} {
    // One long transaction spares each query the locking of the file.
    database.execute("PRAGMA query_only = ON; PRAGMA mmap_size = 4000000000; BEGIN");
    demand_known_format(database);
    for (Rows rows = database.query("SELECT id, entries FROM scheme ORDER BY id"); rows.next();) {
      schemes.push_back({std::string{rows.text(0)}, static_cast<std::uint64_t>(rows.number(1))});
    }
  }

  EntryPointer load(const std::string& uri) {
    Rows rows = database.query("SELECT uri, scheme, traits, labels FROM entry WHERE uri = ?",
                               current_uri(database, uri));
    return rows.next() ? std::make_shared<VocabularyEntry>(entry_in(rows)) : nullptr;
  }

  std::mutex mutex;
  Database database;
  std::vector<VocabularyStats::Scheme> schemes;
  std::unordered_map<std::string, EntryPointer, TextHash, std::equal_to<>> cache;
};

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

EntryPointer Vocabulary::find(std::string_view uri) const {
  const std::lock_guard lock{index_->mutex};
  if (const auto cached = index_->cache.find(uri); cached != index_->cache.end()) return cached->second;
  const std::string canonical = canonical_uri(uri);
  EntryPointer entry = index_->load(canonical);
  // The index may be from a version that did not know the scheme.
  if (!entry && canonical != uri) entry = index_->load(std::string{uri});
  if (index_->cache.size() >= most_cached) index_->cache.clear();
  index_->cache.emplace(uri, entry);
  return entry;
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
  return Search{index_->database, std::move(key), std::move(schemes),
                !wanted.empty() && index_->schemes.size() > 1, limit}
      .run();
}

EntryPointer Vocabulary::find_by_name(std::string_view label, std::string_view scheme) const {
  const std::string name = tidy(label);
  const std::lock_guard lock{index_->mutex};
  Rows rows = index_->database.query(
      "SELECT e.uri, e.scheme, e.traits, e.labels FROM name n CROSS JOIN entry e ON e.id = n.entry "
      "WHERE n.scheme = ? AND n.is_variant = 0 AND n.key = ?",
      scheme, search_key(name));
  EntryPointer only;
  while (rows.next()) {
    VocabularyEntry entry = entry_in(rows);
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
