#include "sparql/evaluator.hpp"

#include <algorithm>
#include <bit>

namespace sujet::sparql {

Evaluator::Evaluator(const Query& query, Store& store, Budget& budget)
    : query_{query}, store_{store}, workspace_{query, budget} {
  for (TermId constant = 0; constant < query.constants.size(); ++constant)
    constants_.push_back(store.id_of(query.constants[constant]));
}

void Evaluator::run(std::span<const TermId> given, RowTaker take) {
  row_.assign(query_.names.size(), no_term);
  is_fixed_.assign(row_.size(), false);
  for (std::size_t index = 0; index < query_.given; ++index) {
    row_[index] = given[index];
    is_fixed_[index] = given[index] != no_term;
  }
  is_in_other_graph_ = false;
  tables_.clear();
  workspace_.start_solution();
  select(query_.select, take);
}

bool Evaluator::with_value(const Node& node, TermId value, Next next) {
  if (value == no_term) return next();
  if (value_of(node) != no_term) return value_of(node) != value || next();
  row_[node.index] = value;
  const bool goes_on = next();
  row_[node.index] = no_term;
  return goes_on;
}

bool Evaluator::with_values(std::span<const Variable> variables, std::span<const TermId> values, Next next) {
  if (variables.empty()) return next();
  workspace_.spend();
  return with_value({true, variables[0]}, values[0],
                    [&] { return with_values(variables.subspan(1), values.subspan(1), next); });
}

bool Evaluator::solve(const Group& group, bool is_optional, Next next) {
  Variables hidden;
  Row values;
  for (const Variable variable : group.hidden) {
    if (row_[variable] == no_term || is_fixed_[variable]) continue;
    hidden.push_back(variable);
    values.push_back(std::exchange(row_[variable], no_term));
  }
  workspace_.spend(1 + group.hidden.size());
  const bool goes_on = solve(group.elements, [&] {
    if (!is_optional && !passes(group.filters)) return true;
    return with_values(hidden, values, [&] { return (is_optional && !passes(group.filters)) || next(); });
  });
  for (std::size_t index = 0; index < hidden.size(); ++index) row_[hidden[index]] = values[index];
  return goes_on;
}

bool Evaluator::solve(std::span<const Element> elements, Next next) {
  if (elements.empty()) return next();
  return solve(elements[0], [&] { return solve(elements.subspan(1), next); });
}

bool Evaluator::solve(const Element& element, Next next) {
  workspace_.spend();
  switch (element.kind) {
    case Element::Kind::triples: return join(element.triples, 0, next);
    case Element::Kind::alternatives:
      return std::ranges::all_of(element.groups,
                                 [&](const Group& group) { return solve(group, false, next); });
    case Element::Kind::optional: {
      bool has_match = false;
      const bool goes_on = solve(element.groups[0], true, [&] {
        has_match = true;
        return next();
      });
      return has_match ? goes_on : next();
    }
    case Element::Kind::minus: return is_subtracted(element.groups[0]) || next();
    case Element::Kind::other_graph: {
      const auto in_graph = [&](bool is_other, Next action) {
        const bool before = std::exchange(is_in_other_graph_, is_other);
        const bool goes_on = action();
        is_in_other_graph_ = before;
        return goes_on;
      };
      const bool outside = is_in_other_graph_;
      return in_graph(
          true, [&] { return solve(element.groups[0], false, [&] { return in_graph(outside, next); }); });
    }
    case Element::Kind::bind: return assign({&element.assignment, 1}, next);
    case Element::Kind::values:
    case Element::Kind::select: return join_table(element, next);
  }
  return true;
}

/// It takes the pattern with the fewest matches for the values so far. `done` has a bit for each.
bool Evaluator::join(const std::vector<TriplePattern>& triples, std::uint64_t done, Next next) {
  constexpr std::size_t cost_of_path = 8;
  constexpr std::size_t many_matches = 128;
  const auto pattern_of = [&](const TriplePattern& triple) {
    return Graph::Triple{value_of(triple.subject), triple.path ? no_term : value_of(triple.predicate),
                         value_of(triple.object)};
  };
  const auto left = triples.size() - static_cast<std::size_t>(std::popcount(done));
  if (left == 0) return next();
  workspace_.spend(left);
  std::pair<std::size_t, std::size_t> best{SIZE_MAX, SIZE_MAX};
  for (std::size_t index = 0; index < triples.size(); ++index) {
    if (((done >> index) & 1U) != 0) continue;
    const Graph::Triple pattern = pattern_of(triples[index]);
    std::size_t cost = pattern.subject != no_term
                           ? cost_of_path
                           : (pattern.object != no_term ? 1024 * cost_of_path : SIZE_MAX);
    if (!triples[index].path && left > 1) cost = store_.cost(pattern, is_in_other_graph_);
    best = std::min(best, {cost, index});
  }
  // What a path leads back to is only known by following it, which pays where all else has many matches.
  for (std::size_t index = 0; index < triples.size() && left > 1 && best.first > many_matches; ++index) {
    const TriplePattern& other = triples[index];
    if (((done >> index) & 1U) == 0 && other.path && value_of(other.object) != no_term &&
        leads_back_to_few(*other.path, value_of(other.object)))
      best = {cost_of_path, index};
  }
  const TriplePattern& triple = triples[best.second];
  const auto rest = [&] { return join(triples, done | (std::uint64_t{1} << best.second), next); };
  if (triple.path) return match_path(triple, *triple.path, rest);
  return store_.match(pattern_of(triple), is_in_other_graph_, [&](const Graph::Triple& found) {
    workspace_.spend();
    return with_value(triple.subject, found.subject, [&] {
      return with_value(triple.predicate, found.predicate,
                        [&] { return with_value(triple.object, found.object, rest); });
    });
  });
}

bool Evaluator::join_table(const Element& element, Next next) {
  const std::size_t width = element.columns.size();
  if (!element.select) {
    Row values(width);
    for (std::size_t start = 0; start < element.cells.size(); start += width) {
      std::ranges::transform(std::span{element.cells}.subspan(start, width), values.begin(),
                             [&](TermId cell) { return cell == no_term ? no_term : constants_[cell]; });
      if (!with_values(element.columns, values, next)) return false;
    }
    return true;
  }
  // A subselect shares no variable but the given ones, so one run of it serves all solutions.
  const auto [entry, is_new] = tables_.try_emplace(element.select.get());
  Table& table = entry->second;
  if (is_new) {
    select(*element.select, [&](std::span<const TermId> values) {
      hold(values.size());
      table.rows.emplace_back(values.begin(), values.end());
      return true;
    });
  }
  const auto take = [&](const Row& values) { return with_values(element.columns, values, next); };
  const auto known = std::ranges::find_if(
      element.columns, [&](Variable each) { return each >= query_.given && row_[each] != no_term; });
  constexpr std::size_t few_rows = 8;
  if (known == element.columns.end() || table.rows.size() <= few_rows)
    return std::ranges::all_of(table.rows, take);
  const auto column = static_cast<std::size_t>(known - element.columns.begin());
  auto& index = table.by_column[column];
  for (std::size_t row = index.size(); row < table.rows.size(); ++row)
    index.emplace(table.rows[row][column], row);
  return std::ranges::all_of(std::array{row_[*known], no_term}, [&](TermId value) {
    const auto [first, last] = index.equal_range(value);
    return std::all_of(first, last, [&](const auto& each) { return take(table.rows[each.second]); });
  });
}

/// 18.5: some solution of the group agrees with the one at hand, and shares a variable with it.
bool Evaluator::is_subtracted(const Group& group) {
  Variables shared;
  std::ranges::copy_if(group.possible, std::back_inserter(shared),
                       [&](Variable each) { return row_[each] != no_term; });
  if (shared.empty()) return false;
  if (std::ranges::find_first_of(shared, group.certain) != shared.end())
    return !solve(group, false, [] { return false; });
  // Only without the values at hand does a solution show which variables it binds itself.
  const Row before = row_;
  workspace_.spend(row_.size());
  for (const Variable variable : shared) row_[variable] = no_term;
  const bool is_found = !solve(group, false, [&] {
    const auto is_bound = [&](Variable each) { return row_[each] != no_term; };
    const auto differs = [&](Variable each) { return is_bound(each) && row_[each] != before[each]; };
    return std::ranges::none_of(shared, is_bound) || std::ranges::any_of(shared, differs);
  });
  row_ = before;
  return is_found;
}

/// 18.6: the values at hand take the places of their variables.
bool Evaluator::exists(const Group& group) {
  Variables fixed;
  workspace_.spend(group.mentioned.size());
  for (const Variable variable : group.mentioned) {
    if (row_[variable] != no_term && !is_fixed_[variable]) fixed.push_back(variable);
  }
  for (const Variable variable : fixed) is_fixed_[variable] = true;
  const bool is_found = !solve(group, false, [] { return false; });
  for (const Variable variable : fixed) is_fixed_[variable] = false;
  return is_found;
}

}  // namespace sujet::sparql
