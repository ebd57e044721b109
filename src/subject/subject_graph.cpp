#include "subject/subject_graph.hpp"

#include <algorithm>
#include <set>

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "rdf/prefixes.hpp"
#include "subject/identity.hpp"
#include "subject/rdf_spellings.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr auto other_links = std::to_array<std::string_view>(
    {"http://schema.org/about", "http://schema.org/keywords", "https://schema.org/about",
     "https://schema.org/keywords", "http://www.w3.org/ns/dcat#keyword", "http://www.w3.org/ns/dcat#theme"});

/// Empty for an IRI that is not of schema.org.
std::string_view name_in_schema_org(std::string_view iri) {
  return iri.starts_with("http://schema.org/") || iri.starts_with("https://schema.org/") ? local_name(iri)
                                                                                         : "";
}

/// For subject output, which takes more classes than the rules do.
Kind kind_of_any_class(std::string_view iri) {
  const std::string_view name = name_in_schema_org(iri);
  if (is_one_of(name, "DefinedTerm CategoryCode")) return Kind::topic;
  return is_one_of(name, "Person Organization") ? Kind::agent : kind_of_class(iri);
}

bool is_empty(const Subject& subject) {
  return subject.uri.empty() && subject.labels.empty() && subject.code.empty();
}

void add_label(Subject& subject, const Term& literal) {
  Label label = label_of(literal);
  if (!label.text.empty()) subject.labels.push_back(std::move(label));
}

/// Takes the labels of the best property that has any, and counts the statements of the others.
void add_other_labels(const Graph& graph, std::vector<Graph::Edge> edges, Subject& subject, Ledger& ledger) {
  std::ranges::stable_sort(
      edges, {}, [&](const Graph::Edge& edge) { return rank_as_label(graph.term(edge.predicate).value); });
  TermId used = no_term;
  for (const Graph::Edge& edge : edges) {
    const std::size_t count = subject.labels.size();
    if (count == 0 || edge.predicate == used) {
      for (const TermId literal : literals_behind(graph, edge.node)) add_label(subject, graph.term(literal));
    }
    if (subject.labels.size() > count) {
      used = edge.predicate;
    } else {
      ledger.add(Remark::other_statement, abbreviate(graph.term(edge.predicate).value));
    }
  }
}

/// A typed value may also be an id of its scheme.
void take_scheme_of_value(std::string_view scheme, Subject& subject) {
  take_scheme_from(scheme, subject);
  if (!subject.uri.empty() || subject.scheme.empty() || subject.labels.size() != 1) return;
  subject.uri = uri_in_text(subject.labels[0].text, subject.scheme);
  if (!subject.uri.empty()) subject.labels.clear();
}

/// The member that takes the first value of a property; null for a property that the model has no place for.
std::string* member_for(Subject& subject, std::string_view property) {
  if (property == ns::skos_notation || name_in_schema_org(property) == "termCode") return &subject.code;
  if (property == ns::sujet_value_uri) return &subject.uri;
  if (property == ns::sujet_scheme_name) return &subject.scheme;
  return property == ns::sujet_keyword_of ? &subject.keyword_of : nullptr;
}

}  // namespace

std::string_view name_of(Kind kind) {
  constexpr std::array<std::string_view, 5> names{"", "concept", "agent", "place", "time"};
  return names.at(static_cast<std::size_t>(kind));
}

Kind kind_of_class(std::string_view iri) {
  if (iri == ns::skos_concept) return Kind::topic;
  if (iri == ns::dcterms_agent || iri == ns::edm_agent) return Kind::agent;
  constexpr std::array<std::string_view, 6> places{ns::dcterms_location,
                                                   ns::edm_place,
                                                   "http://schema.org/Place",
                                                   "https://schema.org/Place",
                                                   "http://www.geonames.org/ontology#Feature",
                                                   "http://www.w3.org/2003/01/geo/wgs84_pos#SpatialThing"};
  return std::ranges::count(places, iri) > 0 ? Kind::place : Kind::unknown;
}

std::string_view class_of(Kind kind, bool is_edm) {
  if (kind == Kind::agent) return is_edm ? ns::edm_agent : ns::dcterms_agent;
  if (kind == Kind::place) return is_edm ? ns::edm_place : ns::dcterms_location;
  return ns::skos_concept;  // The DDB has it for times too.
}

void drop_empty_subjects(std::vector<Subject>& subjects, Ledger& ledger) {
  std::erase_if(subjects, [&](const Subject& subject) {
    if (is_empty(subject)) ledger.add(Remark::empty_subject);
    return is_empty(subject);
  });
}

