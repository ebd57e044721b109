#pragma once

#include <vector>

#include "formats/editor.hpp"

namespace sujet {

/// Writes the faults that the reader has mended as they were read, wherever they stand. The graph stays.
std::vector<FormChange> write_mended_faults(const ParsedDocument& document, const XmlTree& tree,
                                            TextEditor& editor);

}  // namespace sujet
