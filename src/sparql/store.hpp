#pragma once

#include <array>
#include <atomic>
#include <unordered_map>

#include "base/function_ref.hpp"
#include "rdf/graph.hpp"

namespace sujet::sparql {

/// The steps that one query may take on one graph, however often it runs. Threads may share it.
class Budget {
 public:
  explicit Budget(const Graph& graph);

  /// Throws Error where it has not so many left.
  void withdraw(std::uint64_t steps);

 private:
  std::uint64_t limit_;
  std::atomic<std::uint64_t> spent_ = 0;
};

/// An indexed graph as queries see it, for one thread. A term that the graph lacks gets an id beyond its own.
class Store {
 public:
  /// Gets a match, and says whether to go on.
  using Taker = FunctionRef<bool(const Graph::Triple&)>;

  /// Both must outlive it. `other` is for QuerySetting::graph_variable.
  explicit Store(const Graph& graph, const Graph* other = nullptr) : graph_{graph}, other_{other} {}

  TermId id_of(const Term& term);
  [[nodiscard]] bool is_in_graph(TermId id) const { return id < graph_.terms().size(); }
  [[nodiscard]] Term term(TermId id) const {
    return is_in_graph(id) ? graph_.term(id) : made_[id - static_cast<TermId>(graph_.terms().size())];
  }

  /// no_term matches any. False where `take` has said to stop.
  bool match(const Graph::Triple& pattern, bool is_in_other, Taker take);
  /// How many triples match() would look at.
  std::size_t cost(const Graph::Triple& pattern, bool is_in_other);
  /// The subjects and objects, each once.
  const std::vector<TermId>& nodes(bool is_in_other);

 private:
  bool match_in(const Graph& graph, const Graph::Triple& pattern, Taker take);
  const std::vector<Graph::Triple>& with_predicate(TermId predicate);

  const Graph& graph_;
  const Graph* other_;
  TermTable made_;
  // Each is made on first use.
  std::unordered_map<TermId, std::vector<Graph::Triple>> by_predicate_;
  std::array<std::vector<TermId>, 2> nodes_;
};

}  // namespace sujet::sparql
