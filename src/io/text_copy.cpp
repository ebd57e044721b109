#include "io/text_copy.hpp"

#include <algorithm>

#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::size_t excerpt_width = 240;
constexpr int excerpt_lines = 4;

bool is_lone_start_tag(std::string_view line) {
  line = trim(line);
  return line.starts_with('<') && line.find('>') == line.size() - 1 && !line.ends_with("/>") &&
         !line.starts_with("</");
}

}  // namespace

std::string TextCopy::excerpt(const Position& position) const {
  if (position.offset < start || position.offset > start + text.size()) return {};
  const std::uint64_t first =
      position.offset - std::min<std::uint64_t>(position.offset - start, bytes_before);
  const std::string_view around =
      std::string_view{text}.substr(first - start, position.offset - first + bytes_behind);
  const std::size_t at = std::min<std::size_t>(position.offset - first, around.size());
  const auto line_start = around.substr(0, at).rfind(line_end) + 1;
  const bool starts_inside_line = line_start == 0 && first > 0;

  std::string shown = starts_inside_line ? "…" : "";
  int lines = 0;
  for (auto line : split(around.substr(starts_inside_line ? at : line_start), line_end)) {
    if (line.ends_with('\r')) line.remove_suffix(1);
    shown += shorten(line.substr(0, valid_utf8_length(line)), excerpt_width);
    if (++lines == excerpt_lines || !is_lone_start_tag(line)) break;
    shown += '\n';
  }
  return shown;
}

}  // namespace sujet
