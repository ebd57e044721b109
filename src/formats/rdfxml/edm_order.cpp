#include "formats/rdfxml/edm_order.hpp"

#include <algorithm>

#include "edm/rule_ids.hpp"
#include "edm/schema.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Element = XmlTree::Element;

/// A property's element, with the comments above it and behind it on its line.
struct Member {
  const Element* element;
  std::uint32_t order;
  Span span;
};

class Sorter {
 public:
  explicit Sorter(TextEditor& editor) : editor_{editor}, text_{editor.text()} {}

  std::vector<FormChange> run(const Element& root) && {
    for (waiting_.assign(root.children.begin(), root.children.end()); !waiting_.empty();) {
      const Element& node = *waiting_.back();
      waiting_.pop_back();
      const edm::Class* known = edm::find_class(node.space, node.local);
      if (known != nullptr && node.is_written_out &&
          std::ranges::all_of(node.children, &Element::is_written_out))
        sort(node, *known);
    }
    return std::move(changes_);
  }

 private:
  /// Where the gap between two elements is parted: at its first line end outside a comment, else at its
  /// start.
  [[nodiscard]] std::size_t seam_in(Span gap) const {
    const std::string_view upto_end = text_.substr(0, gap.end);
    for (std::size_t at = gap.begin; at < gap.end; at = upto_end.find("-->", at + 4) + 3) {
      at = upto_end.find_first_not_of(" \t", at);
      if (at == std::string_view::npos) break;
      if (is_space(text_[at])) return at;
      if (!upto_end.substr(at).starts_with("<!--")) break;
    }
    return gap.begin;
  }

  [[nodiscard]] std::vector<Member> members_of(const Element& node, const edm::Class& of_class) const {
    std::vector<Member> members;
    std::size_t begin =
        node.children.empty() ? 0 : seam_in({node.content.begin, node.children[0]->whole.begin});
    for (std::size_t index = 0; index < node.children.size(); ++index) {
      const Element& child = *node.children[index];
      const std::size_t end =
          seam_in({child.whole.end, index + 1 < node.children.size() ? node.children[index + 1]->whole.begin
                                                                     : node.content.end});
      if (const edm::Property* known = of_class.find(child.space, child.local))
        members.push_back({&child, known->order, {begin, end}});
      begin = end;
    }
    return members;
  }

  void sort(const Element& node, const edm::Class& of_class) {
    const std::vector<Member> members = members_of(node, of_class);
    std::vector<Member> sorted = members;
    std::ranges::stable_sort(sorted, {}, &Member::order);
    std::vector<std::uint32_t> orders;
    std::ranges::transform(members, std::back_inserter(orders), &Member::order);
    const std::vector<bool> must_move = edm::out_of_order(orders);
    for (std::size_t index = 0; index < members.size(); ++index) {
      const Element& property = *members[index].element;
      if (must_move[index]) {
        changes_.push_back({property.whole.begin,
                            {rule::property_order,
                             say("moved <{}> to its place in EDM's order",
                                 "<{}> an seine Stelle in der Reihenfolge von EDM gesetzt", property.name)}});
      }
      if (sorted[index].element != &property) {
        editor_.replace_by_copy(members[index].span, sorted[index].span);
        continue;
      }
      empty_link(property);
      waiting_.insert(waiting_.end(), property.children.begin(), property.children.end());
    }
  }

  void empty_link(const Element& property) {
    const std::string_view content =
        text_.substr(property.content.begin, property.content.end - property.content.begin);
    if (content.empty() || !is_all_space(content) || property.find(ns::rdf, "resource") == nullptr) return;
    editor_.replace({property.content.begin - 1, property.whole.end}, "/>");
    changes_.push_back({property.whole.begin,
                        {rule::value_invalid, say("removed the white space inside <{}>",
                                                  "Leerraum in <{}> entfernt", property.name)}});
  }

  TextEditor& editor_;
  std::string_view text_;
  std::vector<const Element*> waiting_;
  std::vector<FormChange> changes_;
};

}  // namespace

std::vector<FormChange> put_into_edm_order(const XmlTree::Element& root, TextEditor& editor) {
  return Sorter{editor}.run(root);
}

}  // namespace sujet
