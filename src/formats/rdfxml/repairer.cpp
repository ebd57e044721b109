#include "formats/rdfxml/repairer.hpp"

#include <algorithm>

#include "edm/limits.hpp"
#include "formats/rdfxml/reader.hpp"
#include "rdf/names.hpp"
#include "subject/language.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Element = XmlTree::Element;

bool is_rdf_element(const Element* element, std::string_view local) {
  return element != nullptr && element->space == ns::rdf && element->local == local;
}

bool contains_element(const std::vector<const Element*>& sorted, const Element* element) {
  return std::ranges::binary_search(sorted, element);
}

bool is_of_provenance(const XmlTree::Attribute& attribute) {
  return is_provenance({attribute.space, attribute.local, {}});
}

/// The element's edm:wasGeneratedBy and edm:confidenceLevel, as markup.
std::string provenance_of(const Element* element) {
  std::string markup;
  for (const XmlTree::Attribute& attribute :
       element == nullptr ? decltype(element->attributes){} : element->attributes) {
    if (is_of_provenance(attribute)) append_xml_attribute(markup, attribute.name, attribute.value);
  }
  return markup;
}

}  // namespace

XmlRepairer::XmlRepairer(const ParsedDocument& document, const XmlTree& tree, const XmlTree::Element& root,
                         TextEditor& editor)
    : document_{document},
      graph_{document.graph},
      tree_{tree},
      spellings_{graph_, tree},
      editor_{editor},
      markup_{document.own_base},
      root_{&root} {}

/// The statement of the text beside the link's rdf:resource, if that becomes a label.
std::optional<std::uint32_t> XmlRepairer::absorbed_text(const Plan& plan, std::uint32_t link) const {
  const auto text = plan.absorbed.upper_bound(link);
  const bool is_beside =
      text != plan.absorbed.end() && graph_.position(*text).offset == graph_.position(link).offset;
  return is_beside ? std::optional{*text} : std::nullopt;
}

/// EDM has no nested nodes: a record refers to one beside it.
bool XmlRepairer::stands_beside(const NewSubject& subject) const {
  return document_.is_edm && subject.term.kind == TermKind::iri && is_rdf_element(root_, "RDF");
}

/// Where records word one term differently beside its rdf:resource, each keeps its own words. `are_elsewhere`
/// says that the node's earlier labels stay where they are.
NewSubject XmlRepairer::as_cited_by(const Plan& plan, std::uint32_t link, NewSubject subject,
                                    const Repair& repair, bool are_elsewhere) const {
  const auto text = absorbed_text(plan, link);
  if (!text) return subject;
  const Term own = graph_.statement(*text).object;
  const auto is_alike = [&](const Property& property) {
    return property.predicate == ns::skos_pref_label &&
           language_key(property.value.language) == language_key(own.language);
  };
  const auto is_own = [&](const Property& property) {
    return is_alike(property) && property.value.value == trim(own.value);
  };
  const auto is_rival = [&](const Property& property) {
    const Label label{property.value.value, property.value.language};
    return is_alike(property) && !is_own(property) &&
           (are_elsewhere || std::ranges::count(repair.new_labels, label) > 0);
  };
  if (std::ranges::any_of(subject.description, is_own)) std::erase_if(subject.description, is_rival);
  return subject;
}

bool XmlRepairer::is_rewritten(const Plan& plan, TermId node, std::uint32_t link, const Repair& repair,
                               bool has_hosts) const {
  const Element& element = *spellings_.of(link).element;
  const bool changes_node =
      !repair.new_iri.empty() || !repair.new_class.empty() || !repair.new_labels.empty();
  const auto is_property = [](const XmlTree::Attribute& attribute) {
    return attribute.space != ns::xml && !is_of_provenance(attribute) &&
           !((attribute.space == ns::rdf || attribute.space.empty()) &&
             is_one_of(attribute.local, "resource nodeID"));
  };
  if (absorbed_text(plan, link) || repair.is_copy ||
      (changes_node && std::ranges::any_of(element.attributes, is_property)))
    return true;
  return !has_hosts && graph_.outgoing(node).empty() &&
         (!repair.new_class.empty() || !repair.new_labels.empty());
}

