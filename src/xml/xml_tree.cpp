#include "xml/xml_tree.hpp"

#include <algorithm>
#include <memory>
#include <unordered_set>

#include "text/text.hpp"
#include "xml/xml_markup.hpp"
#include "xml/xml_tags.hpp"

namespace sujet {

class XmlTree::Builder final : public XmlHandler {
 public:
  /// The parser's offsets count from `start`.
  Builder(const XmlTree& tree, std::deque<Element>& elements, std::size_t start)
      : tree_{tree}, elements_{elements}, start_{start} {}

  void enclose(const XmlElement& read) override {
    open(read, tree_.enclosing_.emplace_back()).is_written_out = false;
  }
  void start(const XmlElement& read) override { open(read, elements_.emplace_back()); }

  Element& open(const XmlElement& read, Element& element) {
    element.space = kept_name(read.name.space);
    element.name = kept_name(read.name.qualified());
    element.local = element.name.substr(element.name.size() - read.name.local.size());
    attributes_.clear();
    for (const auto& [name, value] : read.attributes) {
      const std::string_view written = kept_name(name.qualified());
      attributes_.push_back(
          {kept_name(name.space), written.substr(written.size() - name.local.size()), written, kept(value)});
    }
    element.attributes = kept<Attribute>(attributes_);
    for (const auto& [prefix, iri] : read.declarations) element.declarations.emplace_back(prefix, iri);
    element.whole.begin = start_ + read.position.offset;
    if (!open_.empty()) {
      element.parent = open_.back().element;
      children_.push_back(&element);
    }
    open_.push_back({&element, children_.size()});
    text_.clear();
    return element;
  }

  void end(std::uint64_t offset) override {
    const auto [element, first_child] = open_.back();
    open_.pop_back();
    element->children = kept<const Element*>(std::span{children_}.subspan(first_child));
    children_.resize(first_child);
    element->whole.end = start_ + offset;
    element->is_written_out = element->whole.end > element->whole.begin;
    if (element->is_written_out) element->content = content_of(element->whole);
    if (!element->children.empty()) return;
    const Span content = element->content;
    const std::string_view written = tree_.text_.substr(content.begin, content.end - content.begin);
    element->text = written == text_ ? written : kept(text_);
  }

  void text(const XmlText& text) override { text_ += text.value; }

 private:
  struct Open {
    Element* element;
    std::size_t first_child;  ///< In `children_`.
  };

  [[nodiscard]] Span content_of(Span whole) const {
    const std::string_view markup = tree_.text_.substr(0, whole.end);
    std::size_t at = whole.begin;
    for (; markup[at] != '>'; ++at) {
      if (markup[at] == '"' || markup[at] == '\'') at = markup.find(markup[at], at + 1);
    }
    return at + 1 == whole.end ? Span{at - 1, at - 1} : Span{at + 1, markup.rfind('<')};
  }

  /// A copy that lasts as long as the tree.
  template <class T>
  std::span<const T> kept(std::span<const T> items) {
    if (items.empty()) return {};
    T* copy = std::pmr::polymorphic_allocator<T>{&tree_.arena_}.allocate(items.size());
    std::uninitialized_copy(items.begin(), items.end(), copy);
    return {copy, items.size()};
  }

  std::string_view kept(std::string_view text) { return {kept<char>(text).data(), text.size()}; }

  std::string_view kept_name(std::string_view name) {
    const auto known = names_.find(name);
    return known != names_.end() ? *known : *names_.insert(kept(name)).first;
  }

