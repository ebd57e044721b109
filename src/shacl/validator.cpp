#include "shacl/validator.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <system_error>
#include <thread>

#include "rdf/literals.hpp"
#include "rdf/term.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet::shacl {
namespace {

using Edge = Graph::Edge;

bool has_node(Graph::Edges edges, TermId node) {
  return std::ranges::binary_search(edges, node, {}, &Edge::node);
}

Error cannot_apply(const Shape& shape, const Error& cause) {
  return Error{
      say("the shape {} ({}:{}) cannot be applied: ", "die Shape {} ({}:{}) lässt sich nicht anwenden: ",
          shape.name, shape.place.file, shape.place.position.line) +
          fault_of_document(cause).message,
      {1, 1}};
}

}  // namespace

Validator::Validator(const Shapes& shapes, const DataGraph& data)
    : shapes_{shapes},
      data_{shapes, data},
      queries_{shapes.queries.empty() ? nullptr : std::make_unique<QueryRunner>(shapes, data_)},
      cache_{data.graph.terms().size()},
      solver_{[this](ShapeId shape, TermId node) { return apply(shapes_.shapes[shape], node, nullptr); }} {}

bool Validator::Application::fail(const Constraint& constraint, const Edge* value) {
  holds = false;
  if (results == nullptr) return false;
  Violation& violation = results->emplace_back(Violation{&shape, &constraint, focus});
  if (value != nullptr) {
    violation.value = value->node;
    violation.statement = value->statement;
    if (constraint.component == Component::closed) violation.property = value->predicate;
  }
  return true;
}

Validator::Validator(Validator* first)
    : shapes_{first->shapes_},
      data_{first->data_},
      queries_{first->queries_ ? std::make_unique<QueryRunner>(shapes_, data_, first->queries_.get())
                               : nullptr},
      cache_{&first->cache_},
      solver_{[this](ShapeId shape, TermId node) { return apply(shapes_.shapes[shape], node, nullptr); }} {}

std::vector<Violation> Validator::validate(unsigned threads) {
  while (helpers_.size() + 1 < threads && data_.graph().triples().size() >= Graph::shared_from)
    helpers_.push_back(std::unique_ptr<Validator>{new Validator{this}});
  std::vector<Violation> results;
  for (std::size_t group = 0; group < shapes_.roots.size(); ++group) {
    const std::vector<TermId> nodes = focus_nodes(shapes_.shapes[shapes_.roots[group][0]]);
    met_roots_.push_back(!nodes.empty());
    helpers_.empty() ? report_all(group, nodes, results) : report_side_by_side(group, nodes, results);
  }
  return results;
}

std::vector<TermId> Validator::focus_nodes(const Shape& shape) {
  std::vector<TermId> nodes = data_.focus_nodes(shape.targets);
  for (const Target& target : shape.targets) {
    if (target.kind != Target::Kind::query) continue;
    const auto known = std::ssize(nodes);
    try {
      queries_->add_targets(*shapes_.queries[target.value], nodes);
    } catch (const Error& error) {
      throw cannot_apply(shape, error);
    }
    // The terms that the background adds come behind the document's own.
    const auto is_of_background = [&](TermId node) {
      return node >= data_.own_graph().terms().size() && node < data_.graph().terms().size();
    };
    nodes.erase(std::remove_if(nodes.begin() + known, nodes.end(), is_of_background), nodes.end());
    std::ranges::sort(nodes);
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  }
  return nodes;
}

bool Validator::passes_whole(const Bundle& bundle, TermId focus) {
  const auto passes_all = [&](const Edge& value) {
    return data_.is_in_graph(value.node) &&
           cache_.verdict(bundle.question, value.node, [&] { return decide(bundle.decision, value.node); });
  };
  const std::size_t depth = depth_;
  if (depth_ == buffers_.size()) buffers_.emplace_back();
  bool passes = false;
  try {
    passes = std::ranges::all_of(
        data_.follow(shapes_.shapes[bundle.members[0]].path.value(), focus, buffers_[depth_++]), passes_all);
  } catch (const Error& error) {
    // The shape at fault meets it again, and is named.
    if (error.kind() != ErrorKind::document) throw;
  }
  depth_ = depth;
  return passes;
}

