#pragma once

#include <string_view>

namespace sujet {

/// The content of a file that tools/embed.py built into the library or the program, by its name without
/// folder. Empty where there is none.
std::string_view embedded_file(std::string_view name);

}  // namespace sujet
