#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "shacl/query_runner.hpp"
#include "shacl/verdicts.hpp"

namespace sujet::shacl {

/// A validation result (SHACL 3.6.2), in the ids of the validator's DataView.
struct Violation {
  const Shape* shape;
  const Constraint* constraint;
  TermId focus;
  TermId value = no_term;
  TermId property = no_term;               ///< For sh:closed, the one that is not allowed.
  std::uint32_t statement = no_statement;  ///< The one that gives the value.
  /// Of a query. `value` is no_term where the graph lacks the solution's.
  std::shared_ptr<const Solution> solution{};

  [[nodiscard]] Constant severity() const {
    const ShapeQuery* query = constraint->query;
    return query != nullptr && query->severity != no_term ? query->severity : shape->severity;
  }
  /// No term where it has none.
  [[nodiscard]] Term value_in(const DataView& data) const {
    return value != no_term ? data.term(value) : (solution ? (*solution)["value"] : Term{});
  }
};

/// Validates one indexed graph. The shapes and the data must outlive it.
class Validator {
 public:
  Validator(const Shapes& shapes, const DataGraph& data);
  Validator(const Validator&) = delete;
  Validator& operator=(const Validator&) = delete;

  /// Throws Error where a pattern or a query is beyond its limit.
  /// Only a large graph gets further threads. The results do not depend on them.
  std::vector<Violation> validate(unsigned threads = 1);
  /// For each of Shapes::roots, whether validate() found it a focus node.
  [[nodiscard]] const std::vector<bool>& met_roots() const { return met_roots_; }

  bool conforms(ShapeId shape, TermId node);
  /// One reason why the node does not conform to the shape.
  std::optional<Violation> first_violation(ShapeId shape, TermId node);

  [[nodiscard]] const Shapes& shapes() const { return shapes_; }
  [[nodiscard]] const DataView& data() const { return data_; }

 private:
  /// For another thread.
  explicit Validator(Validator* first);

  std::vector<TermId> focus_nodes(const Shape& shape);
  /// `group` is a place in Shapes::roots.
  void report_all(std::size_t group, std::span<const TermId> nodes, std::vector<Violation>& results);
  void report_side_by_side(std::size_t group, std::span<const TermId> nodes, std::vector<Violation>& results);
  /// False also where one of its shapes cannot be applied.
  bool passes_whole(const Bundle& bundle, TermId focus);
  /// conforms(), whatever is remembered.
  bool judge(const Shape& shape, TermId node);
  bool decide(const Decision& decision, TermId node);

  /// A shape being applied to a focus node. Without `results` it stops at the first failure.
  struct Application {
    const Shape& shape;
    TermId focus;
    Graph::Edges values;
    std::vector<Violation>* results;
    bool holds = true;

    /// Notes a failure, and says whether to go on.
    bool fail(const Constraint& constraint, const Graph::Edge* value = nullptr);
  };

  void report(ShapeId shape, TermId focus, std::vector<Violation>& results, std::size_t most = SIZE_MAX);
  bool apply(const Shape& shape, TermId focus, std::vector<Violation>* results);
  bool apply(Application& application);
  bool accepts(const Constraint& constraint, TermId focus, TermId node);
  bool passes(const NativeTest& test, TermId focus, TermId node);
  bool accepts_term(const Constraint& constraint, const Term& term) const;
  void apply_to_all(const Constraint& constraint, Application& application);
  void apply_to_pairs(const Constraint& constraint, Application& application);
  void apply_unique_lang(const Constraint& constraint, Application& application);
  void apply_closed(const Constraint& constraint, Application& application);
  void apply_query(const Constraint& constraint, Application& application);
  [[nodiscard]] Graph::Edge edge_to_value(const Application& application, const sparql::Query& query,
                                          const Solution& solution) const;

  const Shapes& shapes_;
  DataView data_;
  std::unique_ptr<QueryRunner> queries_;  ///< Null for shapes without any.
  VerdictCache cache_;
  RecursionSolver solver_;
  std::vector<std::pair<ShapeId, TermId>> to_report_;  ///< Property shapes whose own results are due.
  std::vector<bool> met_roots_;
  /// For the values of each property shape that is being applied. They keep their memory when this list
  /// grows.
  std::vector<std::vector<Graph::Edge>> buffers_;
  std::size_t depth_ = 0;
  std::vector<std::unique_ptr<Validator>> helpers_;  ///< They hold a part of the verdicts.
};

}  // namespace sujet::shacl
