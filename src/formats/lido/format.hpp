#pragma once

#include "formats/entry.hpp"

namespace sujet {

extern const FormatEntry lido_format;

}  // namespace sujet
