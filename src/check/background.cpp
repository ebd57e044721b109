#include "check/background.hpp"

#include <algorithm>
#include <unordered_set>

namespace sujet {
namespace {

bool goes_backward(const shacl::Path& path) {
  return path.kind == shacl::Path::Kind::inverse || std::ranges::any_of(path.parts, goes_backward);
}

}  // namespace

Background::Background(Graph statements, const shacl::Shapes& shapes)
    : statements_{std::move(statements)}, is_all_needed_{!shapes.queries.empty()} {
  for (const shacl::Shape& shape : shapes.shapes) {
    is_all_needed_ = is_all_needed_ || (shape.path && goes_backward(*shape.path));
    for (const shacl::Target& target : shape.targets) {
      if (target.kind == shacl::Target::Kind::node)
        named_by_shapes_.push_back(statements_.find(shapes.constants[target.value]));
    }
  }
}

Graph Background::joined_to(const Graph& document) const {
  Graph joined = document;
  if (is_all_needed_) {
    const std::vector<TermId> ids = joined.mention_all(statements_);
    for (const auto [subject, predicate, object] : statements_.triples())
      joined.add({ids[subject], ids[predicate], ids[object]}, {});
  } else {
    std::vector<TermId> waiting = named_by_shapes_;
    for (TermId id = 0; id < document.terms().size(); ++id)
      waiting.push_back(statements_.find(document.term(id)));
    const auto here = [&](TermId id) { return joined.mention(statements_.term(id)); };
    for (std::unordered_set<TermId> seen; !waiting.empty();) {
      const TermId node = waiting.back();
      waiting.pop_back();
      if (node == no_term || !seen.insert(node).second) continue;
      for (const Graph::Edge& edge : statements_.outgoing(node)) {
        joined.add({here(node), here(edge.predicate), here(edge.node)}, {});
        waiting.push_back(edge.node);
      }
    }
  }
  joined.index();
  return joined;
}

}  // namespace sujet
