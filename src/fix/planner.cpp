#include "fix/planner.hpp"

#include <algorithm>

#include "check/gnd_record.hpp"
#include "check/native_tests.hpp"
#include "edm/limits.hpp"
#include "fix/label_claims.hpp"
#include "fix/linker.hpp"
#include "fix/reasons.hpp"
#include "fix/unbagging.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "rdf/prefixes.hpp"
#include "subject/identity.hpp"
#include "subject/language.hpp"
#include "subject/placeholders.hpp"
#include "subject/rdf_spellings.hpp"
#include "subject/scheme.hpp"
#include "subject/subject_graph.hpp"
#include "subject/terms.hpp"
#include "text/message.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet {
namespace {

/// A URI with more different texts than this beside it, in one language, names no one term.
constexpr std::size_t most_wordings = 8;

std::vector<std::string> distinct_terms(std::string_view list) {
  std::vector<std::string> terms = split_terms(list);
  std::set<std::string> seen;
  std::erase_if(terms, [&](const std::string& term) { return !seen.insert(term).second; });
  return terms;
}

class Planner {
 public:
  explicit Planner(const PlanBasis& basis)
      : basis_{basis},
        document_{basis.document},
        graph_{basis.document.graph},
        subjects_{graph_},

        placeholders_{basis.placeholders},
        options_{basis.options},
        claims_{graph_, basis.joining} {
    find_links();
  }

  Plan run(const CanRepair& can_repair) {
    for (const auto& [node, links] : plan_.links) {
      const std::set<std::uint32_t> absorbed = texts_to_absorb(node);
      Repair repair = graph_.term(node).is_literal() ? repair_literal(node) : repair_node(node, absorbed);
      if (repair.reasons.empty()) continue;
      plan_.absorbed.insert(absorbed.begin(), absorbed.end());
      if (can_repair(plan_, node, repair)) {
        plan_.repairs.emplace(node, std::move(repair));
      } else {
        for (const std::uint32_t statement : absorbed) plan_.absorbed.erase(statement);
      }
    }
    return std::move(plan_);
  }

 private:
  /// An element with both attributes and text makes two links at one place. Its text is no subject of its
  /// own.
  void find_links() {
    std::vector<std::pair<TermId, std::uint32_t>> links;
    std::optional<std::uint32_t> last;
    for (std::uint32_t index = 0; index < graph_.triples().size(); ++index) {
      const Graph::Triple& triple = graph_.triples()[index];
      if (!basis_.is_link(triple.predicate)) continue;
      const bool is_beside = last && graph_.position(*last).offset == graph_.position(index).offset &&
                             graph_.term(triple.object).is_literal();
      if (is_beside) {
        texts_beside_[graph_.triples()[*last].object].push_back(index);
      } else {
        links.emplace_back(triple.object, index);
      }
      last = index;
    }
    // A large map is slow to search, but quick to fill in order.
    std::ranges::stable_sort(links, {}, &std::pair<TermId, std::uint32_t>::first);
    for (auto first = links.begin(); first != links.end();) {
      const auto end =
          std::find_if(first, links.end(), [&](auto link) { return link.first != first->first; });
      std::vector<std::uint32_t>& of_node = plan_.links.try_emplace(plan_.links.end(), first->first)->second;
      of_node.reserve(static_cast<std::size_t>(end - first));
      for (; first != end; ++first) of_node.push_back(first->second);
    }
  }

  /// The texts beside the node's rdf:resource, unless they show it to be a placeholder, or the node cannot
  /// take them.
  [[nodiscard]] std::set<std::uint32_t> texts_to_absorb(TermId node) {
    const auto texts = texts_beside_.find(node);
    const Term term = graph_.term(node);
    if (texts == texts_beside_.end() || !term.is_iri()) return {};
    if (placeholders_.has(node) || names_no_term(term.value, document_.base) || !can_take_labels(node))
      return {};
    std::vector<Label> labels;
    std::map<std::string, std::set<std::string_view>> by_language;
    for (const std::uint32_t statement : texts->second) {
      const Term text = graph_.statement(statement).object;
      auto& wordings = by_language[language_key(text.language)];
      if (wordings.insert(trim(text.value)).second)
        labels.push_back({std::string{text.value}, std::string{text.language}});
      if (wordings.size() > (basis_.has_fault(node, rule::gnd_invalid) ? 1 : most_wordings)) return {};
    }
    if (!claims_.agree(node, labels) || !claims_.claim(std::string{term.value}, node, labels)) return {};
    return {texts->second.begin(), texts->second.end()};
  }