void Validator::report_all(std::size_t group, std::span<const TermId> nodes,
                           std::vector<Violation>& results) {
  const std::vector<ShapeId>& roots = shapes_.roots[group];
  for (const TermId focus : nodes) {
    std::uint64_t passed = 0;
    for (const Bundle& bundle : shapes_.bundles[group])
      passed |= passes_whole(bundle, focus) ? bundle.places : 0;
    for (const ShapeId root : roots) {
      if ((std::exchange(passed, passed >> 1U) & 1U) != 0) continue;
      try {
        report(root, focus, results);
      } catch (const Error& error) {
        throw cannot_apply(shapes_.shapes[root], error);
      }
    }
  }
}

void Validator::report_side_by_side(std::size_t group, std::span<const TermId> nodes,
                                    std::vector<Violation>& results) {
  constexpr std::size_t share_size = 1024;
  struct Share {
    std::vector<Violation> results;
    std::exception_ptr failure;
  };
  std::vector<Share> shares((nodes.size() + share_size - 1) / share_size);
  std::atomic<std::size_t> next = 0;
  const auto work = [&](Validator* validator) noexcept {
    for (std::size_t index = 0; (index = next++) < shares.size();) {
      try {
        const std::span rest = nodes.subspan(index * share_size);
        validator->report_all(group, rest.first(std::min(rest.size(), share_size)), shares[index].results);
      } catch (...) {
        shares[index].failure = std::current_exception();
        next = shares.size();
      }
    }
  };
  {
    std::vector<std::jthread> threads;
    try {
      while (threads.size() < helpers_.size() && threads.size() + 1 < shares.size())
        threads.emplace_back(work, helpers_[threads.size()].get());
    } catch (const std::system_error&) {
      // Fewer do the same work.
    }
    work(this);
  }
  for (const Share& share : shares) {
    if (share.failure) std::rethrow_exception(share.failure);
    results.insert(results.end(), share.results.begin(), share.results.end());
  }
}

void Validator::report(ShapeId shape, TermId focus, std::vector<Violation>& results, std::size_t most) {
  apply(shapes_.shapes[shape], focus, &results);
  if (to_report_.empty()) return;
  std::set<std::pair<ShapeId, TermId>> recursed{{shape, focus}};
  while (!to_report_.empty() && results.size() < most) {
    const auto next = to_report_.back();
    to_report_.pop_back();
    const Shape& property = shapes_.shapes[next.first];
    if (!property.is_deferred || recursed.insert(next).second) apply(property, next.second, &results);
  }
  to_report_.clear();
}

std::optional<Violation> Validator::first_violation(ShapeId shape, TermId node) {
  std::vector<Violation> results;
  report(shape, node, results, 1);
  return results.empty() ? std::nullopt : std::optional{results[0]};
}

bool Validator::conforms(ShapeId shape, TermId node) {
  const Shape& definition = shapes_.shapes[shape];
  if (definition.is_deferred) return solver_.conforms(shape, node);
  if (definition.is_trivial || !data_.is_in_graph(node)) return judge(definition, node);
  return cache_.verdict(definition.question, node, [&] { return judge(definition, node); });
}

bool Validator::judge(const Shape& shape, TermId node) {
  if (!shape.decision) return apply(shape, node, nullptr);
  const Decision& decision = *shape.decision;
  if (!shape.path) return decide(decision, node);
  if (depth_ == buffers_.size()) buffers_.emplace_back();
  const bool holds = std::ranges::all_of(data_.follow(*shape.path, node, buffers_[depth_++]),
                                         [&](const Edge& value) { return decide(decision, value.node); });
  --depth_;
  return holds;
}

bool Validator::decide(const Decision& decision, TermId node) {
  StepId at = decision.first_step(data_.kind(node));
  while (!Step::is_end(at)) {
    const auto& [constraint, shape, next] = shapes_.steps[at];
    at = next.after(constraint != nullptr ? accepts(*constraint, node, node) : conforms(shape, node));
  }
  return at == Step::passed;
}

bool Validator::passes(const NativeTest& test, TermId focus, TermId node) {
  if (!data_.is_in_graph(node)) return true;
  if (test.group->passes_at) return test.group->passes_at(data_.graph(), focus, node);
  const std::uint32_t first = shapes_.questions + test.tests_before;
  return cache_.verdict(first + test.index, node, [&] {
    const auto failures = test.group->failures(data_.graph(), node);
    for (std::uint32_t index = 0; index < test.group->iris.size(); ++index)
      cache_.set(first + index, node, !failures[index]);
    return !failures[test.index];
  });
}

