#include "edm/limits.hpp"

#include <algorithm>
#include <array>

#include "rdf/names.hpp"
#include "subject/subject_graph.hpp"
#include "subject/terms.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet::edm {
namespace {

Graph::Edges classes_of(const Graph& graph, TermId node) {
  return graph.objects(node, graph.find_iri(ns::rdf_type));
}

bool is_kind_of_subject(std::string_view iri) { return kind_of_class(iri) != Kind::unknown; }

}  // namespace

bool is_contextual(const Graph& graph, TermId node) {
  return std::ranges::none_of(classes_of(graph, node), [&](const Graph::Edge& type) {
    const std::string_view iri = graph.term(type.node).value;
    return iri.starts_with(ns::edm) && !is_kind_of_subject(iri) && !iri.ends_with("/TimeSpan");
  });
}

bool has_class(const Graph& graph, TermId node) { return !classes_of(graph, node).empty(); }

bool can_change_class(const Graph& graph, TermId node) {
  constexpr std::array<std::string_view, 3> common{ns::skos_pref_label,
                                                   "http://www.w3.org/2004/02/skos/core#altLabel",
                                                   "http://www.w3.org/2004/02/skos/core#note"};
  std::vector<Graph::Edge> edges;
  in_document_order(graph.outgoing(node), edges);
  const auto* reached = common.begin();
  return std::ranges::all_of(edges, [&](const Graph::Edge& edge) {
    const std::string_view property = graph.term(edge.predicate).value;
    if (property == ns::rdf_type) return is_kind_of_subject(graph.term(edge.node).value);
    reached = std::find(reached, common.end(), property);
    return reached != common.end();
  });
}

bool has_further_theme(const Graph& graph, TermId record, TermId emptied) {
  return std::ranges::any_of(graph.outgoing(record), [&](const Graph::Edge& edge) {
    const std::string_view property = graph.term(edge.predicate).value;
    if (edge.predicate == emptied || property == ns::dc_subject || property == ns::dcterms_subject)
      return !split_terms(unescaped(graph.term(edge.node).value)).empty();
    return property == ns::dcterms_spatial || property == ns::dcterms_temporal || property == ns::dc_type;
  });
}

int place_beside_labels(std::string_view property) {
  if (property == ns::skos_pref_label) return 0;
  return property == ns::rdf_type || property.starts_with("http://www.w3.org/2003/01/geo/wgs84_pos#") ? -1
                                                                                                      : 1;
}

}  // namespace sujet::edm
