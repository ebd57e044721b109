#include "table/workbook_writer.hpp"

#include <xlsxwriter.h>

#include <algorithm>
#include <ctime>

#include "base/handle.hpp"
#include "io/bytes.hpp"
#include "io/files.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

// The limits of Excel. Beyond them libxlsxwriter would print a warning.
constexpr lxw_row_t most_rows = 1'048'576;
constexpr std::size_t most_links = 65'000;
constexpr std::size_t longest_link = 255;
constexpr std::size_t longest_text = 32'000;

/// A fixed date keeps the same input giving the same bytes.
constexpr std::time_t creation_time = 946'684'800;

/// A spreadsheet would read `_x0041_` as an A, and XML cannot hold every character.
std::string as_cell(std::string_view text) {
  const bool is_sound = fits_xml(text) && valid_utf8_length(text) == text.size();
  std::string cell = shorten(is_sound ? std::string{text} : printable(text), longest_text / 4);
  for (const char* no_character : {"\uFFFE", "\uFFFF"})
    cell = replace_all(std::move(cell), no_character, "\uFFFD");
  for (auto at = cell.find("_x"); at != std::string::npos; at = cell.find("_x", at + 1)) {
    if (at + 6 < cell.size() && cell[at + 6] == '_') cell.insert(at + 1, "x005F_"), at += 6;
  }
  return cell;
}

void demand(lxw_error error) {
  if (error == LXW_ERROR_MEMORY_MALLOC_FAILED) throw std::bad_alloc{};
  if (error == LXW_NO_ERROR) return;
  throw machine_fault(say("the workbook cannot be written: {}",
                          "die Arbeitsmappe lässt sich nicht schreiben: {}", lxw_strerror(error)));
}

template <class Object>
Object* demand(Object* made) {
  demand(made == nullptr ? LXW_ERROR_CREATING_TMPFILE : LXW_NO_ERROR);
  return made;
}

}  // namespace

class WorkbookWriter::Book {
 public:
  Book() {
    lxw_workbook_options options{};
    options.constant_memory = LXW_TRUE;
    options.tmpdir = folder_.data();
    book_.reset(demand(workbook_new_opt(file_.path().c_str(), &options)));
    lxw_doc_properties properties{};
    properties.created = creation_time;
    demand(workbook_set_properties(book_.get(), &properties));

    text_ = text_format();
    input_ = text_format();
    format_set_bg_color(input_, 0xFFF6D5);
    format_set_border(input_, LXW_BORDER_THIN);
    format_set_border_color(input_, 0xD9D9D9);
    clipped_ = text_format();
    format_set_align(clipped_, LXW_ALIGN_FILL);
    link_ = text_format();
    format_set_font_color(link_, 0x1F5FA8);
    format_set_underline(link_, LXW_UNDERLINE_SINGLE);
    head_ = text_format();
    format_set_bold(head_);
    format_set_bg_color(head_, 0xDDE5F0);
    caption_ = text_format();
    format_set_bold(caption_);
    prose_ = text_format();
    for (lxw_format* format : {caption_, prose_}) {
      format_set_text_wrap(format);
      format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
    }
    title_ = text_format();
    format_set_bold(title_);
    format_set_font_size(title_, 14);
  }

  void start_table(std::string name, std::vector<Column> columns, std::uint16_t frozen_columns) {
    end_table();
    name_ = std::move(name);
    columns_ = std::move(columns);
    frozen_columns_ = frozen_columns;
    sheets_of_table_ = 0;
    start_sheet();
  }

  void add_row(const std::vector<Cell>& cells) {
    if (row_ == most_rows) {
      end_table();
      start_sheet();
    }
    for (lxw_col_t column = 0; column < static_cast<lxw_col_t>(cells.size()); ++column) {
      const Cell& cell = cells[column];
      if (const auto* number = std::get_if<std::uint64_t>(&cell)) {
        demand(worksheet_write_number(sheet_, row_, column, static_cast<double>(*number), nullptr));
      } else if (const auto* link = std::get_if<Link>(&cell)) {
        write_link(column, link->uri);
      } else {
        write(column, std::get<std::string_view>(cell), format_for(column, std::get<std::string_view>(cell)));
      }
    }
    ++row_;
  }

  void add_page(const std::string& name, std::string_view title,
                const std::vector<std::pair<std::string, std::string>>& rows) {
    constexpr double caption_width = 30;
    constexpr double prose_width = 100;
    constexpr double line_height = 15;
    end_table();
    sheet_ = demand(workbook_add_worksheet(book_.get(), name.c_str()));
    worksheet_gridlines(sheet_, LXW_HIDE_ALL_GRIDLINES);
    demand(worksheet_set_column(sheet_, 0, 0, caption_width, nullptr));
    demand(worksheet_set_column(sheet_, 1, 1, prose_width, nullptr));
    row_ = 0;
    write(0, title, title_);
    row_ = 2;
    for (const auto& [caption, text] : rows) {
      // Excel does not fit the height of a row that it has not edited.
      const std::size_t lines = 1 + count_characters(text) / static_cast<std::size_t>(prose_width);
      demand(worksheet_set_row(sheet_, row_, std::min(line_height * static_cast<double>(lines) + 6, 400.0),
                               nullptr));
      write(0, caption, caption_);
      write(1, text, prose_);
      ++row_;
    }
    sheet_ = nullptr;
  }

