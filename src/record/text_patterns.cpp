#include "record/text_patterns.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <string>
#include <vector>

#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_compared = 2000;

std::u32string start_of(std::string_view text) {
  std::u32string characters;
  while (!text.empty() && characters.size() < most_compared) characters += take_character(text);
  return characters;
}

std::size_t longest_common_subsequence(const std::u32string& left, const std::u32string& right) {
  std::vector<std::uint16_t> row(right.size() + 1);
  for (const char32_t character : left) {
    std::uint16_t diagonal = 0;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const auto longer = static_cast<std::uint16_t>(diagonal + 1);
      diagonal = std::exchange(row[at], character == right[at - 1] ? longer : std::max(row[at], row[at - 1]));
    }
  }
  return row.back();
}

}  // namespace

std::size_t count_signs(std::string_view text) {
  std::size_t signs = 0;
  while (!text.empty()) {
    const bool is_plain = is_alphanumeric(text[0]) || is_space(text[0]);
    const auto character = static_cast<utf8proc_int32_t>(take_character(text));
    if (!is_plain && !contains("LMNZ", {utf8proc_category_string(character), 1})) ++signs;
  }
  return signs;
}

bool are_nearly_equal(std::string_view left, std::string_view right) {
  const std::size_t left_length = count_characters(left);
  const std::size_t right_length = count_characters(right);
  const auto [shorter, longer] = std::minmax(left_length, right_length);
  if (shorter == 0 || 10 * (longer - shorter) > 50 + shorter) return false;
  return 10 * longest_common_subsequence(start_of(left), start_of(right)) >=
         9 * std::min(shorter, most_compared);
}

}  // namespace sujet
