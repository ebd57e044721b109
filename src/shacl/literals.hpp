#pragma once

#include <compare>

#include <sujet/statement.hpp>

namespace sujet::shacl {

/// False for a literal of an XML Schema datatype whose text is no value of that type.
bool is_well_typed(const Term& literal);

/// The order of SPARQL's `<` and `=`: numbers, strings, booleans, dates and times. Anything else is
/// unordered.
std::partial_ordering compare_values(const Term& left, const Term& right);

}  // namespace sujet::shacl
