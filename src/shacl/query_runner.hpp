#pragma once

#include <deque>
#include <memory>

#include "shacl/data_view.hpp"
#include "sparql/evaluator.hpp"

namespace sujet::shacl {

/// A solution of a query, with the given variables too. It does not depend on any graph's ids.
struct Solution {
  std::vector<std::pair<std::string_view, OwnedTerm>> bindings;

  /// No term where it is unbound.
  [[nodiscard]] Term operator[](std::string_view variable) const;
};

/// Runs the queries of shapes on one data graph, for one thread. Each function throws Error where a query is
/// beyond its limit.
class QueryRunner {
 public:
  /// The runners of several threads share their budgets with the first.
  QueryRunner(const Shapes& shapes, DataView& data, const QueryRunner* first = nullptr);

  /// Calls `take` with each solution of a SELECT, until that says to stop.
  void select(const ShapeQuery& query, TermId focus, FunctionRef<bool(Solution)> take);
  /// Nothing where the answer of an ASK is yes; else what it was given.
  std::optional<Solution> ask(const ShapeQuery& query, TermId focus, TermId value);
  /// Adds the nodes that a target selects.
  void add_targets(const ShapeQuery& query, std::vector<TermId>& nodes);

 private:
  struct Prepared {
    sparql::Evaluator evaluator;
    std::vector<TermId> given;
  };

  /// `leading` are the values of the first given variables, in the ids of the DataView.
  Prepared& prepare(const ShapeQuery& query, std::initializer_list<TermId> leading);
  [[nodiscard]] Solution solution_of(const ShapeQuery& query, const Prepared& prepared,
                                     std::span<const TermId> row) const;

  const Shapes& shapes_;
  DataView& data_;
  sparql::Store store_;
  std::shared_ptr<std::deque<sparql::Budget>> budgets_;
  std::vector<std::unique_ptr<Prepared>> prepared_;  ///< Each on first use.
};

}  // namespace sujet::shacl
