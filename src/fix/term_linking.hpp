#pragma once

#include <optional>
#include <set>
#include <string>

#include <sujet/fix.hpp>

#include "account/ledger.hpp"
#include "terms/decisions.hpp"

namespace sujet {

/// The URI that a term without one is to get.
struct TermLink {
  std::string uri;
  const Decision* decision = nullptr;  ///< Null for a safe match.
};

/// What has become of a table's rows.
struct RowAccount {
  using Rows = std::set<const Decision*>;

  Rows met{};         ///< Those with a URI that were asked for.
  Rows left{};        ///< Those whose term is still without a URI somewhere.
  Rows guessed{};     ///< Those that made plain text a topic, as nothing told its kind.
  Rows unlabelled{};  ///< Those whose label had no place.
  Rows reworded{};    ///< Those whose term took the label that its URI has in a file.

  /// For each reading of one file, the last being that of the result.
  void add_pass(const RowAccount& pass);
  /// For another file.
  void merge(const RowAccount& other);
  void count(const DecisionTable& table, Ledger& ledger) const;
};

/// Asks the table, and then the vocabulary, for one reading of a file.
class TermLinking {
 public:
  /// The options must outlive it.
  explicit TermLinking(const FixOptions& options) : options_{options} {}

  [[nodiscard]] bool is_wanted() const { return options_.link || options_.terms != nullptr; }

  /// A row of the table counts even where it leaves the term. `may_match` is false where the subject has more
  /// than its label, and that speaks against a match by name.
  std::optional<TermLink> link_for(const FreeTerm& term, bool may_match);

  RowAccount rows;
  /// The URIs that terms of different wording get in the document at hand.
  std::set<std::string> contested;

 private:
  const FixOptions& options_;
};

}  // namespace sujet
