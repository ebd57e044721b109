#include "check/record_tests.hpp"

#include <algorithm>

#include "rdf/names.hpp"
#include "record/text_patterns.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// A record with more values than this is not compared pair by pair.
constexpr std::size_t most_compared = 100;

Graph::Edges values_of(const Graph& graph, TermId node, std::string_view property) {
  const Graph::Edges values = graph.objects(node, graph.find_iri(property));
  return values.first(std::min(values.size(), most_compared));
}

/// True where a literal of the property, or the label of one of its nodes, is not blank and `fits`.
template <class Fits>
bool has_text(const Graph& graph, TermId node, std::string_view property, const Fits& fits) {
  const auto is_it = [&](const Graph::Edge& edge) {
    const Term text = graph.term(edge.node);
    return text.is_literal() && !trim(text.value).empty() && fits(trim(text.value));
  };
  return std::ranges::any_of(values_of(graph, node, property), [&](const Graph::Edge& edge) {
    if (graph.terms().kind(edge.node) == TermKind::literal) return is_it(edge);
    return std::ranges::any_of(values_of(graph, edge.node, ns::skos_pref_label), is_it);
  });
}

/// Most texts differ in their first ASCII letters, or `right` has more of them than `left` has bytes. That
/// spares the folding.
bool may_be_equal(std::string_view left, std::string_view right) {
  const auto [one, other] = std::ranges::mismatch(left, right, {}, to_lower, to_lower);
  if (one != left.end() && other != right.end() && is_alphanumeric(*one) && is_alphanumeric(*other))
    return false;
  return std::ranges::count_if(right, is_alphanumeric) <= std::ssize(left);
}

bool has_equal_text(const Graph& graph, TermId node, std::string_view property, TermId title) {
  const std::string_view text = trim(graph.term(title).value);
  return has_text(graph, node, property, [&](std::string_view other) {
    return may_be_equal(text, other) && fold_case(other) == fold_case(text);
  });
}

bool is_no_description(const Graph& graph, TermId record, TermId title) {
  return !has_equal_text(graph, record, ns::dc_description, title) &&
         !has_equal_text(graph, record, ns::dcterms_abstract, title);
}

bool is_unlike_descriptions(const Graph& graph, TermId record, TermId title) {
  const std::string_view text = trim(graph.term(title).value);
  return !has_text(graph, record, ns::dc_description, [&](std::string_view other) {
    return are_nearly_equal(text, other);
  }) || !is_no_description(graph, record, title);
}

bool holds_no_identifier(const Graph& graph, TermId record, TermId title) {
  return !has_text(graph, record, ns::dc_identifier,
                   [&](std::string_view id) { return contains(graph.term(title).value, id); });
}

/// One finding for a language is enough, so the others pass.
bool has_long_description_in_language(const Graph& graph, TermId record, TermId description) {
  const Term own = graph.term(description);
  const auto is_text = [](const Term& term) { return term.is_literal() && !trim(term.value).empty(); };
  const auto is_long = [](const Term& term) { return count_characters(trim(term.value)) > 50; };
  return !is_text(own) || is_long(own) ||
         std::ranges::any_of(values_of(graph, record, ns::dc_description), [&](const Graph::Edge& edge) {
           const Term other = graph.term(edge.node);
           return is_text(other) && equal_ignoring_case(other.language, own.language) &&
                  (is_long(other) || other.value < own.value);
         });
}

/// The statements of the top-level element in which that one stands.
std::span<const Graph::Triple> block_around(const Graph& graph, std::uint32_t statement) {
  const std::span<const std::uint32_t> ends = graph.block_ends();
  const auto end = std::ranges::upper_bound(ends, statement);
  const std::size_t first = end == ends.begin() ? 0 : *(end - 1);
  return graph.triples().subspan(first, (end == ends.end() ? graph.triples().size() : *end) - first);
}

/// Europeana looks at the element edm:ProvidedCHO, while a graph adds to it what others with its rdf:about
/// say. False where only such an element has a value for the properties that is not blank.
bool has_no_borrowed_value(const Graph& graph, TermId object,
                           const std::vector<std::string_view>& properties) {
  const Graph::Edges classes = graph.objects(object, graph.find_iri(ns::rdf_type));
  if (classes.size() < 2 || graph.block_ends().empty()) return true;
  const auto is_value = [&](const Graph::Triple& triple) {
    return triple.subject == object &&
           std::ranges::count(properties, graph.term(triple.predicate).value) > 0 &&
           !is_all_space(graph.term(triple.object).value);
  };
  bool is_borrowed = false;
  for (const Graph::Edge& type : classes) {
    if (std::ranges::none_of(block_around(graph, type.statement), is_value)) continue;
    if (graph.term(type.node).value == ns::edm_provided_cho) return true;
    is_borrowed = true;
  }
  return !is_borrowed;
}

}  // namespace

void add_record_tests(shacl::NativeTests& tests) {
  const auto add_own = [&](const char* name, std::vector<std::string_view> properties) {
    const auto passes = [properties = std::move(properties)](const Graph& graph, TermId object, TermId) {
      return has_no_borrowed_value(graph, object, properties);
    };
    tests.push_back({.iris = {std::string{ns::sujet} + name}, .failures = {}, .passes_at = passes});
  };
  add_own("OwnTitle", {ns::dc_title, ns::dc_description});
  add_own("OwnTheme", {ns::dc_subject, ns::dc_type, ns::dcterms_spatial, ns::dcterms_temporal});
  add_own("OwnMediaType", {ns::edm_type});
  add_own("OwnLanguage", {"http://purl.org/dc/elements/1.1/language"});
  const auto add = [&](const char* name, bool (*passes)(const Graph&, TermId, TermId)) {
    tests.push_back({.iris = {std::string{ns::sujet} + name}, .failures = {}, .passes_at = passes});
  };
  add("NoObjectType", [](const Graph& graph, TermId record, TermId title) {
    return !has_equal_text(graph, record, ns::dc_type, title);
  });
  add("NoDescription", is_no_description);
  add("UnlikeDescriptions", is_unlike_descriptions);
  add("HoldsNoIdentifier", holds_no_identifier);
  add("LongInLanguage", has_long_description_in_language);
}

}  // namespace sujet
