#include "document/plan.hpp"

#include <algorithm>

#include "rdf/compare.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

/// The object of one of the node's statements after the repair; nothing where the statement goes.
std::optional<Term> repaired_object(const Graph& graph, const Repair& repair, TermId predicate,
                                    TermId object) {
  const std::string_view property = graph.term(predicate).value;
  if (property == ns::rdf_type && std::ranges::count(repair.dropped_classes, object) > 0) return std::nullopt;
  const auto edit = repair.label_edits.find(object);
  Term value = graph.term(object);
  if (property == ns::skos_pref_label && object == repair.tagged_label)
    return Term::literal(value.value, repair.new_language);
  if (property != ns::skos_pref_label || edit == repair.label_edits.end()) return value;
  value.value = edit->second;
  return value.value.empty() ? std::nullopt : std::optional{value};
}

std::vector<Property> additions(const Repair& repair) {
  std::vector<Property> added;
  if (!repair.new_class.empty())
    added.push_back({std::string{ns::rdf_type}, OwnedTerm{Term::iri(repair.new_class)}});
  for (const Label& label : repair.new_labels) {
    added.push_back({std::string{ns::skos_pref_label}, OwnedTerm{Term::literal(label.text, label.language)}});
  }
  return added;
}

Term final_name(const Graph& graph, TermId node, const Repair& repair) {
  return repair.new_iri.empty() ? graph.term(node) : Term::iri(repair.new_iri);
}

class Applier {
 public:
  Applier(const Graph& graph, const Plan& plan) : graph_{graph}, plan_{plan} {
    for (const auto& [node, repair] : plan.repairs)
      gone_.insert(repair.replaced_members.begin(), repair.replaced_members.end());
  }

  Graph whole() && {
    const std::vector<TermId> ids = result_.mention_all(graph_);
    apply([&](std::uint32_t index) {
      const auto [subject, predicate, object] = graph_.triples()[index];
      result_.add({ids[subject], ids[predicate], ids[object]}, graph_.position(index));
    });
    return std::move(result_);
  }

  std::uint64_t fingerprint_of_whole() && {
    std::vector<bool> is_blank(graph_.terms().size());
    for (TermId id = 0; id < is_blank.size(); ++id) is_blank[id] = graph_.terms().kind(id) == TermKind::blank;
    BigVector<std::uint32_t> uncopied;
    uncopied.reserve(graph_.triples().size());
    apply([&](std::uint32_t index) {
      const Graph::Triple& triple = graph_.triples()[index];
      if (is_blank[triple.subject] || is_blank[triple.object]) return result_.add(graph_.statement(index));
      uncopied.push_back(index);
    });
    return fingerprint(result_, graph_, uncopied);
  }

 private:
  /// `keep` gets the statements of the default graph that no repair touches.
  template <class Keep>
  void apply(const Keep& keep) {
    std::vector<bool> is_touched(graph_.terms().size());
    for (const auto& each : plan_.repairs) is_touched[each.first] = true;
    for (const auto& each : plan_.new_objects) is_touched[graph_.triples()[each.first].subject] = true;
    for (std::uint32_t index = 0; index < graph_.triples().size(); ++index) {
      const auto [subject, predicate, object] = graph_.triples()[index];
      if (plan_.absorbed.contains(index) || gone_.contains(subject)) continue;
      const bool stays = !is_touched[subject] && !is_touched[object] && graph_.graph_of(index) == no_term;
      stays ? keep(index) : add_repaired(index);
    }
  }

  void add_repaired(std::uint32_t index) {
    const auto [subject, predicate, object] = graph_.triples()[index];
    Statement statement = graph_.statement(index);
    if (const auto right = plan_.new_objects.find(index); right != plan_.new_objects.end())
      statement.object = right->second.term.view();
    if (const Repair* own = repair_of(subject)) {
      if (own->is_copy) result_.add(statement);
      const auto value = repaired_object(graph_, *own, predicate, object);
      if (own->replacements || !value) return;
      statement.subject = final_name(graph_, subject, *own);
      if (!plan_.new_objects.contains(index)) statement.object = *value;
    }
    const Repair* cited = repair_of(object);
    if (cited == nullptr || !std::ranges::binary_search(plan_.links.at(object), index)) {
      result_.add(statement);
    } else if (cited->replacements) {
      for (const NewSubject& replacement : *cited->replacements) cite(statement, replacement);
    } else {
      cite(statement, {OwnedTerm{final_name(graph_, object, *cited)}, additions(*cited), cited->moves});
    }
  }

  [[nodiscard]] const Repair* repair_of(TermId node) const {
    const auto found = plan_.repairs.find(node);
    return found == plan_.repairs.end() ? nullptr : &found->second;
  }

  void cite(Statement link, const NewSubject& subject) {
    std::string label;
    link.object = subject.term.view();
    if (link.object.is_blank() && link.object.value.empty())
      link.object = Term::blank(label = unused_label());
    if (subject.is_place) link.predicate = Term::iri(ns::dcterms_spatial);
    result_.add(link);
    for (const auto& [predicate, value] : subject.description)
      result_.add({link.object, Term::iri(predicate), value.view(), link.graph});
  }

  std::string unused_label() {
    for (;;) {
      std::string label = fmt::format("new{}", ++new_nodes_);
      if (graph_.find(Term::blank(label)) == no_term) return label;
    }
  }

  const Graph& graph_;
  const Plan& plan_;
  std::set<TermId> gone_;
  Graph result_;
  std::uint64_t new_nodes_ = 0;
};

}  // namespace

NewSubject repaired_subject(const Graph& graph, TermId node, const Repair& repair) {
  NewSubject subject{OwnedTerm{final_name(graph, node, repair)}, additions(repair), repair.moves};
  std::vector<Graph::Edge> edges;
  in_document_order(graph.outgoing(node), edges);
  for (const Graph::Edge& edge : edges) {
    if (const auto value = repaired_object(graph, repair, edge.predicate, edge.node)) {
      subject.description.push_back({std::string{graph.term(edge.predicate).value}, OwnedTerm{*value}});
    }
  }
  return subject;
}

Graph apply(const Graph& graph, const Plan& plan) { return Applier{graph, plan}.whole(); }

std::uint64_t fingerprint_after(const Graph& graph, const Plan& plan) {
  return Applier{graph, plan}.fingerprint_of_whole();
}

}  // namespace sujet
