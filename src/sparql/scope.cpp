#include "sparql/scope.hpp"

#include <algorithm>

namespace sujet::sparql {
namespace {

void add_variable(Variables& set, Variable variable) {
  const auto place = std::ranges::lower_bound(set, variable);
  if (place == set.end() || *place != variable) set.insert(place, variable);
}

void add_certain(Variables& set, const Element& element) {
  using Kind = Element::Kind;
  if (element.kind == Kind::triples) return add_variables(set, element);
  if (element.kind != Kind::alternatives && element.kind != Kind::other_graph) return;
  for (const Variable variable : element.groups[0].certain) {
    const auto binds = [&](const Group& group) {
      return std::ranges::binary_search(group.certain, variable);
    };
    if (std::ranges::all_of(element.groups, binds)) add_variable(set, variable);
  }
}

}  // namespace

void add_variables(Variables& set, const Variables& more) {
  for (const Variable variable : more) add_variable(set, variable);
}

void add_variables(Variables& set, const Expression& expression) {
  if (expression.node.is_variable) add_variable(set, expression.node.index);
  if (expression.pattern) add_variables(set, expression.pattern->mentioned);
  for (const Expression& argument : expression.arguments) add_variables(set, argument);
}

void add_variables(Variables& set, const Element& element) {
  if (element.kind == Element::Kind::minus) return;
  if (element.kind == Element::Kind::bind) add_variable(set, element.assignment.variable);
  for (const TriplePattern& triple : element.triples) {
    for (const Node& node : {triple.subject, triple.predicate, triple.object}) {
      if (node.is_variable) add_variable(set, node.index);
    }
  }
  for (const Group& group : element.groups) add_variables(set, group.possible);
  add_variables(set, element.columns);
}

void settle_scope(Group& group, bool is_optional) {
  using Kind = Element::Kind;
  const auto take = [&](const Variables& used, bool sees_unbound) {
    add_variables(group.mentioned, used);
    for (const Variable variable : used) {
      if (sees_unbound && !std::ranges::binary_search(group.certain, variable))
        add_variable(group.hidden, variable);
    }
  };
  for (const Element& element : group.elements) {
    Variables used;
    add_variables(used, element);
    add_variables(group.possible, used);
    add_variables(used, element.assignment.value);
    for (const Group& inner : element.groups) add_variables(used, inner.mentioned);
    take(used, element.kind == Kind::optional || element.kind == Kind::minus || element.kind == Kind::bind);
    add_certain(group.certain, element);
  }
  Variables used;
  for (const Expression& filter : group.filters) add_variables(used, filter);
  take(used, !is_optional);
}

}  // namespace sujet::sparql
