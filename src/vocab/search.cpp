#include "vocab/search.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "base/text.hpp"
#include "vocab/packed_entry.hpp"
#include "vocab/schema.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_search_words = 32;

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
    while (found_.size() < limit_ && rows.next()) add(PackedEntry{rows}.unpack());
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

std::vector<VocabularyEntry> search_entries(Database& database, std::string key,
                                            std::vector<std::string> schemes, bool is_filtered,
                                            std::size_t limit) {
  return Search{database, std::move(key), std::move(schemes), is_filtered, limit}.run();
}

}  // namespace sujet
