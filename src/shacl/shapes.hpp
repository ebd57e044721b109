#pragma once

#include <array>
#include <bitset>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include <sujet/model.hpp>

#include "rdf/graph.hpp"
#include "sparql/query.hpp"
#include "text/pattern.hpp"

namespace sujet::shacl {

/// A term's number in Shapes::constants.
using Constant = TermId;
using ShapeId = std::uint32_t;

/// Tests of what SHACL Core cannot say; a shape names one with `sujet:passes`. Those that share their work
/// are one group, which is run once for a node, however many cite it. Threads run it at the same time.
struct NativeTestGroup {
  using Verdicts = std::bitset<8>;

  std::vector<std::string> iris;
  /// Sets bit n where the node fails the test with the nth IRI.
  std::function<Verdicts(const Graph&, TermId)> failures;
  /// In its place, for a group of one test that looks at the focus node too. Its verdict is not remembered.
  std::function<bool(const Graph&, TermId focus, TermId value)> passes_at{};
  /// Nothing can fail these tests in this run, so they need not be asked.
  bool is_idle = false;
};
using NativeTests = std::vector<NativeTestGroup>;

/// One test of a group.
struct NativeTest {
  const NativeTestGroup* group = nullptr;
  std::uint32_t tests_before = 0;  ///< In the groups before this one.
  std::uint32_t index = 0;
};

/// SHACL 2.3.1.
struct Path {
  enum class Kind { predicate, sequence, alternative, inverse, zero_or_more, one_or_more, zero_or_one };

  Kind kind = Kind::predicate;
  Constant predicate = no_term;
  std::vector<Path> parts;

  bool operator==(const Path&) const = default;
};

/// SHACL 4. Those up to `native` judge each value node by itself.
enum class Component {
  class_of,
  datatype,
  node_kind,
  min_exclusive,
  min_inclusive,
  max_exclusive,
  max_inclusive,
  min_length,
  max_length,
  pattern,
  language_in,
  in,
  not_shape,
  and_shapes,
  or_shapes,
  xone_shapes,
  node,
  native,
  property,
  min_count,
  max_count,
  unique_lang,
  equals,
  disjoint,
  less_than,
  less_than_or_equals,
  qualified_min_count,
  qualified_max_count,
  closed,
  has_value,
  sparql
};

/// The local name of the component's main parameter, such as `minCount`.
std::string_view parameter_of(Component component);

/// A query of SHACL-SPARQL: a constraint (5), a component's validator (6) or a target.
struct ShapeQuery {
  sparql::Query query;
  std::vector<OwnedTerm> given;  ///< The values of its given variables, but for `$this` and `$value`.
  std::uint32_t number = 0;      ///< Among those of all shapes.
  Constant component = no_term;  ///< That of a validator.
  Constant severity = no_term;
  std::vector<Constant> messages{};
};

struct Constraint {
  Component component = Component::class_of;
  Constant value = no_term;       ///< The parameter's value.
  std::uint64_t number = 0;       ///< A count, a length, or a bit for each TermKind.
  std::vector<Constant> members;  ///< Of a list, sorted; for sh:closed the allowed properties.
  std::vector<ShapeId>
      shapes;  ///< For a qualified count its shape, and then the siblings to be disjoint from.
  std::optional<Pattern> pattern;
  NativeTest test;
  const ShapeQuery* query = nullptr;
};

struct Target {
  enum class Kind { node, instances, subjects_of, objects_of, query };

  Kind kind;
  Constant value;  ///< For a query, its number.

  bool operator<(const Target& other) const {
    return std::tie(kind, value) < std::tie(other.kind, other.value);
  }
};

/// A step's number in Shapes::steps, or one of the two ends.
using StepId = std::uint32_t;

struct Next {
  StepId if_passed;
  StepId if_failed;

  [[nodiscard]] StepId after(bool has_passed) const { return has_passed ? if_passed : if_failed; }
};

/// One test of a node.
struct Step {
  static constexpr StepId passed = UINT32_MAX;
  static constexpr StepId failed = UINT32_MAX - 1;
  static bool is_end(StepId id) { return id >= failed; }

  const Constraint* constraint = nullptr;
  ShapeId shape = 0;  ///< What the node has to conform to, where there is no constraint.
  Next next;
};

/// Whether a value passes some constraints, as steps that lead to one another. `sh:not`, `sh:and`, `sh:or`
/// and `sh:node` have become the ways between them, and what the kind of a node settles is no step at all.
struct Decision {
  std::array<StepId, 4> first_steps{Step::failed, Step::failed, Step::failed, Step::failed};

  [[nodiscard]] StepId first_step(TermKind kind) const { return first_steps[static_cast<std::size_t>(kind)]; }
};

struct Shape {
  Constant node = no_term;
  std::string
      name;  ///< Its `sujet:id`, else its IRI, else the name of the shape that uses it, else its place.
  Diagnostic place;
  std::optional<Path> path;
  std::vector<Target> targets;
  std::vector<Constraint> constraints;  ///< In the order of Component.
  Constant severity = no_term;
  std::vector<Constant> messages;
  /// It is recursive or very deep, or leads to such a shape, and so is not evaluated on the call stack.
  bool is_deferred = false;
  /// Remembering its verdict would cost more than it saves.
  bool is_trivial = false;
  std::uint32_t question = 0;  ///< The number under which the verdict is remembered otherwise.
  /// For each of its values. None where a constraint needs more than the value.
  std::optional<Decision> decision;
};

/// Shapes with the same targets and path that judge each value by itself. Most values pass them all, which
/// then takes one walk along the path and one verdict for a node.
struct Bundle {
  static constexpr std::size_t most_members = 64;

  std::vector<ShapeId> members;
  std::uint64_t places = 0;  ///< A bit for the place of each among its roots.
  std::uint32_t question = 0;
  Decision decision;
};

/// A compiled shapes graph. It does not change, so threads may share it.
struct Shapes {
  TermTable constants;
  std::vector<Shape> shapes;
  std::vector<std::vector<ShapeId>> roots;   ///< The shapes with targets, those with the same ones together.
  std::vector<std::vector<Bundle>> bundles;  ///< For each of those.
  std::vector<Step> steps;
  std::uint32_t questions = 0;  ///< Those of the shapes and the bundles.
  Constant rdf_type = no_term;
  Constant sub_class_of = no_term;
  std::vector<std::unique_ptr<const ShapeQuery>> queries;
  Graph graph;  ///< The shapes graph itself, if a query reads it.
};

/// Where the shapes graph has the statement; else one with its subject and predicate; else one with its
/// subject.
using PlaceFinder = std::function<Diagnostic(const StatementPattern&)>;

/// What is amiss in a shapes graph, but leaves it usable.
enum class Oversight { unknown_term, undefined_shape, no_path, no_validator };

/// A shapes graph, and what its compilation reports to.
struct ShapesSource {
  const Model& model;
  PlaceFinder place_of = [](const StatementPattern&) { return Diagnostic{}; };
  /// `name` is that of the term, shape or component.
  std::function<void(Oversight, const std::string& name, Diagnostic)> warn = [](Oversight, const std::string&,
                                                                                const Diagnostic&) {};
};

/// Throws Error, with its name and place, for a shape that is ill-formed or needs more than SHACL Core and
/// SHACL-SPARQL. The native tests must outlive the result.
Shapes compile_shapes(const ShapesSource& source, const NativeTests& native_tests);

}  // namespace sujet::shacl
