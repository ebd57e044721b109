#include "check/native_tests.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "check/gnd_record.hpp"
#include "check/record_tests.hpp"
#include "rdf/names.hpp"
#include "record/text_patterns.hpp"
#include "subject/gnd.hpp"
#include "subject/identity.hpp"
#include "subject/language.hpp"
#include "subject/subject_graph.hpp"
#include "subject/terms.hpp"
#include "text/text.hpp"
#include "vocab/code_list.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet {
namespace {

TermId own_term(const Graph& graph, std::string_view local) {
  return graph.find_iri(std::string{ns::sujet}.append(local));
}

bool has_valid_gnd_id(const Graph& graph, TermId node) {
  const SchemeTerm term = parse_term_uri(trim(graph.term(node).value));
  return !term.is_in("gnd") || is_gnd_id(term.code);
}

bool has_known_tag(const Graph& graph, TermId node) {
  const std::string_view tag = graph.term(node).language;
  return tag.empty() || is_known_language(tag);
}

/// Adds a test that stands by itself. `passes` takes the graph and the node.
template <class Passes>
void add_test(shacl::NativeTests& tests, const char* name, Passes passes) {
  tests.push_back({{std::string{ns::sujet} + name}, [passes](const Graph& graph, TermId node) {
                     return shacl::NativeTestGroup::Verdicts{}.set(0, !passes(graph, node));
                   }});
}

Subject transcribed_subject(const Graph& graph, TermId node) {
  const auto field = [&](std::string_view name) { return tidy(field_text(graph, node, name)); };
  return {.uri = field("valueURI"),
          .labels = {{field("text"), ""}},
          .scheme = field("subjectScheme"),
          .scheme_uri = field("schemeURI"),
          .code = field("classificationCode")};
}

/// For a subject whose code has its scheme's form.
bool may_exist(const Vocabulary* vocabulary, const Identity& identity) {
  return !lacks_code(vocabulary, identity.scheme->uri_of(identity.code));
}

bool has_valid_code(const Vocabulary* vocabulary, const Subject& subject) {
  const Identity identity = identify(subject);
  if (identity.scheme == nullptr || identity.is_contradicted || identity.code.empty()) return true;
  // A GND URI's id has a rule of its own.
  const bool is_from_gnd_uri = parse_term_uri(subject.uri).is_in("gnd");
  if (!is_from_gnd_uri && !(identity.scheme->has_code(identity.code) && may_exist(vocabulary, identity)))
    return false;
  const Subject without_uri{.scheme_uri = identity.scheme->uri, .code = subject.code};
  return subject.code.empty() || subject.uri.empty() || !identity.scheme->has_code(identity.code) ||
         identify(without_uri).code == identity.code;
}

bool raid_scheme_fits(const Subject& entry) {
  if (entry.uri.empty() || entry.scheme_uri.empty()) return true;
  const Scheme* of_id = parse_term_uri(entry.uri).scheme;
  const auto named = schemes_with_uri(entry.scheme_uri);
  if (of_id == nullptr)
    return std::ranges::all_of(named, [](const Scheme* scheme) { return scheme->term_start.empty(); });
  return std::ranges::count(named, of_id) > 0 || (named.empty() && !of_id->is_accepted_by_raid);
}

bool repeats_no_subject(const Vocabulary* vocabulary, const Graph& graph, TermId text) {
  const std::string keyword = fold_case(graph.term(text).value);
  const TermId record = graph.find(Term::blank("record"));
  return keyword.empty() ||
         std::ranges::none_of(graph.objects(record, own_term(graph, "subject")),
                              [&](const Graph::Edge& entry) {
                                const std::string_view id = field_text(graph, entry.node, "valueURI");
                                const auto known = vocabulary == nullptr ? nullptr : vocabulary->find(id);
                                return equal_ignoring_case(id, keyword) ||
                                       (known && std::ranges::any_of(known->labels, [&](const Label& label) {
                                          return fold_case(label.text) == keyword;
                                        }));
                              });
}

/// The tests of the fields of DataCite, OpenAIRE and RAiD.
void add_field_tests(shacl::NativeTests& tests, const Vocabulary* vocabulary) {
  const auto of_subject = [&](const char* name, auto passes) {
    add_test(tests, name,
             [passes](const Graph& graph, TermId node) { return passes(transcribed_subject(graph, node)); });
  };
  of_subject("SchemeFits", [](const Subject& subject) { return !identify(subject).is_contradicted; });
  of_subject("CodeValid",
             [vocabulary](const Subject& subject) { return has_valid_code(vocabulary, subject); });
  of_subject("RaidSchemeFits", raid_scheme_fits);
  of_subject("RaidServiceScheme", [](const Subject& entry) {
    const auto is_it = [&](const Scheme* scheme) {
      return scheme->is_accepted_by_raid && scheme->raid_uri == entry.scheme_uri;
    };
    return entry.scheme_uri.empty() || !raid_scheme_fits(entry) ||
           std::ranges::any_of(schemes_with_uri(entry.scheme_uri), is_it);
  });
  of_subject("RaidServiceCode", [vocabulary](const Subject& entry) {
    const Identity identity = identify({.uri = entry.uri});
    return identity.scheme == nullptr || !identity.scheme->is_accepted_by_raid || !raid_scheme_fits(entry) ||
           (identity.uri == entry.uri && may_exist(vocabulary, identity));
  });
  add_test(tests, "Iso639Text",
           [](const Graph& graph, TermId node) { return is_known_language(trim(graph.term(node).value)); });
  add_test(tests, "Iso639Part3Text", [](const Graph& graph, TermId node) {
    const std::string_view code = graph.term(node).value;
    return !code.empty() && iso_639_3(code) == code;
  });
  add_test(tests, "RepeatsNoSubject", [vocabulary](const Graph& graph, TermId node) {
    return repeats_no_subject(vocabulary, graph, node);
  });
}

}  // namespace

