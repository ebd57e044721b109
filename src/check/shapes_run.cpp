#include "check/shapes_run.hpp"

#include <algorithm>

#include "check/profiles.hpp"
#include "shacl/describe.hpp"
#include "subject/subject_graph.hpp"

namespace sujet {
namespace {

/// How many nodes are looked at in search of the record above a node.
constexpr std::size_t most_ancestors = 64;

}  // namespace

ShapesRun::ShapesRun(const ParsedDocument& document, const shacl::Shapes& shapes,
                     const shacl::DataGraph& data, const CheckOptions& options, const Advice& advice)
    : document_{document},
      graph_{data.graph},
      options_{options},
      validator_{shapes, data},
      violations_{validator_.validate(document.threads)},
      wording_{document, validator_, options, advice} {}

Position ShapesRun::position_of(const shacl::Violation& violation) const {
  const Graph& own = validator_.data().own_graph();
  if (violation.statement < own.triples().size()) return own.position(violation.statement);
  if (violation.focus >= own.terms().size() && &own != &graph_) {
    // A node of the background has the place of the record that leads to it.
    const TermId record = record_of(violation.focus).first;
    return record == no_term ? Position{1, 1} : document_.position_of(record);
  }
  if (&own == &document_.graph) return document_.position_of(violation.focus);
  const auto first = graph_.first_mention(violation.focus);
  return first ? graph_.position(*first) : Position{1, 1};
}

Severity ShapesRun::severity_of(const shacl::Violation& violation) const {
  return sujet::severity_of(validator_.shapes().constants[violation.severity()]);
}

void ShapesRun::fill(Finding& finding, const shacl::Violation& violation) {
  finding.rule = violation.shape->name;
  finding.severity = severity_of(violation);
  finding.value = wording_.value(violation);
  finding.message = wording_.message(violation);
  if (options_.shacl_results) finding.shacl = shacl::result_properties(validator_, violation);
}

std::pair<TermId, std::string> ShapesRun::record_of(TermId focus) const {
  if (&graph_ == &document_.transcript) return {no_term, document_.record_id};
  if (!validator_.data().is_in_graph(focus))
    return {no_term, std::string{validator_.data().term(focus).value}};
  const SubjectGraph subjects{graph_};
  const auto is_own = [&](TermId node) { return node < document_.graph.terms().size(); };
  std::vector<TermId> nodes{focus};
  for (std::size_t next = 0; next < nodes.size(); ++next) {
    if (is_own(nodes[next]) && subjects.is_record(nodes[next]))
      return {nodes[next], document_.name_of_record(nodes[next])};
    const Graph::Edges above = graph_.incoming(nodes[next]);
    for (const Graph::Edge& edge : above.first(std::min(above.size(), most_ancestors - nodes.size()))) {
      if (std::ranges::count(nodes, edge.node) == 0) nodes.push_back(edge.node);
    }
  }
  const auto named =
      std::ranges::find_if(nodes, [&](TermId node) { return is_own(node) && graph_.term(node).is_iri(); });
  if (named == nodes.end()) return {no_term, document_.record_id};
  return {*named, document_.name_of_record(*named)};
}

}  // namespace sujet
