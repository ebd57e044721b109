#pragma once

#include "formats/entry.hpp"

namespace sujet {

extern const FormatEntry marcxml_format;

}  // namespace sujet
