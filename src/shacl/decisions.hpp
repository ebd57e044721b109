#pragma once

#include "shacl/shapes.hpp"

namespace sujet::shacl {

/// True for a constraint whose verdict on a value is the same for every focus node.
bool judges_value_alone(const Constraint& constraint);

/// Gives each bundle its decision, and each shape that can have one. The last step of a compilation.
void add_decisions(Shapes& shapes);

}  // namespace sujet::shacl
