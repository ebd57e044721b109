#include "vocab/matcher.hpp"

#include <algorithm>
#include <map>

#include "subject/language.hpp"
#include "text/text.hpp"
#include "vocab/details.hpp"
#include "vocab/name_forms.hpp"
#include "vocab/schema.hpp"
#include "vocab/search.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet {
namespace {

/// With more namesakes than this nothing is safe, and nobody reads through them.
constexpr std::size_t most_namesakes = 400;
constexpr std::size_t most_longer_names = 12;
/// A word of this length is rarely a typo away from another by chance.
constexpr std::size_t long_word = 8;

/// An entry, and the name by which it was found.
struct Found {
  Candidate candidate;
  std::string name;
};

class Matcher {
 public:
  Matcher(Vocabulary::Index& index, const std::string& scheme, const FreeTerm& term)
      : index_{index}, database_{index.database}, scheme_{scheme}, term_{term} {}

  std::vector<Candidate> run(Reach reach, std::size_t limit) && {
    if (key_.empty()) return {};
    add_same_names(text_, Nearness::spelling);
    if (term_.kind != Kind::place && term_.kind != Kind::time && !has_own_name()) add_persons();
    const bool is_place_alone =
        term_.kind == Kind::unknown &&
        std::ranges::any_of(found_, [](const auto& each) { return each.second.candidate.entry.is_place; });
    if (reach != Reach::safe || is_place_alone) add_longer_names(key_, Nearness::qualifier, Nearness::start);
    const bool is_safe = choose_safe();
    if (reach != Reach::safe) add_forms();
    if (reach == Reach::all && !is_safe) add_far_ones(limit);
    return ranked(limit);
  }

 private:
  template <class Judge>
  void add_entry(std::int64_t id, bool is_variant, Judge judge) {
    auto known = loaded_.find(id);
    if (known == loaded_.end()) {
      Rows rows = database_.query("SELECT uri, scheme, traits, labels FROM entry WHERE id = ?", id);
      known = loaded_.emplace(id, rows.next() ? PackedEntry{rows}.unpack() : VocabularyEntry{}).first;
    }
    const VocabularyEntry& entry = known->second;
    for (const Label& label : is_variant ? entry.variants : entry.labels) {
      if (const std::optional<Nearness> nearness = judge(entry, label.text))
        add(entry, label.text, *nearness, is_variant);
    }
  }

  void add(const VocabularyEntry& entry, const std::string& name, Nearness nearness, bool is_variant) {
    const auto earlier = found_.find(entry.uri);
    if (earlier == found_.end()) {
      if (current_uri(database_, entry.uri) != entry.uri) return;
      Found& found = found_.emplace(entry.uri, Found{{entry, nearness, is_variant}, name}).first->second;
      found.candidate.entry.is_deleted = index_.is_deleted_unlocked(entry.uri);
      return;
    }
    Candidate& candidate = earlier->second.candidate;
    if (distance(nearness, is_variant) >= distance(candidate.nearness, candidate.is_by_variant)) return;
    candidate.nearness = nearness;
    candidate.is_by_variant = is_variant;
    earlier->second.name = name;
  }

  /// `judge` says how near an entry is by a name that has the key, if at all.
  template <class Judge>
  void add_key(const std::string& key, Judge judge) {
    for (const bool is_variant : {false, true}) {
      std::vector<std::int64_t> ids;
      for (Rows rows =
               database_.query("SELECT entry FROM name WHERE scheme = ? AND is_variant = ? AND key = ?",
                               scheme_, is_variant ? 1 : 0, key);
           ids.size() < most_namesakes && rows.next();)
        ids.push_back(rows.number(0));
      is_crowded_ = is_crowded_ || ids.size() == most_namesakes;
      for (const std::int64_t id : ids) {
        add_entry(id, is_variant, [&](const VocabularyEntry& entry, const std::string& name) {
          return search_key(name) == key ? judge(entry, name) : std::nullopt;
        });
      }
    }
  }

