#include "xml/xml_editing.hpp"

#include "text/message.hpp"

namespace sujet {

Layout layout_inside(const TextEditor& editor, const XmlTree::Element& element) {
  if (!element.children.empty()) {
    const std::size_t last = element.children.back()->whole.begin;
    return {editor.line_break_before(last), editor.indent_step(element.whole.begin, last)};
  }
  const std::size_t outer = element.parent == nullptr ? 0 : element.parent->whole.begin;
  return Layout{editor.line_break_before(element.whole.begin), editor.indent_step(outer, element.whole.begin)}
      .deeper();
}

std::vector<std::string_view> comments_in(std::string_view text, Span content) {
  std::vector<std::string_view> comments;
  std::string_view rest = text.substr(content.begin, content.end - content.begin);
  for (auto open = rest.find("<!"); open != std::string_view::npos; open = rest.find("<!")) {
    rest.remove_prefix(open);
    const bool is_comment = rest.starts_with("<!--");
    const std::size_t close = rest.find(is_comment ? "-->" : "]]>", 4);
    if (close == std::string_view::npos) break;
    if (is_comment) comments.push_back(rest.substr(0, close + 3));
    rest.remove_prefix(close + 3);
  }
  return comments;
}

void append_children(TextEditor& editor, const XmlTree& tree, const XmlTree::Element& element,
                     const std::string& markup, const std::string& new_name) {
  const std::string closing_break = editor.line_break_before(element.whole.begin);
  if (!element.has_end_tag()) {
    editor.replace(
        {tree.end_of_attributes(element), element.whole.end},
        fmt::format(">{}{}</{}>", markup, closing_break, new_name.empty() ? element.name : new_name));
    return;
  }

  const bool is_bare = element.content.begin == element.content.end;
  editor.insert(editor.end_of_text_before(element.content.end), is_bare ? markup + closing_break : markup);
}

}  // namespace sujet
