#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace sujet {

/// For an element's content or a double-quoted attribute, in XML and HTML.
void append_xml_text(std::string& out, std::string_view text);
void append_xml_attribute(std::string& out, std::string_view name, std::string_view value);
std::string xml_text(std::string_view text);

/// False where the text has a character that XML 1.0 cannot hold, even escaped.
bool fits_xml(std::string_view text);

/// With its quotes. A byte that is not UTF-8, as a file name may have, becomes U+FFFD.
void append_json_string(std::string& out, std::string_view text);
std::string json_string(std::string_view text);

/// A line of RFC 4180. A cell that a spreadsheet would run as a formula gets an apostrophe in front.
void append_csv_cells(std::string& out, std::span<const std::string_view> cells);
inline void append_csv_row(std::string& out, std::initializer_list<std::string_view> cells) {
  append_csv_cells(out, {cells.begin(), cells.size()});
}
bool starts_formula(std::string_view cell);

}  // namespace sujet