  /// In EDM a label needs a node of a known class to stand in.
  [[nodiscard]] bool can_take_labels(TermId node) const {
    if (!document_.is_edm) return true;
    if (edm::has_class(graph_, node)) return edm::is_contextual(graph_, node);
    const auto record = gnd_record(options_.vocabulary, graph_.term(node));
    return basis_.literals() != Kind::unknown || basis_.has_fault(node, rule::subject_is_place) ||
           (record && (basis_.theme == Theme::subjects ? record->kind() != Kind::unknown
                                                       : basis_.theme == Theme::places && record->is_place));
  }

  /// `rdf:resource=""` names the file itself, and so one node for all the records that have it.
  [[nodiscard]] bool is_empty_reference(TermId node) const {
    return graph_.term(node) == Term::iri(document_.base);
  }

  /// True for a node that names a scheme other than the GND, or has a notation and names none.
  [[nodiscard]] bool is_of_another_scheme(TermId node) const {
    const TermId scheme = graph_.object(node, graph_.find_iri(ns::skos_in_scheme));
    if (scheme == no_term) return graph_.object(node, graph_.find_iri(ns::skos_notation)) != no_term;
    return std::ranges::count(schemes_with_uri(graph_.term(scheme).value), "gnd", &Scheme::id) == 0;
  }

  /// True for a node without a URI of which nothing is said that speaks against a match by its name.
  [[nodiscard]] bool is_known_by_name_alone(TermId node) const {
    return graph_.term(node).is_blank() && !is_of_another_scheme(node) && !may_be_qualified(graph_, node);
  }

  [[nodiscard]] std::string class_for(Kind kind) const {
    return std::string{class_of(kind, document_.is_edm)};
  }

  static Repair::Reason moved() {
    return {rule::subject_is_place,
            say("moved the place to dcterms:spatial", "Ort nach dcterms:spatial verschoben")};
  }

  /// The subject for one term of the text at `node`. A literal may stay one, and does in EDM unless it gets a
  /// URI.
  NewSubject subject_for(TermId node, const Label& label, Reasons& reasons) {
    const Kind kind = subjects_.kind_of(node);
    DraftSubject draft{
        .kind = kind, .labels = {label}, .is_place = kind == Kind::place && basis_.theme == Theme::subjects};
    linker_.try_iri(node, draft, reasons);
    if (draft.kind == Kind::unknown && draft.iri.empty()) {
      if (basis_.literals() == Kind::unknown || document_.is_edm || is_web_uri(label.text))
        return {OwnedTerm{Term::literal(label.text, label.language)}, {}, false};
      draft.kind = basis_.literals();
      reasons.push_back({rule::subject_literal, say("made \"{}\" a node of the class {}",
                                                    "„{}“ zu einem Knoten der Klasse {} gemacht",
                                                    shorten(label.text), abbreviate(class_for(draft.kind)))});
    }
    if (draft.is_place) reasons.push_back(moved());
    NewSubject subject{
        OwnedTerm{draft.iri.empty() ? Term::blank("") : Term::iri(draft.iri)}, {}, draft.is_place};
    // A node that the document describes already is cited as it is, and EDM describes none without a class.
    const bool would_lack_label = basis_.checks_places && !document_.is_edm && draft.labels.empty();
    if (!graph_.outgoing(graph_.find_iri(draft.iri)).empty() ||
        (document_.is_edm && draft.kind == Kind::unknown) || would_lack_label) {
      std::erase_if(reasons, [](const Repair::Reason& reason) { return reason.rule == rule::label_missing; });
      return subject;
    }
    if (draft.kind == Kind::unknown) draft.kind = Kind::place;
    subject.description.push_back({std::string{ns::rdf_type}, OwnedTerm{Term::iri(class_for(draft.kind))}});
    for (Label& kept : draft.labels) {
      linker_.agree_on_tag(draft.iri, kept);
      subject.description.push_back(
          {std::string{ns::skos_pref_label}, OwnedTerm{Term::literal(kept.text, kept.language)}});
    }
    return subject;
  }

