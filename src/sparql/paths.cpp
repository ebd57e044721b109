#include <algorithm>
#include <unordered_set>

#include "sparql/evaluator.hpp"

namespace sujet::sparql {
namespace {

/// Nodes in the order in which they were first added. Most closures are too small to gain by a hash table.
class ReachedNodes {
 public:
  /// False where it has the node already.
  bool add(TermId node) {
    constexpr std::size_t few = 32;
    if (list.size() == few) set_.insert(list.begin(), list.end());
    const bool is_new = list.size() < few ? std::ranges::count(list, node) == 0 : set_.insert(node).second;
    if (is_new) list.push_back(node);
    return is_new;
  }

  std::vector<TermId> list;

 private:
  std::unordered_set<TermId> set_;
};

}  // namespace

bool Evaluator::match_path(const TriplePattern& triple, const Path& path, Next next) {
  const auto from = [&](const Node& start, const Node& end, bool is_forward) {
    return walk(path, value_of(start), is_forward, [&](TermId node) { return with_value(end, node, next); });
  };
  if (value_of(triple.subject) != no_term) return from(triple.subject, triple.object, true);
  if (value_of(triple.object) != no_term) return from(triple.object, triple.subject, false);
  return std::ranges::all_of(store_.nodes(is_in_other_graph_), [&](TermId node) {
    return with_value(triple.subject, node, [&] { return from(triple.subject, triple.object, true); });
  });
}

bool Evaluator::leads_back_to_few(const Path& path, TermId end) {
  constexpr std::size_t few = 32;
  std::size_t count = 0;
  return walk(path, end, false, [&](TermId) { return ++count <= few; });
}

/// 18.4. Sequences and alternatives give a node as often as they reach it, and closures give it once.
bool Evaluator::walk(const Path& path, TermId from, bool is_forward, NodeTaker take) {
  workspace_.spend();
  switch (path.kind) {
    case Path::Kind::inverse: return walk(path.parts[0], from, !is_forward, take);
    case Path::Kind::sequence: return walk_sequence(path.parts, from, is_forward, take);
    case Path::Kind::alternative:
      return std::ranges::all_of(path.parts,
                                 [&](const Path& part) { return walk(part, from, is_forward, take); });
    case Path::Kind::link:
    case Path::Kind::negated: break;
    default: return walk_closure(path, from, is_forward, take);
  }
  const TermId predicate = path.kind == Path::Kind::link ? constants_[path.constant] : no_term;
  const Graph::Triple pattern{is_forward ? from : no_term, predicate, is_forward ? no_term : from};
  return store_.match(pattern, is_in_other_graph_, [&](const Graph::Triple& found) {
    workspace_.spend(1 + path.parts.size());
    const auto is_barred = [&](const Path& link) { return constants_[link.constant] == found.predicate; };
    return std::ranges::any_of(path.parts, is_barred) || take(is_forward ? found.object : found.subject);
  });
}

bool Evaluator::walk_sequence(std::span<const Path> parts, TermId from, bool is_forward, NodeTaker take) {
  if (parts.empty()) return take(from);
  const std::span rest = parts.subspan(is_forward ? 1 : 0, parts.size() - 1);
  return walk(is_forward ? parts.front() : parts.back(), from, is_forward,
              [&](TermId node) { return walk_sequence(rest, node, is_forward, take); });
}

bool Evaluator::walk_closure(const Path& path, TermId from, bool is_forward, NodeTaker take) {
  ReachedNodes reached;
  const auto reach = [&](TermId node) { return !reached.add(node) || take(node); };
  if (path.kind != Path::Kind::one_or_more && !reach(from)) return false;
  std::size_t next = reached.list.size();
  if (!walk(path.parts[0], from, is_forward, reach)) return false;
  for (; path.kind != Path::Kind::zero_or_one && next < reached.list.size(); ++next) {
    if (!walk(path.parts[0], reached.list[next], is_forward, reach)) return false;
  }
  return true;
}

}  // namespace sujet::sparql
