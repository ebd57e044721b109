#include "rdf/compare.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/text.hpp"
#include "rdf/term.hpp"

namespace sujet {
namespace {

using Hash = std::uint64_t;
using Quad = std::array<TermId, 4>;

/// How far a blank node's surroundings count.
constexpr int rounds = 8;

Hash mix(Hash seed, Hash value) {
  Hash hash = (seed ^ (seed >> 29U)) * 0x9E3779B97F4A7C15U + value;
  hash = (hash ^ (hash >> 32U)) * 0xD6E8FEB86659FD93U;
  return hash ^ (hash >> 32U);
}

Hash first_colour(const Term& term) {
  const std::hash<std::string_view> hash;
  if (term.is_blank()) return 1;
  return mix(mix(hash(term.value), hash(lower(term.language))),
             term.is_literal() ? hash(datatype_of(term)) : 0);
}

std::vector<Quad> distinct_quads(const Graph& graph) {
  std::vector<Quad> quads;
  for (const Graph::Triple& triple : graph.triples()) {
    const Term name = graph.statement(quads.size()).graph;
    quads.push_back({triple.subject, triple.predicate, triple.object, name ? graph.find(name) : no_term});
  }
  std::ranges::sort(quads);
  quads.erase(std::unique(quads.begin(), quads.end()), quads.end());
  return quads;
}

}  // namespace

std::uint64_t fingerprint(const Graph& graph) {
  const std::vector<Quad> quads = distinct_quads(graph);
  std::vector<Hash> colours(graph.terms().size());
  for (TermId id = 0; id < colours.size(); ++id) colours[id] = first_colour(graph.term(id));

  std::vector<Hash> hashes(quads.size());
  for (int round = 0; round < rounds; ++round) {
    std::ranges::transform(quads, hashes.begin(), [&](const Quad& quad) {
      Hash hash = 0;
      for (const TermId id : quad) hash = mix(hash, id == no_term ? 0 : colours[id]);
      return hash;
    });
    for (std::size_t index = 0; index < quads.size(); ++index) {
      for (std::size_t place = 0; place < 4; ++place) {
        const TermId id = quads[index][place];
        if (id != no_term && graph.terms().kind(id) == TermKind::blank)
          colours[id] += mix(hashes[index], place);
      }
    }
  }
  std::ranges::sort(hashes);
  return std::accumulate(hashes.begin(), hashes.end(), Hash{1}, mix);
}

}  // namespace sujet
