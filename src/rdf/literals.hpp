#pragma once

#include <compare>
#include <string>

#include <sujet/statement.hpp>

namespace sujet {

/// False for a literal of an XML Schema datatype whose text is no value of that type.
bool is_well_typed(const Term& literal);

/// The datatype's local name, where it is one of XML Schema.
std::string_view xsd_name(const Term& literal);

/// Whether the literal is a valid number, and of which kind. The kinds are in the order of promotion.
enum class Numeric { none, integer, decimal, single, floating };
Numeric numeric_kind(const Term& literal);
/// For a valid number.
double as_double(const Term& literal);
/// XML Schema's canonical form, such as `1.5E2`.
std::string canonical_double(double number);
std::string canonical_float(float number);

/// True for text, and for a valid value of a datatype that compare_values() knows.
bool has_known_value(const Term& literal);

/// RFC 4647's basic filtering.
bool language_matches(std::string_view tag, std::string_view range);

/// The order of SPARQL's `<` and `=`: numbers, strings, booleans, dates and times. Anything else is
/// unordered.
std::partial_ordering compare_values(const Term& left, const Term& right);

}  // namespace sujet
