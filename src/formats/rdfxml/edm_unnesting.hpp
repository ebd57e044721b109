#pragma once

#include <vector>

#include "formats/editor.hpp"

namespace sujet {

/// Moves each nested node that has a class of EDM and a URI to the end of rdf:RDF, and leaves a link in its
/// place. A node stays where that would change what it says.
std::vector<FormChange> unnest_edm_nodes(const XmlTree& tree, const XmlTree::Element& root,
                                         TextEditor& editor);

}  // namespace sujet
