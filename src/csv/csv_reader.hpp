#pragma once

#include <string>
#include <vector>

#include "io/text_stream.hpp"

namespace sujet {

/// Reads CSV as spreadsheets save it: with commas, semicolons or tabs, and perhaps a `sep=` line.
class CsvReader {
 public:
  /// Without a separator it takes the likeliest.
  explicit CsvReader(TextStream& text, char separator = 0);

  /// The next row that is not empty, with trimmed cells. False at the end. Throws Error for an open quote.
  bool next(std::vector<std::string>& cells);
  /// Of the row read last.
  [[nodiscard]] const Position& position() const { return position_; }

 private:
  /// Negative at the end.
  int peek();
  std::string read_cell();

  TextStream& text_;
  std::uint64_t offset_ = 0;
  int separator_;
  Position position_;
};

}  // namespace sujet
