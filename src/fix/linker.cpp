#include "fix/linker.hpp"

#include <algorithm>

#include "check/gnd_record.hpp"
#include "check/native_tests.hpp"
#include "edm/limits.hpp"
#include "fix/reasons.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "subject/language.hpp"
#include "subject/placeholders.hpp"
#include "subject/scheme.hpp"
#include "terms/main_label.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet {

bool is_web_uri(std::string_view text) {
  return (starts_ignoring_case(text, "http://") || starts_ignoring_case(text, "https://")) &&
         is_absolute_iri(text);
}

bool is_usable_uri(std::string_view text) {
  const SchemeTerm term = parse_term_uri(text);
  return is_web_uri(text) && is_any_uri(text) && !names_no_term(text, {}) &&
         (!term.is_in("gnd") || !term.canonical_uri().empty());
}

std::string repaired_text(const Term& label) {
  if (label.datatype.starts_with(ns::rdf)) return std::string{trim(label.value)};
  std::string text{trim(unescaped(label.value))};
  return text.empty() ? std::string{trim(label.value)} : text;
}

void Linker::find_iri(DraftSubject& draft, Reasons& reasons) const {
  const auto is_uri = [](const Label& label) { return is_usable_uri(label.text); };
  if (std::ranges::count_if(draft.labels, is_uri) == 1) {
    draft.iri = std::ranges::find_if(draft.labels, is_uri)->text;
    std::erase_if(draft.labels, is_uri);
    reasons.push_back(
        {rule::uri_as_text, say("made {} the node's URI", "{} zum URI des Knotens gemacht", draft.iri)});
  } else if (basis_.linking.is_wanted() && draft.iri.empty() && !draft.labels.empty()) {
    constexpr std::array by_theme{Kind::unknown, Kind::place, Kind::time};
    const Kind kind =
        basis_.theme == Theme::subjects ? draft.kind : by_theme.at(static_cast<std::size_t>(basis_.theme));
    const Label label = *main_label(draft.labels);
    const std::optional<TermLink> link =
        basis_.linking.link_for({label.text, label.language, kind}, draft.may_match);
    if (!link) return;
    draft.iri = link->uri;
    reasons.push_back(linked(label.text, draft.iri));
    if (link->decision != nullptr) follow_decision(*link->decision, draft, reasons);
  }
}

void Linker::pass_over(DraftSubject draft) const {
  Reasons unused;
  if (options_.terms != nullptr) find_iri(draft, unused);
}

void Linker::follow_decision(const Decision& decision, DraftSubject& draft, Reasons& reasons) const {
  draft.decision = &decision;
  if (Label& label = *main_label(draft.labels); !decision.label.empty() && decision.label != label.text)
    reasons.push_back(relabelled(std::exchange(label.text, decision.label), decision.label));
  if (basis_.theme != Theme::subjects) {
    // EDM has a class of its own for times, which no repair gives.
    const Kind of_times = basis_.document.is_edm ? Kind::unknown : Kind::topic;
    if (draft.kind == Kind::unknown) draft.kind = basis_.theme == Theme::places ? Kind::place : of_times;
    return;
  }
  const auto record = gnd_record(options_.vocabulary, Term::iri(draft.iri));
  if (decision.term.kind != Kind::unknown) draft.kind = decision.term.kind;
  draft.is_place = draft.kind == Kind::place;
  const Scheme* scheme = scheme_of_term(draft.iri);
  const bool is_told =
      (record && record->kind() != Kind::unknown) || (scheme != nullptr && scheme->is_of_places);
  if (draft.kind != Kind::unknown || is_told) return;
  draft.kind = basis_.literals() == Kind::unknown ? Kind::topic : basis_.literals();
  if (basis_.literals() == Kind::unknown) basis_.linking.rows.guessed.insert(&decision);
}