bool Validator::apply(const Shape& shape, TermId focus, std::vector<Violation>* results) {
  const Edge itself{no_term, focus, no_statement};
  Application application{shape, focus, {&itself, 1}, results};
  if (!shape.path) return apply(application);
  if (depth_ == buffers_.size()) buffers_.emplace_back();
  application.values = data_.follow(*shape.path, focus, buffers_[depth_++]);
  const bool holds = apply(application);
  --depth_;
  return holds;
}

bool Validator::apply(Application& application) {
  const TermId focus = application.focus;
  const std::vector<Violation>* results = application.results;

  for (const Constraint& constraint : application.shape.constraints) {
    if (constraint.component > Component::property) {
      apply_to_all(constraint, application);
      if (!application.holds && results == nullptr) return false;
      continue;
    }
    for (const Edge& value : application.values) {
      if (accepts(constraint, focus, value.node)) continue;
      if (constraint.component == Component::property && results != nullptr) {
        to_report_.emplace_back(constraint.shapes[0], value.node);
      } else if (!application.fail(constraint, &value)) {
        return false;
      }
    }
  }
  return application.holds;
}

bool Validator::accepts(const Constraint& constraint, TermId focus, TermId node) {
  const auto fits = [&](ShapeId shape) { return conforms(shape, node); };
  switch (constraint.component) {
    case Component::class_of: return data_.is_instance(node, constraint.value);
    case Component::node_kind:
      return ((constraint.number >> static_cast<unsigned>(data_.kind(node))) & 1U) != 0;
    case Component::not_shape: return !fits(constraint.shapes[0]);
    case Component::node:
    case Component::property: return fits(constraint.shapes[0]);
    case Component::and_shapes: return std::ranges::all_of(constraint.shapes, fits);
    case Component::or_shapes: return std::ranges::any_of(constraint.shapes, fits);
    case Component::xone_shapes: return std::ranges::count_if(constraint.shapes, fits) == 1;
    case Component::native: return passes(constraint.test, focus, node);
    default: return accepts_term(constraint, data_.term(node));
  }
}

bool Validator::accepts_term(const Constraint& constraint, const Term& term) const {
  const auto value = [&] { return shapes_.constants[constraint.value]; };
  switch (constraint.component) {
    case Component::pattern: return !term.is_blank() && constraint.pattern->search(term.value);
    case Component::datatype:
      return term.is_literal() && datatype_of(term) == value().value && is_well_typed(term);
    case Component::min_exclusive: return std::is_gt(compare_values(term, value()));
    case Component::min_inclusive: return std::is_gteq(compare_values(term, value()));
    case Component::max_exclusive: return std::is_lt(compare_values(term, value()));
    case Component::max_inclusive: return std::is_lteq(compare_values(term, value()));
    case Component::min_length: return !term.is_blank() && count_characters(term.value) >= constraint.number;
    case Component::max_length: return !term.is_blank() && count_characters(term.value) <= constraint.number;
    case Component::language_in:
      return std::ranges::any_of(constraint.members, [&](Constant range) {
        return language_matches(term.language, shapes_.constants[range].value);
      });
    default: return std::ranges::binary_search(constraint.members, shapes_.constants.find(term));
  }
}

void Validator::apply_to_all(const Constraint& constraint, Application& application) {
  const Graph::Edges values = application.values;
  const auto qualified = [&](std::uint64_t enough) {
    std::uint64_t count = 0;
    for (auto value = values.begin(); value != values.end() && count < enough; ++value) {
      const auto fits = [&](ShapeId shape) { return conforms(shape, value->node); };
      if (fits(constraint.shapes[0]) &&
          std::none_of(constraint.shapes.begin() + 1, constraint.shapes.end(), fits))
        ++count;
    }
    return count;
  };
  bool holds = true;
  switch (constraint.component) {
    case Component::min_count: holds = values.size() >= constraint.number; break;
    case Component::max_count: holds = values.size() <= constraint.number; break;
    case Component::qualified_min_count: holds = qualified(constraint.number) >= constraint.number; break;
    case Component::qualified_max_count:
      holds = values.size() <= constraint.number || qualified(UINT64_MAX) <= constraint.number;
      break;
    case Component::has_value: holds = has_node(values, data_.id_of(constraint.value)); break;
    case Component::unique_lang: return apply_unique_lang(constraint, application);
    case Component::closed: return apply_closed(constraint, application);
    case Component::sparql: return apply_query(constraint, application);
    default: return apply_to_pairs(constraint, application);
  }
  if (!holds) application.fail(constraint);
}

