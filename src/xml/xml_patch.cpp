#include "xml/xml_patch.hpp"

#include "text/escape.hpp"
#include "text/text.hpp"
#include "xml/xml_tags.hpp"

namespace sujet {

bool XmlPatch::is_written_out(XmlNode node) const {
  const std::size_t begin = node.position().offset;
  if (begin >= node.end_offset() || node.end_offset() > editor_.text().size()) return false;
  const std::string_view whole = editor_.text().substr(begin, node.end_offset() - begin);
  bool is_written = whole.starts_with('<') && whole.substr(1).starts_with(node.qualified_name());
  for (const XmlNode child : node) is_written = is_written && is_written_out(child);
  return is_written;
}

std::size_t XmlPatch::end_of_start_tag(XmlNode node) const {
  const std::string_view text = editor_.text();
  std::size_t at = text.find_first_of(">\"'", node.position().offset);
  while (text[at] != '>') at = text.find_first_of(">\"'", text.find(text[at], at + 1) + 1);
  return at;
}

bool XmlPatch::set_text(XmlNode node, std::string_view text) {
  const std::size_t begin = end_of_start_tag(node) + 1;
  if (node.has_remark() || node.has_children() || begin == node.end_offset()) return false;
  const std::size_t end = editor_.text().rfind('<', node.end_offset() - 1);
  const std::string_view written = editor_.text().substr(begin, end - begin);
  const std::string_view core = trim(written);
  // Where only space goes, references and CDATA sections stay as they are. That takes space that is written
  // as such.
  const bool ends_plainly = !core.starts_with("&#") && !core.starts_with("<![") && !core.ends_with(';') &&
                            !core.ends_with("]]>") && !core.empty() && !text.empty() && core[0] == text[0];
  if (text == trim(node.text()) && ends_plainly) {
    const std::size_t first = begin + static_cast<std::size_t>(core.data() - written.data());
    if (first > begin) editor_.replace({begin, first}, {});
    if (first + core.size() < end) editor_.replace({first + core.size(), end}, {});
  } else {
    editor_.replace({begin, end}, xml_text(text));
  }
  return true;
}

void XmlPatch::set_attribute(XmlNode node, std::string_view local, std::string_view value,
                             std::string_view prefix) {
  const std::string_view text = editor_.text();
  const std::size_t close = end_of_start_tag(node);
  const std::size_t end = editor_.end_of_text_before(text[close - 1] == '/' ? close - 1 : close);
  const std::string_view had = node.attribute_name(local);
  const Span attributes{node.position().offset + 1 + node.qualified_name().size(), end};
  if (const Span old = spans_of_attribute(text, attributes, had).second; old.begin > 0)
    return editor_.replace(old, replace_all(xml_text(value), "'", "&apos;"));
  std::string attribute;
  append_xml_attribute(attribute, had.empty() ? std::string{prefix}.append(local) : std::string{had}, value);
  editor_.insert(end, std::move(attribute));
}

void XmlPatch::insert_before(XmlNode node, const std::string& markup) {
  editor_.insert(node.position().offset, markup + editor_.line_break_before(node.position().offset));
}

void XmlPatch::insert_behind(XmlNode node, const std::string& markup) {
  editor_.insert(node.end_offset(), editor_.line_break_before(node.position().offset) + markup);
}

void XmlPatch::remove(XmlNode node) { editor_.remove_with_line({node.position().offset, node.end_offset()}); }

Layout XmlPatch::layout_at(XmlNode node) const {
  const std::size_t offset = node.position().offset;
  return {editor_.line_break_before(offset),
          editor_.indent_step(node.parent() ? node.parent().position().offset : 0, offset)};
}

}  // namespace sujet
