#include "document/heading.hpp"

#include <algorithm>

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "subject/identity.hpp"
#include "subject/subject_graph.hpp"
#include "text/text.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet {
namespace {

/// Catalogues write a URI with its spaces, as in Iconclass's `11H(JOHN THE BAPTIST)`. A GND id has none.
std::string uri_of(const HeadingId& id) {
  std::string uri = to_nfc(id.uri);
  const bool is_mendable = id.form == HeadingId::Form::uri && !has_iri_characters(uri) && has_scheme(uri) &&
                           !parse_term_uri(uri).is_in("gnd");
  return is_mendable ? mend_iri(uri) : uri;
}

/// A URI of a known scheme says more than the attributes, unless those explain a code.
void take_scheme(const Heading& heading, Subject& subject) {
  if (heading.code.empty() && scheme_of_term(subject.uri) != nullptr) return;
  const std::vector<const Scheme*> named = schemes_with_name(heading.scheme);
  subject.scheme = named.size() == 1 ? named[0]->name : tidy(heading.scheme);
  subject.scheme_uri = tidy(heading.scheme_uri);
  subject.code = tidy(heading.code);
}

/// Finding aids wrap and indent their labels, and later tools join the lines.
std::string on_one_line(std::string_view text) {
  std::string line = tidy_line(text);
  line.erase(std::unique(line.begin(), line.end(),
                         [](char left, char right) { return left == ' ' && right == ' '; }),
             line.end());
  return line;
}

}  // namespace

Subject subject_of(const Heading& heading) {
  Subject subject{.kind = heading.kind};
  for (const HeadingLabel& given : heading.labels) {
    Label label{on_one_line(given.text), mend_language_tag(trim(given.language))};
    if (std::ranges::count(subject.labels, label) == 0) subject.labels.push_back(std::move(label));
  }
  if (heading.ids.size() == 1) {
    subject.uri = uri_of(heading.ids[0]);
  } else if (!heading.ids.empty()) {
    std::vector<std::string> uris;
    for (const HeadingId& id : heading.ids) uris.push_back(uri_of(id));
    choose_uri(subject, std::move(uris));
  }
  take_scheme(heading, subject);
  // A subject of nothing keeps an empty label, so that it is counted.
  if (heading.is_empty()) subject.labels.emplace_back();
  complete(subject);
  const Scheme* of_uri = scheme_of_term(subject.uri);
  if (subject.kind <= Kind::topic && of_uri != nullptr && of_uri->is_of_places) subject.kind = Kind::place;
  return subject;
}

std::vector<std::string> names_for(std::string_view label) {
  std::vector<std::string> names{on_one_line(unescaped(label))};
  if (names[0].size() > 1 && names[0].ends_with('.'))
    names.push_back(names[0].substr(0, names[0].size() - 1));
  return names;
}

void transcribe(const Heading& heading, const XmlFragments& elements, const Term& record,
                const std::string& label, Graph& graph) {
  const Term node = Term::blank(label);
  const Position& start = elements[heading.element].position();
  const auto state = [&](std::string_view property, const Term& value, const Position& position) {
    graph.add({node, Term::iri(property), value, {}, position});
  };
  graph.add({record, Term::iri("urn:sujet:subject"), node, {}, start});
  if (heading.kind != Kind::unknown && heading.kind != Kind::time)
    state(ns::rdf_type, Term::iri(class_of(heading.kind)), start);
  for (const HeadingLabel& each : heading.labels)
    state(ns::skos_pref_label, Term::literal(each.text, trim(each.language)), each.position);
  for (const HeadingId& id : heading.ids)
    state(ns::sujet_value_uri, Term::iri(id.uri), elements[id.element].position());
  if (!heading.plain_name.empty()) state("urn:sujet:plainName", Term::literal(heading.plain_name), start);
  if (!heading.code.empty()) state("urn:sujet:classificationCode", Term::literal(heading.code), start);
  if (heading.ids.empty() && !heading.scheme.empty())
    state(ns::sujet_scheme_name, Term::literal(heading.scheme), start);
  if (!heading.id_field.empty()) state("urn:sujet:idElement", Term::literal(heading.id_field), start);
  if (!heading.wants_uri) state("urn:sujet:needsNoUri", Term::literal("true"), start);
  for (const HeadingFact& fact : heading.facts)
    state(std::string{ns::sujet}.append(fact.property), Term::literal(fact.value), fact.position);
}

}  // namespace sujet
