#include "fix/plan_basis.hpp"

#include <algorithm>

#include "rdf/names.hpp"

namespace sujet {

std::optional<Theme> theme_of(std::string_view property, bool is_edm) {
  if (property == ns::dc_subject || (is_edm && property == ns::dcterms_subject)) return Theme::subjects;
  if (property == ns::dcterms_spatial) return Theme::places;
  return property == ns::dcterms_temporal ? std::optional{Theme::times} : std::nullopt;
}

std::array<TermId, 2> PlanBasis::find_links() const {
  const Graph& graph = document.graph;
  if (theme != Theme::subjects)
    return {graph.find_iri(theme == Theme::places ? ns::dcterms_spatial : ns::dcterms_temporal), no_term};
  return {graph.find_iri(ns::dc_subject), document.is_edm ? graph.find_iri(ns::dcterms_subject) : no_term};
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
