#include <algorithm>

#include "sparql/evaluator.hpp"
#include "sparql/functions.hpp"

namespace sujet::sparql {

bool Evaluator::passes(const std::vector<Expression>& filters) {
  return std::ranges::all_of(filters, [&](const Expression& filter) {
    const Workspace::Frame frame{workspace_};
    return truth_of(evaluate(filter)).value_or(false);
  });
}

TermId Evaluator::id_of(const Expression& expression) {
  if (expression.kind == Expression::Kind::node) return value_of(expression.node);
  const Workspace::Frame frame{workspace_};
  const Term value = evaluate(expression);
  return value ? store_.id_of(value) : no_term;
}

Term Evaluator::evaluate(const Expression& expression) {
  workspace_.spend();
  switch (expression.kind) {
    case Expression::Kind::node:
      return value_of(expression.node) == no_term ? Term{} : store_.term(value_of(expression.node));
    case Expression::Kind::call: return call(expression);
    case Expression::Kind::any: return connect(expression, true);
    case Expression::Kind::all: return connect(expression, false);
    case Expression::Kind::choice: {
      const std::optional<bool> condition = truth_of(evaluate(expression.arguments[0]));
      return condition ? evaluate(expression.arguments[*condition ? 1 : 2]) : Term{};
    }
    case Expression::Kind::coalesce:
      for (const Expression& argument : expression.arguments) {
        if (const Term value = evaluate(argument)) return value;
      }
      break;
    case Expression::Kind::bound: return boolean(value_of(expression.node) != no_term);
    case Expression::Kind::in: return is_among(expression);
    case Expression::Kind::exists: return boolean(exists(*expression.pattern));
  }
  return {};
}

Term Evaluator::call(const Expression& expression) {
  constexpr std::size_t bytes_per_step = 16;
  const std::size_t count = expression.arguments.size();
  std::array<Term, 2> few;
  std::vector<Term> many(count > few.size() ? count : 0);
  const std::span<Term> values = many.empty() ? std::span<Term>{few}.first(count) : many;
  for (std::size_t index = 0; index < count; ++index) {
    values[index] = evaluate(expression.arguments[index]);
    if (!values[index]) return {};
    workspace_.spend(values[index].value.size() / bytes_per_step);
  }
  return expression.function->apply(values, workspace_);
}

/// 17.2: `||` and `&&` pass over an error where another operand decides.
Term Evaluator::connect(const Expression& expression, bool decisive) {
  bool has_error = false;
  for (const Expression& argument : expression.arguments) {
    const std::optional<bool> truth = truth_of(evaluate(argument));
    if (truth == decisive) return boolean(decisive);
    has_error = has_error || !truth;
  }
  return has_error ? Term{} : boolean(!decisive);
}

Term Evaluator::is_among(const Expression& expression) {
  const Term sought = evaluate(expression.arguments[0]);
  bool has_error = false;
  for (std::size_t index = 1; index < expression.arguments.size(); ++index) {
    const std::optional<bool> is_it = are_equal(sought, evaluate(expression.arguments[index]));
    if (is_it.value_or(false)) return boolean(true);
    has_error = has_error || !is_it;
  }
  return has_error ? Term{} : boolean(false);
}

}  // namespace sujet::sparql
