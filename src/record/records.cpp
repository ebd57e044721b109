#include "record/records.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "rdf/names.hpp"
#include "record/top_nodes.hpp"
#include "subject/placeholders.hpp"
#include "subject/subject_graph.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::string_view ore_proxy_for = "http://www.openarchives.org/ore/terms/proxyFor";

std::vector<TermId> instances_of(const Graph& graph, std::string_view of_class) {
  const TermId type = graph.find_iri(ns::rdf_type);
  const TermId wanted = graph.find_iri(of_class);
  std::vector<TermId> nodes;
  for (const Graph::Triple& triple : graph.triples()) {
    if (triple.object == wanted && triple.predicate == type) nodes.push_back(triple.subject);
  }
  return nodes;
}

void sort_without_repeats(std::vector<TermId>& nodes) {
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

}  // namespace

Records::Records(const ParsedDocument& document, RecordModel model)
    : document_{document}, graph_{document.graph}, model_{model}, nothing_{graph_.find_iri(document.base)} {
  if (model == RecordModel::ddb) {
    TopNodes top = find_top_nodes(graph_);
    nodes_ = std::move(top.records);
    unused_ = std::move(top.unused);
    for (const auto& [node, position] : document.bare_nodes) {
      if (!graph_.first_mention(node)) nodes_.push_back(node);
    }
  } else {
    nodes_ = model == RecordModel::europeana ? instances_of(graph_, ns::edm_provided_cho)
                                             : SubjectGraph{graph_}.records();
  }
  sort_without_repeats(nodes_);
  sort_without_repeats(unused_);
  if (model == RecordModel::europeana) find_proxies();
}

std::uint32_t Records::number_of(TermId node) const {
  const auto found = std::ranges::lower_bound(nodes_, node);
  return found == nodes_.end() || *found != node ? none : static_cast<std::uint32_t>(found - nodes_.begin());
}

void Records::find_proxies() {
  if (graph_.find_iri(ore_proxy_for) == no_term) return;
  const TermId is_europeanas = graph_.find_iri("http://www.europeana.eu/schemas/edm/europeanaProxy");
  for (const TermId proxy : instances_of(graph_, "http://www.openarchives.org/ore/terms/Proxy")) {
    const std::uint32_t record =
        nodes_.size() == 1 ? 0 : number_of(graph_.object(proxy, graph_.find_iri(ore_proxy_for)));
    if (record != none && trim(graph_.text(proxy, is_europeanas)) != "true")
      proxies_[record].push_back(proxy);
  }
}

std::span<const TermId> Records::descriptions_of(std::uint32_t record) const {
  const auto proxies = proxies_.find(record);
  return proxies == proxies_.end() ? std::span{&nodes_[record], 1} : std::span<const TermId>{proxies->second};
}

std::vector<TermId> Records::descriptions() const {
  std::vector<TermId> all;
  for (std::uint32_t record = 0; record < nodes_.size(); ++record)
    std::ranges::copy(descriptions_of(record), std::back_inserter(all));
  sort_without_repeats(all);
  return all;
}

void Records::find_owners() const {
  owners_.assign(graph_.terms().size(), none);
  std::vector<TermId> reached = nodes_;
  for (std::uint32_t record = 0; record < nodes_.size(); ++record) owners_[nodes_[record]] = record;
  const auto reach = [&](TermId node, std::uint32_t owner) {
    if (owners_[node] != none || owner == none) return;
    owners_[node] = owner;
    reached.push_back(node);
  };
  // Aggregations and proxies point at their object.
  const std::array to_object{graph_.find_iri(ns::edm_aggregated_cho), graph_.find_iri(ore_proxy_for)};
  for (const Graph::Triple& triple : graph_.triples()) {
    if (std::ranges::count(to_object, triple.predicate) > 0) reach(triple.subject, number_of(triple.object));
  }
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Graph::Edge& edge : graph_.outgoing(reached[next])) reach(edge.node, owners_[reached[next]]);
  }
}

std::uint32_t Records::owner_of(TermId node) const {
  if (nodes_.size() <= 1) return nodes_.empty() ? none : 0;
  if (const std::uint32_t itself = number_of(node); itself != none) return itself;
  if (owners_.empty()) find_owners();
  return node < owners_.size() ? owners_[node] : none;
}

std::uint32_t Records::owner_at(const Position& position) const {
  if (nodes_.size() <= 1) return nodes_.empty() ? none : 0;
  if (graph_.triples().empty()) return none;
  std::size_t first = 0;
  for (std::size_t last = graph_.triples().size() - 1; first < last;) {
    const std::size_t middle = first + (last - first) / 2;
    const Position& there = graph_.position(middle);
    if (std::pair{there.line, there.column} < std::pair{position.line, position.column}) {
      first = middle + 1;
    } else {
      last = middle;
    }
  }
  return owner_of(graph_.triples()[first].subject);
}

