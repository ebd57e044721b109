#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <sujet/output.hpp>

namespace sujet {

/// Writes an .xlsx file row by row, in little memory. Text stays text, whatever it starts with.
class WorkbookWriter {
 public:
  struct Column {
    std::string_view name;
    double width;  ///< In characters.
    bool is_for_input = false;
  };

  struct Link {
    std::string_view uri;
  };
  using Cell = std::variant<std::string_view, std::uint64_t, Link>;

  /// Throws Error where there is no room for temporary files, as do all the members.
  WorkbookWriter();
  WorkbookWriter(const WorkbookWriter&) = delete;
  WorkbookWriter& operator=(const WorkbookWriter&) = delete;
  ~WorkbookWriter();

  /// A sheet with a frozen head and filters. Rows beyond a sheet's limit go on in a further one.
  void start_table(std::string name, std::vector<Column> columns, std::uint16_t frozen_columns = 0);
  void add_row(const std::vector<Cell>& cells);

  /// A sheet to be read: under a title, rows of a caption and a text.
  void add_page(const std::string& name, std::string_view title,
                const std::vector<std::pair<std::string, std::string>>& rows);

  /// It does not commit the output.
  void finish(Output& output);

 private:
  class Book;
  std::unique_ptr<Book> book_;
};

}  // namespace sujet
