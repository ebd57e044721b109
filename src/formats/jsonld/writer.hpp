#pragma once

#include "rdf/rdf_writer.hpp"

namespace sujet {

/// Compact JSON-LD, with the prefixes as its context and the nodes in `@graph`.
std::unique_ptr<RdfWriter> make_jsonld_writer(std::string_view base);

}  // namespace sujet
