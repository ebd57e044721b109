#pragma once

#include <compare>
#include <optional>
#include <span>

#include "sparql/workspace.hpp"

namespace sujet::sparql {

// A term of the kind `none` is the error of 17.2, and the value of an unbound variable.

using Arguments = std::span<const Term>;

/// A function or an operator of section 17. None of its arguments is an error.
struct Function {
  std::string_view name;  ///< A sign, or a name in lower case.
  std::size_t least;
  std::size_t most;
  Term (*apply)(Arguments arguments, Workspace& workspace);
  bool is_cast = false;  ///< It gets its own IRI as a further argument.
};

/// For a cast `name` is the datatype's IRI. Null where there is none.
const Function* function_named(std::string_view name);

// The functions, by the file that has them.
std::span<const Function> number_functions();
std::span<const Function> text_functions();
std::span<const Function> time_functions();

Term boolean(bool value);
inline Term boolean(std::optional<bool> value) { return value ? boolean(*value) : Term{}; }
Term integer(std::int64_t value, Workspace& workspace);
/// True for a literal with neither a language nor a datatype but xsd:string.
bool is_simple(const Term& term);

/// The effective boolean value (17.2.2); nothing for an error.
std::optional<bool> truth_of(const Term& term);
/// The operator `=`; nothing for an error.
std::optional<bool> are_equal(const Term& left, const Term& right);
/// The order of ORDER BY (15.1).
bool sorts_before(const Term& left, const Term& right);

/// Other processors calculate with times and compare durations. To SPARQL 1.1 that is an error, which a
/// filter would pass over in silence. Throws Error for such operands.
void refuse_calculation_with_times(const Term& left, const Term& right);
void refuse_order_of_durations(const Term& left, const Term& right);

/// `sign` is one of `+ - * /`.
Term calculate(char sign, const Term& left, const Term& right, Workspace& workspace);
/// A number as one of that datatype, in its canonical form.
Term cast_number(const Term& number, std::string_view datatype, Workspace& workspace);

}  // namespace sujet::sparql