  void finish(Output& output) {
    end_table();
    demand(workbook_close(book_.release()));
    FileSource written{file_.path()};
    read_in_pieces(written, [&](std::string_view piece) { output.write(piece); });
  }

 private:
  lxw_format* text_format() {
    lxw_format* format = demand(workbook_add_format(book_.get()));
    format_set_num_format_index(format, 49);  // `@`: what is typed into the cell stays text.
    return format;
  }

  /// A long text would run on into an empty cell for input, which then looks filled in.
  [[nodiscard]] lxw_format* format_for(std::size_t column, std::string_view text) const {
    if (columns_.at(column).is_for_input) return input_;
    const bool is_before_input = column + 1 < columns_.size() && columns_[column + 1].is_for_input;
    return is_before_input && static_cast<double>(count_characters(text)) > columns_[column].width ? clipped_
                                                                                                   : text_;
  }

  void start_sheet() {
    const std::string name = ++sheets_of_table_ == 1 ? name_ : fmt::format("{} {}", name_, sheets_of_table_);
    sheet_ = demand(workbook_add_worksheet(book_.get(), name.c_str()));
    row_ = 0;
    links_ = 0;
    worksheet_freeze_panes(sheet_, 1, frozen_columns_);
    for (lxw_col_t column = 0; column < static_cast<lxw_col_t>(columns_.size()); ++column) {
      demand(worksheet_set_column(sheet_, column, column, columns_[column].width, text_));
      write(column, columns_[column].name, head_);
    }
    // An id or a term that is all digits is text on purpose.
    demand(worksheet_ignore_errors(sheet_, LXW_IGNORE_NUMBER_STORED_AS_TEXT, "A1:XFD1048576"));
    ++row_;
  }

  void end_table() {
    if (sheet_ != nullptr)
      demand(worksheet_autofilter(std::exchange(sheet_, nullptr), 0, 0, row_ - 1,
                                  static_cast<lxw_col_t>(columns_.size() - 1)));
  }

  void write(lxw_col_t column, std::string_view text, lxw_format* format) {
    if (text.empty() && format != input_) return;
    demand(worksheet_write_string(sheet_, row_, column, as_cell(text).c_str(), format));
  }

  void write_link(lxw_col_t column, std::string_view uri) {
    const bool is_plain = std::ranges::all_of(uri, [](char c) {
      return is_alphanumeric(c) || contains(":/.-_", {&c, 1});
    });
    const bool is_of_web = uri.starts_with("https://") || uri.starts_with("http://");
    if (!is_of_web || !is_plain || uri.size() > longest_link || ++links_ > most_links)
      return write(column, uri, text_);
    demand(worksheet_write_url(sheet_, row_, column, std::string{uri}.c_str(), link_));
  }

  std::string folder_ = temporary_folder();
  Spool file_;
  Handle<lxw_workbook, lxw_workbook_free> book_;
  lxw_worksheet* sheet_ = nullptr;
  lxw_row_t row_ = 0;
  std::size_t links_ = 0;

  std::string name_;
  std::vector<Column> columns_;
  std::uint16_t frozen_columns_ = 0;
  int sheets_of_table_ = 0;

  lxw_format* text_ = nullptr;
  lxw_format* input_ = nullptr;
  lxw_format* clipped_ = nullptr;
  lxw_format* link_ = nullptr;
  lxw_format* head_ = nullptr;
  lxw_format* caption_ = nullptr;
  lxw_format* prose_ = nullptr;
  lxw_format* title_ = nullptr;
};

WorkbookWriter::WorkbookWriter() : book_{std::make_unique<Book>()} {}
WorkbookWriter::~WorkbookWriter() = default;

void WorkbookWriter::start_table(std::string name, std::vector<Column> columns,
                                 std::uint16_t frozen_columns) {
  book_->start_table(std::move(name), std::move(columns), frozen_columns);
}

void WorkbookWriter::add_row(const std::vector<Cell>& cells) { book_->add_row(cells); }

void WorkbookWriter::add_page(const std::string& name, std::string_view title,
                              const std::vector<std::pair<std::string, std::string>>& rows) {
  book_->add_page(name, title, rows);
}

void WorkbookWriter::finish(Output& output) { book_->finish(output); }

}  // namespace sujet
