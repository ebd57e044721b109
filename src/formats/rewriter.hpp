#pragma once

#include "formats/editor.hpp"
#include "rdf/rdf_writer.hpp"

namespace sujet {

/// Puts the new text of a document into its file.
using TextPlacer = std::function<void(const std::string& text)>;

/// An editor that writes a changed document anew, with its prefixes. Without `place` that is the whole file.
std::unique_ptr<DocumentEditor> make_rewriter(const EditingBasis& basis, std::unique_ptr<RdfWriter> writer,
                                              TextPlacer place = {});

/// A writer that gathers a node's statements would mix up its labels, as only their order tells whose is
/// whose.
bool has_spread_placeholder(const EditingBasis& basis);

/// True where a reference such as `//host/path` would be written with the scheme of the file's own IRI, or a
/// relative property with its path.
bool would_name_own_file(const EditingBasis& basis, bool has_absolute_properties);

}  // namespace sujet
