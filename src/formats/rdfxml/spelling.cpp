#include "formats/rdfxml/spelling.hpp"

#include <algorithm>
#include <numeric>

#include "rdf/names.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Element = XmlTree::Element;

struct SubjectOf {
  const Graph& graph;
  TermId operator()(std::uint32_t statement) const { return graph.triples()[statement].subject; }
};

std::vector<const Element*> each_once(std::vector<const Element*> elements) {
  std::ranges::sort(elements);
  elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
  return elements;
}

}  // namespace

const XmlTree::Attribute* rdf_attribute_of(const Element& element, std::string_view local) {
  const auto* attribute = element.find(ns::rdf, local);
  return attribute != nullptr ? attribute : element.find("", local);
}

Spellings::Spellings(const Graph& graph, const XmlTree& tree)
    : graph_{graph}, tree_{tree}, by_subject_(graph.triples().size()) {
  // A counting sort.
  std::vector<std::uint32_t> starts(graph.terms().size() + 1);
  for (const Graph::Triple& triple : graph.triples()) ++starts[triple.subject + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (std::uint32_t statement = 0; statement < by_subject_.size(); ++statement)
    by_subject_[starts[graph.triples()[statement].subject]++] = statement;
}

Spelling Spellings::of(std::uint32_t statement) const {
  const Statement said = graph_.statement(statement);
  const Element* element = tree_.at(said.position.offset);
  if (element == nullptr || is_named(*element, said.predicate.value)) return {element};
  if (element->space == ns::rdf && element->local == "li" && said.predicate.value.starts_with(ns::rdf) &&
      contains(said.predicate.value, "#_"))
    return {element};
  // An attribute may repeat the class that the element's name has given first.
  const bool names_element = said.predicate.value == ns::rdf_type && is_named(*element, said.object.value) &&
                             !is_repeated_in_place(statement);
  for (const XmlTree::Attribute& attribute : element->attributes) {
    if (is_named(attribute, said.predicate.value) && !names_element) return {element, &attribute};
  }
  return names_element ? Spelling{element, nullptr, true} : Spelling{};
}

bool Spellings::is_repeated_in_place(std::uint32_t statement) const {
  const Graph::Triple& triple = graph_.triples()[statement];
  for (std::uint32_t earlier = statement;
       earlier-- > 0 && graph_.position(earlier).offset == graph_.position(statement).offset;) {
    if (graph_.triples()[earlier].predicate == triple.predicate &&
        graph_.triples()[earlier].object == triple.object)
      return true;
  }
  return false;
}

Spellings::Statements Spellings::statements_about(TermId node) const {
  return {std::ranges::lower_bound(by_subject_, node, {}, SubjectOf{graph_}),
          std::ranges::upper_bound(by_subject_, node, {}, SubjectOf{graph_})};
}

std::vector<const Element*> Spellings::elements_of(Statements statements) const {
  std::vector<const Element*> elements;
  for (const std::uint32_t statement : statements) elements.push_back(of(statement).element);
  return each_once(std::move(elements));
}

std::vector<const Element*> Spellings::hosts_of(TermId node, Statements links) const {
  std::vector<const Element*> hosts;
  for (const std::uint32_t statement : statements_about(node)) hosts.push_back(of(statement).host());
  for (const Element* link :
       graph_.term(node).is_literal() ? std::vector<const Element*>{} : elements_of(links)) {
    const bool is_abbreviated = rdf_attribute_of(*link, "parseType") != nullptr;
    if (is_abbreviated || !link->children.empty()) hosts.push_back(is_abbreviated ? link : link->children[0]);
  }
  return each_once(std::move(hosts));
}

bool Spellings::has_text_beside(std::uint32_t link) const {
  const Spelling spelling = of(link);
  return spelling.element != nullptr && spelling.attribute == nullptr &&
         !graph_.statement(link).object.is_literal() && !is_all_space(spelling.element->text);
}

}  // namespace sujet
