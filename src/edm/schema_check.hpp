#pragma once

#include <functional>
#include <memory>

#include "rdf/graph.hpp"
#include "text/notice.hpp"
#include "xml/xml.hpp"

namespace sujet::edm {

using FaultTaker = std::function<void(const Notice&)>;

/// A handler that holds one document, from its root element on, to ontologies/edm-classes.ttl and to the
/// rules that Europeana has on the XML itself. It goes on behind every fault.
std::unique_ptr<XmlHandler> make_schema_check(FaultTaker take);

/// The same for statements without their XML. They are checked as the RDF/XML that has EDM's order and no
/// nesting.
void check_as_xml(const Graph& graph, const FaultTaker& take);

}  // namespace sujet::edm
