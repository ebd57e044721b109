#pragma once

#include <optional>
#include <string_view>

namespace sujet {

/// The check digit that a GND id should end in, whatever it does end in. Nothing where its form is wrong:
/// an id is 8 or 9 digits and a check digit, or up to 8 digits, a hyphen and a check digit.
std::optional<char> gnd_check_digit(std::string_view id);

inline bool is_gnd_id(std::string_view id) { return !id.empty() && gnd_check_digit(id) == id.back(); }

}  // namespace sujet
