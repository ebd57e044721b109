#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rdf/term_table.hpp"
#include "text/pattern.hpp"

/// SELECT and ASK of SPARQL 1.1, over a Graph. Sections are those of "SPARQL 1.1 Query Language".
namespace sujet::sparql {

/// A place in a solution. Those of a subselect are its own, but for the given ones.
using Variable = std::uint32_t;
using Variables = std::vector<Variable>;

struct Function;
struct Group;
struct Select;

/// A variable, or a term's number in Query::constants.
struct Node {
  bool is_variable = false;
  std::uint32_t index = 0;
};

/// 9.1. The parts of `negated` are links.
struct Path {
  enum class Kind { link, inverse, sequence, alternative, negated, zero_or_more, one_or_more, zero_or_one };

  Kind kind = Kind::link;
  TermId constant = no_term;
  std::vector<Path> parts{};
};

struct TriplePattern {
  Node subject;
  Node predicate;  ///< Unless there is a path.
  Node object;
  std::optional<Path> path{};
};

struct Expression {
  /// A `call` fails where an argument does. The others decide for themselves what they evaluate.
  enum class Kind { node, call, any, all, choice, coalesce, bound, in, exists };

  Kind kind = Kind::node;
  Node node{};
  const Function* function = nullptr;
  std::vector<Expression> arguments{};
  std::shared_ptr<const Group> pattern{};
};

struct Assignment {
  Expression value;
  Variable variable = 0;
};

/// One step of a group.
struct Element {
  /// A nested group is `alternatives` with one.
  enum class Kind { triples, alternatives, optional, minus, other_graph, bind, values, select };

  Kind kind = Kind::triples;
  std::vector<TriplePattern> triples{};  ///< 64 at most.
  std::vector<Group> groups;
  Assignment assignment{};
  Variables columns{};          ///< What `values` and `select` bind.
  std::vector<TermId> cells{};  ///< Of `values`, row by row: constants, or no_term.
  std::shared_ptr<const Select> select{};
};

struct Group {
  std::vector<Element> elements;
  std::vector<Expression> filters;

  // See settle_scope(). Each is sorted.
  Variables certain;    ///< Every solution binds these.
  Variables possible;   ///< Those in scope (18.2.1).
  Variables mentioned;  ///< Anywhere in it.
  Variables hidden;     ///< What they are bound to outside must not be seen inside.
};

struct Aggregate {
  enum class Kind { count, sum, average, least, greatest, sample, concatenation };

  Kind kind = Kind::count;
  bool is_distinct = false;
  std::optional<Expression> argument{};  ///< None for `COUNT(*)`.
  std::string separator = " ";
  Variable variable = 0;  ///< It stands in the aggregate's place.
};

struct Ordering {
  Expression key;
  bool is_descending = false;
};

struct Select {
  Group where;
  std::vector<Assignment> keys;  ///< GROUP BY.
  std::vector<Aggregate> aggregates;
  std::vector<Expression> having;
  std::vector<Assignment> assignments;
  std::vector<Ordering> order;
  Variables columns;
  bool is_distinct = false;
  std::uint64_t offset = 0;
  std::uint64_t limit = UINT64_MAX;
};

struct CompiledPattern {
  std::string expression;
  std::string flags;
  Pattern pattern;
};

/// It does not change, so threads may share it.
struct Query {
  bool is_ask = false;  ///< It then has no columns, and at most one solution.
  Select select;
  std::vector<std::string> names;  ///< Of the variables, the given ones first.
  std::size_t given = 0;
  TermTable constants;
  std::vector<CompiledPattern> patterns;
  std::string base;
  bool reads_other_graph = false;
};

/// What a query's text is read with.
struct QuerySetting {
  std::map<std::string, std::string, std::less<>> prefixes{};
  /// Variables that have their values before the query starts, and everywhere in it. Each subselect has to
  /// return the first. MINUS and VALUES have no agreed meaning then, and are refused.
  std::vector<std::string> given{};
  /// `GRAPH` with this variable reads the other graph of the Store.
  std::string graph_variable{};
  /// This variable stands for that text.
  std::pair<std::string, std::string> macro{};
};

/// Throws Error, with its place in the text, for a fault and for what is not supported.
Query parse_query(std::string_view text, const QuerySetting& setting = {});

}  // namespace sujet::sparql
