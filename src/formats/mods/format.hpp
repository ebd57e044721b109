#pragma once

#include "formats/entry.hpp"

namespace sujet {

extern const FormatEntry mods_format;

}  // namespace sujet
