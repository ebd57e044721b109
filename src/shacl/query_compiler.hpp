#pragma once

#include <set>

#include "shacl/shape_node.hpp"

namespace sujet::shacl {

/// Compiles the queries of shapes into `Shapes::queries`. Each function throws Error for an ill-formed one.
class QueryCompiler {
 public:
  QueryCompiler(const ShapesSource& source, Shapes& shapes);

  /// Adds the shape's SPARQL constraints, its uses of constraint components, and its SPARQL targets.
  void read(const ShapeNode& node, Shape& shape);

 private:
  using Bindings = std::vector<std::pair<std::string, Term>>;

  void read_constraint(const ShapeNode& constraint, Shape& shape);
  void read_uses(const ShapeNode& node, const ShapeNode& component, Shape& shape);
  void read_target(const ShapeNode& node, const ShapeNode& target, Shape& shape);
  /// One set of values for each use of `owner`'s parameters by `node`.
  [[nodiscard]] std::vector<Bindings> arguments_of(const ShapeNode& node, const ShapeNode& owner) const;
  /// Without a shape it is a target's query, which has no focus node.
  ShapeQuery& compile(const ShapeNode& holder, const Shape* shape, Bindings bindings);
  void add_prefixes(const ShapeNode& holder, sparql::QuerySetting& setting) const;

  const ShapesSource& source_;
  Shapes& shapes_;
  std::vector<Term> components_;
  std::set<Constant> lacking_validator_;
};

}  // namespace sujet::shacl
