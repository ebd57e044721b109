#pragma once

#include "rdf/rdf_writer.hpp"

namespace sujet {

/// What each top-level node of a piece starts with, and what follows where it has a context of its own. No
/// string has a line break, so neither occurs elsewhere.
constexpr std::string_view jsonld_node_start = ",\n    {";
constexpr std::string_view jsonld_own_context = "\n      \"@context\": [";

/// The context comes first, so that a reader can stream. It has the prefixes of the first pieces, and a later
/// node declares those that it lacks.
std::unique_ptr<RdfJoiner> make_jsonld_joiner(Output& output);

}  // namespace sujet
