#pragma once

#include <string_view>

#include "rdf/graph.hpp"

// What Europeana's schema lets a repair do. Each of EDM's classes has a closed list of properties, most in a
// fixed order.

namespace sujet::edm {

/// False for a node of a class that takes no label, such as edm:WebResource.
bool is_contextual(const Graph& graph, TermId node);

bool has_class(const Graph& graph, TermId node);

/// True where the node's properties, in their order, suit a concept, an agent and a place alike.
bool can_change_class(const Graph& graph, TermId node);

/// True where the record has a subject, type, place or time beside its empty subjects and the empty values of
/// `emptied`. It needs one.
bool has_further_theme(const Graph& graph, TermId record, TermId emptied);

/// Where a property goes in a node's element: before its preferred labels (-1), among them (0), or behind
/// (1).
int place_beside_labels(std::string_view property);

}  // namespace sujet::edm
