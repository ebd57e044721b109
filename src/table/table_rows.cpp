#include "table/table_rows.hpp"

#include <algorithm>

#include "csv/csv_reader.hpp"
#include "io/file_kinds.hpp"
#include "table/workbook_reader.hpp"
#include "text/message.hpp"
#include "text/pattern.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// Spreadsheets also save CSV for the Macintosh and for MS-DOS. Read as Windows-1252, their umlauts would be
/// capitals or quotation marks in the middle of a word.
const char* code_page_of(std::string_view bytes) {
  const auto has_inside_word = [&](std::string_view umlauts, char sharp_s) {
    for (std::size_t at = 1; (at = bytes.find_first_of(umlauts, at)) < bytes.size() - 1; ++at) {
      const char next = bytes[at + 1];
      if (is_letter(bytes[at - 1]) && ((next >= 'a' && next <= 'z') || next == sharp_s)) return true;
    }
    return false;
  };
  if (has_inside_word("\xE4\xF6\xFC", '\xDF')) return "WINDOWS-1252";
  if (has_inside_word("\x81\x84\x94", '\xE1')) return "CP850";
  // The Macintosh's ö does not tell, as it reads as the š of a name such as Bušek.
  const bool is_of_macintosh = has_inside_word("\x8A\x9F", '\xA7') || contains(bytes, "\x9A\xA7");
  return is_of_macintosh ? "MACINTOSH" : "WINDOWS-1252";
}

std::string decoded(std::string_view bytes) {
  MemorySource source{bytes};
  if (!detect_encoding(bytes).is_utf8() || valid_utf8_length(bytes) == bytes.size()) return read_text(source);
  std::string text;
  for (Transcoder transcoder{code_page_of(bytes), "UTF-8"}; !transcoder.convert(bytes, text);
       bytes.remove_prefix(1))
    append_utf8(text, U'\uFFFD');
  return text;
}

Sheet read_csv(std::string_view text, char separator) {
  MemorySource source{text};
  TextStream stream{source, {.is_decoded = true}};
  CsvReader csv{stream, separator};
  Sheet rows;
  for (std::vector<std::string> cells; csv.next(cells);)
    rows.push_back({{csv.position().line, 1}, cells, {}});
  return rows;
}

}  // namespace

bool TableRow::is_date(std::size_t column) const { return std::ranges::count(dates, column) > 0; }

std::size_t column_named(const std::vector<std::string>& header, std::string_view names) {
  for (const std::string_view name : split(names, ' ')) {
    const auto found = std::ranges::find(
        header, name, [](const std::string& cell) { return replace_all(search_key(cell), " ", ""); });
    if (found != header.end() && !name.empty()) return static_cast<std::size_t>(found - header.begin());
  }
  return SIZE_MAX;
}

bool is_formula_error(std::string_view cell) {
  static const Pattern error{R"(^(#N/A|#NV|#[A-ZÜ/0]+[!?]|(Err|Fehler):\d{3})$)"};
  return error.search(cell);
}

std::vector<Sheet> read_tables(std::string_view bytes) {
  const std::string_view kind = binary_kind(bytes);
  if (is_zip(bytes) && kind != "OpenDocument") return read_workbook(bytes);
  if (!kind.empty()) {
    throw Error{say("sujet reads no table of this kind ({}); save it as .xlsx or as CSV",
                    "sujet liest keine Tabelle dieser Art ({}); speichern Sie sie als .xlsx oder als CSV",
                    kind)};
  }
  const std::string text = decoded(bytes);
  // Such a line decides, whatever separator is tried.
  if (starts_ignoring_case(text, "sep=")) return {read_csv(text, ',')};
  std::vector<Sheet> tables;
  std::exception_ptr failure;
  for (const char separator : std::string_view{",;\t|"}) {
    if (!contains(text, {&separator, 1})) continue;
    try {
      tables.push_back(read_csv(text, separator));
    } catch (const Error& error) {
      // With the wrong separator a quotation mark may seem to stay open.
      if (error.kind() != ErrorKind::document) throw;
      if (!failure) failure = std::current_exception();
    }
  }
  const auto has_columns = [](const Sheet& rows) {
    return std::ranges::any_of(
        rows, [](const TableRow& row) { return column_named(row.cells, "term uri") != SIZE_MAX; });
  };
  if (failure && std::ranges::none_of(tables, has_columns)) std::rethrow_exception(failure);
  return tables;
}

}  // namespace sujet
