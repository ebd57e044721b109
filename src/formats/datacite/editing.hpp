#pragma once

#include "formats/heading_editing.hpp"

namespace sujet {

/// For the XML of DataCite and OpenAIRE.
extern const HeadingEditing datacite_editing;

}  // namespace sujet
