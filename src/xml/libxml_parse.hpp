#pragma once

#include <optional>
#include <vector>

#include "xml/xml.hpp"

namespace sujet {

/// Where libxml2 is to go on, and what the tokenizer knew there.
struct Handover {
  XmlStretch stretch{};
  bool is_at_start = false;  ///< The handler has heard of nothing yet, not even of the elements round it.
  std::vector<std::uint32_t> lines{};  ///< Of those elements.
  std::uint64_t markup_end = 0;
  bool is_behind_root = false;
};

/// Whether another document may follow the first.
enum class Sequel { refused, allowed };

/// Gives the offset of the next document, if there is one. Throws Error at the first fault.
std::optional<std::uint64_t> parse_with_libxml(TextStream& text, const Handover& handover, Sequel sequel,
                                               XmlHandler& handler);

/// For XmlText::locate. `markup_end` is behind the last markup, or on the `>` of a start tag.
Position place_of_text(TextStream& text, std::uint64_t markup_end);

/// The offset of the document that starts behind `markup_end` in the window, if any does.
std::optional<std::uint64_t> find_next_document(const TextStream& text, std::uint64_t markup_end);

}  // namespace sujet