  /// Replaces a literal, or a blank node with a single label, by a subject for each of its terms.
  [[nodiscard]] Repair replace_by_terms(TermId node, const Term& text) {
    Repair repair;
    const std::string trimmed = repaired_text(text);
    if (trimmed != trim(text.value)) repair.reasons.push_back(unescaped_label(trimmed));
    std::vector<std::string> terms = distinct_terms(trimmed);
    if (terms.empty()) {
      if (document_.is_edm && graph_.term(node).is_literal() && is_some_records_only_theme(node)) return {};
      constexpr std::array kinds{Kind::topic, Kind::place, Kind::time};
      repair.reasons.push_back(emptied(kinds.at(static_cast<std::size_t>(basis_.theme))));
    } else if (basis_.has_fault(node, rule::label_is_list)) {
      repair.reasons.push_back(
          {rule::label_is_list,
           say("split \"{}\" into its terms", "„{}“ in seine Begriffe zerlegt", shorten(trimmed))});
    } else if (terms.size() > 1 || basis_.has_fault(node, rule::uri_as_text) || terms[0] == trimmed) {
      terms = {std::string{trimmed}};
      if (trim(text.value) != text.value) repair.reasons.push_back(trimmed_label(trimmed));
    } else {
      repair.reasons.push_back(
          {rule::label_untrimmed,
           say("removed the semicolon beside \"{}\"", "Semikolon neben „{}“ entfernt", shorten(terms[0]))});
    }

    const bool is_tagged = !terms.empty() && graph_.term(node).is_literal() && needs_language(text);
    if (is_tagged) repair.reasons.push_back(tagged(trimmed, options_.label_language));
    const std::string language{is_tagged ? options_.label_language : text.language};
    repair.replacements.emplace();
    for (const std::string& term : terms) {
      repair.replacements->push_back(subject_for(node, {term, language}, repair.reasons));
    }
    return repair;
  }

  /// A URI and a notation are in no language.
  [[nodiscard]] bool needs_language(const Term& label) const {
    if (options_.label_language.empty() || !label.language.empty() || datatype_of(label) != ns::xsd_string)
      return false;
    const std::string text = tidy(label.value);
    return !text.empty() && !is_web_uri(text) && !is_bare_notation(text, identify({.labels = {{text}}}));
  }

  /// One label gets the language, unless the node has one in it. It waits for a pass without other repairs.
  void add_language(TermId node, Repair& repair) const {
    const std::vector<TermId> labels = subjects_.labels_of(node);
    const auto has_it = [&](TermId label) {
      return language_key(graph_.term(label).language) == language_key(options_.label_language);
    };
    const auto is_untagged = [&](TermId label) { return needs_language(graph_.term(label)); };
    if (std::ranges::count_if(labels, is_untagged) != 1 || std::ranges::any_of(labels, has_it)) return;
    repair.tagged_label = *std::ranges::find_if(labels, is_untagged);
    repair.new_language = options_.label_language;
    repair.reasons.push_back(
        tagged(graph_.term(repair.tagged_label).value, repair.new_language, repair.tagged_label));
  }

  [[nodiscard]] bool is_some_records_only_theme(TermId node) const {
    return std::ranges::any_of(plan_.links.at(node), [&](std::uint32_t link) {
      return !edm::has_further_theme(graph_, graph_.triples()[link].subject,
                                     graph_.triples()[link].predicate);
    });
  }

