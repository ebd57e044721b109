#pragma once

#include <map>
#include <span>
#include <vector>

#include "fix/markup.hpp"
#include "input/document_content.hpp"

namespace sujet {

/// Carries a plan out as edits to the RDF/XML that one document was read from. A node's elements are edited
/// where they stand. Only a link whose element changes its form is written anew.
class XmlRepairer {
 public:
  XmlRepairer(const Document::Content& document, const XmlTree& tree, TextEditor& editor);

  /// False where the node is spelled in a way that the repair would not survive, as inside an entity.
  bool can_repair(const Plan& plan, TermId node, const Repair& repair);
  void carry_out(const Plan& plan);
  /// Writes the faulty IRIs and language tags in subjects as they were read. Gives a link's statement for
  /// each.
  std::vector<std::uint32_t> respell_mended(const Plan& plan);

 private:
  using Element = XmlTree::Element;

  /// How a statement is spelled.
  struct Spelling {
    const Element* element = nullptr;
    const XmlTree::Attribute* attribute = nullptr;  ///< If it is a property attribute.
    bool is_element_name = false;                   ///< If it is the class of a typed node element.

    /// The element that stands for the statement's subject.
    [[nodiscard]] const Element* host() const {
      return attribute != nullptr || is_element_name ? element : element->parent;
    }
  };

  [[nodiscard]] Spelling spelling_of(std::uint32_t statement) const;
  [[nodiscard]] std::span<const std::uint32_t> statements_about(TermId node) const;
  [[nodiscard]] std::vector<const Element*> link_elements(const Plan& plan, TermId node) const;
  [[nodiscard]] std::vector<const Element*> hosts_of(const Plan& plan, TermId node) const;
  [[nodiscard]] bool is_rewritten(const Plan& plan, TermId node, std::uint32_t link, const Repair& repair,
                                  bool has_hosts) const;

  void repair_node(const Plan& plan, TermId node, const Repair& repair);
  void edit_statements(TermId node, const Repair& repair, const std::vector<const Element*>& hosts);
  void edit_host(const Element& host, const Repair& repair);
  void replace_link(std::uint32_t link, const std::vector<NewSubject>& subjects);
  std::string link_markup(const NewSubject& subject, std::string_view predicate, const Element& place,
                          const Element* old, const Layout& layout);
  void rename_element(const Element& element, std::string_view iri);
  void set_iri(const Element& element, std::string_view attribute, std::string_view iri);
  void remove(const Spelling& spelling);

  const Document::Content& document_;
  const Graph& graph_;
  const XmlTree& tree_;
  TextEditor& editor_;
  Markup markup_;
  const Element* root_ = nullptr;
  std::vector<std::uint32_t>
      statements_by_subject_;  ///< Sorted by it. Unlike the graph's edges, with repeats.
  std::map<std::size_t, std::string> new_children_;  ///< By the offset of their element.
  std::map<std::size_t, std::string> new_names_;
  std::set<std::string> described_at_top_;
};

}  // namespace sujet
