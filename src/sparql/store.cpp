#include "sparql/store.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "text/message.hpp"

namespace sujet::sparql {

Budget::Budget(const Graph& graph)
    : limit_{limits::query_steps + limits::query_steps_per_statement * graph.triples().size()} {}

void Budget::withdraw(std::uint64_t steps) {
  if ((spent_ += steps) <= limit_) return;
  throw Error{
      say("its query needs more than the limit of ", "ihre Abfrage braucht mehr als die erlaubten ") +
      number(limit_) +
      say(" steps; join its patterns by a shared variable, not by a filter",
          " Schritte; verbinden Sie ihre Muster über eine gemeinsame Variable statt über einen Filter")};
}

TermId Store::id_of(const Term& term) {
  const TermId found = graph_.find(term);
  return found != no_term ? found : static_cast<TermId>(graph_.terms().size()) + made_.intern(term);
}

bool Store::match(const Graph::Triple& pattern, bool is_in_other, Taker take) {
  if (!is_in_other) return match_in(graph_, pattern, take);
  if (other_ == nullptr) return true;
  const auto there = [&](TermId id) {
    return id == no_term ? no_term
                         : std::min(other_->find(term(id)), static_cast<TermId>(other_->terms().size()));
  };
  const auto here = [&](TermId id) { return id_of(other_->term(id)); };
  return match_in(*other_, {there(pattern.subject), there(pattern.predicate), there(pattern.object)},
                  [&](const Graph::Triple& found) {
                    return take({here(found.subject), here(found.predicate), here(found.object)});
                  });
}

bool Store::match_in(const Graph& graph, const Graph::Triple& pattern, Taker take) {
  const TermId subject = pattern.subject;
  const TermId predicate = pattern.predicate;
  const TermId object = pattern.object;
  const auto from = [&](TermId node) {
    return std::ranges::all_of(predicate == no_term ? graph.outgoing(node) : graph.objects(node, predicate),
                               [&](const Graph::Edge& edge) {
                                 return take({node, edge.predicate, edge.node});
                               });
  };
  if (subject != no_term && object == no_term) return from(subject);
  if (subject != no_term && predicate != no_term)
    return !graph.has(subject, predicate, object) || take(pattern);
  if (subject != no_term && graph.outgoing(subject).size() < graph.incoming(object).size()) {
    return std::ranges::all_of(graph.outgoing(subject), [&](const Graph::Edge& edge) {
      return edge.node != object || take({subject, edge.predicate, object});
    });
  }
  if (object != no_term) {
    return std::ranges::all_of(
        predicate == no_term ? graph.incoming(object) : graph.subjects(predicate, object),
        [&](const Graph::Edge& edge) {
          return (subject != no_term && edge.node != subject) || take({edge.node, edge.predicate, object});
        });
  }
  if (predicate != no_term && &graph == &graph_) return std::ranges::all_of(with_predicate(predicate), take);
  for (TermId node = 0; node < graph.terms().size(); ++node) {
    if (!from(node)) return false;
  }
  return true;
}

std::size_t Store::cost(const Graph::Triple& pattern, bool is_in_other) {
  const auto [subject, predicate, object] = pattern;
  if (is_in_other) return subject != no_term ? 1 : (object != no_term ? 2 : 3);
  if (subject != no_term && object != no_term) return 0;
  if (subject != no_term)
    return (predicate == no_term ? graph_.outgoing(subject) : graph_.objects(subject, predicate)).size();
  if (object != no_term)
    return (predicate == no_term ? graph_.incoming(object) : graph_.subjects(predicate, object)).size();
  // The exact count would need an index that most queries never use.
  return graph_.triples().size() + (predicate == no_term ? 2 : 1);
}

const std::vector<Graph::Triple>& Store::with_predicate(TermId predicate) {
  const auto [entry, is_new] = by_predicate_.try_emplace(is_in_graph(predicate) ? predicate : no_term);
  for (TermId node = 0; is_new && is_in_graph(node); ++node) {
    for (const Graph::Edge& edge : graph_.objects(node, predicate))
      entry->second.push_back({node, predicate, edge.node});
  }
  return entry->second;
}

const std::vector<TermId>& Store::nodes(bool is_in_other) {
  std::vector<TermId>& nodes = nodes_.at(is_in_other ? 1 : 0);
  if (!nodes.empty()) return nodes;
  match({no_term, no_term, no_term}, is_in_other, [&](const Graph::Triple& triple) {
    nodes.insert(nodes.end(), {triple.subject, triple.object});
    return true;
  });
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

}  // namespace sujet::sparql
