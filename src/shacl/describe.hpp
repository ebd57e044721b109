#pragma once

#include <string>

#include "shacl/validator.hpp"

namespace sujet::shacl {

/// What is wrong, for a shape that has no message of its own.
Message describe(Validator& validator, const Violation& violation);

/// Why each branch of an sh:or or sh:xone failed; empty for any other component.
Message describe_branches(Validator& validator, const Violation& violation);

/// A term or a path for a message.
std::string brief(const Term& term);
std::string brief(const Shapes& shapes, const Path& path);

/// The result's focus node, path, value, severity, component and shape in Turtle, each line ending in ";".
std::string result_properties(const Validator& validator, const Violation& violation);

}  // namespace sujet::shacl
