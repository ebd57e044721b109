#include "text/escape.hpp"

#include <fmt/core.h>

#include "text/byte_stops.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

void append_xml(std::string& out, std::string_view text, const ByteSet& special) {
  for (std::size_t at = special.find(text); at < text.size(); at = special.find(text)) {
    out += text.substr(0, at);
    switch (text[at]) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      default: out += fmt::format("&#x{:X};", static_cast<unsigned>(text[at]));
    }
    text.remove_prefix(at + 1);
  }
  out += text;
}

}  // namespace

bool starts_formula(std::string_view cell) {
  const std::string_view text = trim(cell);
  return cell.starts_with('\t') || cell.starts_with('\r') ||
         (!text.empty() && contains("=+-@", text.substr(0, 1)));
}

void append_xml_text(std::string& out, std::string_view text) {
  static constexpr ByteSet special{"&<>\r"};
  append_xml(out, text, special);
}

void append_xml_attribute(std::string& out, std::string_view name, std::string_view value) {
  static constexpr ByteSet special{"&<\"\r\n\t"};
  out.append(" ").append(name).append("=\"");
  append_xml(out, value, special);
  out += '"';
}

std::string xml_text(std::string_view text) {
  std::string out;
  append_xml_text(out, text);
  return out;
}

bool fits_xml(std::string_view text) {
  static constexpr ByteSet suspect{"\xEF", ByteSet::with_controls};
  for (std::size_t at = suspect.find(text); at < text.size(); at = suspect.find(text, at + 1)) {
    const std::string_view character = text.substr(at, 3);
    if (is_control(text[at]) ? !is_space(text[at])
                             : character == "\xEF\xBF\xBE" || character == "\xEF\xBF\xBF") {
      return false;
    }
  }
  return true;
}

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  while (!text.empty()) {
    const std::size_t plain = valid_utf8_length(text.substr(0, StringStops::find(text)));
    out += text.substr(0, plain);
    if (plain == text.size()) break;
    const char c = text[plain];
    if (c == '"' || c == '\\') {
      out.append(1, '\\').append(1, c);
    } else if (c == '\n') {
      out += "\\n";
    } else {
      out += is_ascii(c) ? fmt::format("\\u{:04x}", static_cast<unsigned>(c)) : "\uFFFD";
    }
    text.remove_prefix(plain + 1);
  }
  out += '"';
}

std::string json_string(std::string_view text) {
  std::string out;
  append_json_string(out, text);
  return out;
}

void append_csv_cells(std::string& out, std::span<const std::string_view> cells) {
  // The semicolon and the tab are quoted too: German spreadsheets split there.
  static constexpr ByteSet needs_quotes{",;\"", ByteSet::with_controls};
  for (const std::string_view& cell : cells) {
    if (&cell != cells.data()) out += ',';
    const bool quoted = needs_quotes.find(cell) < cell.size();
    if (quoted) out += '"';
    if (starts_formula(cell)) out += '\'';
    if (!quoted) out += cell;
    for (const char c : quoted ? cell : std::string_view{}) {
      if (is_control(c) && !is_space(c)) {
        out += printable({&c, 1});
      } else {
        if (c == '"') out += c;
        out += c;
      }
    }
    if (quoted) out += '"';
  }
  out += '\n';
}

}  // namespace sujet