bool XmlRepairer::can_repair(const Plan& plan, TermId node, const Repair& repair) {
  const auto is_editable = [&](std::uint32_t statement) {
    const Spelling spelling = spellings_.of(statement);
    return spelling.element != nullptr && spelling.host() != nullptr &&
           rdf_attribute_of(*spelling.element, "ID") == nullptr &&
           (spelling.attribute == nullptr ||
            tree_.spans_of(*spelling.element, *spelling.attribute).first.end != 0);
  };
  const auto& links = plan.links.at(node);
  if (!std::ranges::all_of(links, is_editable) ||
      !std::ranges::all_of(spellings_.statements_about(node), is_editable))
    return false;
  // An attribute has the language of its whole element, and text with a datatype has none.
  const auto cannot_be_tagged = [&](std::uint32_t statement) {
    const Spelling spelling = spellings_.of(statement);
    return graph_.triples()[statement].object == repair.tagged_label &&
           (spelling.attribute != nullptr || rdf_attribute_of(*spelling.element, "datatype") != nullptr);
  };
  if (std::ranges::any_of(spellings_.statements_about(node), cannot_be_tagged)) return false;
  const std::vector<const Element*> linking = spellings_.elements_of(links);
  // A nested element that is written anew would lose these attributes.
  const bool has_nested_provenance =
      std::ranges::any_of(spellings_.statements_about(node), [&](std::uint32_t statement) {
        const Spelling spelling = spellings_.of(statement);
        return !provenance_of(spelling.element).empty() && contains_element(linking, spelling.host()->parent);
      });
  if (repair.replacements) {
    if (has_nested_provenance) return false;
    // A property attribute gives way to child elements, which only a node element can take.
    return std::ranges::none_of(links, [&](std::uint32_t link) {
      return spellings_.of(link).attribute != nullptr &&
             rdf_attribute_of(*spellings_.of(link).element, "resource") != nullptr;
    });
  }

  const std::vector<const Element*> hosts = spellings_.hosts_of(node, links);
  // Another property's element may describe the node by attributes, and can take no children.
  const auto is_other_property = [&](const Graph::Edge& edge) {
    const Element* element = spellings_.of(edge.statement).element;
    return contains_element(hosts, element) && !contains_element(linking, element);
  };
  const bool adds_children = !repair.new_class.empty() || !repair.new_labels.empty();
  if (adds_children && !repair.is_copy && std::ranges::any_of(graph_.incoming(node), is_other_property))
    return false;
  const auto is_anew = [&](std::uint32_t link) {
    return is_rewritten(plan, node, link, repair, !hosts.empty());
  };
  const auto loses_text = [&](std::uint32_t link) {
    return spellings_.has_text_beside(link) && !absorbed_text(plan, link) && (repair.moves || is_anew(link));
  };
  if (std::ranges::any_of(links, loses_text)) return false;
  if (std::ranges::none_of(links, is_anew)) return true;
  if (repair.is_placeholder || has_nested_provenance) return false;
  // What is written anew cannot name blank nodes, and must not take along what other properties need.
  const auto is_blank = [&](const Graph::Edge& edge) { return graph_.term(edge.node).is_blank(); };
  if (std::ranges::any_of(graph_.outgoing(node), is_blank) ||
      (graph_.term(node).is_blank() && (links.size() > 1 || hosts.size() > 1)))
    return false;
  if (!repair.is_copy) return true;
  std::set<std::pair<TermId, TermId>> kept;
  for (const std::uint32_t statement : spellings_.statements_about(node)) {
    const Element* host = spellings_.of(statement).host();
    const bool is_in_link = contains_element(linking, host) || contains_element(linking, host->parent);
    if (!is_in_link) kept.emplace(graph_.triples()[statement].predicate, graph_.triples()[statement].object);
  }
  return kept.size() == graph_.outgoing(node).size();
}

