#pragma once

#include "shacl/shapes.hpp"

namespace sujet::shacl {

/// Warns of each property and class in SHACL's namespace that SHACL does not have.
void warn_of_unknown_terms(const ShapesSource& source);

}  // namespace sujet::shacl
