#include "csv/csv_reader.hpp"

#include <algorithm>

#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// The separator that comes first on most lines. A label may well have commas, but a code has none.
unsigned char likeliest_separator(std::string_view head) {
  std::string firsts;
  bool is_quoted = false;
  bool has_first = false;
  for (const char c : head.substr(0, 8192)) {
    is_quoted = is_quoted != (c == '"');
    if (is_quoted) continue;
    if (c == '\n' || c == '\r') has_first = false;
    if ((c == ',' || c == ';' || c == '\t' || c == '|') && !std::exchange(has_first, true)) firsts += c;
  }
  const std::string_view candidates = ",;\t|";
  return static_cast<unsigned char>(
      *std::ranges::max_element(candidates, {}, [&](char c) { return std::ranges::count(firsts, c); }));
}

}  // namespace

CsvReader::CsvReader(TextStream& text, char separator)
    : text_{text},
      separator_{separator == 0 ? likeliest_separator(text.from(0)) : static_cast<unsigned char>(separator)} {
  const std::string_view head = text.from(0);
  if (starts_ignoring_case(head, "sep=") && head.size() > 4) {
    separator_ = static_cast<unsigned char>(head[4]);
    offset_ = 5;
  }
}

int CsvReader::peek() {
  if (offset_ == text_.end() && !text_.more()) return -1;
  return static_cast<unsigned char>(text_.from(offset_)[0]);
}

std::string CsvReader::read_cell() {
  std::string cell;
  bool is_quoted = false;
  for (int c = peek(); is_quoted || (c >= 0 && c != separator_ && c != '\n' && c != '\r'); c = peek()) {
    if (c < 0)
      throw Error{
          say("a quoted cell is not closed", "eine Zelle in Anführungszeichen wird nicht geschlossen"),
          position_};
    ++offset_;
    if (c == '"' && is_quoted && peek() == '"') {
      cell += '"';
      ++offset_;
    } else if (c == '"' && (is_quoted || is_all_space(cell))) {
      is_quoted = !is_quoted;
    } else {
      cell += static_cast<char>(c);
    }
  }
  return std::string{trim(cell)};
}

bool CsvReader::next(std::vector<std::string>& cells) {
  while (peek() >= 0) {
    position_ = text_.locate(offset_);
    cells.clear();
    for (int end = separator_; end == separator_; offset_ += end < 0 ? 0 : 1) {
      cells.push_back(read_cell());
      end = peek();
    }
    if (!std::ranges::all_of(cells, &std::string::empty)) return true;
  }
  return false;
}

}  // namespace sujet
