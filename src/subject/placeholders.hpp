#pragma once

#include <string_view>

#include "account/ledger.hpp"
#include "rdf/citations.hpp"
#include "subject/subject_graph.hpp"

// Exports write one URI for all the subjects that have none. In RDF these are then one node with everybody's
// labels.

namespace sujet {

/// True for an empty URI, which stands for `base`, and for a known scheme's bare namespace.
bool names_no_term(std::string_view uri, std::string_view base);

/// The cited nodes that are such a URI, or that are given different labels from place to place, with the
/// description that each place has of them. The graph is indexed.
Citations find_placeholders(const Graph& graph, std::string_view base, Cited cited = Cited::subjects);

/// Counts them, and the labels that no record can be given.
void count_placeholders(const Graph& graph, std::string_view base, const Citations& placeholders,
                        Ledger& ledger);

}  // namespace sujet
