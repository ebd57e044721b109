#pragma once

#include <unordered_map>
#include <vector>

#include "shacl/shapes.hpp"

namespace sujet::shacl {

constexpr std::uint32_t no_statement = UINT32_MAX;

/// Nodes that count as instances of a class, although the graph does not say so.
struct GivenInstances {
  std::string_view of_class;
  std::span<const TermId> nodes;  ///< Sorted.
};

/// What is validated. Whatever it refers to must outlive its use.
struct DataGraph {
  const Graph& graph;
  std::span<const GivenInstances> given{};
  /// If set, `graph` starts with the terms and statements of this one, and only they have targets.
  const Graph* own = nullptr;
};

/// A data graph as shapes see it: their constants, targets, classes and paths in the graph's own ids.
/// A constant that the graph lacks gets an id beyond the graph's.
class DataView {
 public:
  DataView(const Shapes& shapes, const DataGraph& data);

  [[nodiscard]] const Graph& graph() const { return graph_; }
  /// Without the background.
  [[nodiscard]] const Graph& own_graph() const { return own_; }

  TermId id_of(Constant constant) { return ids_[constant] != no_term ? ids_[constant] : bind(constant); }
  [[nodiscard]] bool is_in_graph(TermId id) const { return id < graph_.terms().size(); }
  [[nodiscard]] Term term(TermId id) const {
    return is_in_graph(id) ? graph_.term(id)
                           : shapes_.constants[id - static_cast<TermId>(graph_.terms().size())];
  }
  [[nodiscard]] TermKind kind(TermId id) const {
    return is_in_graph(id) ? graph_.terms().kind(id) : term(id).kind;
  }

  /// Sorted, each once. It passes over the targets that are queries.
  std::vector<TermId> focus_nodes(const std::vector<Target>& targets);
  bool is_instance(TermId node, Constant of_class);

  /// The nodes that the path leads to, sorted and each once, with the statement of the last step.
  /// The result may be a view of `buffer`.
  Graph::Edges follow(const Path& path, TermId start, std::vector<Graph::Edge>& buffer);

 private:
  using Nodes = std::vector<Graph::Edge>;

  TermId bind(Constant constant);
  /// Most properties that shapes name are not in the graph at all.
  Graph::Edges objects(TermId subject, Constant predicate) {
    const TermId id = id_of(predicate);
    return is_in_graph(id) ? graph_.objects(subject, id) : Graph::Edges{};
  }
  /// Null for a class whose instances the graph tells.
  [[nodiscard]] const std::span<const TermId>* given_instances(Constant of_class) const;

  const std::vector<TermId>& class_and_subclasses(Constant of_class);
  Nodes step(const Path& path, Nodes from, bool backward);
  Nodes closure(const Path& path, Nodes start, bool backward);

  const Shapes& shapes_;
  const Graph& graph_;
  const Graph& own_;
  std::vector<TermId> ids_;
  std::vector<std::pair<Constant, std::span<const TermId>>> given_;
  std::unordered_map<Constant, std::vector<TermId>> subclasses_;
};

}  // namespace sujet::shacl
