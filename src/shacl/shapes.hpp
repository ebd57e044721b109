#pragma once

#include <bitset>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include <sujet/model.hpp>

#include "rdf/graph.hpp"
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
  has_value
};

/// The local name of the component's main parameter, such as `minCount`.
std::string_view parameter_of(Component component);

struct Constraint {
  Component component = Component::class_of;
  Constant value = no_term;       ///< The parameter's value.
  std::uint64_t number = 0;       ///< A count, a length, or a bit for each TermKind.
  std::vector<Constant> members;  ///< Of a list, sorted; for sh:closed the allowed properties.
  std::vector<ShapeId>
      shapes;  ///< For a qualified count its shape, and then the siblings to be disjoint from.
  std::optional<Pattern> pattern;
  NativeTest test;
};

struct Target {
  enum class Kind { node, instances, subjects_of, objects_of };

  Kind kind;
  Constant value;

  bool operator<(const Target& other) const {
    return std::tie(kind, value) < std::tie(other.kind, other.value);
  }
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
};

/// A compiled shapes graph. It does not change, so threads may share it.
struct Shapes {
  TermTable constants;
  std::vector<Shape> shapes;
  std::vector<std::vector<ShapeId>> roots;  ///< The shapes with targets, those with the same ones together.
  Constant rdf_type = no_term;
  Constant sub_class_of = no_term;
};

/// Where the shapes graph says something of a subject; with a predicate, that very thing.
using PlaceFinder = std::function<Diagnostic(const Term& subject, const Term& predicate)>;

/// Throws Error, with its name and place, for a shape that is ill-formed or needs more than SHACL Core.
/// The native tests must outlive the result.
Shapes compile_shapes(const Model& model, const NativeTests& native_tests, const PlaceFinder& place_of);

}  // namespace sujet::shacl
