#pragma once

#include "formats/entry.hpp"

namespace sujet {

/// JSON-LD 1.1: one document, a list of nodes or documents, or a document on each line.
extern const FormatEntry jsonld_format;

}  // namespace sujet