bool XmlRepairer::can_set_object(std::uint32_t statement, const Term& value) const {
  const Spelling spelling = spellings_.of(statement);
  if (spelling.element == nullptr || spelling.attribute != nullptr || !spelling.element->children.empty())
    return false;
  const Element& element = *spelling.element;
  if (const auto* link = rdf_attribute_of(element, "resource"))
    return value.is_iri() && link->value != value.value && is_all_space(element.text) &&
           tree_.spans_of(element, *link).first.end != 0;
  // A comment inside would be lost.
  const bool is_plain_text = comments_in(tree_.text(), element.content).empty();
  const bool has_language_alone =
      element.attributes.size() == (element.find(ns::xml, "lang") == nullptr ? 0U : 1U);
  return is_plain_text && (value.is_literal() || (has_language_alone && element.declarations.empty()));
}

void XmlRepairer::set_object(std::uint32_t statement, const Term& value) {
  const Element& element = *spellings_.of(statement).element;
  if (value.is_literal()) return editor_.replace(element.content, xml_text(value.value));
  if (rdf_attribute_of(element, "resource") != nullptr) return set_iri(element, "resource", value.value);
  editor_.replace(element.whole, markup_.property({std::string{graph_.statement(statement).predicate.value},
                                                   OwnedTerm{value}},
                                                  element, ""));
}

void XmlRepairer::carry_out(const Plan& plan) {
  if (plan.is_empty()) return;

  markup_.reserve_prefixes(*root_);
  for (const auto& [statement, object] : plan.new_objects) set_object(statement, object.term.view());
  for (const auto& [node, repair] : plan.repairs) repair_node(plan, node, repair);
  for (NewSubject& subject : at_top_) {
    std::ranges::stable_sort(subject.description, {}, [](const Property& property) {
      return edm::place_beside_labels(property.predicate);
    });
    const Layout top = layout_inside(editor_, *root_);
    new_children_[root_->whole.begin] +=
        top.line_break + markup_.node(subject, *root_, inherited(root_, "lang"), top);
  }
  for (const auto& [offset, children] : new_children_)
    append_children(editor_, tree_, *tree_.at(offset), children, new_names_[offset]);
  markup_.declare(editor_, tree_, *root_);
}

void XmlRepairer::repair_node(const Plan& plan, TermId node, const Repair& repair) {
  const auto& links = plan.links.at(node);
  std::vector<const Element*> hosts = spellings_.hosts_of(node, links);
  const std::vector<const Element*> linking = spellings_.elements_of(links);
  if (repair.replacements) {
    for (const std::uint32_t link : links) replace_link(link, *repair.replacements);
    for (const Element* host : hosts) {
      if (!contains_element(linking, host) && !contains_element(linking, host->parent))
        editor_.remove_with_line(host->whole);
    }
    return;
  }

  const bool had_hosts = !hosts.empty();
  const auto is_anew = [&](std::uint32_t link) { return is_rewritten(plan, node, link, repair, had_hosts); };
  std::vector<std::uint32_t> links_anew;
  std::ranges::copy_if(links, std::back_inserter(links_anew), is_anew);
  const std::vector<const Element*> rewritten = spellings_.elements_of(links_anew);
  const std::size_t lost_hosts = std::erase_if(hosts, [&](const Element* host) {
    return contains_element(rewritten, host) || contains_element(rewritten, host->parent);
  });

  NewSubject whole = repaired_subject(graph_, node, repair);
  const bool stays_described = had_hosts && lost_hosts == 0 && !repair.is_copy;
  if (stands_beside(whole) && stays_described) whole.description.clear();
  // Text that becomes a label in its own element need not be added to the node's other ones.
  std::vector<Label> labels_for_hosts = repair.new_labels;
  for (const std::uint32_t link : links) {
    const Element& element = *spellings_.of(link).element;
    if (std::ranges::binary_search(links_anew, link)) {
      replace_link(link, {as_cited_by(plan, link, whole, repair, stays_described)});
      if (absorbed_text(plan, link) && !whole.description.empty())
        std::erase_if(labels_for_hosts, [&](const Label& label) { return label.text == trim(element.text); });
      continue;
    }
    if (repair.moves) rename_element(element, ns::dcterms_spatial);
    if (!repair.new_iri.empty() && element.children.empty()) set_iri(element, "resource", repair.new_iri);
  }
  if (repair.is_copy) return;
  edit_statements(node, repair, hosts);
  for (const Element* host : hosts) {
    if (!contains_element(linking, host)) edit_host(*host, repair, labels_for_hosts);
  }
}