  void add_keys(const std::vector<std::string>& keys, Nearness nearness) {
    for (const std::string& key : present(keys))
      add_key(key, [&](const VocabularyEntry&, const std::string&) { return std::optional{nearness}; });
  }

  /// Those of the sorted keys that the index has. Each look-up passes over all the keys that cannot be there.
  std::vector<std::string> present(const std::vector<std::string>& keys,
                                   std::initializer_list<int> tables = {0, 1}) {
    std::vector<std::string> found;
    for (const int is_variant : tables) {
      for (auto next = keys.begin(); next != keys.end();) {
        Rows rows = database_.query(
            "SELECT key FROM name WHERE scheme = ? AND is_variant = ? AND key >= ? ORDER BY key LIMIT 1",
            scheme_, is_variant, *next);
        if (!rows.next()) break;
        const std::string_view key = rows.text(0);
        next = std::lower_bound(next, keys.end(), key);
        if (next != keys.end() && *next == key) found.push_back(*next++);
      }
    }
    return found;
  }

  /// `nearness` is for the names of the same form.
  void add_same_names(const std::string& text, Nearness nearness, bool is_of_person = false) {
    const std::string form = name_form(text);
    const auto judge = [&](const VocabularyEntry& entry, const std::string& name) -> std::optional<Nearness> {
      if (is_of_person && (!entry.is_agent || !contains(name + text_, ","))) return std::nullopt;
      if (name == text_) return Nearness::same;
      const bool is_alike =
          name_form(name) == form && !is_more_marked(text, name) && has_same_parts(text, name);
      return is_alike ? nearness : Nearness::accents;
    };
    add_key(search_key(text), judge);
    if (has_own_name()) return;
    for (const std::string& key : present(keys_of_same_form(text))) add_key(key, judge);
  }

  [[nodiscard]] bool has_own_name() const {
    return std::ranges::any_of(found_, [&](const auto& each) {
      const Candidate& candidate = each.second.candidate;
      return candidate.nearness == Nearness::same && !candidate.is_by_variant &&
             !candidate.entry.is_deleted && fits(each.second);
    });
  }

  void add_persons() {
    const auto [name, birth, death] = split_years(text_);
    // Until the years are compared, the name alone only gives candidates.
    const Nearness nearness = birth.empty() ? Nearness::order : Nearness::qualifier;
    if (!birth.empty()) add_same_names(std::string{name}, nearness, true);
    for (const std::string& order : other_orders(name)) add_same_names(order, nearness, true);
    if (birth.empty() || !index_.has_details) return;
    for (auto& [uri, found] : found_) {
      if (found.candidate.nearness != Nearness::qualifier) continue;
      const Details details = details_of(database_, uri);
      if (details.birth == birth && (death.empty() || details.death == death))
        found.candidate.nearness = Nearness::years;
    }
  }

  /// The names that go on behind the key's words, the shortest first.
  void add_longer_names(const std::string& key, Nearness qualified, std::optional<Nearness> otherwise) {
    for (const bool is_variant : {false, true}) {
      std::vector<std::pair<std::size_t, std::int64_t>> ids;
      for (Rows rows = database_.query("SELECT length(key), entry FROM name WHERE scheme = ? AND is_variant "
                                       "= ? AND key > ? AND key < ?",
                                       scheme_, is_variant ? 1 : 0, key + " ", key + "!");
           ids.size() < most_namesakes && rows.next();)
        ids.emplace_back(rows.number(0), rows.number(1));
      std::ranges::sort(ids);
      ids.resize(std::min(ids.size(), most_longer_names));
      for (const auto& [length, id] : ids) {
        add_entry(id, is_variant, [&](const VocabularyEntry&, const std::string& name) {
          if (search_key(split_qualifier(name).name) == key) return std::optional{qualified};
          return search_key(name).starts_with(key + " ") ? otherwise : std::nullopt;
        });
      }
    }
  }

