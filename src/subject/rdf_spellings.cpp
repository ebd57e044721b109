#include "subject/rdf_spellings.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "rdf/names.hpp"
#include "text/text.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet {
namespace {

constexpr std::string_view component_list = "http://www.loc.gov/mads/rdf/v1#componentList";

constexpr auto label_properties = std::to_array<std::string_view>({
    "http://www.w3.org/2008/05/skos-xl#prefLabel",
    "http://www.loc.gov/mads/rdf/v1#authoritativeLabel",
    ns::rdfs_label,
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#value",
    "http://schema.org/name",
    "https://schema.org/name",
});

void add_items_of_list(const Graph& graph, TermId cell, std::vector<TermId>& items) {
  const TermId first = graph.find_iri(ns::rdf_first);
  std::set<TermId> passed;
  for (; graph.object(cell, first) != no_term && passed.insert(cell).second;
       cell = graph.object(cell, graph.find_iri(ns::rdf_rest)))
    items.push_back(graph.object(cell, first));
}

}  // namespace

Label label_of(const Term& literal) {
  const bool is_markup = literal.datatype.starts_with(ns::rdf) &&
                         is_one_of(literal.datatype.substr(ns::rdf.size()), "XMLLiteral HTML");
  return {is_markup ? tidy_line(without_markup(literal.value)) : tidy_line(literal.value),
          std::string{literal.language}};
}

std::optional<std::size_t> rank_as_label(std::string_view property) {
  const auto* found = std::ranges::find(label_properties, property);
  if (found == label_properties.end()) return std::nullopt;
  return static_cast<std::size_t>(found - label_properties.begin());
}

bool may_be_qualified(const Graph& graph, TermId node) {
  return std::ranges::any_of(graph.outgoing(node), [&](const Graph::Edge& edge) {
    const std::string_view property = graph.term(edge.predicate).value;
    const bool is_name =
        property.starts_with(ns::skos) &&
        is_one_of(property.substr(ns::skos.size()), "prefLabel altLabel hiddenLabel inScheme notation");
    return property != ns::rdf_type && !is_name && !rank_as_label(property) &&
           !trim(graph.term(edge.node).value).empty();
  });
}

std::vector<TermId> literals_behind(const Graph& graph, TermId value) {
  if (graph.term(value).is_literal()) return {value};
  std::vector<TermId> literals;
  for (const Graph::Edge& form :
       graph.objects(value, graph.find_iri("http://www.w3.org/2008/05/skos-xl#literalForm"))) {
    if (graph.term(form.node).is_literal()) literals.push_back(form.node);
  }
  return literals;
}

std::uint64_t place_in_container(std::string_view property) {
  const bool is_membership =
      property.starts_with(ns::rdf) && property.substr(ns::rdf.size()).starts_with('_');
  return is_membership ? whole_number(property.substr(ns::rdf.size() + 1)) : 0;
}

std::vector<TermId> members_of(const Graph& graph, TermId node) {
  std::vector<TermId> members;
  std::vector<std::pair<std::uint64_t, TermId>> numbered;
  for (const Graph::Edge& edge : graph.outgoing(node)) {
    const std::string_view property = graph.term(edge.predicate).value;
    if (const std::uint64_t place = place_in_container(property)) numbered.emplace_back(place, edge.node);
    if (property == ns::rdf_first && members.empty()) add_items_of_list(graph, node, members);
    // Some give the list, others repeat the property.
    if (property == component_list && graph.term(edge.node).value != ns::rdf_nil)
      members.push_back(edge.node);
  }
  std::ranges::sort(numbered);
  for (const auto& [place, member] : numbered) members.push_back(member);
  return members;
}

bool is_bare_container(const Graph& graph, TermId node) {
  return std::ranges::all_of(graph.outgoing(node), [&](const Graph::Edge& edge) {
    return only_gathers(graph, edge) && graph.term(edge.predicate).value != component_list;
  });
}

bool only_gathers(const Graph& graph, const Graph::Edge& edge) {
  const std::string_view property = graph.term(edge.predicate).value;
  const std::string_view value = graph.term(edge.node).value;
  if (property != ns::rdf_type)
    return place_in_container(property) > 0 || property == component_list || property == ns::rdf_first ||
           property == ns::rdf_rest;
  return value == "http://www.loc.gov/mads/rdf/v1#ComplexSubject" ||
         (value.starts_with(ns::rdf) && is_one_of(value.substr(ns::rdf.size()), "Bag Seq Alt List"));
}

}  // namespace sujet
