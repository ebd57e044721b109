#pragma once

#include <span>

#include "sparql/workspace.hpp"

namespace sujet::sparql {

/// Runs one query on one store, any number of times. For one thread.
///
/// It keeps one solution, which each pattern extends before it calls what comes next, and restores
/// afterwards. So only grouping, ordering, DISTINCT and subselects hold solutions in memory.
class Evaluator {
 public:
  /// Gets the values of the columns, with no_term for an unbound one, and says whether to go on.
  using RowTaker = FunctionRef<bool(std::span<const TermId>)>;

  /// All three must outlive it.
  Evaluator(const Query& query, Store& store, Budget& budget);

  /// `given` has a value, or no_term, for each of QuerySetting::given.
  /// Throws Error where the budget is spent, or a pattern is beyond its limit.
  void run(std::span<const TermId> given, RowTaker take);

 private:
  /// What follows a solution. It, and each function that takes one, gives false to stop the search.
  using Next = FunctionRef<bool()>;
  using NodeTaker = FunctionRef<bool(TermId)>;
  using Row = std::vector<TermId>;

  /// The solutions of a subselect.
  struct Table {
    std::vector<Row> rows;
    std::map<std::size_t, std::unordered_multimap<TermId, std::size_t>> by_column;
  };

  // evaluator.cpp
  [[nodiscard]] TermId value_of(const Node& node) const {
    return (node.is_variable ? row_ : constants_)[node.index];
  }
  bool with_value(const Node& node, TermId value, Next next);
  bool with_values(std::span<const Variable> variables, std::span<const TermId> values, Next next);
  bool solve(const Group& group, bool is_optional, Next next);
  bool solve(std::span<const Element> elements, Next next);
  bool solve(const Element& element, Next next);
  bool join(const std::vector<TriplePattern>& triples, std::uint64_t done, Next next);
  bool join_table(const Element& element, Next next);
  bool is_subtracted(const Group& group);
  bool exists(const Group& group);

  // paths.cpp
  bool match_path(const TriplePattern& triple, const Path& path, Next next);
  bool leads_back_to_few(const Path& path, TermId end);
  bool walk(const Path& path, TermId from, bool is_forward, NodeTaker take);
  bool walk_sequence(std::span<const Path> parts, TermId from, bool is_forward, NodeTaker take);
  bool walk_closure(const Path& path, TermId from, bool is_forward, NodeTaker take);

  // select.cpp
  bool select(const Select& select, RowTaker take);
  bool select_ordered(const Select& select, RowTaker take);
  /// Each solution after grouping, with the values of its assignments.
  bool solve_all(const Select& select, Next next);
  bool solve_groups(const Select& select, Next next);
  bool assign(std::span<const Assignment> assignments, Next next);
  TermId aggregate(const Aggregate& aggregate, std::vector<TermId>& values);
  void hold(std::size_t cells);

  // expressions.cpp
  /// The result's text lasts as long as the caller's Workspace::Frame.
  Term evaluate(const Expression& expression);
  Term call(const Expression& expression);
  Term connect(const Expression& expression, bool decisive);
  Term is_among(const Expression& expression);
  /// no_term for an error.
  TermId id_of(const Expression& expression);
  bool passes(const std::vector<Expression>& filters);

  const Query& query_;
  Store& store_;
  Workspace workspace_;
  Row constants_;
  Row row_;
  /// For a variable that is given, or that an EXISTS has had a value for. No group hides it.
  std::vector<bool> is_fixed_;
  bool is_in_other_graph_ = false;
  std::map<const Select*, Table> tables_;  ///< Of this run.
};

}  // namespace sujet::sparql