void XmlRepairer::edit_statements(TermId node, const Repair& repair,
                                  const std::vector<const Element*>& hosts) {
  for (const std::uint32_t statement : spellings_.statements_about(node)) {
    const Spelling spelling = spellings_.of(statement);
    if (!contains_element(hosts, spelling.host())) continue;
    const auto [subject, predicate, object] = graph_.triples()[statement];
    const auto edit = graph_.term(predicate).value == ns::skos_pref_label ? repair.label_edits.find(object)
                                                                          : repair.label_edits.end();
    const bool is_dropped_class = graph_.term(predicate).value == ns::rdf_type &&
                                  std::ranges::count(repair.dropped_classes, object) > 0;
    if ((is_dropped_class && !spelling.is_element_name) ||
        (edit != repair.label_edits.end() && edit->second.empty())) {
      remove(spelling);
    } else if (object == repair.tagged_label && graph_.term(predicate).value == ns::skos_pref_label) {
      set_language(*spelling.element, repair.new_language);
    } else if (edit != repair.label_edits.end() && spelling.attribute != nullptr) {
      editor_.replace(tree_.spans_of(*spelling.element, *spelling.attribute).second,
                      attribute_text(edit->second));
    } else if (edit != repair.label_edits.end()) {
      editor_.replace(spelling.element->content, xml_text(edit->second));
    }
  }
}

void XmlRepairer::edit_host(const Element& host, const Repair& repair, const std::vector<Label>& new_labels) {
  if (!repair.new_iri.empty()) set_iri(host, "about", repair.new_iri);
  // EDM wants the preferred labels before most else.
  const auto behind_labels = std::ranges::find_if(host.children, [&](const Element* child) {
    return document_.is_edm && edm::place_beside_labels(std::string{child->space}.append(child->local)) > 0;
  });
  const auto append = [&](std::string_view predicate, const Term& value) {
    const std::string markup =
        markup_.property({std::string{predicate}, OwnedTerm{value}}, host, inherited(&host, "lang"));
    const std::string line_break = layout_inside(editor_, host).line_break;
    if (behind_labels != host.children.end())
      return editor_.insert((*behind_labels)->whole.begin, markup + line_break);
    new_children_[host.whole.begin] += line_break + markup;
  };
  const auto is_its_class = [&](TermId dropped) { return is_named(host, graph_.term(dropped).value); };
  if (!repair.new_class.empty() &&
      (is_rdf_element(&host, "Description") || std::ranges::any_of(repair.dropped_classes, is_its_class))) {
    rename_element(host, repair.new_class);
  } else if (!repair.new_class.empty() && !is_named(host, repair.new_class)) {
    append(ns::rdf_type, Term::iri(repair.new_class));
  }
  for (const Label& label : new_labels)
    append(ns::skos_pref_label, Term::literal(label.text, label.language));
}

void XmlRepairer::replace_link(std::uint32_t link, const std::vector<NewSubject>& subjects) {
  const Spelling spelling = spellings_.of(link);
  const Element& element = *spelling.element;
  if (const auto* empty = rdf_attribute_of(element, "resource");
      empty != nullptr && subjects.empty() && spellings_.has_text_beside(link))
    return remove({&element, empty});
  const bool is_attribute = spelling.attribute != nullptr;
  const Element& place = is_attribute ? element : *element.parent;
  const Layout layout = is_attribute ? layout_inside(editor_, element)
                                     : Layout{editor_.line_break_before(element.whole.begin),
                                              editor_.indent_step(place.whole.begin, element.whole.begin)};
  std::string markup;
  for (const NewSubject& subject : subjects) {
    markup += layout.line_break + link_markup(subject, graph_.statement(link).predicate.value, place,
                                              is_attribute ? nullptr : &element, layout);
  }
  for (const std::string_view comment :
       is_attribute ? std::vector<std::string_view>{} : comments_in(tree_.text(), element.content))
    markup.append(layout.line_break).append(comment);
  if (is_attribute || markup.empty()) remove(spelling);
  if (markup.empty()) return;
  if (is_attribute) {
    new_children_[element.whole.begin] += markup;
  } else {
    editor_.replace(element.whole, markup.substr(layout.line_break.size()));
  }
}

