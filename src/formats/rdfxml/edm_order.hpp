#pragma once

#include <vector>

#include "formats/editor.hpp"

namespace sujet {

/// Sorts the properties of each node of EDM, each with its comments, and empties the links that hold white
/// space. Those of one name keep their order. What lies inside a property that moves is left for the next
/// call.
std::vector<FormChange> put_into_edm_order(const XmlTree::Element& root, TextEditor& editor);

}  // namespace sujet
