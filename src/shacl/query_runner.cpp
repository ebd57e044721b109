#include "shacl/query_runner.hpp"

#include <algorithm>

#include "text/message.hpp"

namespace sujet::shacl {

Term Solution::operator[](std::string_view variable) const {
  const auto found = std::ranges::find_if(bindings, [&](const auto& each) { return each.first == variable; });
  return found == bindings.end() ? Term{} : found->second.view();
}

QueryRunner::QueryRunner(const Shapes& shapes, DataView& data, const QueryRunner* first)
    : shapes_{shapes},
      data_{data},
      store_{data.graph(), &shapes.graph},
      budgets_{first != nullptr ? first->budgets_ : std::make_shared<std::deque<sparql::Budget>>()},
      prepared_(shapes.queries.size()) {
  while (budgets_->size() < prepared_.size()) budgets_->emplace_back(data.graph());
}

QueryRunner::Prepared& QueryRunner::prepare(const ShapeQuery& query, std::initializer_list<TermId> leading) {
  std::unique_ptr<Prepared>& prepared = prepared_[query.number];
  if (!prepared) {
    prepared = std::make_unique<Prepared>(Prepared{{query.query, store_, (*budgets_)[query.number]}, {}});
    for (const OwnedTerm& value : query.given)
      prepared->given.push_back(value.view() ? store_.id_of(value.view()) : no_term);
  }
  std::ranges::transform(leading, prepared->given.begin(), [&](TermId id) {
    return data_.is_in_graph(id) ? id : store_.id_of(data_.term(id));
  });
  return *prepared;
}

Solution QueryRunner::solution_of(const ShapeQuery& query, const Prepared& prepared,
                                  std::span<const TermId> row) const {
  Solution solution;
  const auto add = [&](std::size_t variable, TermId value) {
    if (value != no_term) solution.bindings.emplace_back(query.query.names[variable], store_.term(value));
  };
  for (std::size_t column = 0; column < row.size(); ++column)
    add(query.query.select.columns[column], row[column]);
  for (std::size_t variable = 0; variable < prepared.given.size(); ++variable)
    add(variable, prepared.given[variable]);
  return solution;
}

void QueryRunner::select(const ShapeQuery& query, TermId focus, FunctionRef<bool(Solution)> take) {
  constexpr std::uint64_t steps_to_keep = 200;
  Prepared& prepared = prepare(query, {focus});
  prepared.evaluator.run(prepared.given, [&](std::span<const TermId> row) {
    (*budgets_)[query.number].withdraw(steps_to_keep);
    Solution solution = solution_of(query, prepared, row);
    // SHACL 5.3.
    if (solution["failure"] == Term::typed("true", "http://www.w3.org/2001/XMLSchema#boolean"))
      throw Error{say("its query reports ?failure", "ihre Abfrage meldet ?failure")};
    return take(std::move(solution));
  });
}

std::optional<Solution> QueryRunner::ask(const ShapeQuery& query, TermId focus, TermId value) {
  Prepared& prepared = prepare(query, {focus, value});
  bool is_yes = false;
  prepared.evaluator.run(prepared.given, [&](std::span<const TermId>) { return is_yes = true; });
  return is_yes ? std::nullopt : std::optional{solution_of(query, prepared, {})};
}

void QueryRunner::add_targets(const ShapeQuery& query, std::vector<TermId>& nodes) {
  const sparql::Variables& columns = query.query.select.columns;
  const auto column = static_cast<std::size_t>(
      std::ranges::find(columns, "this", [&](sparql::Variable each) { return query.query.names[each]; }) -
      columns.begin());
  Prepared& prepared = prepare(query, {});
  prepared.evaluator.run(prepared.given, [&](std::span<const TermId> row) {
    const TermId node = row[column];
    if (node < data_.own_graph().terms().size()) nodes.push_back(node);
    if (node == no_term || data_.is_in_graph(node)) return true;
    const Constant constant = shapes_.constants.find(store_.term(node));
    if (constant == no_term) {
      throw Error{say("its target makes up {}, which is neither in the data nor in the shapes",
                      "ihr Ziel erzeugt {}, das weder in den Daten noch in den Shapes steht",
                      to_string(store_.term(node)))};
    }
    nodes.push_back(data_.id_of(constant));
    return true;
  });
}

}  // namespace sujet::shacl