  void add_forms() {
    const std::string base = search_key(split_qualifier(text_).name);
    if (base != key_ && !base.empty()) {
      add_keys({base}, Nearness::qualifier);
      add_longer_names(base, Nearness::qualifier, Nearness::start);
    }
    std::vector<std::string> keys = respelled_keys(base);
    add_keys(keys, Nearness::inflection);
    keys.push_back(base);
    for (const std::string& key : keys) {
      const std::vector<std::string> inflected = inflected_keys(key);
      add_keys(inflected, Nearness::inflection);
      if (key != base || has_own_name()) continue;
      for (const std::string& each : inflected) add_longer_names(each, Nearness::inflection, std::nullopt);
    }
  }

  [[nodiscard]] std::size_t count_nearer_than(Nearness nearness) const {
    return static_cast<std::size_t>(std::ranges::count_if(found_, [&](const auto& each) {
      return each.second.candidate.nearness < nearness && fits(each.second);
    }));
  }

  /// How many of the key's first bytes some name starts with. Its two neighbours in the index tell.
  std::size_t known_start(int is_variant) {
    std::size_t longest = 0;
    for (const char* neighbour :
         {"SELECT key FROM name WHERE scheme = ? AND is_variant = ? AND key >= ? ORDER BY key LIMIT 1",
          "SELECT key FROM name WHERE scheme = ? AND is_variant = ? AND key < ? ORDER BY key DESC LIMIT 1"}) {
      if (Rows rows = database_.query(neighbour, scheme_, is_variant, key_); rows.next()) {
        const std::string_view other = rows.text(0);
        longest = std::max(longest,
                           static_cast<std::size_t>(std::ranges::mismatch(key_, other).in1 - key_.begin()));
      }
    }
    return longest;
  }

  /// Variants are searched only where no preferred name is that near.
  void add_typos() {
    for (const int is_variant : {0, 1}) {
      if (count_nearer_than(Nearness::part) > count_nearer_than(Nearness::typo)) return;
      for (const std::string& key : present(mistyped_keys(key_, known_start(is_variant)), {is_variant}))
        add_key(key,
                [](const VocabularyEntry&, const std::string&) { return std::optional{Nearness::typo}; });
    }
  }

  /// Each step takes longer and gives worse candidates, so it is only for what the one before has left.
  void add_far_ones(std::size_t limit) {
    if (count_nearer_than(Nearness::start) > 0) return;
    add_typos();
    if (count_nearer_than(Nearness::part) > count_nearer_than(Nearness::typo) && key_.size() >= long_word)
      return;
    for (const VocabularyEntry& entry :
         search_entries(database_, text_, {scheme_}, index_.schemes.size() > 1, limit))
      add(entry, entry.labels[0].text, Nearness::part, false);
    if (count_nearer_than(Nearness::broader) < limit && term_.kind != Kind::agent) add_broader_ones();
  }

  /// A qualifier and the last part of a German compound say what a thing is, and its first part may.
  void add_broader_ones() {
    constexpr std::size_t shortest_part = 3;
    constexpr std::size_t shortest_start = 5;
    constexpr std::size_t longest = 60;
    const auto [name, qualifier] = split_qualifier(text_);
    if (!qualifier.empty()) add_keys({search_key(qualifier)}, Nearness::broader);
    const std::string base = search_key(name);
    if (base.size() > longest || term_.kind == Kind::place) return;
    std::size_t before = found_.size();
    for (std::size_t at = shortest_part; at + shortest_part <= base.size() && found_.size() == before; ++at)
      add_keys({base.substr(at)}, Nearness::broader);
    before = found_.size();
    for (std::size_t cut = shortest_part; cut + shortest_start <= base.size() && found_.size() == before;
         ++cut)
      add_keys({base.substr(0, base.size() - cut)}, Nearness::broader);
  }

  /// Exports call persons concepts too, but a place or a body that is named like a topic is a namesake.
  /// The index does not say which agents are persons, but their names have a comma.
  [[nodiscard]] bool fits(const Found& found) const {
    const VocabularyEntry& entry = found.candidate.entry;
    switch (term_.kind) {
      case Kind::unknown: return true;
      case Kind::agent: return entry.is_agent && !(term_.is_body && contains(entry.labels.at(0).text, ", "));
      case Kind::place: return entry.is_place;
      default: return !entry.is_place && (entry.is_topic || !entry.is_agent || contains(found.name, ", "));
    }
  }