SubjectGraph::SubjectGraph(const Graph& graph, Cited cited)
    : graph_{graph},
      links_{graph.find_iri(ns::dc_subject), graph.find_iri(ns::dcterms_subject),
             cited == Cited::subjects ? no_term : graph.find_iri(ns::dcterms_spatial),
             cited == Cited::subjects ? no_term : graph.find_iri(ns::dcterms_temporal)},
      type_{graph.find_iri(ns::rdf_type)},
      label_{graph.find_iri(ns::skos_pref_label)} {
  for (const std::string_view link : other_links) {
    if (const TermId id = graph.find_iri(link); id != no_term) other_links_.push_back(id);
  }
}

std::vector<TermId> SubjectGraph::records() const {
  std::vector<TermId> found;
  std::vector<bool> is_listed(graph_.terms().size());
  for (const Graph::Triple& triple : graph_.triples()) {
    if (!is_link(triple.predicate) || is_listed[triple.subject]) continue;
    is_listed[triple.subject] = true;
    found.push_back(triple.subject);
  }
  return found;
}

bool SubjectGraph::is_record(TermId node) const {
  const auto has = [&](TermId link) { return link != no_term && !graph_.objects(node, link).empty(); };
  return std::ranges::any_of(links_, has) || std::ranges::any_of(other_links_, has);
}

void SubjectGraph::links_of(TermId record, std::vector<Graph::Edge>& links) const {
  const Graph::Edges plain = graph_.objects(record, links_[0]);
  links.assign(plain.begin(), plain.end());
  for (const Graph::Edge& edge : graph_.objects(record, links_[1])) {
    if (!graph_.has(record, links_[0], edge.node)) links.push_back(edge);
  }
  for (auto link = other_links_.begin(); link != other_links_.end(); ++link) {
    for (const Graph::Edge& edge : graph_.objects(record, *link)) {
      const auto has_it = [&](TermId earlier) { return graph_.has(record, earlier, edge.node); };
      if (!has_it(links_[0]) && !has_it(links_[1]) && std::none_of(other_links_.begin(), link, has_it))
        links.push_back(edge);
    }
  }
  for (const TermId link : {links_[2], links_[3]}) {
    if (link != no_term) std::ranges::copy(graph_.objects(record, link), std::back_inserter(links));
  }
  std::ranges::sort(links, {}, &Graph::Edge::statement);
}

Kind SubjectGraph::kind_of(TermId node) const {
  Kind kind = Kind::unknown;  // Of several, the later in the enumeration says more.
  for (const Graph::Edge& edge : graph_.objects(node, type_))
    kind = std::max(kind, kind_of_class(graph_.term(edge.node).value));
  return kind;
}

std::vector<TermId> SubjectGraph::labels_of(TermId node) const {
  std::vector<TermId> labels;
  for (const Graph::Edge& edge : graph_.objects(node, label_)) {
    if (graph_.terms().kind(edge.node) == TermKind::literal) labels.push_back(edge.node);
  }
  return labels;
}

Subject SubjectGraph::subject_at(TermId node, Graph::Edges description, Ledger& ledger) const {
  Subject subject;
  const Term term = graph_.term(node);
  if (term.is_literal()) add_label(subject, term);
  if (term.is_iri()) subject.uri = term.value;

  std::string_view encoding = term.datatype;  // An IRI that may name the scheme.
  std::vector<Graph::Edge> other_labels;
  TermId scheme = no_term;
  std::vector<Graph::Edge> edges;
  in_document_order(description, edges);
  for (const Graph::Edge& edge : edges) {
    const std::string_view property = graph_.term(edge.predicate).value;
    const Term value = graph_.term(edge.node);
    std::string* member = member_for(subject, property);
    if (edge.predicate == label_ && value.is_literal()) {
      add_label(subject, value);
    } else if (member != nullptr && member->empty() && !value.is_blank()) {
      *member = tidy(value.value);
      if (encoding.empty()) encoding = value.datatype;
    } else if ((property == ns::skos_in_scheme || name_in_schema_org(property) == "inDefinedTermSet") &&
               scheme == no_term) {
      scheme = edge.node;
    } else if (edge.predicate == type_ && value.value == ns::sujet_raid_entry) {
      subject.is_raid_entry = true;
    } else if (edge.predicate == type_ && kind_of_any_class(value.value) != Kind::unknown) {
      subject.kind = std::max(subject.kind, kind_of_any_class(value.value));
    } else if (property == ns::skos_exact_match && value.is_iri()) {
      subject.exact_matches.emplace_back(value.value);
    } else if (property == "http://purl.org/dc/dcam/memberOf" && value.is_iri()) {
      encoding = value.value;
    } else if (rank_as_label(property)) {
      other_labels.push_back(edge);
      if (encoding.empty()) encoding = value.datatype;
    } else if (!only_gathers(graph_, edge)) {
      ledger.add(Remark::other_statement, abbreviate(property));
    }
  }
  add_other_labels(graph_, std::move(other_labels), subject, ledger);
  if (scheme == no_term && subject.scheme.empty() && !encoding.empty())
    take_scheme_of_value(encoding, subject);
  if (scheme == no_term) return subject;
  const Term scheme_term = graph_.term(scheme);
  subject.scheme_uri =
      tidy(scheme_term.is_blank() ? graph_.text(scheme, graph_.find_iri(ns::sujet_scheme_uri))
                                  : scheme_term.value);
  if (scheme_term.is_literal() && !contains(subject.scheme_uri, "://"))
    subject.scheme = std::exchange(subject.scheme_uri, {});
  if (subject.scheme.empty()) subject.scheme = tidy(graph_.text(scheme, graph_.find_iri(ns::dcterms_title)));
  return subject;
}

