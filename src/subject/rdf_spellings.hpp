#pragma once

#include <optional>
#include <vector>

#include <sujet/subject.hpp>

#include "rdf/graph.hpp"

namespace sujet {

// The ways beside the DDB's in which records state a subject in RDF.

/// A literal as a label: plain text on one line.
Label label_of(const Term& literal);

/// How well a property serves for the label where there is no skos:prefLabel: 0 best, nothing not at all.
std::optional<std::size_t> rank_as_label(std::string_view property);
/// The literals that a value of such a property stands for: itself, or the forms of a label of SKOS-XL.
std::vector<TermId> literals_behind(const Graph& graph, TermId value);

/// True where more is said of the node than its class, its names and its scheme. That may tell namesakes
/// apart.
bool may_be_qualified(const Graph& graph, TermId node);

/// The n of rdf:_n; 0 for another property.
std::uint64_t place_in_container(std::string_view property);
/// The members of an rdf:Bag, rdf:Seq, rdf:Alt or RDF list, or of the node's madsrdf:componentList, in their
/// order. Empty for any other node.
std::vector<TermId> members_of(const Graph& graph, TermId node);
/// True for a node of which nothing is said but that it is a container or list with its members.
bool is_bare_container(const Graph& graph, TermId node);
/// True for a statement that says no more than that its subject has such members.
bool only_gathers(const Graph& graph, const Graph::Edge& edge);

}  // namespace sujet