void Validator::apply_to_pairs(const Constraint& constraint, Application& application) {
  const Component component = constraint.component;
  const Graph::Edges others = data_.graph().objects(application.focus, data_.id_of(constraint.value));
  for (const Edge& value : application.values) {
    if (component == Component::equals || component == Component::disjoint) {
      if (has_node(others, value.node) != (component == Component::equals) &&
          !application.fail(constraint, &value))
        return;
      continue;
    }
    for (const Edge& other : others) {
      const auto order = compare_values(data_.term(value.node), data_.term(other.node));
      if (!(component == Component::less_than ? std::is_lt(order) : std::is_lteq(order)) &&
          !application.fail(constraint, &value))
        return;
    }
  }
  for (const Edge& other : component == Component::equals ? others : Graph::Edges{}) {
    if (!has_node(application.values, other.node) && !application.fail(constraint, &other)) return;
  }
}

void Validator::apply_unique_lang(const Constraint& constraint, Application& application) {
  if (application.values.size() < 2) return;
  std::map<std::string, int> uses;
  for (const Edge& value : application.values) {
    const std::string_view tag = data_.term(value.node).language;
    const Edge place{no_term, no_term, value.statement};
    if (!tag.empty() && ++uses[lower(tag)] == 2 && !application.fail(constraint, &place)) return;
  }
}

void Validator::apply_closed(const Constraint& constraint, Application& application) {
  for (const Edge& value : application.values) {
    for (const Edge& edge : data_.graph().outgoing(value.node)) {
      const bool is_allowed =
          std::ranges::binary_search(constraint.members, shapes_.constants.find(data_.term(edge.predicate)));
      if (!is_allowed && !application.fail(constraint, &edge)) return;
    }
  }
}

void Validator::apply_query(const Constraint& constraint, Application& application) {
  const auto fail = [&](const Edge& value, Solution solution) {
    if (!application.fail(constraint, &value)) return false;
    application.results->back().solution = std::make_shared<Solution>(std::move(solution));
    return true;
  };
  if (!constraint.query->query.is_ask) {
    return queries_->select(*constraint.query, application.focus, [&](Solution solution) {
      const Edge value = edge_to_value(application, constraint.query->query, solution);
      return fail(value, std::move(solution));
    });
  }
  for (const Edge& value : application.values) {
    std::optional<Solution> refused = queries_->ask(*constraint.query, application.focus, value.node);
    if (refused && !fail(value, std::move(*refused))) return;
  }
}

/// SHACL 5.3.2. A solution does not say which statement gave its value, so the likeliest is taken.
Edge Validator::edge_to_value(const Application& application, const sparql::Query& query,
                              const Solution& solution) const {
  const Graph& graph = data_.graph();
  const Term value = solution["value"];
  Edge found{no_term, value ? graph.find(value) : (application.shape.path ? no_term : application.focus),
             no_statement};
  if (!value || found.node == no_term) return found;
  const TermId path = solution["path"] ? graph.find(solution["path"]) : no_term;
  constexpr std::size_t most_searched = 1000;
  const Graph::Edges own = graph.outgoing(application.focus);
  for (const Graph::Edges edges : {graph.objects(application.focus, path), application.values}) {
    const auto edge = std::ranges::lower_bound(edges, found.node, {}, &Edge::node);
    if (edge != edges.end() && edge->node == found.node && edge->statement != no_statement) return *edge;
  }
  const auto is_in_query = [&](const Edge& edge) {
    return query.constants.find(graph.term(edge.predicate)) != no_term;
  };
  std::uint32_t of_any_property = no_statement;
  for (const Edge& edge : own.first(std::min(own.size(), most_searched))) {
    if (edge.node != found.node) continue;
    std::uint32_t& first = is_in_query(edge) ? found.statement : of_any_property;
    first = std::min(first, edge.statement);
  }
  if (found.statement != no_statement || found.node == application.focus) return found;
  // Further away, a statement is certain only where no other gives the value.
  const Graph::Edges citing = of_any_property == no_statement ? graph.incoming(found.node) : Graph::Edges{};
  found.statement = citing.size() == 1 && is_in_query(citing[0]) ? citing[0].statement : of_any_property;
  return found;
}

}  // namespace sujet::shacl
