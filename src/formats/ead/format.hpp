#pragma once

#include "formats/entry.hpp"

namespace sujet {

extern const FormatEntry ead_format;

}  // namespace sujet
