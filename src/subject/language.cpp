#include "subject/language.hpp"

#include <array>

#include "base/embedded.hpp"
#include "rdf/iri.hpp"

namespace sujet {
namespace {

// The layout that tools/language_table.py writes.
constexpr std::size_t row_size = 8;
constexpr std::size_t code_size = 3;

std::string_view primary_subtag(std::string_view tag) { return tag.substr(0, tag.find('-')); }

/// The numbers of codes are in the order of the codes, and much quicker to compare.
std::uint32_t number_of(const std::array<char, code_size>& code) {
  const auto byte = [&](std::size_t at) { return std::uint32_t{static_cast<unsigned char>(code[at])}; };
  return (byte(0) << 16U) | (byte(1) << 8U) | byte(2);
}

/// Empty where the table has none.
std::string_view row_of(std::string_view tag) {
  static const std::string_view table = embedded_file("languages.txt");
  const std::string_view code = primary_subtag(tag);
  if (code.size() < 2 || code.size() > code_size) return {};
  const std::uint32_t wanted =
      number_of({to_lower(code[0]), to_lower(code[1]), code.size() == 2 ? ' ' : to_lower(code[2])});
  std::size_t low = 0;
  for (std::size_t high = table.size() / row_size; low < high;) {
    const std::size_t middle = (low + high) / 2;
    const std::string_view row{&table[middle * row_size], row_size};
    const std::uint32_t found = number_of({row[0], row[1], row[2]});
    if (found == wanted) return row;
    if (found < wanted) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return {};
}

std::string_view field(std::string_view row, std::size_t index) {
  return row.empty() ? row : trim(row.substr(index * code_size, code_size));
}

}  // namespace

bool is_known_language(std::string_view tag) {
  if (!is_language_tag(tag)) return false;
  if (!row_of(tag).empty()) return true;
  const std::string code = lower(primary_subtag(tag));
  return code.size() == code_size && code >= "qaa" && code <= "qtz";  // Reserved for local use.
}

std::string iso_639_3(std::string_view tag) { return std::string{field(row_of(tag), 1)}; }

std::string bcp_47(std::string_view tag) {
  const std::string_view row = row_of(tag);
  if (row.empty()) return std::string{tag};
  return std::string{field(row, field(row, 2).empty() ? 0 : 2)}.append(
      tag.substr(primary_subtag(tag).size()));
}

std::string language_key(std::string_view tag) {
  const std::string code = iso_639_3(tag);
  return code.empty() ? lower(tag) : code;
}

}  // namespace sujet