  const XmlTree& tree_;
  std::deque<Element>& elements_;
  std::size_t start_;
  std::vector<Open> open_;
  std::vector<const Element*> children_;  ///< Of the open elements, the innermost's last.
  std::vector<Attribute> attributes_;
  std::string text_;  ///< Since the last start tag.
  std::unordered_set<std::string_view> names_;
};

XmlTree::XmlTree(std::string_view text) : text_{text} {
  MemorySource source{text};
  TextStream stream{source, {.is_decoded = true}};
  Builder builder{*this, elements_, 0};
  parse_xml(stream, builder);
}

XmlTree::XmlTree(std::string_view text, const XmlStretch& stretch) : text_{text} {
  parse(stretch, elements_);
}

XmlTree::XmlTree(std::string_view text, std::vector<Span> spans) : text_{text}, spans_{std::move(spans)} {
  const Span tag = spans_.at(0);
  in_root_ = {.depth = 1, .start_tags = std::string{text.substr(tag.begin, tag.end - tag.begin)}};
  std::ranges::replace_if(in_root_.start_tags, is_space, ' ');
  in_root_.end_tags = "</" + std::string{name_in(in_root_.start_tags)} + ">";
  const std::string empty_root = std::string{text.substr(0, tag.end)} + in_root_.end_tags;
  MemorySource source{empty_root};
  TextStream stream{source, {.is_decoded = true}};
  Builder builder{*this, elements_, 0};
  parse_xml(stream, builder);
  Element& root = elements_.at(0);
  root.content = {tag.end, text.rfind("</")};
  root.whole.end = text.find('>', root.content.end) + 1;
  outer_children_ = {at(spans_.at(1).begin), at(spans_.back().begin)};
  root.children = outer_children_;
}

const std::deque<XmlTree::Element>& XmlTree::elements_round(std::uint64_t offset) const {
  const auto behind =
      static_cast<std::size_t>(std::ranges::upper_bound(spans_, offset, {}, &Span::begin) - spans_.begin());
  if (behind <= 1) return elements_;
  const auto [known, is_new] = children_.try_emplace(behind - 1);
  if (!is_new) return known->second;
  XmlStretch stretch = in_root_;
  stretch.begin = spans_[behind - 1].begin;
  stretch.end = spans_[behind - 1].end;
  parse(stretch, known->second);
  known->second.at(0).parent = &elements_[0];
  enclosing_.clear();
  return known->second;
}

void XmlTree::parse(const XmlStretch& stretch, std::deque<Element>& elements) const {
  MemorySource source{text_.substr(stretch.begin, stretch.end - stretch.begin)};
  TextStream stream{source, {.is_decoded = true}};
  XmlStretch in_source = stretch;
  in_source.begin = 0;
  if (stretch.end != XmlStretch::open_end) in_source.end -= stretch.begin;
  Builder builder{*this, elements, stretch.begin};
  parse_first_xml(stream, in_source, builder);
}

const XmlTree::Element* XmlTree::at(std::uint64_t offset) const {
  const std::deque<Element>& elements = elements_round(offset);
  const auto found = std::ranges::lower_bound(elements, offset, {},
                                              [](const Element& element) { return element.whole.begin; });
  const auto starts_there = [&](auto element) {
    return element != elements.end() && element->whole.begin == offset;
  };
  return starts_there(found) && !starts_there(found + 1) && found->is_written_out ? &*found : nullptr;
}

std::pair<Span, Span> XmlTree::spans_of(const Element& element, const Attribute& attribute) const {
  const Span attributes{element.whole.begin + 1 + element.name.size(), end_of_attributes(element)};
  return spans_of_attribute(text_, attributes, attribute.name);
}

std::size_t XmlTree::end_of_attributes(const Element& element) const {
  std::size_t end = element.content.begin - (element.has_end_tag() ? 1 : 0);
  while (is_space(text_[end - 1])) --end;
  return end;
}

const XmlTree::Attribute* XmlTree::Element::find(std::string_view in_space,
                                                 std::string_view local_name) const {
  const auto found = std::ranges::find_if(attributes, [&](const Attribute& attribute) {
    return attribute.local == local_name && attribute.space == in_space;
  });
  return found == attributes.end() ? nullptr : &*found;
}

const std::string* XmlTree::Element::namespace_of(std::string_view prefix) const {
  for (const Element* element = this; element != nullptr; element = element->parent) {
    for (const auto& [declared, iri] : element->declarations) {
      if (declared == prefix) return &iri;
    }
  }
  return nullptr;
}

const std::string* XmlTree::Element::prefix_of(std::string_view in_space) const {
  const std::string* default_prefix = nullptr;
  for (const Element* element = this; element != nullptr; element = element->parent) {
    for (const auto& [prefix, iri] : element->declarations) {
      if (iri != in_space || namespace_of(prefix) != &iri) continue;
      if (!prefix.empty()) return &prefix;
      default_prefix = &prefix;
    }
  }
  return default_prefix;
}

}  // namespace sujet
