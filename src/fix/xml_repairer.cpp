#include "fix/xml_repairer.hpp"

#include <algorithm>
#include <numeric>

#include "base/escape.hpp"
#include "base/message.hpp"
#include "base/text.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"

namespace sujet {
namespace {

using Element = XmlTree::Element;

template <class Named>
bool is_named(const Named& named, std::string_view iri) {
  return iri.size() == named.space.size() + named.local.size() && iri.starts_with(named.space) &&
         iri.ends_with(named.local);
}

const XmlTree::Attribute* rdf_attribute_of(const Element& element, std::string_view local) {
  const auto* attribute = element.find(ns::rdf, local);
  return attribute != nullptr ? attribute : element.find("", local);
}

bool is_rdf_element(const Element* element, std::string_view local) {
  return element != nullptr && element->space == ns::rdf && element->local == local;
}

bool contains_element(const std::vector<const Element*>& sorted, const Element* element) {
  return std::ranges::binary_search(sorted, element);
}

/// rdf:RDF, or else the outermost element of the document that is not part of an OAI-PMH envelope.
const Element& root_above(const Element& element) {
  const auto is_envelope = [](const Element& above) {
    return above.space.empty() || contains(above.space, "openarchives.org/OAI/");
  };
  const Element* root = &element;
  while (!is_rdf_element(root, "RDF") && root->parent != nullptr && !is_envelope(*root->parent))
    root = root->parent;
  return *root;
}

struct SubjectOf {
  const Graph& graph;
  TermId operator()(std::uint32_t statement) const { return graph.triples()[statement].subject; }
};

std::vector<const Element*> each_once(std::vector<const Element*> elements) {
  std::ranges::sort(elements);
  elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
  return elements;
}

}  // namespace

XmlRepairer::XmlRepairer(const Document::Content& document, const XmlTree& tree, TextEditor& editor)
    : document_{document}, graph_{document.graph}, tree_{tree}, editor_{editor}, markup_{document.own_base} {
  statements_by_subject_.resize(graph_.triples().size());
  std::iota(statements_by_subject_.begin(), statements_by_subject_.end(), 0U);
  std::ranges::stable_sort(statements_by_subject_, {}, SubjectOf{graph_});
}

XmlRepairer::Spelling XmlRepairer::spelling_of(std::uint32_t statement) const {
  const Statement said = graph_.statement(statement);
  const Element* element = tree_.at(said.position.offset);
  if (element == nullptr || is_named(*element, said.predicate.value)) return {element};
  for (const XmlTree::Attribute& attribute : element->attributes) {
    const bool names_element = said.predicate.value == ns::rdf_type && is_named(*element, said.object.value);
    if (is_named(attribute, said.predicate.value) && !names_element) return {element, &attribute};
  }
  return said.predicate.value == ns::rdf_type && is_named(*element, said.object.value)
             ? Spelling{element, nullptr, true}
             : Spelling{};
}

std::span<const std::uint32_t> XmlRepairer::statements_about(TermId node) const {
  return std::ranges::equal_range(statements_by_subject_, node, {}, SubjectOf{graph_});
}

std::vector<const Element*> XmlRepairer::link_elements(const Plan& plan, TermId node) const {
  std::vector<const Element*> elements;
  for (const std::uint32_t link : plan.links.at(node)) elements.push_back(spelling_of(link).element);
  return each_once(std::move(elements));
}

/// The elements that stand for the node: node elements, and links that abbreviate one.
std::vector<const Element*> XmlRepairer::hosts_of(const Plan& plan, TermId node) const {
  std::vector<const Element*> hosts;
  for (const std::uint32_t statement : statements_about(node)) hosts.push_back(spelling_of(statement).host());
  for (const Element* link :
       graph_.term(node).is_literal() ? std::vector<const Element*>{} : link_elements(plan, node)) {
    const bool is_abbreviated = rdf_attribute_of(*link, "parseType") != nullptr;
    if (is_abbreviated || !link->children.empty()) hosts.push_back(is_abbreviated ? link : link->children[0]);
  }
  return each_once(std::move(hosts));
}

bool XmlRepairer::is_rewritten(const Plan& plan, TermId node, std::uint32_t link, const Repair& repair,
                               bool has_hosts) const {
  const Element& element = *spelling_of(link).element;
  const bool changes_node =
      !repair.new_iri.empty() || !repair.new_class.empty() || !repair.new_labels.empty();
  const auto is_property = [](const XmlTree::Attribute& attribute) {
    return attribute.space != ns::xml && !((attribute.space == ns::rdf || attribute.space.empty()) &&
                                           is_one_of(attribute.local, "resource nodeID"));
  };
  const auto absorbed = plan.absorbed.upper_bound(link);
  if (absorbed != plan.absorbed.end() && graph_.position(*absorbed).offset == graph_.position(link).offset)
    return true;
  if (repair.is_copy || (changes_node && std::ranges::any_of(element.attributes, is_property))) return true;
  return !has_hosts && graph_.outgoing(node).empty() &&
         (!repair.new_class.empty() || !repair.new_labels.empty());
}

bool XmlRepairer::can_repair(const Plan& plan, TermId node, const Repair& repair) {
  const auto is_editable = [&](std::uint32_t statement) {
    const Spelling spelling = spelling_of(statement);
    return spelling.element != nullptr && spelling.host() != nullptr &&
           rdf_attribute_of(*spelling.element, "ID") == nullptr &&
           (spelling.attribute == nullptr ||
            tree_.spans_of(*spelling.element, *spelling.attribute).first.end != 0);
  };
  const auto& links = plan.links.at(node);
  if (!std::ranges::all_of(links, is_editable) || !std::ranges::all_of(statements_about(node), is_editable))
    return false;
  const std::vector<const Element*> linking = link_elements(plan, node);
  if (repair.replacements) {
    // A property attribute gives way to child elements, which only a node element can take.
    return std::ranges::none_of(links, [&](std::uint32_t link) {
      return spelling_of(link).attribute != nullptr &&
             rdf_attribute_of(*spelling_of(link).element, "resource") != nullptr;
    });
  }

  const std::vector<const Element*> hosts = hosts_of(plan, node);
  const auto is_anew = [&](std::uint32_t link) {
    return is_rewritten(plan, node, link, repair, !hosts.empty());
  };
  if (std::ranges::none_of(links, is_anew)) return true;
  // What is written anew cannot name blank nodes, and must not take along what other properties need.
  const auto is_blank = [&](const Graph::Edge& edge) { return graph_.term(edge.node).is_blank(); };
  if (std::ranges::any_of(graph_.outgoing(node), is_blank) ||
      (graph_.term(node).is_blank() && (links.size() > 1 || hosts.size() > 1)))
    return false;
  if (!repair.is_copy) return true;
  std::set<std::pair<TermId, TermId>> kept;
  for (const std::uint32_t statement : statements_about(node)) {
    const Element* host = spelling_of(statement).host();
    const bool is_in_link = contains_element(linking, host) || contains_element(linking, host->parent);
    if (!is_in_link) kept.emplace(graph_.triples()[statement].predicate, graph_.triples()[statement].object);
  }
  return kept.size() == graph_.outgoing(node).size();
}

void XmlRepairer::carry_out(const Plan& plan) {
  if (plan.repairs.empty()) return;
  root_ = &root_above(*spelling_of(plan.links.at(plan.repairs.begin()->first)[0]).element);
  markup_.reserve_prefixes(*root_);
  for (const auto& [node, repair] : plan.repairs) repair_node(plan, node, repair);
  for (const auto& [offset, children] : new_children_)
    append_children(editor_, tree_, *tree_.at(offset), children, new_names_[offset]);
  markup_.declare(editor_, tree_, *root_);
}

std::vector<std::uint32_t> XmlRepairer::respell_mended(const Plan& plan) {
  std::vector<std::uint32_t> respelled;
  std::set<const XmlTree::Attribute*> done;
  const auto respell = [&](const Element* element, std::uint32_t link) {
    if (element == nullptr || !element->is_written_out) return;
    for (const auto* attribute : {rdf_attribute_of(*element, "about"), rdf_attribute_of(*element, "resource"),
                                  element->find(ns::xml, "lang")}) {
      if (attribute == nullptr || !done.insert(attribute).second) continue;
      const std::string given{attribute->value};
      const std::string sound = attribute->local == "lang"
                                    ? mend_language_tag(given)
                                    : (has_iri_characters(given) ? given : mend_iri(given));
      const Span span = tree_.spans_of(*element, *attribute).second;
      if (sound == given || span.end == 0) continue;
      editor_.replace(span, attribute_text(sound));
      respelled.push_back(link);
    }
  };
  for (const auto& [node, links] : plan.links) {
    for (const std::uint32_t link : links) {
      const Spelling spelling = spelling_of(link);
      if (spelling.element == nullptr || spelling.attribute != nullptr) continue;
      respell(spelling.element, link);
      for (const Element* nested : spelling.element->children) {
        respell(nested, link);
        for (const Element* property : nested->children) respell(property, link);
      }
    }
  }
  return respelled;
}

void XmlRepairer::repair_node(const Plan& plan, TermId node, const Repair& repair) {
  std::vector<const Element*> hosts = hosts_of(plan, node);
  const std::vector<const Element*> linking = link_elements(plan, node);
  if (repair.replacements) {
    for (const std::uint32_t link : plan.links.at(node)) replace_link(link, *repair.replacements);
    for (const Element* host : hosts) {
      if (!contains_element(linking, host) && !contains_element(linking, host->parent))
        editor_.remove_with_line(host->whole);
    }
    return;
  }

  std::vector<const Element*> rewritten;
  const std::vector<NewSubject> whole{repaired_subject(graph_, node, repair)};
  for (const std::uint32_t link : plan.links.at(node)) {
    const Element& element = *spelling_of(link).element;
    if (is_rewritten(plan, node, link, repair, !hosts.empty())) {
      replace_link(link, whole);
      rewritten.push_back(&element);
      continue;
    }
    if (repair.moves) rename_element(element, ns::dcterms_spatial);
    if (!repair.new_iri.empty() && element.children.empty()) set_iri(element, "resource", repair.new_iri);
  }
  if (repair.is_copy) return;
  rewritten = each_once(std::move(rewritten));
  std::erase_if(hosts, [&](const Element* host) {
    return contains_element(rewritten, host) || contains_element(rewritten, host->parent);
  });
  edit_statements(node, repair, hosts);
  for (const Element* host : hosts) {
    if (!contains_element(linking, host)) edit_host(*host, repair);
  }
}

void XmlRepairer::edit_statements(TermId node, const Repair& repair,
                                  const std::vector<const Element*>& hosts) {
  for (const std::uint32_t statement : statements_about(node)) {
    const Spelling spelling = spelling_of(statement);
    if (!contains_element(hosts, spelling.host())) continue;
    const auto [subject, predicate, object] = graph_.triples()[statement];
    const auto edit = graph_.term(predicate).value == ns::skos_pref_label ? repair.label_edits.find(object)
                                                                          : repair.label_edits.end();
    const bool is_dropped_class = graph_.term(predicate).value == ns::rdf_type &&
                                  std::ranges::count(repair.dropped_classes, object) > 0;
    if ((is_dropped_class && !spelling.is_element_name) ||
        (edit != repair.label_edits.end() && edit->second.empty())) {
      remove(spelling);
    } else if (edit != repair.label_edits.end() && spelling.attribute != nullptr) {
      editor_.replace(tree_.spans_of(*spelling.element, *spelling.attribute).second,
                      attribute_text(edit->second));
    } else if (edit != repair.label_edits.end()) {
      editor_.replace(spelling.element->content, xml_text(edit->second));
    }
  }
}

void XmlRepairer::edit_host(const Element& host, const Repair& repair) {
  if (!repair.new_iri.empty()) set_iri(host, "about", repair.new_iri);
  const auto append = [&](std::string_view predicate, const Term& value) {
    new_children_[host.whole.begin] +=
        layout_inside(editor_, host).line_break +
        markup_.property({std::string{predicate}, OwnedTerm{value}}, host, inherited(&host, "lang"));
  };
  const auto is_its_class = [&](TermId dropped) { return is_named(host, graph_.term(dropped).value); };
  if (!repair.new_class.empty() &&
      (is_rdf_element(&host, "Description") || std::ranges::any_of(repair.dropped_classes, is_its_class))) {
    rename_element(host, repair.new_class);
  } else if (!repair.new_class.empty() && !is_named(host, repair.new_class)) {
    append(ns::rdf_type, Term::iri(repair.new_class));
  }
  for (const Label& label : repair.new_labels)
    append(ns::skos_pref_label, Term::literal(label.text, label.language));
}

void XmlRepairer::replace_link(std::uint32_t link, const std::vector<NewSubject>& subjects) {
  const Spelling spelling = spelling_of(link);
  const Element& element = *spelling.element;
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
  if (is_attribute || subjects.empty()) remove(spelling);
  if (subjects.empty()) return;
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
  const std::string_view language = inherited(&place, "lang");
  const std::string property{subject.is_place ? ns::dcterms_spatial : predicate};
  const std::string tag = markup_.name(property, scope);

  // EDM has no nested nodes: a record refers to one beside it.
  const bool stands_beside =
      document_.is_edm && subject.term.kind == TermKind::iri && is_rdf_element(root_, "RDF");
  if (stands_beside && !subject.description.empty() && described_at_top_.insert(subject.term.value).second) {
    const Layout top = layout_inside(editor_, *root_);
    new_children_[root_->whole.begin] +=
        top.line_break + markup_.node(subject, *root_, inherited(root_, "lang"), top);
  }
  if (stands_beside || subject.description.empty()) {
    return markup_.property({property, subject.term}, scope, language).insert(1 + tag.size(), declarations);
  }
  const Layout inner = layout.deeper();
  return fmt::format("<{0}{1}>{2}{3}{4}</{0}>", tag, declarations, inner.line_break,
                     markup_.node(subject, scope, language, inner), layout.line_break);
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

void XmlRepairer::remove(const Spelling& spelling) {
  if (spelling.attribute == nullptr) return editor_.remove_with_line(spelling.element->whole);
  editor_.replace(tree_.spans_of(*spelling.element, *spelling.attribute).first, "");
}

}  // namespace sujet