std::string XmlRepairer::link_markup(const NewSubject& subject, std::string_view predicate,
                                     const Element& place, const Element* old, const Layout& layout) {
  // The old element's own namespace declarations come along, as its name may need them.
  const Element& scope = old != nullptr ? *old : place;
  std::string declarations;
  for (const auto& [prefix, iri] : old != nullptr ? old->declarations : decltype(old->declarations){}) {
    append_xml_attribute(declarations, prefix.empty() ? "xmlns" : "xmlns:" + prefix, iri);
  }
  declarations += provenance_of(old);
  const std::string_view language = inherited(&place, "lang");
  const std::string property{subject.is_place ? ns::dcterms_spatial : predicate};
  const std::string tag = markup_.name(property, scope);

  if (stands_beside(subject)) describe_at_top(subject);
  if (stands_beside(subject) || subject.description.empty()) {
    return markup_.property({property, subject.term}, scope, language).insert(1 + tag.size(), declarations);
  }
  const Layout inner = layout.deeper();
  return fmt::format("<{0}{1}>{2}{3}{4}</{0}>", tag, declarations, inner.line_break,
                     markup_.node(subject, scope, language, inner), layout.line_break);
}

/// Several subjects may end at one IRI, which gets one element with all that they say.
void XmlRepairer::describe_at_top(const NewSubject& subject) {
  if (subject.description.empty()) return;
  const auto [known, is_new] = at_top_by_iri_.try_emplace(subject.term.value, at_top_.size());
  if (is_new) at_top_.push_back({subject.term, {}});
  std::vector<Property>& description = at_top_[known->second].description;
  for (const Property& property : subject.description) {
    if (std::ranges::count(description, property) == 0) description.push_back(property);
  }
}

void XmlRepairer::rename_element(const Element& element, std::string_view iri) {
  const std::string name = markup_.name(iri, element);
  editor_.replace({element.whole.begin + 1, element.whole.begin + 1 + element.name.size()}, name);
  if (element.has_end_tag())
    editor_.replace({element.content.end + 2, element.content.end + 2 + element.name.size()}, name);
  new_names_[element.whole.begin] = name;
}

void XmlRepairer::set_iri(const Element& element, std::string_view attribute, std::string_view iri) {
  if (const auto* given = rdf_attribute_of(element, attribute))
    return editor_.replace(tree_.spans_of(element, *given).second, attribute_text(iri));
  const auto* node_id = rdf_attribute_of(element, "nodeID");
  const std::size_t end = tree_.end_of_attributes(element);
  editor_.replace(node_id != nullptr ? tree_.spans_of(element, *node_id).first : Span{end, end},
                  fmt::format(" {}=\"{}\"", markup_.rdf_attribute(attribute, element), attribute_text(iri)));
}

void XmlRepairer::set_language(const Element& element, std::string_view language) {
  const auto* empty = element.find(ns::xml, "lang");
  const Span old = empty == nullptr ? Span{} : tree_.spans_of(element, *empty).first;
  const std::size_t end = tree_.end_of_attributes(element);
  editor_.replace(old.end == 0 ? Span{end, end} : old, fmt::format(" xml:lang=\"{}\"", language));
}

void XmlRepairer::remove(const Spelling& spelling) {
  if (spelling.attribute == nullptr) return editor_.remove_with_line(spelling.element->whole);
  editor_.replace(tree_.spans_of(*spelling.element, *spelling.attribute).first, "");
}

}  // namespace sujet
