#pragma once

#include <array>
#include <deque>
#include <map>
#include <memory_resource>
#include <span>
#include <string>
#include <vector>

#include "text/text_editor.hpp"
#include "xml/xml.hpp"

namespace sujet {

struct XmlStretch;

/// The elements of an XML text with their places in it, for those who edit the text. Its views last as long
/// as it does.
class XmlTree {
 public:
  struct Attribute {
    std::string_view space;
    std::string_view local;
    std::string_view name;  ///< As it is written.
    std::string_view value;
  };

  struct Element {
    std::string_view space;
    std::string_view local;
    std::string_view name;
    std::string_view text;  ///< Of an element without children.
    std::span<const Attribute> attributes;
    std::vector<std::pair<std::string, std::string>> declarations;  ///< Prefix and namespace.
    const Element* parent = nullptr;
    std::span<const Element* const> children;
    Span whole;
    Span content;                ///< Empty and at the `/>` for an element without an end tag.
    bool is_written_out = true;  ///< False inside an entity, where the spans mean nothing.

    [[nodiscard]] bool has_end_tag() const { return content.end + 2 < whole.end; }
    [[nodiscard]] const Attribute* find(std::string_view in_space, std::string_view local_name) const;
    /// The namespace that a prefix has here; null where it has none.
    [[nodiscard]] const std::string* namespace_of(std::string_view prefix) const;
    /// A prefix that has the namespace here, which may be the empty one; null where none has.
    [[nodiscard]] const std::string* prefix_of(std::string_view in_space) const;
  };

  /// `text` is UTF-8 and must outlive the tree. Throws Error.
  explicit XmlTree(std::string_view text);
  /// Of a stretch of it alone. The elements round that are parents that are not written out.
  XmlTree(std::string_view text, const XmlStretch& stretch);
  /// Parses each child of the root only when at() is asked for a place in it. The root lists just its first
  /// and its last child, and elements() has the root alone. `spans` are those of top_level_spans().
  XmlTree(std::string_view text, std::vector<Span> spans);

  [[nodiscard]] std::string_view text() const { return text_; }
  /// In the order of their start tags; the first is the root.
  [[nodiscard]] const std::deque<Element>& elements() const { return elements_; }
  /// The element that starts at the offset, or null.
  [[nodiscard]] const Element* at(std::uint64_t offset) const;

  /// An attribute with the space before it, and its value inside the quotes. Both are empty for a DTD's
  /// default.
  [[nodiscard]] std::pair<Span, Span> spans_of(const Element& element, const Attribute& attribute) const;
  /// Where a new attribute goes: behind the last one.
  [[nodiscard]] std::size_t end_of_attributes(const Element& element) const;

 private:
  class Builder;

  void parse(const XmlStretch& stretch, std::deque<Element>& elements) const;
  [[nodiscard]] const std::deque<Element>& elements_round(std::uint64_t offset) const;

  std::string_view text_;
  std::deque<Element> elements_;
  std::vector<Span> spans_;
  XmlStretch in_root_;
  std::array<const Element*, 2> outer_children_{};
  mutable std::map<std::size_t, std::deque<Element>> children_;  ///< By their index in `spans_`.
  mutable std::deque<Element> enclosing_;
  mutable std::pmr::monotonic_buffer_resource
      arena_;  ///< What the views show, where the text does not have it.
};

}  // namespace sujet