  [[nodiscard]] Repair repair_literal(TermId node) {
    const Term literal = graph_.term(node);
    const std::string_view text = trim(literal.value);
    const bool is_text = datatype_of(literal) == ns::xsd_string || literal.datatype.empty() || text.empty() ||
                         (literal.datatype == ns::xsd_any_uri && is_usable_uri(text));
    return is_text ? replace_by_terms(node, literal) : Repair{};
  }

  /// True for a blank node that has nothing but a class of subjects and labels, so that nothing is lost with
  /// it.
  [[nodiscard]] bool is_plain(TermId node) const {
    // Other properties may have an empty rdf:resource too, but nothing ties them to the subject.
    if (is_empty_reference(node)) return graph_.outgoing(node).empty();
    return graph_.term(node).is_blank() && !basis_.is_shared(node) && !texts_beside_.contains(node) &&
           !basis_.has_fault(node, rule::subject_type_conflict) &&
           std::ranges::all_of(graph_.outgoing(node), [&](const Graph::Edge& edge) {
             const std::string_view property = graph_.term(edge.predicate).value;
             const Term value = graph_.term(edge.node);
             return property == ns::rdf_type ? kind_of_class(value.value) != Kind::unknown
                                             : value.is_literal() && (property == ns::skos_pref_label ||
                                                                      trim(value.value).empty());
           });
  }

  Repair repair_node(TermId node, const std::set<std::uint32_t>& absorbed) {
    if (std::optional<Repair> unbagged = unbag(basis_, node)) return std::move(*unbagged);
    const Term term = graph_.term(node);
    std::vector<Term> texts = sorted_labels(graph_, node);
    std::erase_if(texts, [](const Term& label) { return trim(label.value).empty(); });
    if (is_plain(node) &&
        (texts.empty() || (texts.size() == 1 && basis_.has_fault(node, rule::label_is_list)))) {
      Repair repair = replace_by_terms(node, texts.empty() ? Term::literal("") : texts[0]);
      if (texts_beside_.contains(node))
        repair.reasons = {
            {rule::syntax, say("removed the empty rdf:resource", "leeres rdf:resource entfernt")}};
      return repair;
    }

    if (document_.is_edm && !edm::is_contextual(graph_, node)) return {};

    Repair repair;
    repair.is_placeholder = placeholders_.has(node);
    const Kind old_kind = subjects_.kind_of(node);
    DraftSubject draft{term.is_iri() ? std::string{term.value} : "",
                       old_kind,
                       {},
                       basis_.has_fault(node, rule::subject_is_place)};
    for (const Term& text : texts) draft.labels.push_back({repaired_text(text), std::string{text.language}});
    absorb(draft, absorbed, repair.reasons);
    draft.may_match = is_known_by_name_alone(node);
    if (!repair.is_placeholder) linker_.drop_own_uri(draft, repair.reasons);
    linker_.follow_gnd(draft, repair.reasons);
    if (term.is_blank() && !basis_.is_shared(node)) linker_.try_iri(node, draft, repair.reasons);
    if (term.is_blank() && basis_.is_shared(node)) linker_.pass_over(draft);
    if (draft.kind == Kind::unknown && !absorbed.empty())
      draft.kind = draft.is_place ? Kind::place : basis_.literals();
    // What is true of one use of a placeholder need not be of the next.
    if (repair.is_placeholder) draft.is_place = false;
    const bool keeps_class = repair.is_placeholder || (document_.is_edm && edm::has_class(graph_, node) &&
                                                       !edm::can_change_class(graph_, node));
    if (keeps_class) std::tie(draft.kind, draft.has_class_from_gnd) = std::pair{old_kind, false};

    if (!draft.iri.empty() && !(Term::iri(draft.iri) == term)) {
      if (!linker_.can_merge(draft) || !claims_.claim(draft.iri, node, draft.labels)) return {};
      repair.new_iri = draft.iri;
      repair.is_copy = basis_.is_shared(node);
    }
    // A creator or publisher stays an agent, whatever the GND makes of its URI.
    if (old_kind == Kind::agent && draft.kind != old_kind && !repair.is_copy && basis_.is_shared(node))
      return {};
    repair.moves = draft.is_place;
    if (repair.moves) repair.reasons.push_back(moved());
    set_class(node, draft, repair);
    set_labels(node, draft, repair);
    for (Label& label : repair.new_labels) linker_.agree_on_tag(draft.iri, label);
    if (repair.reasons.empty() && !options_.label_language.empty()) add_language(node, repair);
    const bool lacks_edm_class =
        document_.is_edm && draft.kind == Kind::unknown && !edm::has_class(graph_, node);
    return lacks_edm_class && !repair.new_labels.empty() ? Repair{} : repair;
  }

