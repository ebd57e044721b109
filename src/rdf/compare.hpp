#pragma once

#include "rdf/graph.hpp"

namespace sujet {

/// A hash that is equal for graphs that differ in nothing but order, repeats and the labels of blank nodes.
/// Blank nodes are told apart by their surroundings (colour refinement), which confuses only highly
/// regular structures of blank nodes alone, such as one ring of six with two rings of three.
/// It is 0 for a graph without statements.
std::uint64_t fingerprint(const Graph& graph);

/// The same for the graph together with some statements of another, of which none has a blank node.
std::uint64_t fingerprint(const Graph& graph, const Graph& other, std::span<const std::uint32_t> of_other);

}  // namespace sujet
