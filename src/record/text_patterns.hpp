#pragma once

#include <string_view>

namespace sujet {

/// True where the longest common subsequence has 90% of the shorter text's characters, and the lengths differ
/// by at most 5 and a tenth of the shorter. The time is bounded: long texts are compared by their starts.
bool are_nearly_equal(std::string_view left, std::string_view right);

/// The characters that are no letters, marks, digits or spaces.
std::size_t count_signs(std::string_view text);

}  // namespace sujet