std::vector<Subject> SubjectGraph::subjects_of(TermId record, const Citations& placeholders,
                                               Ledger& ledger) const {
  std::vector<Graph::Edge> links;
  links_of(record, links);
  if (const std::vector<Graph::Edge> repeats = placeholders.repeats_of(record); !repeats.empty()) {
    std::ranges::copy_if(repeats, std::back_inserter(links),
                         [&](const Graph::Edge& edge) { return is_link(edge.predicate); });
    std::ranges::sort(links, {}, &Graph::Edge::statement);
  }
  std::vector<Subject> subjects;
  subjects.reserve(links.size());
  Position last_place;
  for (const Graph::Edge& link : links) {
    Graph::Edges description = graph_.outgoing(link.node);
    if (placeholders.has(link.node)) {
      const Citations::Description* own = placeholders.description_for(link.node, link.statement);
      description = own == nullptr ? Graph::Edges{} : Graph::Edges{own->edges};
    }
    Subject subject = subject_at(link.node, description, ledger);
    if (link.predicate == links_[2]) subject.kind = Kind::place;
    if (link.predicate == links_[3]) subject.kind = Kind::time;
    const Position place = graph_.position(link.statement);
    // One element gave both a URI and text: the text is that URI's label.
    const bool labels_the_last = place.line != 0 && place.offset == last_place.offset && !subjects.empty() &&
                                 graph_.term(link.node).is_literal() && !subjects.back().uri.empty() &&
                                 subjects.back().labels.empty();
    last_place = place;
    if (labels_the_last) {
      subjects.back().labels = std::move(subject.labels);
    } else {
      add_with_members(link.node, std::move(subject), subjects, ledger);
    }
  }
  return subjects;
}

void SubjectGraph::add_with_members(TermId node, Subject subject, std::vector<Subject>& subjects,
                                    Ledger& ledger) const {
  const std::size_t first = subjects.size();
  std::vector<Subject> headings;
  std::vector<TermId> waiting;
  std::set<TermId> opened;
  for (;;) {
    const std::vector<TermId> members = members_of(graph_, node);
    if (subject.uri == ns::rdf_nil || (!members.empty() && is_bare_container(graph_, node)))
      subject.uri.clear();
    // What gathers others is a subject itself only where it claims to be one.
    const bool is_subject = members.empty() || !subject.uri.empty() || !labels_of(node).empty();
    complete(subject);
    (is_subject ? subjects : headings).push_back(std::move(subject));
    if (!members.empty() && opened.insert(node).second)
      waiting.insert(waiting.end(), members.rbegin(), members.rend());
    if (waiting.empty()) break;
    node = waiting.back();
    waiting.pop_back();
    subject = subject_at(node, graph_.outgoing(node), ledger);
  }
  for (Subject& heading : headings) {
    if (heading.labels.empty()) continue;
    if (std::ranges::all_of(std::span{subjects}.subspan(first), is_empty)) {
      subjects.push_back(std::move(heading));
    } else {
      for (const Label& label : heading.labels) ledger.add(Remark::heading_left_out, label.text);
    }
  }
}

}  // namespace sujet
