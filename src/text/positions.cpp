#include "text/positions.hpp"

#include "text/byte_counts.hpp"
#include "text/text.hpp"

namespace sujet {

void move_over(Position& position, std::string_view text) {
  const std::size_t last_line = text.rfind('\n') + 1;
  position.line += static_cast<std::uint32_t>(byte_counters().line_feeds(text));
  position.column = (last_line == 0 ? position.column : 1) +
                    static_cast<std::uint32_t>(count_characters(text.substr(last_line)));
  position.offset += text.size();
}

}  // namespace sujet
