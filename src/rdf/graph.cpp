#include "rdf/graph.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <mutex>
#include <numeric>
#include <tuple>
#include <utility>

#include "text/message.hpp"

namespace sujet {
namespace {

/// Leaves room for the ids of three terms a statement.
constexpr std::size_t most_statements = 1'000'000'000;

Error too_many_statements(const Position& position) {
  return Error{say("the document has over a billion statements; use `ReadOptions::split`",
                   "das Dokument hat über eine Milliarde Aussagen; verwenden Sie `ReadOptions::split`"),
               position};
}

constexpr auto comes_before = [](const Graph::Edge& a, const Graph::Edge& b) {
  return std::tie(a.predicate, a.node, a.statement) < std::tie(b.predicate, b.node, b.statement);
};

}  // namespace

void Graph::add(const Statement& statement) {
  if (triples_.size() >= most_statements) throw too_many_statements(statement.position);
  const std::uint32_t object_hash = terms_.prefetch(statement.object);
  // Most statements are about the subject or the object of the one before.
  const auto is_subject = [&](TermId id) {
    return terms_.kind(id) == statement.subject.kind && terms_[id].value == statement.subject.value;
  };
  TermId subject = no_term;
  if (!triples_.empty())
    subject = is_subject(triples_.back().subject)
                  ? triples_.back().subject
                  : (is_subject(triples_.back().object) ? triples_.back().object : no_term);
  if (subject == no_term) subject = terms_.intern(statement.subject);
  const TermId predicate = terms_.intern(statement.predicate);
  if (statement.graph) {
    graphs_.resize(triples_.size(), no_term);
    graphs_.push_back(terms_.intern(statement.graph));
  }
  // A node that is described again mostly has the label that first came right after it, and that is at hand.
  const bool is_next =
      statement.object.is_literal() && subject + 1 < terms_.size() && terms_[subject + 1] == statement.object;
  push_big(triples_,
           {subject, predicate, is_next ? subject + 1 : terms_.intern(statement.object, object_hash)});
  push_big(positions_, statement.position);
}

void Graph::append(const Graph& part) {
  if (part.triples_.empty()) return;
  if (triples_.size() >= most_statements) throw too_many_statements(part.positions_[0]);
  // Room that is never touched costs nothing, and a graph that comes in parts is large.
  constexpr std::size_t first_room = std::size_t{1} << 22U;
  triples_.reserve(first_room);
  positions_.reserve(first_room);
  const std::vector<TermId> ids = terms_.intern_all(part.terms_);
  const auto before = static_cast<std::uint32_t>(triples_.size());
  for (const auto [subject, predicate, object] : part.triples_)
    push_big(triples_, {ids[subject], ids[predicate], ids[object]});
  for (const Position& position : part.positions_) push_big(positions_, position);
  for (const std::uint32_t end : part.block_ends_) block_ends_.push_back(before + end);
  if (!part.graphs_.empty()) graphs_.resize(before, no_term);
  for (const TermId graph : part.graphs_) graphs_.push_back(graph == no_term ? no_term : ids[graph]);
}

void Graph::Index::build(const Graph& graph, TermId Triple::*from, TermId Triple::*to) {
  // A counting sort by node, which leaves the end of each node's run in `starts`.
  starts.assign(graph.terms_.size() + 1, 0);
  for (const Triple& triple : graph.triples_) ++starts[triple.*from + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  edges.resize(graph.triples_.size());
  std::uint32_t statement = 0;
  for (const Triple& triple : graph.triples_) {
    edges[starts[triple.*from]++] = {triple.predicate, triple.*to, statement++};
  }

  std::uint32_t begin = 0;
  std::uint32_t kept = 0;
  for (std::uint32_t& start : starts) {
    const std::uint32_t end = std::exchange(start, kept);
    // The many statements that cite one node mostly come in order.
    if (!std::is_sorted(edges.begin() + begin, edges.begin() + end, comes_before))
      std::sort(edges.begin() + begin, edges.begin() + end, comes_before);
    for (; begin < end; ++begin) {
      const Edge edge = edges[begin];
      if (kept == start || edges[kept - 1].predicate != edge.predicate || edges[kept - 1].node != edge.node) {
        edges[kept++] = edge;
      }
    }
  }
}

void Graph::index() {
  by_subject_.build(*this, &Triple::subject, &Triple::object);
  has_by_object_ = false;
}

void Graph::index_both_ways() {
  auto second = std::async(std::launch::async | std::launch::deferred,
                           [this] { by_object_.build(*this, &Triple::object, &Triple::subject); });
  index();
  second.get();
  has_by_object_ = true;
}

void Graph::clear() {
  terms_.clear();
  triples_.clear();
  positions_.clear();
  graphs_.clear();
  block_ends_.clear();
  by_subject_.starts.clear();
  has_by_object_ = false;
}

Statement Graph::statement(std::size_t index) const {
  const Triple& triple = triples_[index];
  const TermId graph = graph_of(index);
  return {term(triple.subject), term(triple.predicate), term(triple.object),
          graph == no_term ? Term{} : term(graph), positions_[index]};
}

Graph::Edges Graph::incoming(TermId object) const {
  const std::atomic_ref is_built{has_by_object_};
  if (!is_built.load(std::memory_order_acquire)) {
    // Only a large graph has several threads.
    static std::mutex building;
    const std::unique_lock lock =
        triples_.size() < shared_from ? std::unique_lock<std::mutex>{} : std::unique_lock{building};
    if (!is_built.load()) by_object_.build(*this, &Triple::object, &Triple::subject);
    is_built.store(true, std::memory_order_release);
  }
  return by_object_.of(object);
}

Graph::Edges Graph::with(Edges edges, TermId predicate) {
  if (edges.size() > 16) {
    return {std::ranges::lower_bound(edges, predicate, {}, &Edge::predicate),
            std::ranges::upper_bound(edges, predicate, {}, &Edge::predicate)};
  }
  std::size_t begin = 0;
  while (begin < edges.size() && edges[begin].predicate < predicate) ++begin;
  std::size_t end = begin;
  while (end < edges.size() && edges[end].predicate == predicate) ++end;
  return edges.subspan(begin, end - begin);
}

bool Graph::has(TermId subject, TermId predicate, TermId object) const {
  return std::ranges::binary_search(objects(subject, predicate), object, {}, &Edge::node);
}

std::optional<std::uint32_t> Graph::first_mention(TermId node) const {
  const Edges edges = outgoing(node).empty() ? incoming(node) : outgoing(node);
  return edges.empty() ? std::nullopt
                       : std::optional{std::ranges::min(edges, {}, &Edge::statement).statement};
}

TermId Graph::object(TermId subject, TermId predicate) const {
  const Edges edges = objects(subject, predicate);
  return edges.empty() ? no_term : std::ranges::min_element(edges, {}, &Edge::statement)->node;
}

std::string_view Graph::text(TermId subject, TermId predicate) const {
  const TermId found = object(subject, predicate);
  return found == no_term || terms_.kind(found) == TermKind::blank ? std::string_view{} : term(found).value;
}

void in_document_order(Graph::Edges edges, std::vector<Graph::Edge>& sorted) {
  sorted.assign(edges.begin(), edges.end());
  std::ranges::sort(sorted, {}, &Graph::Edge::statement);
}

}  // namespace sujet
