#pragma once

#include "shacl/shapes.hpp"

namespace sujet::shacl {

/// For shapes with the same targets.
std::vector<Bundle> bundles_among(const std::vector<Shape>& shapes, const std::vector<ShapeId>& roots);

}  // namespace sujet::shacl
