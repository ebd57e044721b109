#include "formats/rdfxml/edm_unnesting.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "edm/rule_ids.hpp"
#include "edm/schema.hpp"
#include "formats/rdfxml/markup.hpp"
#include "formats/rdfxml/spelling.hpp"
#include "rdf/names.hpp"
#include "subject/language.hpp"
#include "subject/placeholders.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Element = XmlTree::Element;

const edm::Class* class_of(const Element& node) {
  return node.is_written_out ? edm::find_class(node.space, node.local) : nullptr;
}

/// The URIs that stand for no one node: a scheme's namespace, and those that two elements label differently.
/// Only its nesting tells which property has which label of such a URI.
std::set<std::string_view> placeholders_in(const XmlTree& tree) {
  std::set<std::string_view> placeholders;
  std::map<std::pair<std::string_view, std::string>, const Element*> first_labels;
  for (const Element& element : tree.elements()) {
    if (const auto* own = element.find(ns::rdf, "about"); own != nullptr && names_no_term(own->value, {}))
      placeholders.insert(own->value);
    const auto* about = element.parent == nullptr ? nullptr : element.parent->find(ns::rdf, "about");
    if (about == nullptr || !is_named(element, ns::skos_pref_label)) continue;
    const Element* first =
        first_labels.try_emplace({about->value, language_key(inherited(&element, "lang"))}, &element)
            .first->second;
    if (first->parent != element.parent && trim(first->text) != trim(element.text))
      placeholders.insert(about->value);
  }
  return placeholders;
}

class Unnester {
 public:
  Unnester(const XmlTree& tree, const Element& root, TextEditor& editor)
      : tree_{tree}, root_{root}, editor_{editor}, top_{layout_inside(editor, root)} {}

  std::vector<FormChange> run() && {
    markup_.reserve_prefixes(root_);
    for (const Element* node : root_.children) {
      for (const Element* property : node->children) {
        if (can_unnest(*property)) editor_.replace(property->whole, link_for(*property));
      }
    }
    std::string moved;
    std::set<std::string> written;
    for (; !waiting_.empty(); waiting_.pop_front()) {
      const auto [markup, is_new] = written.insert(at_top(*waiting_.front()));
      if (is_new) moved += top_.line_break + *markup;
    }
    if (!moved.empty()) append_children(editor_, tree_, root_, moved);
    markup_.declare(editor_, tree_, root_);
    return std::move(changes_);
  }

 private:
  [[nodiscard]] std::string_view text_of(Span span) const {
    return tree_.text().substr(span.begin, span.end - span.begin);
  }

  /// True where a text in the node has its language from an element round the node.
  [[nodiscard]] bool borrows_language(const Element& node) const {
    const bool is_other =
        inherited(node.parent, "lang") != inherited(&root_, "lang") && node.find(ns::xml, "lang") == nullptr;
    return is_other && std::ranges::any_of(node.children, [](const Element* property) {
             return property->find(ns::xml, "lang") == nullptr &&
                    property->find(ns::rdf, "resource") == nullptr;
           });
  }

  [[nodiscard]] bool can_unnest(const Element& property) const {
    const edm::Class* owner = class_of(*property.parent);
    const edm::Property* known = owner == nullptr ? nullptr : owner->find(property.space, property.local);
    if (known == nullptr || (known->form->allowed & edm::Attribute::resource) == 0) return false;
    if (!property.is_written_out || property.children.size() != 1) return false;
    const Element& node = *property.children[0];
    const auto* about = node.find(ns::rdf, "about");
    const auto is_of_rdf = [](const XmlTree::Attribute& attribute) { return attribute.space == ns::rdf; };
    return class_of(node) != nullptr && std::ranges::all_of(node.children, &Element::is_written_out) &&
           about != nullptr && !placeholders_.contains(about->value) &&
           std::ranges::none_of(property.attributes, is_of_rdf) &&
           inherited(&node, "base") == inherited(&root_, "base") && !borrows_language(node);
  }

  /// The property as a link. Its node is due at the top.
  std::string link_for(const Element& property) {
    const Element& node = *property.children[0];
    waiting_.push_back(&node);
    changes_.push_back(
        {property.whole.begin,
         {rule::node_nested, say("moved <{}> out of <{}>, beside the record",
                                 "<{}> aus <{}> neben den Datensatz gesetzt", node.name, property.name)}});
    std::string link{text_of({property.whole.begin, tree_.end_of_attributes(property)})};
    append_xml_attribute(link, markup_.rdf_attribute("resource", property),
                         node.find(ns::rdf, "about")->value);
    return link + "/>";
  }

  /// Those that the node has from the elements that it leaves.
  [[nodiscard]] std::string declarations_round(const Element& node) const {
    std::string markup;
    std::set<std::string_view> declared;
    for (const Element* element = &node; element != &root_; element = element->parent) {
      for (const auto& [prefix, iri] : element->declarations) {
        if (declared.insert(prefix).second && element != &node)
          append_xml_attribute(markup, prefix.empty() ? "xmlns" : "xmlns:" + prefix, iri);
      }
    }
    return markup;
  }

  /// The node with the comments round it, and its own nested nodes as links. Only the space between elements
  /// changes.
  std::string at_top(const Element& node) {
    const std::string old_break = editor_.line_break_before(node.whole.begin);
    const auto gap = [&](Span span) {
      return old_break.empty() ? std::string{text_of(span)}
                               : replace_all(std::string{text_of(span)}, old_break, top_.line_break);
    };
    const std::size_t first = tree_.text().find('<', node.parent->content.begin);
    std::size_t done = tree_.end_of_attributes(node);
    std::string markup =
        gap({first, node.whole.begin}).append(text_of({node.whole.begin, done})) + declarations_round(node);
    for (const Element* property : node.children) {
      markup += gap({done, property->whole.begin});
      markup += can_unnest(*property) ? link_for(*property) : std::string{text_of(property->whole)};
      done = property->whole.end;
    }
    return markup + gap({done, editor_.end_of_text_before(node.parent->content.end)});
  }

  const XmlTree& tree_;
  const Element& root_;
  TextEditor& editor_;
  Layout top_;
  Markup markup_{""};
  std::set<std::string_view> placeholders_ = placeholders_in(tree_);
  std::deque<const Element*> waiting_;
  std::vector<FormChange> changes_;
};

}  // namespace

std::vector<FormChange> unnest_edm_nodes(const XmlTree& tree, const XmlTree::Element& root,
                                         TextEditor& editor) {
  return Unnester{tree, root, editor}.run();
}

}  // namespace sujet
