#include "syntax/xml_tree.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace sujet {

class XmlTree::Builder final : public XmlHandler, public StatementSink {
 public:
  explicit Builder(XmlTree& tree) : tree_{tree} {}

  void start(const XmlElement& read) override {
    Element& element = tree_.elements_.emplace_back();
    element.space = read.name.space;
    element.local = read.name.local;
    element.name = read.name.qualified();
    for (const auto& [name, value] : read.attributes) {
      element.attributes.push_back(
          {std::string{name.space}, std::string{name.local}, name.qualified(), std::string{value}});
    }
    for (const auto& [prefix, iri] : read.declarations) element.declarations.emplace_back(prefix, iri);
    element.whole.begin = read.position.offset;
    if (!open_.empty()) {
      element.parent = open_.back();
      open_.back()->children.push_back(&element);
    }
    open_.push_back(&element);
  }

  void end(std::uint64_t offset) override {
    Element& element = *open_.back();
    open_.pop_back();
    element.whole.end = offset;
    const std::string_view markup = tree_.text_.substr(0, offset);
    element.is_written_out = offset > element.whole.begin;
    if (!element.is_written_out) return;
    std::size_t at = element.whole.begin;
    for (; markup[at] != '>'; ++at) {
      if (markup[at] == '"' || markup[at] == '\'') at = markup.find(markup[at], at + 1);
    }
    element.content = at + 1 == offset ? Span{at - 1, at - 1} : Span{at + 1, markup.rfind('<')};
  }

  void text(std::string_view text) override {
    if (open_.back()->children.empty()) open_.back()->text += text;
  }
  void statement(const Statement& /*statement*/) override {}

 private:
  XmlTree& tree_;
  std::vector<Element*> open_;
};

XmlTree::XmlTree(std::string_view text) : text_{text} {
  // The mark keeps the stream from believing the declaration of the encoding that the text once had.
  const std::string marked = "\xEF\xBB\xBF" + std::string{text};
  MemorySource source{marked};
  TextStream stream{source};
  Builder builder{*this};
  parse_xml(stream, Mender{builder, false}, builder);
}

const XmlTree::Element* XmlTree::at(std::uint64_t offset) const {
  const auto found = std::ranges::lower_bound(elements_, offset, {},
                                              [](const Element& element) { return element.whole.begin; });
  const auto starts_there = [&](auto element) {
    return element != elements_.end() && element->whole.begin == offset;
  };
  return starts_there(found) && !starts_there(found + 1) && found->is_written_out ? &*found : nullptr;
}

std::pair<Span, Span> XmlTree::spans_of(const Element& element, const Attribute& attribute) const {
  const std::string_view tag = text_.substr(0, end_of_attributes(element));
  for (std::size_t at = element.whole.begin + 1 + element.name.size(); at < tag.size();) {
    const std::size_t equals = tag.find('=', at);
    const std::size_t open = tag.find_first_of("\"'", equals);
    const std::size_t close = tag.find(tag[open], open + 1);
    if (trim(tag.substr(at, equals - at)) == attribute.name) return {{at, close + 1}, {open + 1, close}};
    at = close + 1;
  }
  return {};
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
