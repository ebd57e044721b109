#include "check/remedy.hpp"

#include <algorithm>
#include <array>

#include "check/rule_ids.hpp"
#include "edm/rule_ids.hpp"
#include "formats/heading_editing.hpp"
#include "formats/table.hpp"

namespace sujet {
namespace {

struct Remedies {
  rule::Id rule;
  Remedy in_rdf;
  Remedy in_headings = Remedy::none;
};

constexpr auto remedies =
    std::to_array<Remedies>({{rule::label_empty, Remedy::plain, Remedy::plain},
                             {rule::label_escaped, Remedy::plain, Remedy::plain},
                             {rule::label_is_list, Remedy::plain},
                             {rule::label_missing, Remedy::vocabulary},
                             {rule::language_missing, Remedy::language, Remedy::language},
                             {rule::gnd_not_canonical, Remedy::plain, Remedy::plain},
                             {rule::gnd_redirected, Remedy::vocabulary, Remedy::vocabulary},
                             {rule::gnd_wrong_class, Remedy::vocabulary},
                             {rule::subject_is_place, Remedy::plain},
                             {rule::subject_literal, Remedy::literals},
                             {rule::subject_type_conflict, Remedy::vocabulary},
                             {rule::subject_untyped, Remedy::vocabulary},
                             {rule::uri_as_text, Remedy::vocabulary},
                             {rule::uri_missing, Remedy::terms, Remedy::terms},
                             {rule::syntax, Remedy::syntax},
                             {rule::licence_unknown, Remedy::spelling},
                             {rule::metadata_licence_unknown, Remedy::spelling},
                             {rule::media_type_invalid, Remedy::spelling},
                             {rule::node_nested, Remedy::plain},
                             {rule::property_order, Remedy::plain}});

}  // namespace

Remedy remedy_for(const Finding& finding, const ParsedDocument& document) {
  const auto* known = std::ranges::find(remedies, finding.rule, &Remedies::rule);
  if (document.error || known == remedies.end()) return Remedy::none;
  const auto& editing = entry_of(document.format).editing;
  if (const auto* const* of_headings = std::get_if<const HeadingEditing*>(&editing)) {
    const bool has_no_place =
        known->in_headings == Remedy::language && (*of_headings)->language_attribute == nullptr;
    return has_no_place ? Remedy::none : known->in_headings;
  }
  if (std::holds_alternative<Unsupported>(editing)) return Remedy::none;
  // In EDM a literal stays one until it has a URI.
  return known->in_rdf == Remedy::literals && document.is_edm ? Remedy::terms : known->in_rdf;
}

}  // namespace sujet
