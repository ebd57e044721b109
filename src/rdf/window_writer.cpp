#include "rdf/window_writer.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "rdf/blank_labels.hpp"
#include "rdf/names.hpp"

namespace sujet {
namespace {

/// A window ends at the first boundary after the one, and without a boundary at the other.
constexpr std::size_t usual_statements = 2000;
constexpr std::size_t most_statements = 50'000;
constexpr std::size_t longest_list = 1000;

}  // namespace

void WindowWriter::statement(const Statement& statement) {
  if (statement.graph.kind != graph_name_.kind || statement.graph.value != graph_name_.value) {
    flush(is_at_boundary_);
    graph_name_ = OwnedTerm{statement.graph};
  }
  if (!whole_documents_ && graph_.triples().size() >= most_statements) flush(false);
  graph_.add(statement);
  is_at_boundary_ = false;
}

void WindowWriter::boundary() {
  if (whole_documents_) graph_.end_block();
  is_at_boundary_ = true;
  if (!whole_documents_ && graph_.triples().size() >= usual_statements) flush(true);
}

void WindowWriter::end_document() {
  has_whole_document_ = is_first_window_;
  flush(true);
  graph_name_ = {};
  has_whole_document_ = false;
  is_first_window_ = is_at_boundary_ = true;
}

bool WindowWriter::is_local(TermId node) const {
  if (graph_.terms().kind(node) != TermKind::blank) return false;
  return has_whole_document_ || (has_whole_blocks_ && BlankLabels::is_anonymous(graph_.term(node).value));
}

bool WindowWriter::is_list(TermId cell) const {
  for (std::size_t length = 0; cell != nil_; ++length, cell = graph_.object(cell, rest_)) {
    if (length == longest_list || !can_nest(cell) || graph_.outgoing(cell).size() != 2 ||
        graph_.objects(cell, first_).size() != 1 || graph_.objects(cell, rest_).size() != 1) {
      return false;
    }
  }
  return true;
}

std::vector<TermId> WindowWriter::take_list(TermId cell) {
  std::vector<TermId> members;
  for (; cell != nil_; cell = graph_.object(cell, rest_)) {
    mark_written(cell);
    members.push_back(graph_.object(cell, first_));
  }
  return members;
}

std::vector<Graph::Edge>& WindowWriter::edges_of(TermId node, int depth) {
  auto& edges = edges_by_depth_[static_cast<std::size_t>(depth)];
  const Graph::Edges all = graph_.outgoing(node);
  edges.assign(all.begin(), all.end());
  // The edges of a predicate lie together. Each run is put in order, and then ranks as its first edge.
  std::vector<std::span<Graph::Edge>> runs;
  for (auto run = edges.begin(); run != edges.end();) {
    const auto end = std::find_if(run, edges.end(),
                                  [&](const Graph::Edge& edge) { return edge.predicate != run->predicate; });
    std::ranges::sort(runs.emplace_back(run, end), {}, &Graph::Edge::statement);
    run = end;
  }
  const auto rank = [](std::span<Graph::Edge> run) { return run[0].statement; };
  if (std::ranges::is_sorted(runs, {}, rank)) return edges;
  std::ranges::sort(runs, {}, rank);
  std::vector<Graph::Edge> ordered;
  for (const auto run : runs) ordered.insert(ordered.end(), run.begin(), run.end());
  return edges = std::move(ordered);
}

void WindowWriter::flush(bool at_boundary) {
  has_whole_blocks_ = has_whole_blocks_ && at_boundary;
  if (!graph_.triples().empty()) {
    graph_.index();
    nodes_.assign(graph_.terms().size(), {});
    for (TermId subject = 0; subject < nodes_.size(); ++subject) {
      for (const Graph::Edge& edge : graph_.outgoing(subject)) {
        if (nodes_[edge.node].references < 2) ++nodes_[edge.node].references;
      }
    }
    first_ = graph_.find_iri(ns::rdf_first);
    rest_ = graph_.find_iri(ns::rdf_rest);
    nil_ = graph_.find_iri(ns::rdf_nil);
    start_window();
    // The second pass is for what was not nested after all: cycles, and what lies too deep.
    for (const bool is_first_pass : {true, false}) {
      for (const Graph::Triple& triple : graph_.triples()) {
        if (is_written(triple.subject) || (is_first_pass && !comes_first(triple.subject))) continue;
        mark_written(triple.subject);
        write_block(triple.subject);
      }
    }
    end_window();
    graph_.clear();
  }
  has_whole_blocks_ = at_boundary;
  is_first_window_ = false;
}

}  // namespace sujet
