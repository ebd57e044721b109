#pragma once

#include <string_view>
#include <utility>

#include "text/text.hpp"
#include "text/text_editor.hpp"

namespace sujet {

/// Finds an attribute among those of a well-formed start tag. Gives it with the space before it, and its
/// value inside the quotes. Both are empty where it is not written there.
inline std::pair<Span, Span> spans_of_attribute(std::string_view text, Span attributes,
                                                std::string_view qualified_name) {
  for (std::size_t at = attributes.begin; at < attributes.end;) {
    const std::size_t equals = text.find('=', at);
    const std::size_t open = text.find_first_of("\"'", equals);
    const std::size_t close = text.find(text[open], open + 1);
    if (trim(text.substr(at, equals - at)) == qualified_name) return {{at, close + 1}, {open + 1, close}};
    at = close + 1;
  }
  return {};
}

}  // namespace sujet
