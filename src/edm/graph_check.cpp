#include <algorithm>

#include "edm/schema.hpp"
#include "edm/schema_check.hpp"
#include "rdf/names.hpp"

namespace sujet::edm {
namespace {

/// Tells a handler of the elements that a graph would have in RDF/XML.
class Replay {
 public:
  Replay(const Graph& graph, XmlHandler& handler)
      : graph_{graph}, handler_{handler}, type_{graph.find_iri(ns::rdf_type)} {}

  void run() {
    handler_.start({{ns::rdf, "RDF", "rdf"}, {}, {}, {1, 1}});
    std::vector<bool> is_written(graph_.terms().size());
    for (std::uint32_t index = 0; index < graph_.triples().size(); ++index) {
      const TermId subject = graph_.triples()[index].subject;
      if (is_written[subject]) continue;
      is_written[subject] = true;
      const Class* known = class_of(subject).second;
      if (known == nullptr || known->has_uri) node(subject, graph_.position(index));
    }
    handler_.end(0);
  }

 private:
  /// The class that names the node's element: one of EDM's where it has any.
  [[nodiscard]] std::pair<TermId, const Class*> class_of(TermId node) const {
    for (const Graph::Edge& type : graph_.objects(node, type_)) {
      const Name name = name_of(graph_.term(type.node).value);
      for (const Class& each : classes()) {
        if (each.name.is(name.space, name.local)) return {type.node, &each};
      }
    }
    return {graph_.object(node, type_), nullptr};
  }

  void node(TermId id, const Position& position) {
    const std::pair<TermId, const Class*> type = class_of(id);
    const Class* known = type.second;
    const Name name =
        type.first == no_term ? Name{ns::rdf, "Description", "rdf"} : name_of(graph_.term(type.first).value);
    const XmlAttribute about{{ns::rdf, "about", "rdf"}, graph_.term(id).value};
    handler_.start(
        {{name.space, name.local, name.prefix}, {&about, graph_.term(id).is_iri() ? 1U : 0U}, {}, position});
    std::vector<std::pair<const Property*, Graph::Edge>> members;
    for (const Graph::Edge& edge : known == nullptr ? Graph::Edges{} : graph_.outgoing(id)) {
      const Name property = name_of(graph_.term(edge.predicate).value);
      if (edge.predicate != type_ || edge.node != type.first)
        members.emplace_back(known->find(property.space, property.local), edge);
    }
    std::ranges::sort(members, {}, [](const auto& member) {
      return std::pair{member.first == nullptr ? 0 : member.first->order, member.second.statement};
    });
    for (const auto& [known_property, edge] : members) property(known_property, edge);
    handler_.end(0);
  }

  void property(const Property* known, const Graph::Edge& edge) {
    const Name name = name_of(graph_.term(edge.predicate).value);
    const Term value = graph_.term(edge.node);
    const Position position = graph_.position(edge.statement);
    const bool is_nested = known != nullptr && known->form->nested != nullptr &&
                           known->form->nested == class_of(edge.node).second;
    // A graph does not tell xsd:string from no datatype.
    const bool is_string = value.is_literal() && value.language.empty() &&
                           (value.datatype.empty() || value.datatype == ns::xsd_string);
    const std::string_view datatype =
        !is_string ? value.datatype
                   : (known != nullptr && known->form->datatype == ns::xsd_string ? ns::xsd_string : "");
    std::vector<XmlAttribute> attributes;
    if (!value.is_literal() && !is_nested)
      attributes.push_back({{ns::rdf, value.is_iri() ? "resource" : "nodeID", "rdf"}, value.value});
    if (!value.language.empty()) attributes.push_back({{ns::xml, "lang", "xml"}, value.language});
    if (!datatype.empty()) attributes.push_back({{ns::rdf, "datatype", "rdf"}, datatype});
    handler_.start({{name.space, name.local, name.prefix}, attributes, {}, position});
    if (is_nested) node(edge.node, position);
    if (value.is_literal()) handler_.text({value.value, [&] { return position; }});
    handler_.end(0);
  }

  const Graph& graph_;
  XmlHandler& handler_;
  TermId type_;
};

}  // namespace

void check_as_xml(const Graph& graph, const FaultTaker& take) {
  Replay{graph, *make_schema_check(take)}.run();
}

}  // namespace sujet::edm
