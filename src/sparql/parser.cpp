#include "sparql/parser.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "sparql/scope.hpp"
#include "text/message.hpp"

namespace sujet::sparql {

Query parse_query(std::string_view text, const QuerySetting& setting) { return Parser{text, setting}.run(); }

Parser::Parser(std::string_view text, const QuerySetting& setting) : setting_{setting} {
  for (Token& token : tokens_of(text)) {
    if (token.kind != Kind::variable || token.text != setting.macro.first) {
      tokens_.push_back(std::move(token));
      continue;
    }
    for (Token& part : tokens_of(setting.macro.second)) {
      if (part.kind != Kind::end) tokens_.push_back({part.kind, std::move(part.text), token.position});
    }
  }
  query_.names = setting.given;
  query_.given = setting.given.size();
}

Parser::Nesting::Nesting(Parser& parser) : parser_{parser} {
  if (++parser.depth_ <= limits::query_depth) return;
  parser.refuse(say("the nesting is deeper than the limit of {} levels",
                    "die Verschachtelung überschreitet die Grenze von {} Ebenen", limits::query_depth));
}

void Parser::count_part() {
  if (++parts_ <= limits::query_parts) return;
  refuse(say("the query has more than the limit of {} patterns and operators",
             "die Abfrage überschreitet die Grenze von {} Mustern und Operatoren", limits::query_parts));
}

const Token& Parser::peek(std::size_t ahead) const {
  return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
}

const Token& Parser::take() {
  const Token& token = peek();
  ++next_;
  return token;
}

bool Parser::is_at(std::string_view text, std::size_t ahead) const {
  const Token& token = peek(ahead);
  return (token.kind == Kind::word || token.kind == Kind::sign) && equal_ignoring_case(token.text, text);
}

bool Parser::accept(std::string_view text) {
  const bool is_there = is_at(text);
  if (is_there) ++next_;
  return is_there;
}

void Parser::expect(std::string_view text) {
  if (!accept(text)) refuse_token(say("\"{}\"", "„{}“", text));
}

void Parser::refuse(Message message) const { throw Error{std::move(message), peek().position}; }

void Parser::refuse_token(const Message& wanted) const {
  const Message found =
      peek().kind == Kind::end ? say("the end", "das Ende") : say("\"{}\"", "„{}“", shorten(peek().text));
  refuse(say("expected ", "erwartet wird ") + wanted + say(", but found ", ", dort steht aber ") + found);
}

void Parser::refuse_feature(std::string_view name) const {
  refuse(say("{} is not supported", "{} wird nicht unterstützt", name));
}

Variable Parser::new_variable(std::string name) {
  query_.names.push_back(std::move(name));
  return static_cast<Variable>(query_.names.size() - 1);
}

Variable Parser::variable(std::string_view name) {
  if (const auto given = std::ranges::find(setting_.given, name); given != setting_.given.end())
    return static_cast<Variable>(given - setting_.given.begin());
  const auto known = scope_.find(name);
  if (known != scope_.end()) return known->second;
  count_part();
  // A blank node is a variable without a name, which no solution shows.
  return scope_.emplace(name, new_variable(name.starts_with("_:") ? "" : std::string{name})).first->second;
}

Variable Parser::read_variable() {
  if (peek().kind != Kind::variable) refuse_token(say("a variable", "eine Variable"));
  return variable(take().text);
}

Variable Parser::read_assigned(const Variables& in_scope) {
  const Variable assigned = read_variable();
  if (assigned >= query_.given && std::ranges::count(in_scope, assigned) == 0) return assigned;
  --next_;
  refuse(say("?{} has a value already, so AS cannot give it one",
             "?{} hat schon einen Wert, daher kann AS ihm keinen geben", query_.names[assigned]));
}

std::string Parser::read_iri() {
  if (!is_at_iri()) refuse_token(say("an IRI", "ein URI"));
  const std::string& text = peek().text;
  std::string iri = text;
  if (peek().kind == Kind::prefixed) {
    const std::string_view name = std::string_view{text}.substr(0, text.find(':'));
    const auto prefix = prefixes_.find(name);
    if (prefix == prefixes_.end())
      refuse(say("the prefix {}: is not declared", "das Präfix {}: ist nicht deklariert", name));
    iri.replace(0, name.size() + 1, prefix->second);
  } else if (!has_scheme(text)) {
    if (query_.base.empty())
      refuse(say("<{}> is relative, and there is no BASE", "<{}> ist relativ, und BASE fehlt", text));
    resolve_iri(query_.base, text, iri);
  }
  take();
  return iri;
}

std::optional<Node> Parser::read_constant() {
  if (is_at_iri()) return constant(Term::iri(read_iri()));
  const auto typed = [&](const std::string& text, std::string_view type) {
    return constant(Term::typed(text, std::string{ns::xsd}.append(type)));
  };
  if (is_at("true") || is_at("false")) return typed(lower(take().text), "boolean");
  if (peek().kind == Kind::string) {
    const std::string& text = take().text;
    if (accept("^^")) return constant(Term::typed(text, read_iri()));
    if (peek().kind != Kind::language) return constant(Term::literal(text));
    if (!is_language_tag(peek().text)) refuse_token(say("a language tag", "ein Sprachcode"));
    return constant(Term::literal(text, take().text));
  }
  const bool is_signed = is_at("+") || is_at("-");
  const Kind kind = peek(is_signed ? 1 : 0).kind;
  if (kind != Kind::integer && kind != Kind::decimal && kind != Kind::floating) return std::nullopt;
  std::string text = take().text;
  if (is_signed) text += take().text;
  return typed(text, kind == Kind::integer ? "integer" : (kind == Kind::decimal ? "decimal" : "double"));
}

Query Parser::run() && {
  read_prologue();
  for (const std::string_view form : {"CONSTRUCT", "DESCRIBE", "INSERT", "DELETE"}) {
    if (is_at(form)) refuse_feature(form);
  }
  query_.is_ask = accept("ASK");
  if (query_.is_ask) {
    read_body(query_.select);
    query_.select.limit = std::min<std::uint64_t>(query_.select.limit, 1);
  } else {
    query_.select = read_select();
  }
  if (peek().kind != Kind::end) refuse_token(say("the end", "das Ende"));
  return std::move(query_);
}

void Parser::read_prologue() {
  for (;;) {
    if (accept("BASE")) {
      query_.base = read_iri();
    } else if (accept("PREFIX")) {
      if (peek().kind != Kind::prefixed || peek().text.find(':') + 1 != peek().text.size())
        refuse_token(say("a prefix such as ex:", "ein Präfix wie ex:"));
      const std::string& name = take().text;
      std::string iri = read_iri();
      prefixes_[name.substr(0, name.size() - 1)] = std::move(iri);
    } else {
      return;
    }
  }
}

Select Parser::read_select() {
  Select select;
  expect("SELECT");
  select.is_distinct = accept("DISTINCT") || accept("REDUCED");
  const bool wants_all = accept("*");
  auto* const outer = std::exchange(aggregates_, &select.aggregates);
  while (!wants_all && (select.columns.empty() || peek().kind == Kind::variable || is_at("("))) {
    if (!accept("(")) {
      select.columns.push_back(read_variable());
      continue;
    }
    Expression value = read_expression();
    expect("AS");
    select.columns.push_back(read_assigned(select.columns));
    select.assignments.push_back({std::move(value), select.columns.back()});
    expect(")");
  }
  aggregates_ = outer;
  read_body(select);
  for (const Variable variable : select.where.possible) {
    if (wants_all && !query_.names[variable].empty()) select.columns.push_back(variable);
    if (std::ranges::count(select.assignments, variable, &Assignment::variable) > 0 && select.keys.empty()) {
      refuse(say("?{} has a value already, so AS cannot give it one",
                 "?{} hat schon einen Wert, daher kann AS ihm keinen geben", query_.names[variable]));
    }
  }
  demand_grouped(select);
  return select;
}

void Parser::read_body(Select& select) {
  if (is_at("FROM")) refuse_feature("FROM");
  accept("WHERE");
  select.where = read_group();
  read_modifiers(select);
  if (!is_at("VALUES")) return;
  Group joined;
  joined.elements.push_back(read_values());
  joined.elements.emplace_back().kind = Element::Kind::alternatives;
  joined.elements.back().groups.push_back(std::move(select.where));
  settle_scope(joined, false);
  select.where = std::move(joined);
}

void Parser::read_modifiers(Select& select) {
  const auto has_key = [&] { return peek().kind == Kind::variable || is_at_constraint(); };
  if (accept("GROUP")) {
    expect("BY");
    do {
      const bool is_bracketed = accept("(");
      Assignment& key =
          select.keys.emplace_back(Assignment{is_bracketed ? read_expression() : read_primary()});
      const bool is_variable = key.value.kind == Expression::Kind::node && key.value.node.is_variable;
      key.variable = is_bracketed && accept("AS") ? read_assigned({})
                                                  : (is_variable ? key.value.node.index : new_variable());
      if (is_bracketed) expect(")");
    } while (has_key());
  }
  auto* const outer = std::exchange(aggregates_, &select.aggregates);
  if (accept("HAVING")) {
    do select.having.push_back(read_primary());
    while (is_at_constraint());
  }
  if (accept("ORDER")) {
    expect("BY");
    do {
      const bool is_descending = !accept("ASC") && accept("DESC");
      select.order.push_back({read_primary(), is_descending});
    } while (has_key());
  }
  aggregates_ = outer;
  while (is_at("LIMIT") || is_at("OFFSET")) {
    std::uint64_t& count = equal_ignoring_case(take().text, "LIMIT") ? select.limit : select.offset;
    if (peek().kind != Kind::integer) refuse_token(say("a whole number", "eine ganze Zahl"));
    count = whole_number(take().text);
  }
}

/// 11.4.
void Parser::demand_grouped(const Select& select) const {
  if (select.keys.empty() && select.aggregates.empty()) return;
  Variables used = select.columns;
  std::ranges::sort(used);
  for (const Assignment& assignment : select.assignments) add_variables(used, assignment.value);
  for (const Variable variable : used) {
    const bool varies =
        variable >= query_.given && std::ranges::binary_search(select.where.possible, variable);
    if (!varies || std::ranges::count(select.keys, variable, &Assignment::variable) > 0 ||
        std::ranges::count(select.assignments, variable, &Assignment::variable) > 0)
      continue;
    refuse(say("?{} is selected, but is neither in GROUP BY nor in an aggregate",
               "?{} wird ausgewählt, steht aber weder in GROUP BY noch in einem Aggregat",
               query_.names[variable]));
  }
}

Element Parser::read_subselect() {
  const Position start = peek().position;
  Scope outer = std::exchange(scope_, {});
  Element element;
  element.kind = Element::Kind::select;
  element.select = std::make_shared<Select>(read_select());
  scope_ = std::move(outer);
  for (const Variable column : element.select->columns)
    element.columns.push_back(variable(std::string{query_.names[column]}));
  if (query_.given == 0 || std::ranges::count(element.columns, 0) > 0) return element;
  throw Error{say("a subselect has to select ${}", "eine Unterabfrage muss ${} auswählen", query_.names[0]),
              start};
}

}  // namespace sujet::sparql
