#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "xml/xml.hpp"

namespace sujet {

class XmlNode;

/// Chosen elements of a document that streams past, each with all that it holds.
class XmlFragments {
 public:
  using Index = std::uint32_t;
  static constexpr Index none = UINT32_MAX;

  /// An element that starts while none is open is the root of a new fragment. `language` is the one that
  /// holds for it.
  void start(const XmlElement& element, std::string_view language);
  void add_text(std::string_view text);
  /// For a comment or a processing instruction.
  void add_remark();
  /// Gives the element that has ended.
  Index end(std::uint64_t offset);
  /// Forgets the latest fragment, whose root this is.
  void drop(Index root);

  [[nodiscard]] bool is_open() const { return open_ != none; }
  [[nodiscard]] std::size_t size() const { return elements_.size(); }
  [[nodiscard]] XmlNode operator[](Index index) const;

 private:
  friend class XmlNode;

  struct Range {
    std::size_t begin = 0;
    std::size_t size = 0;
  };

  struct Name {
    Range qualified;
    std::size_t prefix_size = 0;  ///< With the colon.
  };

  struct Attribute {
    Name name;
    Range value;
  };

  /// They are in the order of their start tags.
  struct Element {
    Name name;
    Range space;
    Range language;
    Range text;
    Range attributes;
    Position position;
    std::uint64_t end = 0;
    Index parent = none;
    Index behind = none;  ///< The first element that is not inside it.
    bool has_own_text = false;
    bool has_remark = false;
  };

  Range keep(std::string_view word);
  Name keep(const XmlName& name);
  [[nodiscard]] std::string_view word(Range range) const { return {words_.data() + range.begin, range.size}; }
  [[nodiscard]] std::string_view local(const Name& name) const {
    return word(name.qualified).substr(name.prefix_size);
  }

  std::vector<Element> elements_;
  std::vector<Attribute> attributes_;
  std::string words_;  ///< Names and the values of attributes.
  std::string text_;
  Index open_ = none;
};

/// An element of a fragment, or none, which has no name, text, attribute or child. Elements and attributes go
/// by their local names, as exports get namespaces wrong. Its views last until the fragments change.
class XmlNode {
 public:
  using Index = XmlFragments::Index;

  /// Steps through siblings.
  class Iterator {
   public:
    Iterator(const XmlFragments* fragments, Index index) : fragments_{fragments}, index_{index} {}
    XmlNode operator*() const { return {fragments_, index_}; }
    Iterator& operator++() {
      index_ = (**this).element().behind;
      return *this;
    }
    bool operator==(const Iterator&) const = default;

   private:
    const XmlFragments* fragments_;
    Index index_;
  };

  XmlNode() = default;
  XmlNode(const XmlFragments* fragments, Index index) : fragments_{fragments}, index_{index} {}

  explicit operator bool() const { return index_ != XmlFragments::none; }
  [[nodiscard]] Index index() const { return index_; }

  [[nodiscard]] std::string_view name() const { return *this ? fragments_->local(element().name) : ""; }
  [[nodiscard]] std::string_view qualified_name() const { return word(element().name.qualified); }
  /// With its colon, if it has one.
  [[nodiscard]] std::string_view prefix() const {
    return qualified_name().substr(0, element().name.prefix_size);
  }
  [[nodiscard]] std::string_view space() const { return word(element().space); }
  [[nodiscard]] std::string_view language() const { return word(element().language); }
  /// With that of its descendants.
  [[nodiscard]] std::string_view text() const {
    return *this ? std::string_view{fragments_->text_}.substr(element().text.begin, element().text.size) : "";
  }
  /// True where more than white space stands directly in it.
  [[nodiscard]] bool has_own_text() const { return element().has_own_text; }
  /// True where a comment or a processing instruction is anywhere in it.
  [[nodiscard]] bool has_remark() const { return element().has_remark; }
  [[nodiscard]] const Position& position() const { return element().position; }
  /// The offset behind its end tag.
  [[nodiscard]] std::uint64_t end_offset() const { return element().end; }

  /// Empty where it has no such attribute.
  [[nodiscard]] std::string_view attribute(std::string_view local) const;
  /// The attribute's name as it is written; empty where there is none.
  [[nodiscard]] std::string_view attribute_name(std::string_view local) const;

  /// None for a fragment's root.
  [[nodiscard]] XmlNode parent() const { return {fragments_, element().parent}; }
  /// The first of that name.
  [[nodiscard]] XmlNode child(std::string_view local) const;
  template <class Test>
  [[nodiscard]] bool any_child(Test test) const {
    bool is_found = false;
    for (auto next = begin(); !is_found && next != end(); ++next) is_found = test(*next);
    return is_found;
  }
  /// The number of elements in it, with itself.
  [[nodiscard]] std::size_t size() const { return element().behind - index_; }
  [[nodiscard]] bool has_children() const { return begin() != end(); }
  [[nodiscard]] Iterator begin() const { return {fragments_, *this ? index_ + 1 : index_}; }
  [[nodiscard]] Iterator end() const { return {fragments_, element().behind}; }

 private:
  [[nodiscard]] const XmlFragments::Element& element() const {
    static const XmlFragments::Element nothing;
    return *this ? fragments_->elements_[index_] : nothing;
  }
  [[nodiscard]] std::string_view word(XmlFragments::Range range) const {
    return *this ? fragments_->word(range) : "";
  }
  [[nodiscard]] const XmlFragments::Attribute* find(std::string_view local) const;

  const XmlFragments* fragments_ = nullptr;
  Index index_ = XmlFragments::none;
};

inline XmlNode XmlFragments::operator[](Index index) const { return {this, index}; }

}  // namespace sujet
