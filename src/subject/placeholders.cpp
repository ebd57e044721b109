#include "subject/placeholders.hpp"

#include <algorithm>
#include <set>

#include "rdf/names.hpp"
#include "subject/language.hpp"
#include "subject/rdf_spellings.hpp"
#include "subject/scheme.hpp"
#include "subject/subject_graph.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// A term may have several labels in a language, but not more than this in a description that as many share.
constexpr std::size_t most_wordings = 8;

/// The texts of a description's labels by language; untagged ones are under "".
using Labels = std::map<std::string, std::set<std::string>>;

Labels labels_in(const Graph& graph, Graph::Edges edges, TermId label) {
  Labels labels;
  for (const Graph::Edge& edge : edges) {
    const Term text = edge.predicate == label ? graph.term(edge.node) : Term{};
    if (text.is_literal() && !trim(text.value).empty())
      labels[language_key(text.language)].insert(tidy(text.value));
  }
  return labels;
}

std::size_t most_in_a_language(const Labels& labels) {
  std::size_t most = 0;
  for (const auto& [language, texts] : labels) most = std::max(most, texts.size());
  return most;
}

bool share_a_text(const Labels& left, const Labels& right) {
  std::set<std::string_view> texts;
  for (const auto& each : left) texts.insert(each.second.begin(), each.second.end());
  return std::ranges::any_of(right, [&](const auto& each) {
    return std::ranges::any_of(each.second, [&](const std::string& text) { return texts.contains(text); });
  });
}

/// Translations do not differ. An untagged label may be in any language.
bool differ(const std::vector<Labels>& descriptions) {
  Labels first_by_language;
  const Labels* first = nullptr;
  for (const Labels& labels : descriptions) {
    if (labels.empty()) continue;
    for (const auto& [language, texts] : labels) {
      if (first_by_language.try_emplace(language, texts).first->second != texts) return true;
    }
    if (first == nullptr) first = &labels;
    if ((labels.contains("") || first->contains("")) && !share_a_text(*first, labels)) return true;
  }
  return false;
}

/// The property that gives the node's labels in subject output.
TermId label_property_of(const Graph& graph, TermId node, TermId preferred) {
  if (!graph.objects(node, preferred).empty()) return preferred;
  TermId best = preferred;
  std::optional<std::size_t> best_rank;
  for (const Graph::Edge& edge : graph.outgoing(node)) {
    const std::optional<std::size_t> rank = rank_as_label(graph.term(edge.predicate).value);
    if (rank && (!best_rank || rank < best_rank)) std::tie(best, best_rank) = std::pair{edge.predicate, rank};
  }
  return best;
}

std::vector<TermId> candidates_in(const Graph& graph, std::string_view base, TermId preferred, Cited cited) {
  const SubjectGraph subjects{graph, cited};
  std::vector<TermId> nodes;
  std::vector<bool> is_met(graph.terms().size());
  for (const auto& [record, predicate, node] : graph.triples()) {
    if (!subjects.is_link(predicate) || graph.terms().kind(node) != TermKind::iri || is_met[node]) continue;
    is_met[node] = true;
    const TermId label = label_property_of(graph, node, preferred);
    const Graph::Edges edges = graph.objects(node, label);
    const Labels labels = edges.size() > 1 ? labels_in(graph, edges, label) : Labels{};
    const bool has_rivals = most_in_a_language(labels) > 1 || (labels.size() > 1 && labels.contains(""));
    if (has_rivals || (!graph.outgoing(node).empty() && names_no_term(graph.term(node).value, base)))
      nodes.push_back(node);
  }
  return nodes;
}

}  // namespace

bool names_no_term(std::string_view uri, std::string_view base) {
  // Most terms' URIs end in a digit, and are spared the look-up.
  return uri == base || (!uri.empty() && !is_digit(uri.back()) && !schemes_with_uri(uri).empty());
}

Citations find_placeholders(const Graph& graph, std::string_view base, Cited cited) {
  const TermId preferred = graph.find_iri(ns::skos_pref_label);
  Citations citations{graph, candidates_in(graph, base, preferred, cited)};
  for (auto node = citations.descriptions.begin(); node != citations.descriptions.end();) {
    const TermId label = label_property_of(graph, node->first, preferred);
    std::vector<Labels> given;
    bool is_crowded = false;
    for (Citations::Description& description : node->second) {
      if (description.citations == 0) continue;
      const std::size_t wordings =
          most_in_a_language(given.emplace_back(labels_in(graph, description.edges, label)));
      description.is_of_no_one = wordings > 1 && description.citations > 1;
      is_crowded = is_crowded || std::min<std::size_t>(wordings, description.citations) > most_wordings;
    }
    const bool is_placeholder =
        is_crowded || differ(given) || names_no_term(graph.term(node->first).value, base);
    node = is_placeholder ? std::next(node) : citations.descriptions.erase(node);
  }
  return citations;
}

void count_placeholders(const Graph& graph, std::string_view base, const Citations& placeholders,
                        Ledger& ledger) {
  for (const auto& [node, descriptions] : placeholders.descriptions) {
    const TermId label = label_property_of(graph, node, graph.find_iri(ns::skos_pref_label));
    const std::string_view uri = graph.term(node).value;
    ledger.add(Remark::placeholder_uri, uri == base ? "\"\"" : uri);
    for (const Citations::Description& description : descriptions) {
      if (description.citations > 0 && !description.is_of_no_one) continue;
      for (const Graph::Edge& edge : description.edges) {
        if (edge.predicate == label) ledger.add(Remark::label_of_no_record, graph.term(edge.node).value);
      }
    }
  }
}

}  // namespace sujet
