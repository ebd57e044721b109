#include "read/detect.hpp"

#include <algorithm>

#include "formats/table.hpp"
#include "io/files.hpp"
#include "text/skipping.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using namespace std::string_view_literals;

constexpr auto npos = std::string_view::npos;

bool is_html(std::string_view text) {
  while (text.starts_with("<?") || text.starts_with("<!--")) {
    text = skip_space(text[1] == '?' ? after(text, text.find("?>"), 2) : after(text, text.find("-->"), 3));
  }
  const std::string_view name = after(text, 0).substr(0, after(text, 0).find_first_of(" \t\r\n>/"));
  return starts_ignoring_case(text, "<!doctype html") ||
         is_one_of(lower(name), "html head body h1 br center");
}

/// Tells `<record>` from the IRI `<record>` by what follows.
bool starts_with_tag(std::string_view text) {
  if (text.starts_with("<?xml") || text.starts_with("<!")) return true;
  const std::string_view first = text.substr(0, text.find('>'));
  if (first.find_first_of("\"\n") != npos || contains(first, "='")) return true;
  const auto slash = first.find_first_of("/#");
  if (first.size() == 1 || (slash != npos && slash + 1 < first.size())) return false;
  if (skip_space(after(text, first.size())).empty()) return true;
  for (auto at = text.find("</"); at != npos; at = text.find("</", at + 1)) {
    if (text.substr(at + 2).starts_with(first.substr(1))) return true;
  }
  if (is_one_of(first.substr(1, first.find(':') - 1), "urn mailto info doi") && contains(first, ":"))
    return false;
  const std::string_view line = trim(text.substr(0, text.find('\n')));
  return line.ends_with('>') && !contains(line, "> ");
}

bool starts_like_turtle(std::string_view text) {
  for (const std::string_view start : {"<"sv, "@prefix"sv, "@base"sv, "_:"sv, "["sv, "("sv, "{"sv}) {
    if (text.starts_with(start)) return true;
  }
  const std::string word = lower(text.substr(0, text.find_first_of(" \t\r\n<")));
  return is_one_of(word, "prefix base graph") && contains(text.substr(0, 200), "<");
}

}  // namespace

bool has_metadata_extension(std::string_view name) {
  const std::string extension = extension_of(name);
  const auto is_read_from_it = [&](const FormatEntry* entry) {
    return entry->read_by<Unsupported>() == nullptr && is_one_of(extension, entry->extensions);
  };
  return is_one_of(extension, "xml n3 json jsonl ndjson") ||
         std::ranges::any_of(format_table(), is_read_from_it);
}

std::string_view telling_start(std::string_view text) {
  constexpr std::size_t enough = 65536;
  return skip_space(text).substr(0, enough);
}

Syntax detect_syntax(std::string_view text, std::string_view name) {
  const std::string_view start = telling_start(text);
  if (start.starts_with('<') && is_html(start)) return Syntax::html;
  if (start.starts_with('<') && starts_with_tag(start)) return Syntax::xml;

  const std::string extension = extension_of(name);
  const std::string_view second = skip_space(after(start, 0));
  const bool is_named_turtle = is_one_of(extension, "ttl trig nt nq n3");
  if (start.starts_with('{') && (second.starts_with('"') || (!is_named_turtle && !second.starts_with('<'))))
    return Syntax::json;
  const std::string_view inner = after(second, second.find_first_not_of("[ \t\r\n"), 0);
  if (start.starts_with('[') && (inner.starts_with('{') || second.starts_with('"') || trim(second) == "]" ||
                                 is_one_of(extension, "json jsonld"))) {
    return Syntax::json;
  }
  if (is_named_turtle || starts_like_turtle(skip_space_and_comments(start))) return Syntax::other_text;
  return start.empty() ? Syntax::empty : Syntax::unknown;
}

}  // namespace sujet