  /// A word of another language may only look like a German one. Names are the same in all.
  [[nodiscard]] bool may_be_safe(const Found& found) const {
    const Candidate& candidate = found.candidate;
    const bool is_foreign =
        !term_.language.empty() && !is_one_of(language_key(term_.language), "deu und zxx");
    return candidate.nearness <= Nearness::years && !candidate.entry.is_deleted && fits(found) &&
           term_.kind != Kind::time && (!is_foreign || candidate.entry.is_agent || candidate.entry.is_place);
  }

  /// Busse are buses rather than Buße, which has the same key.
  bool may_be_plural_in_sse() {
    if (!text_.ends_with("sse")) return false;
    const std::string singular = key_.substr(0, key_.size() - 2);
    Rows rows =
        database_.query("SELECT 1 FROM name WHERE scheme = ? AND is_variant = 0 AND key >= ? AND key < ?",
                        scheme_, singular, singular + "!");
    const auto has_sharp_s = [](const auto& each) { return each.second.name.ends_with("ße"); };
    return rows.next() && std::ranges::any_of(found_, has_sharp_s);
  }

  /// A preferred name beats a variant, and the very text another spelling.
  bool choose_safe() {
    const auto tier = [](const Candidate& each) {
      return std::pair{each.is_by_variant, each.nearness != Nearness::same};
    };
    Candidate* best = nullptr;
    bool has_rival = false;
    bool has_topic = false;
    for (auto& [uri, found] : found_) {
      Candidate& candidate = found.candidate;
      has_topic = has_topic || (candidate.nearness <= Nearness::qualifier && candidate.entry.is_topic);
      if (!may_be_safe(found) || (best != nullptr && tier(candidate) > tier(*best))) continue;
      has_rival = best != nullptr && tier(candidate) == tier(*best);
      best = &candidate;
    }
    if (best == nullptr || has_rival || is_crowded_) return false;
    if (best->nearness != Nearness::same && may_be_plural_in_sse()) return false;
    // Plain text may as well be the topic.
    return best->is_safe = !(term_.kind == Kind::unknown && best->entry.is_place && has_topic);
  }

  static int distance(Nearness nearness, bool is_variant) {
    const int step = static_cast<int>(nearness);
    return nearness <= Nearness::years ? step + (is_variant ? 4 : 0) : 4 * step + (is_variant ? 6 : 0);
  }

  std::vector<Candidate> ranked(std::size_t limit) {
    std::vector<const Found*> order;
    for (const auto& each : found_) order.push_back(&each.second);
    std::ranges::stable_sort(order, {}, [&](const Found* found) {
      constexpr int of_other_kind = 26;
      const Candidate& candidate = found->candidate;
      return std::tuple{
          !candidate.is_safe, candidate.entry.is_deleted,
          distance(candidate.nearness, candidate.is_by_variant) + (fits(*found) ? 0 : of_other_kind),
          found->name.size()};
    });
    order.resize(std::min(order.size(), limit));
    std::vector<Candidate> candidates;
    candidates.reserve(order.size());
    for (const Found* found : order) candidates.push_back(found->candidate);
    return candidates;
  }

  Vocabulary::Index& index_;
  Database& database_;
  const std::string& scheme_;
  const FreeTerm& term_;
  std::string text_ = tidy_line(unescaped(term_.text));
  std::string key_ = search_key(text_);
  std::map<std::int64_t, VocabularyEntry> loaded_;
  std::map<std::string, Found> found_;  ///< By URI.
  bool is_crowded_ = false;
};

}  // namespace

std::vector<Candidate> match_term(Vocabulary::Index& index, const std::string& scheme, const FreeTerm& term,
                                  Reach reach, std::size_t limit) {
  return Matcher{index, scheme, term}.run(reach, limit);
}

}  // namespace sujet
