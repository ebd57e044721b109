#include <algorithm>
#include <array>

#include "sparql/functions.hpp"
#include "sparql/parser.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet::sparql {
namespace {

using Form = Expression::Kind;

/// In the order of Aggregate::Kind.
constexpr std::array<std::string_view, 7> aggregate_names{"count", "sum",    "avg",         "min",
                                                          "max",   "sample", "group_concat"};

template <class... Arguments>
Expression call_of(std::string_view name, Arguments... arguments) {
  Expression call{.kind = Form::call, .function = function_named(name)};
  (call.arguments.push_back(std::move(arguments)), ...);
  return call;
}

Expression or_its_only_argument(Expression list) {
  return list.arguments.size() == 1 ? std::move(list.arguments[0]) : std::move(list);
}

}  // namespace

Expression Parser::read_expression() {
  const Nesting nesting{*this};
  Expression any{Form::any};
  do {
    Expression all{Form::all};
    do all.arguments.push_back(read_comparison());
    while (accept("&&"));
    any.arguments.push_back(or_its_only_argument(std::move(all)));
  } while (accept("||"));
  return or_its_only_argument(std::move(any));
}

Expression Parser::read_comparison() {
  Expression left = read_arithmetic("+ -");
  if (peek().kind == Kind::sign && is_one_of(peek().text, "= != < > <= >=")) {
    const std::string& name = take().text;
    return call_of(name, std::move(left), read_arithmetic("+ -"));
  }
  const bool is_negated = is_at("IN", 1) && accept("NOT");
  if (!accept("IN")) return left;
  Expression in{.kind = Form::in, .arguments = read_arguments()};
  in.arguments.insert(in.arguments.begin(), std::move(left));
  return is_negated ? call_of("!", std::move(in)) : in;
}

Expression Parser::read_arithmetic(std::string_view operators) {
  const auto read_operand = [&] { return operators[0] == '+' ? read_arithmetic("* /") : read_unary(); };
  Expression result = read_operand();
  while (peek().kind == Kind::sign && is_one_of(peek().text, operators)) {
    count_part();
    const std::string& name = take().text;
    result = call_of(name, std::move(result), read_operand());
  }
  return result;
}

Expression Parser::read_unary() {
  if (is_at("+") || is_at("-")) {
    if (const std::optional<Node> number = read_constant()) return {Form::node, *number};
  } else if (!is_at("!")) {
    return read_primary();
  }
  const Nesting nesting{*this};
  const std::string& name = take().text;
  return call_of(name, read_unary());
}

bool Parser::is_at_constraint() const {
  const bool is_name = is_at_iri() || (peek().kind == Kind::word && !is_at("HAVING") && !is_at("VALUES"));
  return is_at("(") || is_at("EXISTS") || is_at("NOT") || (is_name && is_at("(", 1));
}

Expression Parser::read_primary() {
  if (accept("(")) {
    Expression inner = read_expression();
    expect(")");
    return inner;
  }
  if (peek().kind == Kind::variable) return {Form::node, {true, read_variable()}};
  if (is_at("NOT") || is_at("EXISTS")) {
    const bool is_negated = accept("NOT");
    expect("EXISTS");
    Expression exists{.kind = Form::exists, .pattern = std::make_shared<Group>(read_group())};
    return is_negated ? call_of("!", std::move(exists)) : exists;
  }
  if (is_at_constraint()) return read_call();
  if (const std::optional<Node> node = read_constant()) return {Form::node, *node};
  refuse_token(say("an expression", "ein Ausdruck"));
}

Expression Parser::read_call() {
  const Token& start = peek();
  const std::string name = is_at_iri() ? read_iri() : lower(take().text);
  if (const auto* aggregate = std::ranges::find(aggregate_names, name); aggregate != aggregate_names.end())
    return read_aggregate(static_cast<Aggregate::Kind>(aggregate - aggregate_names.begin()));
  if (name == "bound") {
    expect("(");
    Expression bound{Form::bound, {true, read_variable()}};
    expect(")");
    return bound;
  }
  if (name == "coalesce") return {.kind = Form::coalesce, .arguments = read_arguments()};
  const Function* function = function_named(name);
  if (function == nullptr && name != "if")
    throw Error{say("the function {} is not supported", "die Funktion {} wird nicht unterstützt", start.text),
                start.position};
  Expression call{function == nullptr ? Form::choice : Form::call, {}, function, read_arguments()};
  const std::size_t count = call.arguments.size();
  if (function == nullptr ? count != 3 : count < function->least || count > function->most) {
    throw Error{say("{} does not take {} arguments", "{} nimmt nicht {} Argumente", start.text, count),
                start.position};
  }
  try {
    if (is_one_of(name, "regex replace")) compile_pattern(call, name == "regex" ? 2 : 3);
  } catch (const Error& error) {
    throw Error{error.diagnostic().message, start.position};
  }
  if (function != nullptr && function->is_cast)
    call.arguments.push_back({Form::node, constant(Term::iri(name))});
  return call;
}

void Parser::compile_pattern(const Expression& call, std::size_t flags_at) {
  const auto text_at = [&](std::size_t index) -> std::optional<std::string> {
    if (index >= call.arguments.size()) return "";
    const Expression& argument = call.arguments[index];
    if (argument.kind != Form::node || argument.node.is_variable) return std::nullopt;
    return std::string{query_.constants[argument.node.index].value};
  };
  const auto expression = text_at(1);
  const auto flags = text_at(flags_at);
  if (expression && flags) query_.patterns.push_back({*expression, *flags, Pattern{*expression, *flags}});
}

Expression Parser::read_aggregate(Aggregate::Kind kind) {
  if (aggregates_ == nullptr) {
    refuse(say("an aggregate may stand in SELECT, HAVING and ORDER BY alone",
               "ein Aggregat darf nur in SELECT, HAVING und ORDER BY stehen"));
  }
  auto* const list = std::exchange(aggregates_, nullptr);
  expect("(");
  Aggregate aggregate{kind, accept("DISTINCT")};
  if (kind != Aggregate::Kind::count || !accept("*")) aggregate.argument = read_expression();
  if (kind == Aggregate::Kind::concatenation && accept(";")) {
    expect("SEPARATOR");
    expect("=");
    if (peek().kind != Kind::string) refuse_token(say("a string", "eine Zeichenkette"));
    aggregate.separator = take().text;
  }
  expect(")");
  aggregate.variable = new_variable();
  aggregates_ = list;
  return {Form::node, {true, list->emplace_back(std::move(aggregate)).variable}};
}

std::vector<Expression> Parser::read_arguments() {
  std::vector<Expression> arguments;
  expect("(");
  if (accept(")")) return arguments;
  do arguments.push_back(read_expression());
  while (accept(","));
  expect(")");
  return arguments;
}

}  // namespace sujet::sparql