  void absorb(DraftSubject& draft, const std::set<std::uint32_t>& absorbed, Reasons& reasons) const {
    for (const std::uint32_t statement : absorbed) {
      const Term text = graph_.statement(statement).object;
      const Label label{repaired_text(text), std::string{text.language}};
      const auto is_same = [&](const Label& had) {
        return had.text == label.text && language_key(had.language) == language_key(label.language);
      };
      if (std::ranges::none_of(draft.labels, is_same) && label.text != draft.iri)
        draft.labels.push_back(label);
    }
    if (!absorbed.empty())
      reasons.push_back({rule::syntax, say("made the text beside rdf:resource the node's label",
                                           "Text neben rdf:resource zur Vorzugsbezeichnung gemacht")});
  }

  void set_class(TermId node, const DraftSubject& draft, Repair& repair) const {
    const Kind old_kind = subjects_.kind_of(node);
    const bool is_untyped = basis_.has_fault(node, rule::subject_untyped) && draft.has_class_from_gnd;
    if (draft.kind == old_kind && !is_untyped &&
        !(draft.has_class_from_gnd && basis_.has_fault(node, rule::subject_type_conflict)))
      return;
    repair.new_class = class_for(draft.kind);
    for (const Graph::Edge& type : graph_.objects(node, graph_.find_iri(ns::rdf_type))) {
      const Kind kind = kind_of_class(graph_.term(type.node).value);
      if (kind != Kind::unknown && kind != draft.kind) repair.dropped_classes.push_back(type.node);
    }
    repair.reasons.push_back({old_kind == Kind::unknown ? rule::subject_untyped : rule::gnd_wrong_class,
                              say("gave {} the class {}", "{} die Klasse {} gegeben",
                                  document_.as_written(draft.iri), abbreviate(repair.new_class))});
  }

  void set_labels(TermId node, const DraftSubject& draft, Repair& repair) const {
    std::set<std::pair<std::string_view, std::string_view>> missing;
    for (const Label& label : draft.labels) missing.emplace(label.text, label.language);
    const auto wanted = missing;
    for (const TermId id : subjects_.labels_of(node)) {
      const Term label = graph_.term(id);
      const std::string text = repaired_text(label);
      missing.erase({text, label.language});
      if (text.empty() && (draft.labels.empty() || repair.is_placeholder)) continue;
      if (!wanted.contains({text, label.language})) {
        repair.label_edits[id] = "";
        if (text.empty())
          repair.reasons.push_back(
              {rule::label_empty, say("removed the empty label", "leere Vorzugsbezeichnung entfernt"), id});
      } else if (text != label.value && datatype_of(label) != ns::rdf_xml_literal) {
        repair.label_edits[id] = text;
        repair.reasons.push_back(text == trim(label.value) ? trimmed_label(text, id)
                                                           : unescaped_label(text, id));
      }
    }
    for (const auto& [text, language] : missing)
      repair.new_labels.push_back({std::string{text}, std::string{language}});
  }

  const PlanBasis& basis_;
  const ParsedDocument& document_;
  const Graph& graph_;
  SubjectGraph subjects_;

  const Citations& placeholders_;
  const FixOptions& options_;
  LabelClaims claims_;
  Linker linker_{basis_, claims_};
  Plan plan_;
  std::map<TermId, std::vector<std::uint32_t>> texts_beside_;
};

}  // namespace

Plan plan_repairs(const PlanBasis& basis, const CanRepair& can_repair) {
  return Planner{basis}.run(can_repair);
}

}  // namespace sujet
