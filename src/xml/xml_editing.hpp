#pragma once

#include <string>
#include <vector>

#include "text/text_editor.hpp"
#include "xml/xml_tree.hpp"

namespace sujet {

/// The layout of an element's children: that of those it has, else one step below its own.
Layout layout_inside(const TextEditor& editor, const XmlTree::Element& element);

/// The comments in the content of an element, with their marks.
std::vector<std::string_view> comments_in(std::string_view text, Span content);

/// Adds markup as an element's last children. Each of them starts with the line break of layout_inside().
/// `new_name` is for an element that is being renamed.
void append_children(TextEditor& editor, const XmlTree& tree, const XmlTree::Element& element,
                     const std::string& markup, const std::string& new_name = {});

}  // namespace sujet
