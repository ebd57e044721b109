#pragma once

#include <string_view>

#include <sujet/error.hpp>

namespace sujet {

/// To the end of a text that starts at the position.
void move_over(Position& position, std::string_view text);

/// Says where a place has moved to, and so where those behind it have.
struct Shift {
  Position from{1, 1};
  Position to{1, 1};

  /// Line 0 is no place, and stays.
  void apply(std::uint32_t& line, std::uint32_t& column) const {
    if (line == from.line) column += to.column - from.column;
    if (line != 0) line += to.line - from.line;
  }
};

}  // namespace sujet
