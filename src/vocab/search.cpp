#include "vocab/search.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "base/text.hpp"
#include "vocab/packed_entry.hpp"
#include "vocab/schema.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_search_words = 32;
/// How many entries with the same key are looked at for the one with the very text.
constexpr std::size_t most_namesakes = 200;

/// The key of what the text may stand for on a keyboard that lacks letters: Müller for Mueller, Gorʹkij for
/// Gor'kij.
std::string key_as_typed(std::string_view text) {
  std::string key = search_key(replace_all(replace_all(std::string{text}, "'", ""), "’", ""));
  for (const std::string_view pair : {"ae", "oe", "ue"})
    key = replace_all(std::move(key), pair, pair.substr(0, 1));
  return key;
}

/// Gathers the results of a search, tier by tier. Each query is an index scan that stops at the limit, so
/// the time does not grow with the index.
class Search {
 public:
  Search(Database& database, std::string_view text, const std::vector<std::string>& schemes, bool is_filtered,
         std::size_t limit)
      : database_{database}, text_{text}, schemes_{schemes}, is_filtered_{is_filtered}, limit_{limit} {}

  std::vector<VocabularyEntry> run() {
    std::vector<std::string> keys{search_key(text_), key_as_typed(text_)};
    if (keys[0].empty()) return {};
    if (keys[1] == keys[0]) keys.pop_back();
    const auto for_each_key = [&](auto add_tier) {
      for (const std::string& key : keys) add_tier(key);
    };

    for_each_key([&](const std::string& key) { add_namesakes(key, false); });
    // Room is kept for variants that are the very text: they would drown among preferred labels that only
    // have it.
    const std::size_t exact = found_.size();
    for_each_key([&](const std::string& key) { add_namesakes(key, true); });
    std::vector<VocabularyEntry> exact_variants{found_.begin() + static_cast<std::ptrdiff_t>(exact),
                                                found_.end()};
    found_.resize(exact);
    const std::size_t reserved = std::min(exact_variants.size(), limit_ / 2);
    limit_ -= reserved;
    for_each_key([&](const std::string& key) { add_partial_matches(key, false); });
    limit_ += reserved;
    for (VocabularyEntry& entry : exact_variants) add(std::move(entry));
    for_each_key([&](const std::string& key) { add_partial_matches(key, true); });
    for_each_key([&](const std::string& key) {
      if (!found_.empty() || key.size() - key.rfind(' ') <= 3) return;
      for (const bool is_variant : {false, true}) add_words(key, is_variant, true);
    });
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

  Rows names_between(const std::string& scheme, bool is_variant, const std::string& first,
                     const std::string& last) {
    return database_.query(
        "SELECT e.uri, e.scheme, e.traits, e.labels FROM name n CROSS JOIN entry e ON e.id = n.entry "
        "WHERE n.scheme = ? AND n.is_variant = ? AND n.key BETWEEN ? AND ? ORDER BY n.key",
        scheme, is_variant ? 1 : 0, first, last);
  }

  /// The labels with just this key. Bar and Bär share one, so those that differ in case at most come first.
  void add_namesakes(const std::string& key, bool is_variant) {
    std::vector<VocabularyEntry> entries;
    for (const std::string& scheme : schemes_) {
      Rows rows = names_between(scheme, is_variant, key, key);
      for (std::size_t count = 0; count < std::max(limit_, most_namesakes) && rows.next(); ++count)
        entries.push_back(PackedEntry{rows}.unpack());
    }
    const std::string text = fold_case(text_);
    std::ranges::stable_partition(entries, [&](const VocabularyEntry& entry) {
      return std::ranges::any_of(is_variant ? entry.variants : entry.labels,
                                 [&](const Label& label) { return fold_case(label.text) == text; });
    });
    for (VocabularyEntry& entry : entries) add(std::move(entry));
  }

  void add_partial_matches(const std::string& key, bool is_variant) {
    for (const std::string& scheme : schemes_)
      take(names_between(scheme, is_variant, key, key + "\xF4\x8F\xBF\xBF"));
    add_words(key, is_variant, false);
  }

  void add_words(const std::string& key, bool is_variant, bool last_is_prefix) {
    const std::string_view column = is_variant ? "variant" : "preferred";
    // A key has nothing but letters, digits and spaces, so quoting its words leaves no query syntax to the
    // user.
    std::vector<std::string_view> words = split(key, ' ');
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
  std::string_view text_;
  const std::vector<std::string>& schemes_;
  bool is_filtered_;
  std::size_t limit_;
  std::vector<VocabularyEntry> found_;
};

}  // namespace

std::vector<VocabularyEntry> search_entries(Database& database, std::string_view text,
                                            const std::vector<std::string>& schemes, bool is_filtered,
                                            std::size_t limit) {
  if (schemes.empty()) return {};
  return Search{database, text, schemes, is_filtered, limit}.run();
}

}  // namespace sujet
