#include "xml/xml_fragments.hpp"

#include <span>

#include "text/text.hpp"

namespace sujet {

XmlFragments::Range XmlFragments::keep(std::string_view word) {
  words_.append(word);
  return {words_.size() - word.size(), word.size()};
}

XmlFragments::Name XmlFragments::keep(const XmlName& name) {
  const std::size_t begin = words_.size();
  if (!name.prefix.empty()) words_.append(name.prefix).push_back(':');
  const std::size_t prefix_size = words_.size() - begin;
  words_.append(name.local);
  return {{begin, words_.size() - begin}, prefix_size};
}

void XmlFragments::start(const XmlElement& element, std::string_view language) {
  if (elements_.capacity() == 0) {
    // Room for a usual record spares a dozen steps of growth.
    elements_.reserve(7);
    attributes_.reserve(24);
    words_.reserve(1000);
    text_.reserve(500);
  }
  const Name name = keep(element.name);
  const bool has_parents_space = is_open() && word(elements_[open_].space) == element.name.space;
  elements_.push_back({.name = name,
                       .space = has_parents_space ? elements_[open_].space : keep(element.name.space),
                       .language = keep(language),
                       .text = {text_.size(), 0},
                       .attributes = {attributes_.size(), element.attributes.size()},
                       .position = element.position,
                       .parent = open_});
  for (const XmlAttribute& attribute : element.attributes)
    attributes_.push_back({keep(attribute.name), keep(attribute.value)});
  open_ = static_cast<Index>(elements_.size() - 1);
}

void XmlFragments::add_text(std::string_view text) {
  text_.append(text);
  if (!is_all_space(text)) elements_[open_].has_own_text = true;
}

void XmlFragments::add_remark() {
  for (Index index = open_; index != none && !elements_[index].has_remark; index = elements_[index].parent)
    elements_[index].has_remark = true;
}

XmlFragments::Index XmlFragments::end(std::uint64_t offset) {
  Element& element = elements_[open_];
  element.text.size = text_.size() - element.text.begin;
  element.end = offset;
  element.behind = static_cast<Index>(elements_.size());
  return std::exchange(open_, element.parent);
}

void XmlFragments::drop(Index root) {
  words_.resize(elements_[root].name.qualified.begin);
  text_.resize(elements_[root].text.begin);
  attributes_.resize(elements_[root].attributes.begin);
  elements_.resize(root);
}

const XmlFragments::Attribute* XmlNode::find(std::string_view local) const {
  if (!*this) return nullptr;
  const auto [first, count] = element().attributes;
  for (const XmlFragments::Attribute& attribute : std::span{fragments_->attributes_}.subspan(first, count)) {
    if (fragments_->local(attribute.name) == local) return &attribute;
  }
  return nullptr;
}

std::string_view XmlNode::attribute(std::string_view local) const {
  const XmlFragments::Attribute* found = find(local);
  return found == nullptr ? "" : word(found->value);
}

std::string_view XmlNode::attribute_name(std::string_view local) const {
  const XmlFragments::Attribute* found = find(local);
  return found == nullptr ? "" : word(found->name.qualified);
}

XmlNode XmlNode::child(std::string_view local) const {
  for (const XmlNode each : *this) {
    if (each.name() == local) return each;
  }
  return {};
}

}  // namespace sujet
