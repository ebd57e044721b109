#include <algorithm>
#include <set>

#include "sparql/evaluator.hpp"
#include "sparql/functions.hpp"

namespace sujet::sparql {

/// What is kept in memory costs a step for each byte, about, so that the budget bounds that too.
void Evaluator::hold(std::size_t cells) {
  constexpr std::size_t overhead = 64;
  workspace_.spend(overhead + sizeof(TermId) * cells);
}

/// 18.2.5: the order, the columns, DISTINCT, and then OFFSET and LIMIT.
bool Evaluator::select(const Select& select, RowTaker take) {
  if (select.limit == 0) return true;
  std::set<Row> seen;
  std::uint64_t count = 0;
  const auto give = [&](std::span<const TermId> values) {
    if (select.is_distinct && !seen.emplace(values.begin(), values.end()).second) return true;
    if (select.is_distinct) hold(values.size());
    return ++count <= select.offset || (take(values) && count - select.offset < select.limit);
  };
  if (!select.order.empty()) return select_ordered(select, give);
  Row values;
  return solve_all(select, [&] {
    values.resize(select.columns.size());
    std::ranges::transform(select.columns, values.begin(), [&](Variable column) { return row_[column]; });
    return give(values);
  });
}

bool Evaluator::select_ordered(const Select& select, RowTaker take) {
  std::vector<Row> rows;  // The keys, and then the columns.
  solve_all(select, [&] {
    Row row;
    for (const Ordering& ordering : select.order) row.push_back(id_of(ordering.key));
    for (const Variable column : select.columns) row.push_back(row_[column]);
    hold(rows.emplace_back(std::move(row)).size());
    return true;
  });
  const auto term_of = [&](TermId id) { return id == no_term ? Term{} : store_.term(id); };
  std::ranges::stable_sort(rows, [&](const Row& left, const Row& right) {
    for (std::size_t key = 0; key < select.order.size(); ++key) {
      if (left[key] == right[key]) continue;
      const bool is_descending = select.order[key].is_descending;
      return sorts_before(term_of((is_descending ? right : left)[key]),
                          term_of((is_descending ? left : right)[key]));
    }
    return false;
  });
  return std::ranges::all_of(
      rows, [&](const Row& row) { return take(std::span{row}.subspan(select.order.size())); });
}

bool Evaluator::solve_all(const Select& select, Next next) {
  const auto complete = [&] {
    const bool goes_on = !passes(select.having) || assign(select.assignments, next);
    workspace_.start_solution();
    return goes_on;
  };
  const bool has_groups = !select.keys.empty() || !select.aggregates.empty();
  return has_groups ? solve_groups(select, complete) : solve(select.where, false, complete);
}

bool Evaluator::assign(std::span<const Assignment> assignments, Next next) {
  if (assignments.empty()) return next();
  return with_value({true, assignments[0].variable}, id_of(assignments[0].value),
                    [&] { return assign(assignments.subspan(1), next); });
}

bool Evaluator::solve_groups(const Select& select, Next next) {
  std::map<Row, std::vector<Row>> groups;  // By their keys; for each aggregate its values.
  std::map<Row, TermId> solutions;         // Numbered, for COUNT(DISTINCT *).
  if (select.keys.empty()) groups[{}].resize(select.aggregates.size());
  const auto number_of_solution = [&] {
    Row named;
    for (const Variable each : select.where.possible)
      named.push_back(query_.names[each].empty() ? no_term : row_[each]);
    hold(named.size());
    return solutions.try_emplace(std::move(named), solutions.size()).first->second;
  };
  Row key;
  solve(select.where, false, [&] {
    key.clear();
    for (const Assignment& each : select.keys) key.push_back(id_of(each.value));
    const auto [group, is_new] = groups.try_emplace(key, select.aggregates.size());
    if (is_new) hold(key.size() + 8 * select.aggregates.size());
    for (std::size_t index = 0; index < select.aggregates.size(); ++index) {
      const Aggregate& each = select.aggregates[index];
      workspace_.spend(sizeof(TermId));
      group->second[index].push_back(each.argument ? id_of(*each.argument)
                                                   : (each.is_distinct ? number_of_solution() : 0));
    }
    return true;
  });
  Variables variables;
  for (const Assignment& each : select.keys) variables.push_back(each.variable);
  for (const Aggregate& each : select.aggregates) variables.push_back(each.variable);
  return std::ranges::all_of(groups, [&](auto& group) {
    Row values = group.first;
    for (std::size_t index = 0; index < select.aggregates.size(); ++index)
      values.push_back(aggregate(select.aggregates[index], group.second[index]));
    return with_values(variables, values, next);
  });
}

/// 18.5.1. An error among the values is passed over by COUNT and SAMPLE, and is the result of the others.
TermId Evaluator::aggregate(const Aggregate& aggregate, std::vector<TermId>& values) {
  using Kind = Aggregate::Kind;
  const Workspace::Frame frame{workspace_};
  const bool has_error = std::erase(values, no_term) > 0;
  if (aggregate.is_distinct) {
    std::set<TermId> seen;
    std::erase_if(values, [&](TermId value) { return !seen.insert(value).second; });
  }
  const Term count = integer(static_cast<std::int64_t>(values.size()), workspace_);
  if (aggregate.kind == Kind::count) return store_.id_of(count);
  if (aggregate.kind == Kind::sample) return values.empty() ? no_term : values[0];
  if (has_error) return no_term;
  if (aggregate.kind == Kind::least || aggregate.kind == Kind::greatest) {
    if (values.empty()) return no_term;
    const auto [least, greatest] =
        std::ranges::minmax(values, sorts_before, [&](TermId id) { return store_.term(id); });
    return aggregate.kind == Kind::least ? least : greatest;
  }
  if (aggregate.kind == Kind::concatenation) {
    std::string text;
    for (const TermId& value : values) {
      const Term part = store_.term(value);
      if (part.is_blank()) return no_term;
      workspace_.spend(aggregate.separator.size() + part.value.size());
      text.append(&value == values.data() ? "" : aggregate.separator).append(part.value);
    }
    return store_.id_of(Term::literal(text));
  }
  OwnedTerm sum{integer(0, workspace_)};
  for (const TermId value : values) {
    const Workspace::Frame of_step{workspace_};
    sum.assign(calculate('+', sum.view(), store_.term(value), workspace_));
  }
  const bool is_divided = aggregate.kind == Kind::average && !values.empty();
  const Term result = is_divided ? calculate('/', sum.view(), count, workspace_) : sum.view();
  return result ? store_.id_of(result) : no_term;
}

}  // namespace sujet::sparql
