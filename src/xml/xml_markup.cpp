#include "xml/xml_markup.hpp"

#include "text/text.hpp"

namespace sujet {
namespace {

constexpr auto npos = std::string_view::npos;

/// The offset behind the markup that starts at `at`; npos where the text ends first.
std::size_t end_of_markup(std::string_view text, std::size_t at) {
  const auto behind = [&](std::string_view close) {
    const auto found = text.find(close, at + 2);
    return found == npos ? npos : found + close.size();
  };
  if (at + 9 > text.size()) return npos;
  if (text[at + 1] == '?') return behind("?>");
  if (text[at + 1] == '!' && text[at + 2] != 'D')
    return text[at + 2] == '-' ? (at += 2, behind("-->")) : behind("]]>");
  static constexpr ByteSet special{">\"'"};
  for (at = special.find(text, at); at < text.size(); at = special.find(text, at + 1)) {
    if (text[at] == '>') return at + 1;
    at = text.find(text[at], at + 1);
    if (at == npos) break;
  }
  return npos;
}

}  // namespace

Span next_markup(std::string_view text, const ByteClasses& classes, std::size_t at) {
  const auto find = [&](std::size_t from, char wanted) {
    for (from = classes.find<&ByteBlock::markup>(from); from < text.size() && text[from] != wanted;)
      from = classes.find<&ByteBlock::markup>(from + 1);
    return from;
  };
  const std::size_t begin = find(at, '<');
  if (begin + 1 >= text.size()) return {npos, npos};
  if (text[begin + 1] == '!' || text[begin + 1] == '?') return {begin, end_of_markup(text, begin)};
  for (at = classes.find<&ByteBlock::markup>(begin + 1); at < text.size();
       at = classes.find<&ByteBlock::markup>(at + 1)) {
    if (text[at] == '>') return {begin, at + 1};
    if (text[at] == '"' || text[at] == '\'') at = find(at + 1, text[at]);
    if (at >= text.size()) break;
  }
  return {begin, npos};
}

std::size_t find_root(std::string_view head) {
  for (std::size_t at = head.find('<'); at != npos;) {
    const std::size_t end = end_of_markup(head, at);
    if (end == npos) break;
    const std::string_view markup = head.substr(at, end - at);
    if (markup.starts_with("<!D") && contains(markup, "[")) break;
    if (markup[1] != '?' && markup[1] != '!') return at;
    at = head.find('<', end);
  }
  return npos;
}

std::string_view name_in(std::string_view tag) {
  static constexpr ByteSet behind_name{" />", ByteSet::with_controls};
  const std::size_t start = tag[1] == '/' ? 2 : 1;
  return tag.substr(start, behind_name.find(tag, start) - start);
}

bool may_have_id(std::string_view text) {
  for (auto id = text.find("ID"); id != npos; id = text.find("ID", id + 1)) {
    if (id > 0 && (text[id - 1] == ':' || is_space(text[id - 1])) &&
        trim(text.substr(id + 2, 8)).starts_with('='))
      return true;
  }
  return false;
}

TopLevel top_level_of(std::string_view text) {
  using End = TopLevel::End;
  std::vector<Span> spans;
  ByteClasses classes;
  std::size_t depth = 0;
  // A window at a time, as the classes take more than half the memory of their text.
  for (std::size_t start = find_root(text), size = std::size_t{1} << 18U; start < text.size();) {
    const std::string_view window = text.substr(start, size);
    classes.classify(window);
    std::size_t at = 0;
    for (Span tag; (tag = next_markup(window, classes, at)).end != npos; at = tag.end) {
      const char kind = window[tag.begin + 1];
      if (kind == '!' || kind == '?') continue;
      if (kind == '/' && depth == 0) return {};
      if (kind != '/' && depth <= 1) spans.push_back({start + tag.begin, start + tag.end});
      if (kind != '/' && window[tag.end - 2] != '/') ++depth;
      if (kind == '/' && --depth == 1) spans.back().end = start + tag.end;
      if (depth > 0) continue;
      const bool is_end_of_root =
          kind != '/' || name_in(window.substr(tag.begin)) == name_in(text.substr(spans[0].begin));
      const End end = contains(text.substr(start + tag.end), "</") ? End::followed : End::last;
      return {std::move(spans), is_end_of_root ? end : End::missing};
    }
    if (at == 0 && start + size >= text.size()) break;
    if (at == 0) size *= 2;
    start += at;
  }
  return {std::move(spans)};
}

std::vector<Span> top_level_spans(std::string_view text) {
  TopLevel level = top_level_of(text);
  return level.end == TopLevel::End::last ? std::move(level.spans) : std::vector<Span>{};
}

}  // namespace sujet
