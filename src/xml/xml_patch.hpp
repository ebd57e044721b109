#pragma once

#include <string>
#include <string_view>

#include "text/text_editor.hpp"
#include "xml/xml_fragments.hpp"

namespace sujet {

/// Changes the elements of fragments in the text that they were read from, and leaves every other byte.
class XmlPatch {
 public:
  /// The editor must outlive it.
  explicit XmlPatch(TextEditor& editor) : editor_{editor} {}

  /// False where the element or one inside it comes from an entity. The other members need it to be true.
  [[nodiscard]] bool is_written_out(XmlNode node) const;

  /// For an element with text alone. False where a comment in it would be lost.
  bool set_text(XmlNode node, std::string_view text);
  /// Sets the attribute of that local name, or adds it with the prefix.
  void set_attribute(XmlNode node, std::string_view local, std::string_view value,
                     std::string_view prefix = {});

  /// The markup gets a line of its own where the element has one.
  void insert_before(XmlNode node, const std::string& markup);
  void insert_behind(XmlNode node, const std::string& markup);
  void remove(XmlNode node);

  /// That of the element's own line, and of the step from its parent's.
  [[nodiscard]] Layout layout_at(XmlNode node) const;

 private:
  /// The offset of the `>` that ends the start tag.
  [[nodiscard]] std::size_t end_of_start_tag(XmlNode node) const;

  TextEditor& editor_;
};

}  // namespace sujet
