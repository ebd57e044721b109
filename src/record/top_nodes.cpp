#include "record/top_nodes.hpp"

#include <algorithm>
#include <array>

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "subject/subject_graph.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// True for the classes of the nodes that records refer to, and for a description of the file itself.
bool is_auxiliary_class(std::string_view iri) {
  return kind_of_class(iri) != Kind::unknown || iri.starts_with("http://id.loc.gov/ontologies/bibframe/#") ||
         is_one_of(local_name(iri),
                   "WebResource CatalogRecord TimeSpan PeriodOfTime ProvenanceStatement ConceptScheme "
                   "License LicenseDocument Identifier Ontology");
}

class Finder {
 public:
  explicit Finder(const Graph& graph)
      : graph_{graph}, is_cited_(graph.terms().size()), is_reached_(graph.terms().size()) {}

  TopNodes run() && {
    std::vector<TermId> subjects;
    std::vector<bool> is_listed(graph_.terms().size());
    for (const auto& [subject, predicate, object] : graph_.triples()) {
      if (subject != object) is_cited_[object] = true;
      if (!is_listed[subject]) subjects.push_back(subject);
      is_listed[subject] = true;
    }
    for (const TermId node : subjects) {
      if (is_cited_[node] && !has_parts_of_record(node)) continue;
      add(node, has_parts_of_record(node) || !is_auxiliary(node) ? found_.records : found_.unused);
    }
    for (const TermId node : subjects) {
      if (!is_reached_[node] && !is_auxiliary(node)) add(node, found_.records);
    }
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool has_parts_of_record(TermId node) const {
    return std::ranges::any_of(graph_.outgoing(node), [&](const Graph::Edge& edge) {
      return std::ranges::count(links_, edge.predicate) > 0 ||
             (edge.predicate == catalogue_ && is_catalogue_record(graph_, edge.node));
    });
  }

  /// A node without a class is told by its label, which no record has.
  [[nodiscard]] bool is_auxiliary(TermId node) const {
    const Graph::Edges classes = graph_.objects(node, graph_.find_iri(ns::rdf_type));
    if (!graph_.objects(node, graph_.find_iri(ns::dc_title)).empty() && classes.empty()) return false;
    if (classes.empty()) return !graph_.objects(node, graph_.find_iri(ns::skos_pref_label)).empty();
    return std::ranges::any_of(
        classes, [&](const Graph::Edge& edge) { return is_auxiliary_class(graph_.term(edge.node).value); });
  }

  void add(TermId node, std::vector<TermId>& list) {
    list.push_back(node);
    is_reached_[node] = true;
    for (waiting_ = {node}; !waiting_.empty();) {
      const TermId next = waiting_.back();
      waiting_.pop_back();
      for (const Graph::Edge& edge : graph_.outgoing(next)) {
        if (!is_reached_[edge.node]) waiting_.push_back(edge.node);
        is_reached_[edge.node] = true;
      }
    }
  }

  const Graph& graph_;
  std::array<TermId, 3> links_{graph_.find_iri(ns::edm_is_shown_at), graph_.find_iri(ns::edm_is_shown_by),
                               graph_.find_iri(ns::edm_has_view)};
  TermId catalogue_ = graph_.find_iri(ns::dcterms_is_referenced_by);
  std::vector<bool> is_cited_;
  std::vector<bool> is_reached_;
  std::vector<TermId> waiting_;
  TopNodes found_;
};

}  // namespace

TopNodes find_top_nodes(const Graph& graph) { return Finder{graph}.run(); }

bool is_catalogue_record(const Graph& graph, TermId node) {
  return graph.has(node, graph.find_iri(ns::rdf_type),
                   graph.find_iri("http://www.w3.org/ns/dcat#CatalogRecord"));
}

}  // namespace sujet
