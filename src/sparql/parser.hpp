#pragma once

#include "sparql/lexer.hpp"
#include "sparql/query.hpp"

namespace sujet::sparql {

/// Recursive descent over the grammar of 19.8. Each function that throws gives Error with a place.
class Parser {
 public:
  Parser(std::string_view text, const QuerySetting& setting);

  Query run() &&;

 private:
  using Kind = Token::Kind;
  using Scope = std::map<std::string, Variable, std::less<>>;

  /// Keeps the stack of the parser and of the evaluator bounded.
  class Nesting {
   public:
    explicit Nesting(Parser& parser);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --parser_.depth_; }

   private:
    Parser& parser_;
  };

  // parser.cpp: tokens, terms and the clauses of a query.
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const;
  const Token& take();
  /// For a sign, or a keyword in any case.
  [[nodiscard]] bool is_at(std::string_view text, std::size_t ahead = 0) const;
  bool accept(std::string_view text);
  void expect(std::string_view text);
  [[noreturn]] void refuse(Message message) const;
  [[noreturn]] void refuse_token(const Message& wanted) const;
  [[noreturn]] void refuse_feature(std::string_view name) const;
  /// Counts one more step that the evaluator has to keep on its stack.
  void count_part();

  Variable variable(std::string_view name);
  Variable new_variable(std::string name = {});
  Variable read_variable();
  /// Behind `AS`.
  Variable read_assigned(const Variables& in_scope);
  Node constant(const Term& term) { return {false, query_.constants.intern(term)}; }
  [[nodiscard]] bool is_at_iri() const { return peek().kind == Kind::iri || peek().kind == Kind::prefixed; }
  std::string read_iri();
  /// An IRI or a literal; nothing where there is neither.
  std::optional<Node> read_constant();

  void read_prologue();
  Select read_select();
  void read_body(Select& select);
  void read_modifiers(Select& select);
  void demand_grouped(const Select& select) const;
  Element read_subselect();

  // parse_patterns.cpp
  Group read_group(bool is_optional = false);
  std::optional<Element> read_element(const Group& so_far);
  Element read_values();
  void read_properties(Node subject, Group& group);
  Node read_node(Group& group);
  Node read_list(Group& group);
  void add_triple(Group& group, TriplePattern triple);
  Path read_path();
  Path read_step();
  Path read_negated();

  // parse_expressions.cpp
  Expression read_expression();
  Expression read_comparison();
  Expression read_arithmetic(std::string_view operators);
  Expression read_unary();
  Expression read_primary();
  Expression read_call();
  Expression read_aggregate(Aggregate::Kind kind);
  [[nodiscard]] bool is_at_constraint() const;
  std::vector<Expression> read_arguments();
  void compile_pattern(const Expression& call, std::size_t flags_at);

  const QuerySetting& setting_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  std::map<std::string, std::string, std::less<>> prefixes_ = setting_.prefixes;
  Query query_;
  Scope scope_;
  std::vector<Aggregate>* aggregates_ = nullptr;  ///< Null where none may stand.
  std::size_t depth_ = 0;
  std::size_t parts_ = 0;
};

}  // namespace sujet::sparql