std::string_view field_text(const Graph& graph, TermId subject, std::string_view field) {
  return graph.text(subject, own_term(graph, field));
}

std::vector<Term> sorted_labels(const Graph& graph, TermId node) {
  if (graph.terms().kind(node) == TermKind::literal) return {graph.term(node)};
  std::vector<Term> labels;
  for (const Graph::Edge& edge : graph.objects(node, graph.find_iri(ns::skos_pref_label))) {
    if (graph.terms().kind(edge.node) == TermKind::literal) labels.push_back(graph.term(edge.node));
  }
  std::ranges::sort(labels, {}, [](const Term& label) {
    return std::pair{label.value, lower(label.language)};
  });
  return labels;
}

std::vector<Term> repeated_labels(const Graph& graph, TermId node) {
  std::vector<Term> labels = sorted_labels(graph, node);

  std::erase_if(labels, [](const Term& label) { return label.language.empty(); });
  std::map<std::string, int> uses;
  for (const Term& label : labels) ++uses[language_key(label.language)];
  std::erase_if(labels, [&](const Term& label) { return uses[language_key(label.language)] < 2; });
  return labels;
}

shacl::NativeTests native_tests(const Vocabulary* vocabulary) {
  shacl::NativeTests tests{gnd_record_tests(vocabulary)};
  add_test(tests, "GndCheckDigit", has_valid_gnd_id);
  add_test(tests, "Iso639Tag", has_known_tag);
  add_test(tests, "NotDeleted", [vocabulary](const Graph& graph, TermId node) {
    return vocabulary == nullptr || !graph.term(node).is_iri() ||
           !vocabulary->is_deleted(graph.term(node).value);
  });
  tests.back().is_idle = vocabulary == nullptr;
  add_test(tests, "OneLabelPerLanguage",
           [](const Graph& graph, TermId node) { return repeated_labels(graph, node).empty(); });
  const auto of_text = [&](const char* name, bool (*passes)(std::string_view)) {
    add_test(tests, name,
             [passes](const Graph& graph, TermId node) { return passes(graph.term(node).value); });
  };
  of_text("OneTerm", [](std::string_view text) { return split_terms(unescaped(text)).size() < 2; });
  of_text("NotEscaped", [](std::string_view text) { return unescaped(text) == text; });
  of_text("GndCanonical", [](std::string_view uri) {
    const SchemeTerm term = parse_term_uri(uri);
    if (!term.is_in("gnd")) return true;
    const std::string& start = term.scheme->term_start;
    return (uri.starts_with(start) && uri.substr(start.size()) == term.code) || !is_gnd_id(term.code);
  });
  of_text("AnyUri", is_any_uri);
  of_text("FewSigns", [](std::string_view text) { return count_signs(text) <= 5; });
  add_field_tests(tests, vocabulary);
  add_record_tests(tests);
  add_heading_tests(tests, vocabulary);
  return tests;
}

}  // namespace sujet
