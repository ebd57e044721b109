#include <array>
#include <cstdlib>

#include <sujet/error.hpp>

#include "base/limits.hpp"
#include "sparql/evaluator.hpp"

namespace sujet::sparql {
namespace {

Graph small_graph() {
  const std::array nodes{Term::iri("urn:x:a"), Term::iri("urn:x:b"), Term::blank("c")};
  Graph graph;
  for (std::size_t index = 0; index < nodes.size(); ++index)
    graph.add({nodes.at(index), Term::iri("urn:x:p"), nodes.at((index + 1) % nodes.size())});
  for (const Term& value :
       {Term::literal("Größe", "de"), Term::typed("7", "http://www.w3.org/2001/XMLSchema#integer"),
        Term::typed("2020-02-29T12:00:00Z", "http://www.w3.org/2001/XMLSchema#dateTime")})
    graph.add({nodes[0], Term::iri("urn:x:q"), value});
  graph.index();
  return graph;
}

/// Any text ends in an Error or in solutions, whose terms all exist.
void run(std::string_view text) {
  static const Graph graph = small_graph();
  QuerySetting setting{.prefixes = {{"", "urn:x:"}, {"xsd", "http://www.w3.org/2001/XMLSchema#"}},
                       .graph_variable = "shapesGraph"};
  if (text.size() % 2 == 0) setting.given = {"this"};
  try {
    const Query query = parse_query(text, setting);
    Store store{graph, &graph};
    Budget budget{graph};
    budget.withdraw(limits::query_steps - 200'000);  // A runaway query then ends soon.
    Evaluator{query, store, budget}.run(std::array{graph.find_iri("urn:x:a")},
                                        [&](std::span<const TermId> row) {
                                          for (const TermId id : row) {
                                            if (id != no_term && store.id_of(store.term(id)) != id)
                                              std::abort();
                                          }
                                          return true;
                                        });
  } catch (const Error&) {
    return;
  }
}

}  // namespace
}  // namespace sujet::sparql

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  sujet::sparql::run({data, size});
  return 0;
}
