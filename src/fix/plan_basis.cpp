#include "fix/plan_basis.hpp"

#include <algorithm>

#include "rdf/names.hpp"

namespace sujet {

std::optional<Theme> theme_of(std::string_view property, bool is_edm) {
  if (property == ns::dc_subject || (is_edm && property == ns::dcterms_subject)) return Theme::subjects;
  if (property == ns::dcterms_spatial) return Theme::places;
  return property == ns::dcterms_temporal ? std::optional{Theme::times} : std::nullopt;
}

bool PlanBasis::is_link(TermId predicate) const {
  return theme_of(document.graph.term(predicate).value, document.is_edm) == theme;
}

Kind PlanBasis::literals() const {
  if (theme == Theme::subjects || options.literals == Kind::unknown) return options.literals;
  if (theme == Theme::places) return Kind::place;
  // EDM has a class of its own for times, which no repair gives.
  return document.is_edm ? Kind::unknown : Kind::topic;
}

bool PlanBasis::is_shared(TermId node) const {
  return !std::ranges::all_of(document.graph.incoming(node), [&](const Graph::Edge& edge) {
    return is_link(edge.predicate) || edge.node == node;
  });
}

}  // namespace sujet
