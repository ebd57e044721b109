#include "terms/decisions.hpp"

#include <climits>

#include "subject/language.hpp"
#include "text/text.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet {
namespace {

/// The same before and after the repairs of a label, and after its way through a spreadsheet.
std::string key_for(std::string_view text) {
  std::string key = tidy_line(unescaped(text));
  std::erase(key, ' ');
  return key;
}

bool is_of_subjects(Kind kind) { return kind <= Kind::agent; }

/// How far a row is from a term with its text; nothing where it is about another. A user may have corrected a
/// topic to an agent, or said of plain text what it is. But a topic never becomes a place.
std::optional<int> distance(const FreeTerm& row, const FreeTerm& term) {
  const bool may_be_it = row.kind == Kind::unknown ||
                         (term.kind == Kind::unknown && row.kind != Kind::time) ||
                         (is_of_subjects(row.kind) && is_of_subjects(term.kind));
  const bool is_same_language = language_key(row.language) == language_key(term.language);
  if ((row.kind != term.kind && !may_be_it) ||
      (!is_same_language && !row.language.empty() && !term.language.empty()))
    return std::nullopt;
  const int of_kind = row.kind == term.kind ? 0 : (row.kind == Kind::unknown ? 4 : 8);
  const bool has_same_spaces = tidy_line(unescaped(row.text)) == tidy_line(unescaped(term.text));
  return of_kind + (is_same_language ? 0 : 2) + (has_same_spaces ? 0 : 1);
}

}  // namespace

const Decision* DecisionTable::Decisions::add(Decision decision) {
  std::string key = key_for(decision.term.text);
  const auto [first, last] = by_text_.equal_range(key);
  for (auto each = first; each != last; ++each) {
    Decision& earlier = each->second;
    if (distance(earlier.term, decision.term) != 0) continue;
    // An empty cell is no decision, unless the user has emptied it.
    const bool is_one_rejected = earlier.uri.empty() ? earlier.had_match && !decision.uri.empty()
                                                     : decision.had_match && decision.uri.empty();
    if (is_one_rejected) return &earlier;
    if (decision.uri.empty()) return nullptr;
    const bool has_other_label =
        !earlier.label.empty() && !decision.label.empty() && earlier.label != decision.label;
    if (!earlier.uri.empty() && (earlier.uri != decision.uri || has_other_label)) return &earlier;
    if (earlier.uri.empty() || earlier.label.empty()) earlier = std::move(decision);
    return nullptr;
  }
  by_text_.emplace(std::move(key), std::move(decision));
  return nullptr;
}

const Decision* DecisionTable::Decisions::find(const FreeTerm& term) const {
  const Decision* best = nullptr;
  int least = INT_MAX;
  bool has_rival = false;
  const auto [first, last] = by_text_.equal_range(key_for(term.text));
  for (auto each = first; each != last; ++each) {
    const std::optional<int> own = distance(each->second.term, term);
    if (!own || *own > least) continue;
    has_rival = *own == least && (has_rival || best->uri != each->second.uri);
    least = *own;
    best = &each->second;
  }
  return has_rival ? nullptr : best;
}

}  // namespace sujet
