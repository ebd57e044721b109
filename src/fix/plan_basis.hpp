#pragma once

#include <array>
#include <set>

#include <sujet/fix.hpp>

#include "check/rule_ids.hpp"
#include "document/parsed_document.hpp"
#include "fix/label_claims.hpp"
#include "fix/term_linking.hpp"
#include "rdf/citations.hpp"

namespace sujet {

/// The value node and the rule of each violation.
using RuleFaults = std::set<std::pair<TermId, std::string_view>>;

/// The values that a plan repairs. Only the profiles for whole records have the last two.
enum class Theme { subjects, places, times };

/// What a plan is made from.
struct PlanBasis {
  const ParsedDocument& document;
  const RuleFaults& faults;
  const Citations& placeholders;
  const FixOptions& options;
  Joining joining;
  TermLinking& linking;
  Theme theme = Theme::subjects;
  bool checks_places = false;  ///< The rules follow a subject that is moved to dcterms:spatial.
  std::array<TermId, 2> links = find_links();

  [[nodiscard]] bool has_fault(TermId node, rule::Id id) const { return faults.contains({node, id}); }
  /// True for a property whose values are repaired.
  [[nodiscard]] bool is_link(TermId predicate) const {
    return predicate == links[0] || predicate == links[1];
  }
  /// What plain text is to become; `unknown` keeps it.
  [[nodiscard]] Kind literals() const;
  /// True for a node that other properties use too.
  [[nodiscard]] bool is_shared(TermId node) const;
  [[nodiscard]] std::array<TermId, 2> find_links() const;
};

/// The theme whose values the property gives, if any.
std::optional<Theme> theme_of(std::string_view property, bool is_edm);

}  // namespace sujet
