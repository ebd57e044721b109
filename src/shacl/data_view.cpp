#include "shacl/data_view.hpp"

#include <algorithm>
#include <unordered_set>

namespace sujet::shacl {
namespace {

std::vector<Graph::Edge> each_once(std::vector<Graph::Edge> nodes) {
  if (nodes.size() < 2) return nodes;
  std::ranges::sort(nodes, {}, [](const Graph::Edge& edge) { return std::pair{edge.node, edge.statement}; });
  const auto is_same = [](const Graph::Edge& a, const Graph::Edge& b) { return a.node == b.node; };
  nodes.erase(std::unique(nodes.begin(), nodes.end(), is_same), nodes.end());
  return nodes;
}

}  // namespace

DataView::DataView(const Shapes& shapes, const DataGraph& data)
    : shapes_{shapes},
      graph_{data.graph},
      own_{data.own == nullptr ? data.graph : *data.own},
      ids_(shapes.constants.size(), no_term) {
  for (const auto& [of_class, nodes] : data.given)
    given_.emplace_back(shapes.constants.find(Term::iri(of_class)), nodes);
}

const std::span<const TermId>* DataView::given_instances(Constant of_class) const {
  const auto found = std::ranges::find_if(given_, [&](const auto& each) { return each.first == of_class; });
  return found == given_.end() ? nullptr : &found->second;
}

TermId DataView::bind(Constant constant) {
  const TermId found = graph_.find(shapes_.constants[constant]);
  return ids_[constant] = found != no_term ? found : static_cast<TermId>(graph_.terms().size()) + constant;
}

const std::vector<TermId>& DataView::class_and_subclasses(Constant of_class) {
  const auto [entry, is_new] = subclasses_.try_emplace(of_class);
  if (!is_new) return entry->second;
  const Path any_steps_down{
      Path::Kind::zero_or_more, no_term, {{Path::Kind::predicate, shapes_.sub_class_of, {}}}};
  for (const Graph::Edge& edge : step(any_steps_down, {{no_term, id_of(of_class), no_statement}}, true))
    entry->second.push_back(edge.node);
  return entry->second;
}

bool DataView::is_instance(TermId node, Constant of_class) {
  if (const auto* given = given_instances(of_class)) return std::ranges::binary_search(*given, node);
  if (!is_in_graph(id_of(of_class))) return false;
  const Graph::Edges types = graph_.objects(node, id_of(shapes_.rdf_type));
  if (types.empty()) return false;
  if (!is_in_graph(id_of(shapes_.sub_class_of)))
    return std::ranges::binary_search(types, id_of(of_class), {}, &Graph::Edge::node);
  const std::vector<TermId>& classes = class_and_subclasses(of_class);
  return std::ranges::any_of(
      types, [&](const Graph::Edge& type) { return std::ranges::binary_search(classes, type.node); });
}

std::vector<TermId> DataView::focus_nodes(const std::vector<Target>& targets) {
  std::vector<TermId> nodes;
  for (const auto& [kind, constant] : targets) {
    if (kind == Target::Kind::query) continue;
    if (const auto* given = kind == Target::Kind::instances ? given_instances(constant) : nullptr) {
      nodes.insert(nodes.end(), given->begin(), given->end());
      continue;
    }
    const TermId value = id_of(constant);
    if (kind == Target::Kind::node) nodes.push_back(value);
    if (kind == Target::Kind::node || !is_in_graph(value)) continue;
    const TermId predicate = kind == Target::Kind::instances ? id_of(shapes_.rdf_type) : value;
    const bool has_subclasses = kind == Target::Kind::instances && is_in_graph(id_of(shapes_.sub_class_of));
    const std::span<const TermId> classes =
        has_subclasses ? class_and_subclasses(constant) : std::span{&value, 1};
    for (const Graph::Triple& triple : own_.triples()) {
      if (triple.predicate != predicate ||
          (kind == Target::Kind::instances && !std::ranges::binary_search(classes, triple.object)))
        continue;
      const TermId node = kind == Target::Kind::objects_of ? triple.object : triple.subject;
      if (nodes.empty() || nodes.back() != node) nodes.push_back(node);
    }
  }
  if (!std::ranges::is_sorted(nodes)) std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

Graph::Edges DataView::follow(const Path& path, TermId start, std::vector<Graph::Edge>& buffer) {
  const auto is_predicate = [](const Path& part) { return part.kind == Path::Kind::predicate; };
  if (is_predicate(path)) return objects(start, path.predicate);
  // The commonest longer paths need no lists of their own.
  const bool is_flat = std::ranges::all_of(path.parts, is_predicate);
  if (is_flat && path.kind == Path::Kind::alternative) {
    buffer.clear();
    for (const Path& part : path.parts)
      std::ranges::copy(objects(start, part.predicate), std::back_inserter(buffer));
    return buffer = each_once(std::move(buffer));
  }
  if (is_flat && path.kind == Path::Kind::sequence && path.parts.size() == 2) {
    const Graph::Edges between = objects(start, path.parts[0].predicate);
    if (between.empty()) return {};
    if (between.size() == 1) return objects(between[0].node, path.parts[1].predicate);
  }
  return buffer = step(path, {{no_term, start, no_statement}}, false);
}

DataView::Nodes DataView::step(const Path& path, Nodes from, bool backward) {
  Nodes reached;
  const auto add = [&](const auto& nodes) { reached.insert(reached.end(), nodes.begin(), nodes.end()); };
  switch (path.kind) {
    case Path::Kind::predicate:
      if (!is_in_graph(id_of(path.predicate))) break;
      for (const Graph::Edge& edge : from) {
        add(backward ? graph_.subjects(id_of(path.predicate), edge.node)
                     : graph_.objects(edge.node, id_of(path.predicate)));
      }
      break;
    case Path::Kind::sequence:
      for (std::size_t i = 0; i < path.parts.size(); ++i)
        from = step(path.parts[backward ? path.parts.size() - 1 - i : i], std::move(from), backward);
      return from;
    case Path::Kind::zero_or_one: add(from); [[fallthrough]];
    case Path::Kind::alternative:
      for (const Path& part : path.parts) add(step(part, from, backward));
      break;
    case Path::Kind::inverse: return step(path.parts[0], std::move(from), !backward);
    case Path::Kind::one_or_more: from = step(path.parts[0], std::move(from), backward); [[fallthrough]];
    case Path::Kind::zero_or_more: reached = closure(path.parts[0], std::move(from), backward); break;
  }
  return each_once(std::move(reached));
}

DataView::Nodes DataView::closure(const Path& path, Nodes start, bool backward) {
  Nodes reached;
  std::unordered_set<TermId> seen;
  for (Nodes frontier = std::move(start); !frontier.empty();
       frontier = step(path, std::move(frontier), backward)) {
    std::erase_if(frontier, [&](const Graph::Edge& edge) { return !seen.insert(edge.node).second; });
    reached.insert(reached.end(), frontier.begin(), frontier.end());
  }
  return reached;
}

}  // namespace sujet::shacl
