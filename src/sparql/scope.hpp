#pragma once

#include "sparql/query.hpp"

namespace sujet::sparql {

/// Fills in the group's sets of variables, from those of the groups in it.
///
/// SPARQL evaluates a group on its own, and then joins it. The evaluator hands a group the values that are
/// known already, which spares it most of the graph. That gives the same result, unless OPTIONAL, MINUS, BIND
/// or a filter uses a variable that the group may have left unbound. Those are `hidden`. The filters of an
/// OPTIONAL do see what stands before it (18.2.2.6).
void settle_scope(Group& group, bool is_optional);

/// Adds to a sorted set.
void add_variables(Variables& set, const Variables& more);
void add_variables(Variables& set, const Expression& expression);
/// Adds those that the element may bind.
void add_variables(Variables& set, const Element& element);

}  // namespace sujet::sparql
