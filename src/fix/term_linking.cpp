#include "fix/term_linking.hpp"

#include <algorithm>

#include "subject/language.hpp"

namespace sujet {
namespace {

/// A term that had no language may just have got the one that the options give.
bool is_same_use(const FreeTerm& row, const FreeTerm& term, const FixOptions& options) {
  return row.kind == term.kind && (language_key(row.language) == language_key(term.language) ||
                                   (row.language.empty() && term.language == options.label_language));
}

}  // namespace

std::optional<TermLink> TermLinking::link_for(const FreeTerm& term, bool may_match) {
  const Decision* decision = options_.terms == nullptr ? nullptr : options_.terms->decisions().find(term);
  // A row that does not say its kind may be about a topic of the place's name.
  if (decision != nullptr && term.kind == Kind::place && decision->term.kind != Kind::place &&
      options_.vocabulary != nullptr) {
    const auto entry = decision->uri.empty() ? nullptr : options_.vocabulary->find(decision->uri);
    if (entry && !entry->is_place && entry->kind() != Kind::unknown) decision = nullptr;
  }
  // A safe match was made for its row's kind and language, and the row of this term may have been deleted.
  if (decision != nullptr && decision->is_match && options_.vocabulary != nullptr &&
      !is_same_use(decision->term, term, options_) && options_.vocabulary->safe_match(term) != decision->uri)
    decision = nullptr;
  if (decision != nullptr && decision->uri.empty()) return std::nullopt;
  if (decision != nullptr) {
    rows.met.insert(decision);
    return TermLink{decision->uri, decision};
  }
  std::string uri = options_.link && may_match ? options_.vocabulary->safe_match(term) : "";
  return uri.empty() ? std::nullopt : std::optional{TermLink{std::move(uri)}};
}

void RowAccount::add_pass(const RowAccount& pass) {
  merge(pass);
  left = pass.met;
}

void RowAccount::merge(const RowAccount& other) {
  for (const auto rows : {&RowAccount::met, &RowAccount::left, &RowAccount::guessed, &RowAccount::unlabelled,
                          &RowAccount::reworded})
    (this->*rows).insert((other.*rows).begin(), (other.*rows).end());
}

void RowAccount::count(const DecisionTable& table, Ledger& ledger) const {
  std::vector<const Decision*> decided;
  for (const auto& [text, decision] : table.decisions().rows()) {
    if (!decision.uri.empty()) decided.push_back(&decision);
  }
  std::ranges::stable_sort(decided, {}, &Decision::row);
  if (decided.empty()) ledger.add(Remark::table_without_decisions);
  for (const Decision* row : decided) {
    if (!met.contains(row)) ledger.add(Remark::row_met_no_term, row->term.text);
    if (left.contains(row)) ledger.add(Remark::row_not_applied, row->term.text);
    if (guessed.contains(row)) ledger.add(Remark::kind_assumed, row->term.text);
    if (unlabelled.contains(row)) ledger.add(Remark::label_not_applied, row->term.text);
    if (reworded.contains(row)) ledger.add(Remark::label_shared, row->term.text);
  }
}

}  // namespace sujet
