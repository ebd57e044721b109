#include "rdf/names.hpp"
#include "sparql/parser.hpp"
#include "sparql/scope.hpp"
#include "text/message.hpp"

namespace sujet::sparql {
namespace {

constexpr std::size_t most_joined = 64;

Path path_of(Path::Kind kind, Path part) {
  Path path{kind};
  path.parts.push_back(std::move(part));
  return path;
}

Path or_its_only_part(Path path) {
  return path.parts.size() == 1 ? std::move(path.parts[0]) : std::move(path);
}

}  // namespace

Group Parser::read_group(bool is_optional) {
  const Nesting nesting{*this};
  auto* const outer = std::exchange(aggregates_, nullptr);
  count_part();
  Group group;
  expect("{");
  if (is_at("SELECT")) {
    group.elements.push_back(read_subselect());
    if (!is_at("}")) expect("}");
  }
  for (bool may_have_triple = true; !accept("}");) {
    bool is_triple = false;
    if (accept("FILTER")) {
      if (!is_at_constraint()) expect("(");
      group.filters.push_back(read_primary());
    } else if (std::optional<Element> element = read_element(group)) {
      count_part();
      group.elements.push_back(std::move(*element));
    } else {
      if (!may_have_triple) expect(".");
      is_triple = true;
      const bool has_own_triples = (is_at("[") && !is_at("]", 1)) || (is_at("(") && !is_at(")", 1));
      const Node subject = read_node(group);
      const bool has_verb = peek().kind == Kind::variable || is_at_iri() || is_at("a") || is_at("^") ||
                            is_at("!") || is_at("(");
      if (has_verb || !has_own_triples) read_properties(subject, group);
    }
    may_have_triple = accept(".") || !is_triple;
  }
  aggregates_ = outer;
  settle_scope(group, is_optional);
  return group;
}

std::optional<Element> Parser::read_element(const Group& so_far) {
  Element element;
  if (is_at("SERVICE")) refuse_feature("SERVICE");
  if (is_at("VALUES")) return read_values();
  if (is_at("MINUS") && query_.given > 0) {
    refuse(say("MINUS is not allowed where ${} is given; write FILTER NOT EXISTS",
               "MINUS ist nicht erlaubt, wo ${} vorgegeben ist; schreiben Sie FILTER NOT EXISTS",
               query_.names[0]));
  }
  if (is_at("{")) {
    element.kind = Element::Kind::alternatives;
    do element.groups.push_back(read_group());
    while (accept("UNION"));
  } else if (is_at("OPTIONAL") || is_at("MINUS")) {
    element.kind = is_at("MINUS") ? Element::Kind::minus : Element::Kind::optional;
    take();
    element.groups.push_back(read_group(element.kind == Element::Kind::optional));
  } else if (accept("GRAPH")) {
    if (peek().kind != Kind::variable || peek().text != setting_.graph_variable) refuse_feature("GRAPH");
    take();
    query_.reads_other_graph = true;
    element.kind = Element::Kind::other_graph;
    element.groups.push_back(read_group());
  } else if (accept("BIND")) {
    element.kind = Element::Kind::bind;
    expect("(");
    element.assignment.value = read_expression();
    expect("AS");
    Variables in_scope;
    for (const Element& earlier : so_far.elements) add_variables(in_scope, earlier);
    element.assignment.variable = read_assigned(in_scope);
    expect(")");
  } else {
    return std::nullopt;
  }
  return element;
}

Element Parser::read_values() {
  if (query_.given > 0) {
    refuse(say("VALUES is not allowed where ${} is given; write FILTER with IN",
               "VALUES ist nicht erlaubt, wo ${} vorgegeben ist; schreiben Sie FILTER mit IN",
               query_.names[0]));
  }
  take();
  Element element;
  element.kind = Element::Kind::values;
  const bool has_brackets = accept("(");
  do element.columns.push_back(read_variable());
  while (has_brackets && !accept(")"));
  for (expect("{"); !accept("}");) {
    if (has_brackets) expect("(");
    for (std::size_t column = 0; column < element.columns.size(); ++column) {
      const std::optional<Node> cell = accept("UNDEF") ? Node{false, no_term} : read_constant();
      if (!cell) refuse_token(say("a value", "ein Wert"));
      element.cells.push_back(cell->index);
    }
    if (has_brackets) expect(")");
  }
  return element;
}

void Parser::read_properties(Node subject, Group& group) {
  for (bool has_more = true; has_more;) {
    TriplePattern triple{subject, {}, {}};
    if (peek().kind == Kind::variable) {
      triple.predicate = {true, read_variable()};
    } else if (Path path = read_path(); path.kind == Path::Kind::link) {
      // Jena computes these, so no graph has them.
      if (const std::string_view iri = query_.constants[path.constant].value;
          iri.starts_with("http://jena.apache.org/ARQ/") || iri.starts_with("http://jena.hpl.hp.com/ARQ/"))
        refuse_feature(iri);
      triple.predicate = {false, path.constant};
    } else {
      triple.path = std::move(path);
    }
    do {
      triple.object = read_node(group);
      add_triple(group, triple);
    } while (accept(","));
    has_more = false;
    while (accept(";")) has_more = true;
    const bool is_at_keyword = peek().kind == Kind::word && !is_at("a");
    if (is_at_keyword || is_at(".") || is_at("}") || is_at("]") || is_at("{")) return;
  }
}

Node Parser::read_node(Group& group) {
  const Nesting nesting{*this};
  if (peek().kind == Kind::variable || peek().kind == Kind::blank) return {true, variable(take().text)};
  if (const std::optional<Node> node = read_constant()) return *node;
  if (accept("(")) return read_list(group);
  if (!accept("[")) refuse_token(say("a term or a variable", "ein Wert oder eine Variable"));
  const Node blank{true, new_variable()};
  if (!is_at("]")) read_properties(blank, group);
  expect("]");
  return blank;
}

Node Parser::read_list(Group& group) {
  const auto next_cell = [&] {
    return accept(")") ? constant(Term::iri(ns::rdf_nil)) : Node{true, new_variable()};
  };
  const Node head = next_cell();
  for (Node cell = head; cell.is_variable;) {
    const Node member = read_node(group);
    add_triple(group, {cell, constant(Term::iri(ns::rdf_first)), member});
    const Node rest = next_cell();
    add_triple(group, {std::exchange(cell, rest), constant(Term::iri(ns::rdf_rest)), rest});
  }
  return head;
}

void Parser::add_triple(Group& group, TriplePattern triple) {
  count_part();
  const bool has_room = !group.elements.empty() && group.elements.back().kind == Element::Kind::triples &&
                        group.elements.back().triples.size() < most_joined;
  (has_room ? group.elements.back() : group.elements.emplace_back()).triples.push_back(std::move(triple));
}

Path Parser::read_path() {
  const Nesting nesting{*this};
  Path alternatives{Path::Kind::alternative};
  do {
    Path sequence{Path::Kind::sequence};
    do sequence.parts.push_back(accept("^") ? path_of(Path::Kind::inverse, read_step()) : read_step());
    while (accept("/"));
    alternatives.parts.push_back(or_its_only_part(std::move(sequence)));
  } while (accept("|"));
  return or_its_only_part(std::move(alternatives));
}

Path Parser::read_step() {
  count_part();
  Path step;
  if (accept("!")) {
    step = read_negated();
  } else if (accept("(")) {
    step = read_path();
    expect(")");
  } else {
    step.constant = constant(Term::iri(accept("a") ? std::string{ns::rdf_type} : read_iri())).index;
  }
  if (accept("*")) return path_of(Path::Kind::zero_or_more, std::move(step));
  if (accept("?")) return path_of(Path::Kind::zero_or_one, std::move(step));
  const bool is_sign_of_number = peek(1).position.offset == peek().position.offset + 1 &&
                                 peek(1).kind >= Kind::integer && peek(1).kind <= Kind::floating;
  return !is_sign_of_number && accept("+") ? path_of(Path::Kind::one_or_more, std::move(step)) : step;
}

/// 18.2.2.4.
Path Parser::read_negated() {
  Path forward{Path::Kind::negated};
  Path backward{Path::Kind::negated};
  const bool has_brackets = accept("(");
  if (has_brackets && accept(")")) return forward;
  do {
    Path& set = accept("^") ? backward : forward;
    set.parts.push_back(
        {Path::Kind::link, constant(Term::iri(accept("a") ? std::string{ns::rdf_type} : read_iri())).index});
  } while (has_brackets && accept("|"));
  if (has_brackets) expect(")");
  Path both{Path::Kind::alternative};
  if (!forward.parts.empty()) both.parts.push_back(std::move(forward));
  if (!backward.parts.empty()) both.parts.push_back(path_of(Path::Kind::inverse, std::move(backward)));
  return or_its_only_part(std::move(both));
}

}  // namespace sujet::sparql
