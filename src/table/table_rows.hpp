#pragma once

#include <memory>
#include <string>
#include <vector>

#include <sujet/error.hpp>

namespace sujet {

struct TableRow {
  Position position;               ///< In a workbook, the line is the row's number.
  std::vector<std::string> cells;  ///< Trimmed.
  std::vector<std::size_t> dates;  ///< The columns in which a workbook has a number that it shows as a date.

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view{cells[column]} : "";
  }
  [[nodiscard]] bool is_date(std::size_t column) const;
};

/// The rows of a sheet or of a CSV file that are not empty.
using Sheet = std::vector<TableRow>;

/// The first column whose cell is one of the names, which are words between spaces, the surest first. Case,
/// spaces and punctuation do not count. SIZE_MAX where there is none.
std::size_t column_named(const std::vector<std::string>& header, std::string_view names);

/// True for what a formula leaves when it fails, such as `#N/A` or `#WERT!`.
bool is_formula_error(std::string_view cell);

/// Each way in which the bytes may be a table: the sheets of a workbook, or CSV with each separator. CSV is
/// in UTF-8, UTF-16 or a Western code page. Throws Error for a file that is neither.
std::vector<Sheet> read_tables(std::string_view bytes);

}  // namespace sujet
