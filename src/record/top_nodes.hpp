#pragma once

#include <vector>

#include "rdf/graph.hpp"

namespace sujet {

/// The nodes of a DDB-DC document that stand by themselves.
struct TopNodes {
  std::vector<TermId> records;
  std::vector<TermId> unused;  ///< Concepts, agents, files and the like that nothing refers to.
};

/// A record is a node that nothing refers to. Records may refer to each other, so a node with a catalogue
/// record or a link to its object is one too, and so is a top-level node that no record leads to.
TopNodes find_top_nodes(const Graph& graph);

bool is_catalogue_record(const Graph& graph, TermId node);

}  // namespace sujet
