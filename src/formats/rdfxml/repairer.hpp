#pragma once

#include <map>
#include <vector>

#include "document/parsed_document.hpp"
#include "formats/rdfxml/markup.hpp"
#include "formats/rdfxml/spelling.hpp"
#include "xml/xml_editing.hpp"

namespace sujet {

/// Carries a plan out as edits to the RDF/XML that one document was read from. A node's elements are edited
/// where they stand. Only a link whose element changes its form is written anew.
class XmlRepairer {
 public:
  XmlRepairer(const ParsedDocument& document, const XmlTree& tree, const XmlTree::Element& root,
              TextEditor& editor);

  /// False where the node is spelled in a way that the repair would not survive, as inside an entity.
  bool can_repair(const Plan& plan, TermId node, const Repair& repair);
  [[nodiscard]] bool can_set_object(std::uint32_t statement, const Term& value) const;
  void carry_out(const Plan& plan);

 private:
  using Element = XmlTree::Element;

  [[nodiscard]] bool is_rewritten(const Plan& plan, TermId node, std::uint32_t link, const Repair& repair,
                                  bool has_hosts) const;

  [[nodiscard]] std::optional<std::uint32_t> absorbed_text(const Plan& plan, std::uint32_t link) const;
  [[nodiscard]] bool stands_beside(const NewSubject& subject) const;
  [[nodiscard]] NewSubject as_cited_by(const Plan& plan, std::uint32_t link, NewSubject subject,
                                       const Repair& repair, bool are_elsewhere) const;

  void repair_node(const Plan& plan, TermId node, const Repair& repair);
  void edit_statements(TermId node, const Repair& repair, const std::vector<const Element*>& hosts);
  void edit_host(const Element& host, const Repair& repair, const std::vector<Label>& new_labels);
  void replace_link(std::uint32_t link, const std::vector<NewSubject>& subjects);
  std::string link_markup(const NewSubject& subject, std::string_view predicate, const Element& place,
                          const Element* old, const Layout& layout);
  void describe_at_top(const NewSubject& subject);
  void rename_element(const Element& element, std::string_view iri);
  void set_iri(const Element& element, std::string_view attribute, std::string_view iri);
  void set_object(std::uint32_t statement, const Term& value);
  void set_language(const Element& element, std::string_view language);
  void remove(const Spelling& spelling);

  const ParsedDocument& document_;
  const Graph& graph_;
  const XmlTree& tree_;
  Spellings spellings_;
  TextEditor& editor_;
  Markup markup_;
  const Element* root_;                              ///< Of the document, which may lie in an envelope.
  std::map<std::size_t, std::string> new_children_;  ///< By the offset of their element.
  std::map<std::size_t, std::string> new_names_;
  std::vector<NewSubject> at_top_;  ///< The nodes to add beside the records.
  std::map<std::string, std::size_t> at_top_by_iri_;
};

}  // namespace sujet
