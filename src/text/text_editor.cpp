#include "text/text_editor.hpp"

#include <algorithm>

#include "base/big_vector.hpp"
#include "text/text.hpp"

namespace sujet {

TextEditor::TextEditor(std::string_view text) : text_{text}, line_end_{"\n"} {
  const auto first = text.find_first_of("\r\n");
  if (first != std::string_view::npos && text[first] == '\r')
    line_end_ = text.substr(first, 2) == "\r\n" ? "\r\n" : "\r";
}

void TextEditor::remove_with_line(Span span) {
  std::size_t after = span.end;
  while (after < text_.size() && (text_[after] == ' ' || text_[after] == '\t')) ++after;
  const std::size_t before = line_break_before(span.begin).size();
  const bool is_alone = before > 0 && after < text_.size() && is_space(text_[after]);
  replace(is_alone ? Span{span.begin - before, after} : span, "");
}

std::string TextEditor::result(std::vector<Origin>* origins) const {
  std::vector<const Edit*> ordered;
  ordered.reserve(edits_.size());
  std::size_t most_bytes = text_.size();
  for (const Edit& edit : edits_) {
    ordered.push_back(&edit);
    most_bytes += edit.replacement.size();
  }
  std::ranges::stable_sort(ordered, {}, [](const Edit* edit) {
    return std::pair{edit->span.begin, edit->span.end > edit->span.begin};
  });
  std::string result;
  reserve_big(result, most_bytes);
  std::size_t done = 0;
  const auto add = [&](std::string_view stretch, std::size_t earlier_begin, bool is_copy) {
    if (origins != nullptr && !stretch.empty()) origins->push_back({result.size(), earlier_begin, is_copy});
    result += stretch;
  };
  for (const Edit* edit : ordered) {
    if (edit->span.begin < done) continue;
    add(text_.substr(done, edit->span.begin - done), done, true);
    const bool is_copy = edit->source != std::string::npos;
    add(edit->replacement, is_copy ? edit->source : edit->span.begin, is_copy);
    done = edit->span.end;
  }
  add(text_.substr(done), done, true);
  return result;
}

std::string TextEditor::line_break_before(std::size_t offset) const {
  std::size_t start = offset;
  while (start > 0 && (text_[start - 1] == ' ' || text_[start - 1] == '\t')) --start;
  if (start == 0 || !is_space(text_[start - 1])) return {};
  start -= text_.substr(0, start).ends_with("\r\n") ? 2U : 1U;
  return std::string{text_.substr(start, offset - start)};
}

std::size_t TextEditor::end_of_text_before(std::size_t offset) const {
  while (offset > 0 && is_space(text_[offset - 1])) --offset;
  return offset;
}

std::string TextEditor::indent_step(std::size_t outer, std::size_t inner) const {
  const std::string above = outer == 0 ? std::string{line_end_} : line_break_before(outer);
  const std::string below = line_break_before(inner);
  return !above.empty() && below.size() > above.size() && below.starts_with(above)
             ? below.substr(above.size())
             : "  ";
}

}  // namespace sujet
