#include "subject/subject_statements.hpp"

#include <algorithm>

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "subject/language.hpp"
#include "subject/scheme.hpp"
#include "subject/subject_graph.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// Bounds the memory for a long list of records.
constexpr std::size_t most_remembered = 50'000;

/// True where one node can stand for both: they differ at most in the languages that they have labels for.
bool can_share_node(const Subject& known, const Subject& other) {
  if (known.scheme != other.scheme || known.scheme_uri != other.scheme_uri || known.code != other.code)
    return false;
  return std::ranges::all_of(other.labels, [&](const Label& label) {
    return std::ranges::all_of(known.labels, [&](const Label& had) {
      return had == label || (!had.language.empty() && !label.language.empty() &&
                              language_key(had.language) != language_key(label.language));
    });
  });
}

std::string_view link_for(Kind kind) {
  if (kind == Kind::place) return ns::dcterms_spatial;
  return kind == Kind::time ? ns::dcterms_temporal : ns::dc_subject;
}

Term iri_or_text(std::string_view text) {
  return is_absolute_iri(text) ? Term::iri(text) : Term::literal(text);
}

}  // namespace

bool SubjectStatements::claim_uri(const Subject& subject) {
  if (!is_absolute_iri(subject.uri) || subject.uri == subject.scheme_uri) return false;
  const bool is_term = is_in_catalogue_ && !parse_term_uri(subject.uri).canonical_uri().empty();
  // A scheme's own URI, like the OECD's one PDF for all its classes, names no concept.
  if (!is_term && !schemes_with_uri(subject.uri).empty()) return false;
  if (subject_by_uri_.size() >= most_remembered) subject_by_uri_.clear();
  const auto [known, is_new] = (is_term ? term_by_uri_ : subject_by_uri_).try_emplace(subject.uri, subject);
  if (is_new) return true;
  if (is_in_catalogue_ && class_of(known->second.kind) != class_of(subject.kind)) return false;
  if (!can_share_node(known->second, subject)) return false;
  for (const Label& label : subject.labels) {
    if (std::ranges::count(known->second.labels, label) == 0) known->second.labels.push_back(label);
  }
  return true;
}

void SubjectStatements::start_catalogue_record() {
  is_in_catalogue_ = true;
  cited_.clear();
  // A table that has grown large would take long to clear for each record.
  constexpr std::size_t few = 64;
  if (term_by_uri_.size() > few) term_by_uri_ = decltype(term_by_uri_){};
  term_by_uri_.clear();
}

std::size_t SubjectStatements::end_catalogue_record() {
  if (!std::exchange(is_in_catalogue_, false)) return 0;
  std::ranges::sort(cited_);
  return static_cast<std::size_t>(cited_.end() - std::unique(cited_.begin(), cited_.end()));
}

Term SubjectStatements::node_for(bool is_named, const std::string& uri, std::string& label) const {
  if (!is_named) new_blank_(label);
  return is_named ? Term::iri(uri) : Term::blank(label);
}

bool SubjectStatements::write(const Term& record, const Subject& subject, const Position& position,
                              StatementSink& sink) {
  const auto state = [&](const Term& about, std::string_view property, const Term& value) {
    sink.statement({about, Term::iri(property), value, {}, position});
  };
  std::string node_label;
  const Term node = node_for(claim_uri(subject), subject.uri, node_label);
  state(record, is_in_catalogue_ ? link_for(subject.kind) : ns::dc_subject, node);
  if (is_in_catalogue_ && node.is_iri())
    cited_.push_back(TextHash{}(node.value) + link_for(subject.kind).size());
  state(node, ns::rdf_type, Term::iri(class_of(subject.kind)));
  if (subject.is_raid_entry) state(node, ns::rdf_type, Term::iri(ns::sujet_raid_entry));
  if (node.is_blank() && !subject.uri.empty()) state(node, ns::sujet_value_uri, iri_or_text(subject.uri));
  for (const Label& label : subject.labels)
    state(node, ns::skos_pref_label, Term::literal(label.text, label.language));
  if (!subject.code.empty()) state(node, ns::skos_notation, Term::literal(subject.code));
  for (const std::string& uri : subject.exact_matches) state(node, ns::skos_exact_match, iri_or_text(uri));
  if (!subject.keyword_of.empty()) state(node, ns::sujet_keyword_of, iri_or_text(subject.keyword_of));
  if (!subject.scheme.empty() || !subject.scheme_uri.empty()) write_scheme(node, subject, position, sink);
  return node.is_iri() || !is_absolute_iri(subject.uri);
}

void SubjectStatements::write_scheme(const Term& node, const Subject& subject, const Position& position,
                                     StatementSink& sink) {
  const auto state = [&](const Term& about, std::string_view property, const Term& value) {
    sink.statement({about, Term::iri(property), value, {}, position});
  };
  std::string scheme_label;
  const Term scheme = node_for(is_absolute_iri(subject.scheme_uri), subject.scheme_uri, scheme_label);
  state(node, ns::skos_in_scheme, scheme);
  if (scheme.is_blank() && !subject.scheme_uri.empty())
    state(scheme, ns::sujet_scheme_uri, Term::literal(subject.scheme_uri));
  if (subject.scheme.empty()) return;
  if (title_by_scheme_.size() >= most_remembered) title_by_scheme_.clear();
  const bool is_title =
      scheme.is_blank() ||
      title_by_scheme_.try_emplace(subject.scheme_uri, subject.scheme).first->second == subject.scheme;
  state(is_title ? scheme : node, is_title ? ns::dcterms_title : ns::sujet_scheme_name,
        Term::literal(subject.scheme));
}

}  // namespace sujet