void Linker::share_label(DraftSubject& draft, Reasons& reasons) {
  std::vector<Label> labels;
  for (const TermId id : subjects_.labels_of(graph_.find_iri(draft.iri)))
    labels.push_back({repaired_text(graph_.term(id)), std::string{graph_.term(id).language}});
  std::erase_if(labels, [](const Label& label) { return label.text.empty(); });
  const auto record = labels.empty() ? gnd_record(options_.vocabulary, Term::iri(draft.iri)) : std::nullopt;
  if (record && basis_.linking.contested.contains(draft.iri)) labels = record->labels;
  if (const auto given = labels_by_iri_.find(draft.iri); labels.empty() && given != labels_by_iri_.end())
    labels = given->second;
  const Label own = draft.labels[0];
  if (labels.empty() || std::ranges::count(labels, own.text, &Label::text) > 0) return;
  const auto is_in_other_language = [&](const Label& label) {
    return !own.language.empty() && !label.language.empty() &&
           language_key(label.language) != language_key(own.language);
  };
  const bool is_described = !graph_.outgoing(graph_.find_iri(draft.iri)).empty();
  if (!is_described && std::ranges::all_of(labels, is_in_other_language)) return;
  if (!std::ranges::all_of(labels, is_in_other_language)) std::erase_if(labels, is_in_other_language);
  if (record) basis_.linking.contested.insert(draft.iri);
  draft.labels = {*main_label(labels)};
  if (language_key(own.language) == language_key(draft.labels[0].language))
    draft.labels[0].language = own.language;
  reasons.push_back(relabelled(own.text, draft.labels[0].text));
  basis_.linking.rows.reworded.insert(draft.decision);
}

void Linker::follow_gnd(DraftSubject& draft, Reasons& reasons) const {
  const SchemeTerm term = parse_term_uri(draft.iri);
  const bool can_move = basis_.theme == Theme::subjects;
  draft.is_place = can_move && (draft.is_place || (term.scheme != nullptr && term.scheme->is_of_places));
  // An id that starts with 0 is an internal number of the catalogue.
  if (!term.is_in("gnd") || term.canonical_uri().empty() || term.code.starts_with('0')) return;
  const auto rename = [&](rule::Id id, const std::string& iri) {
    if (iri != draft.iri) reasons.push_back(renamed(id, std::exchange(draft.iri, iri), iri));
  };
  rename(rule::gnd_not_canonical, term.canonical_uri());
  const auto record = gnd_record(options_.vocabulary, Term::iri(draft.iri));
  if (!record || (record->is_deleted && record->uri != draft.iri)) return;
  rename(rule::gnd_redirected, record->uri);
  if (draft.labels.empty()) {
    draft.labels = record->labels;
    reasons.push_back(
        {rule::label_missing, say("added the GND's name \"{}\"", "Vorzugsbezeichnung „{}“ der GND ergänzt",
                                  draft.labels[0].text)});
  }
  if (record->kind() == Kind::unknown) return;
  if (!can_move) return take_class_of_theme(*record, draft);
  const bool class_fits = (draft.kind == Kind::topic && record->is_topic && !record->is_place) ||
                          (draft.kind == Kind::agent && record->is_agent) ||
                          (draft.kind == Kind::place && record->is_place);
  if (!class_fits) draft.kind = record->is_place && draft.kind == Kind::topic ? Kind::place : record->kind();
  draft.is_place = draft.kind == Kind::place;
  draft.has_class_from_gnd = true;
}

void Linker::take_class_of_theme(const VocabularyEntry& record, DraftSubject& draft) const {
  const bool is_place = basis_.theme == Theme::places && record.is_place;
  const bool is_time = basis_.theme == Theme::times && record.kind() == Kind::topic &&
                       draft.kind == Kind::unknown && !basis_.document.is_edm;
  if (!is_place && !is_time) return;
  draft.kind = is_place ? Kind::place : Kind::topic;
  draft.has_class_from_gnd = true;
}

void Linker::agree_on_tag(const std::string& iri, Label& label) {
  if (iri.empty()) return;
  const auto first_tag = [&](std::string_view text, std::string_view tag) {
    return first_tags_.try_emplace({iri, std::string{text}, language_key(tag)}, tag).first->second;
  };
  for (const TermId had : subjects_.labels_of(graph_.find_iri(iri)))
    first_tag(repaired_text(graph_.term(had)), graph_.term(had).language);
  label.language = first_tag(label.text, label.language);
}

