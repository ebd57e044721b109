#pragma once

#include <string_view>

#include "text/text_editor.hpp"
#include "xml/byte_classes.hpp"

// Steps from tag to tag without a parser, to find where a text may be cut.

namespace sujet {

/// The next markup from `at` on. Its end is npos where the text ends first.
Span next_markup(std::string_view text, const ByteClasses& classes, std::size_t at);

/// The offset of the root's start tag; npos behind a DTD with declarations.
std::size_t find_root(std::string_view head);

/// Of a start tag or an end tag.
std::string_view name_in(std::string_view tag);

/// False where no attribute is named ID, with or without a prefix.
bool may_have_id(std::string_view text);

/// The root's start tag and then each of its children whole, as far as a count of the tags tells them.
struct TopLevel {
  enum class End { missing, last, followed };

  std::vector<Span> spans;  ///< None where the text has entities of its own.
  End end = End::missing;   ///< Of the root. What follows it may be a further document.
};
TopLevel top_level_of(std::string_view text);

/// Those spans. Nothing unless the text is one whole document.
std::vector<Span> top_level_spans(std::string_view text);

}  // namespace sujet