std::vector<std::uint32_t> Records::sharers_of(TermId node) const {
  std::vector<std::uint32_t> sharers;
  if (nodes_.size() <= 1 || number_of(node) != none) return sharers;
  const std::uint32_t owner = owner_of(node);
  for (const Graph::Edge& edge : graph_.incoming(node)) {
    const std::uint32_t record = number_of(edge.node);
    if (record != none && record != owner) sharers.push_back(record);
  }
  sort_without_repeats(sharers);
  return sharers;
}

bool Records::may_be_several(std::uint32_t record) const {
  const Graph::Edges references =
      graph_.objects(nodes_[record], graph_.find_iri(ns::dcterms_is_referenced_by));
  const auto is_catalogue = [&](const Graph::Edge& edge) { return is_catalogue_record(graph_, edge.node); };
  return (references.size() > 1 && std::ranges::count_if(references, is_catalogue) > 1) ||
         has_titles_apart(nodes_[record]) || shares_placeholder(nodes_[record]);
}

std::size_t Records::block_of(std::uint32_t statement) const {
  const std::span<const std::uint32_t> ends = graph_.block_ends();
  return static_cast<std::size_t>(std::ranges::upper_bound(ends, statement) - ends.begin());
}

bool Records::has_titles_apart(TermId record) const {
  const Graph::Edges titles = graph_.objects(record, graph_.find_iri(ns::dc_title));
  const auto is_rival = [&](const Graph::Edge& other) {
    const std::string_view first = graph_.term(titles[0].node).language;
    const std::string_view second = graph_.term(other.node).language;
    const bool may_be_one_language = first.empty() || second.empty() || equal_ignoring_case(first, second);
    return may_be_one_language && block_of(titles[0].statement) != block_of(other.statement);
  };
  return titles.size() > 1 && std::ranges::any_of(titles.subspan(1), is_rival);
}

bool Records::shares_placeholder(TermId record) const {
  if (nodes_.size() <= 1) return false;
  const std::array mandatory{graph_.find_iri(ns::dcterms_is_referenced_by), graph_.find_iri(ns::dc_type)};
  return std::ranges::any_of(mandatory, [&](TermId property) {
    return std::ranges::any_of(graph_.objects(record, property), [&](const Graph::Edge& edge) {
      return is_placeholder(edge.node) && graph_.subjects(property, edge.node).size() > 1;
    });
  });
}

bool Records::is_placeholder(TermId node) const {
  return graph_.terms().kind(node) == TermKind::iri && !graph_.outgoing(node).empty() &&
         names_no_term(graph_.term(node).value, document_.base);
}

std::vector<RecordText> Records::texts_of(std::uint32_t record, std::string_view property) const {
  std::vector<RecordText> texts;
  for (const TermId node : descriptions_of(record)) {
    for (const Graph::Edge& edge : graph_.objects(node, graph_.find_iri(property))) {
      const Term value = graph_.term(edge.node);
      if (value.is_literal() && !trim(value.value).empty())
        texts.push_back({std::string{trim(value.value)}, graph_.position(edge.statement)});
    }
  }
  std::ranges::stable_sort(texts, {}, [](const RecordText& each) {
    return std::pair{each.position.line, each.position.column};
  });
  return texts;
}

void Records::add_identifiers(TermId node, std::vector<RecordText>& ids,
                              std::optional<std::size_t> block) const {
  std::set<std::string> seen;
  std::vector<Graph::Edge> edges;
  in_document_order(graph_.objects(node, graph_.find_iri(ns::dc_identifier)), edges);
  for (const Graph::Edge& edge : edges) {
    if (block && block_of(edge.statement) != block) continue;
    const Term value = graph_.term(edge.node);
    std::string id{
        trim(value.is_literal() ? value.value : graph_.text(edge.node, graph_.find_iri(ns::rdf_value)))};
    if (id.empty() && value.is_iri() && edge.node != nothing_) id = document_.as_written(value.value);
    if (!id.empty() && seen.insert(id).second)
      ids.push_back({std::move(id), graph_.position(edge.statement)});
  }
}

std::vector<RecordText> Records::ids_of(std::uint32_t record) const {
  const TermId node = nodes_[record];
  std::vector<RecordText> ids;
  if (model_ == RecordModel::ddb) {
    for (const Graph::Edge& edge : graph_.objects(node, graph_.find_iri(ns::dcterms_is_referenced_by))) {
      if (!is_catalogue_record(graph_, edge.node)) continue;
      const bool is_shared = is_placeholder(edge.node) && nodes_.size() > 1;
      add_identifiers(edge.node, ids, is_shared ? std::optional{block_of(edge.statement)} : std::nullopt);
    }
  }
  if (!ids.empty()) return ids;
  if (graph_.term(node).is_iri() && node != nothing_)
    return {{document_.as_written(graph_.term(node).value), document_.position_of(node)}};
  if (model_ == RecordModel::ddb) add_identifiers(node, ids);
  // Further ones, such as an ISSN, may well be those of other records too.
  ids.resize(std::min<std::size_t>(ids.size(), 1));
  return ids;
}

}  // namespace sujet