bool Linker::can_stand_for(TermId known, const DraftSubject& draft, const std::vector<Label>& labels) const {
  if (basis_.placeholders.has(known)) return false;
  std::set<std::string> texts;
  for (const Term& label : sorted_labels(graph_, known)) texts.insert(tidy(repaired_text(label)));
  const auto is_lost = [&](const Label& own) {
    return !texts.empty() && !is_usable_uri(own.text) && !texts.contains(tidy(own.text));
  };
  if (std::ranges::any_of(labels, is_lost)) return false;
  const Kind kind = subjects_.kind_of(known);
  const bool can_be_mended =
      !basis_.is_shared(known) && (!basis_.document.is_edm || edm::can_change_class(graph_, known));
  if (draft.has_class_from_gnd && can_be_mended) return true;
  const Graph::Edges classes = graph_.objects(known, graph_.find_iri(ns::rdf_type));
  const bool has_one_fitting_class =
      classes.size() == 1 && kind != Kind::unknown && (draft.kind == Kind::unknown || draft.kind == kind);
  return has_one_fitting_class && !texts.empty() && !texts.contains("");
}

void Linker::try_iri(TermId node, DraftSubject& draft, Reasons& reasons) {
  DraftSubject linked = draft;
  Reasons more;
  find_iri(linked, more);
  if (linked.iri.empty()) return;
  follow_gnd(linked, more);
  const TermId known = graph_.find_iri(linked.iri);
  if (linked.decision != nullptr && linked.labels.size() == 1) share_label(linked, more);
  if (!graph_.outgoing(known).empty()) {
    if (!can_stand_for(known, linked, linked.decision != nullptr ? linked.labels : draft.labels)) return;
  } else if (!linked.is_place) {
    const bool stays_bare = basis_.document.is_edm && graph_.term(node).is_literal();
    const bool has_class = linked.kind != Kind::unknown || basis_.literals() != Kind::unknown;
    if (stays_bare ? !has_class && !is_usable_uri(draft.labels[0].text) : linked.labels.empty() || !has_class)
      return;
    if (linked.kind == Kind::unknown && !linked.labels.empty()) linked.kind = basis_.literals();
  }
  if (!claims_.claim(linked.iri, node, graph_.outgoing(known).empty() ? linked.labels : std::vector<Label>{}))
    return;
  labels_by_iri_.try_emplace(linked.iri, linked.labels);
  draft = std::move(linked);
  std::ranges::move(more, std::back_inserter(reasons));
}

void Linker::drop_own_uri(DraftSubject& draft, Reasons& reasons) const {
  const auto is_own = [&](const Label& label) {
    return has_scheme(label.text) && canonical_uri(label.text) == canonical_uri(draft.iri);
  };
  const auto count = static_cast<std::size_t>(std::ranges::count_if(draft.labels, is_own));
  if (count == 0 || (count == draft.labels.size() && !gnd_record(options_.vocabulary, Term::iri(draft.iri))))
    return;
  std::erase_if(draft.labels, is_own);
  reasons.push_back({rule::uri_as_text, say("removed the label that repeats the URI",
                                            "Bezeichnung entfernt, die den URI wiederholt")});
}

bool Linker::can_merge(const DraftSubject& draft) {
  const TermId target = graph_.find_iri(draft.iri);
  // The next pass gives the merged node the GND's class, unless it is a creator's or publisher's.
  const bool stays_agent = subjects_.kind_of(target) == Kind::agent && basis_.is_shared(target);
  if ((draft.has_class_from_gnd && !stays_agent) || draft.kind == Kind::unknown) return true;
  Kind& kind = kind_by_iri_.try_emplace(draft.iri, subjects_.kind_of(target)).first->second;
  if (kind == Kind::unknown) kind = draft.kind;
  return kind == draft.kind;
}

}  // namespace sujet
