#pragma once

#include <sujet/check.hpp>

#include "document/parsed_document.hpp"

namespace sujet {

/// By the finding's rule, and by what the document's format lets `fix` do.
Remedy remedy_for(const Finding& finding, const ParsedDocument& document);

}  // namespace sujet
