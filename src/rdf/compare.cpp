#include "rdf/compare.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

#include "rdf/names.hpp"
#include "rdf/term.hpp"
#include "text/text.hpp"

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
  const auto hash = [](std::string_view text) { return XXH3_64bits(text.data(), text.size()); };
  if (!term.is_literal()) return term.is_blank() ? 1 : hash(term.value);
  Hash tag = term.datatype.empty() || term.datatype == ns::xsd_string ? 2 : hash(term.datatype);
  for (const char c : term.language) tag = tag * 131 + static_cast<unsigned char>(to_lower(c));
  return mix(hash(term.value), tag);
}

/// Of the different ones.
Hash sum_of(const BigVector<Hash>& hashes) {
  constexpr std::size_t ahead = 16;
  BigVector<Hash> seen(std::bit_ceil(hashes.size() + hashes.size() / 3 + 1));
  const std::size_t mask = seen.size() - 1;
  Hash sum = 0;
  for (std::size_t index = 0; index < hashes.size(); ++index) {
    if (index + ahead < hashes.size()) __builtin_prefetch(&seen[hashes[index + ahead] & mask]);
    std::size_t at = hashes[index] & mask;
    while (seen[at] != 0 && seen[at] != hashes[index]) at = (at + 1) & mask;
    sum += hashes[index] - std::exchange(seen[at], hashes[index]);
  }
  return sum;
}

template <class T>
void sort_distinct(std::vector<T>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

std::vector<Hash> first_colours(const Graph& graph) {
  std::vector<Hash> colours(graph.terms().size());
  for (TermId id = 0; id < colours.size(); ++id) colours[id] = first_colour(graph.term(id));
  return colours;
}

Quad quad_at(const Graph& graph, std::size_t index) {
  const auto [subject, predicate, object] = graph.triples()[index];
  return {subject, predicate, object, graph.graph_of(index)};
}

Hash hash_of(const Quad& quad, const std::vector<Hash>& colours) {
  Hash hash = 0;
  for (const TermId id : quad) hash = mix(hash, id == no_term ? 0 : colours[id]);
  return hash;
}

/// `settled` has the hashes of further statements without a blank node.
Hash fingerprint_with(const Graph& graph, BigVector<Hash> settled) {
  std::vector<Hash> colours = first_colours(graph);
  // The table of terms is too large for the cache.
  std::vector<bool> blanks(colours.size());
  for (TermId id = 0; id < colours.size(); ++id) blanks[id] = graph.terms().kind(id) == TermKind::blank;
  const auto is_blank = [&](TermId id) { return id != no_term && blanks[id]; };

  // Only the statements with a blank node change from round to round.
  settled.reserve(settled.size() + graph.triples().size());
  std::vector<Quad> quads;
  for (std::size_t index = 0; index < graph.triples().size(); ++index) {
    const Quad quad = quad_at(graph, index);
    std::ranges::any_of(quad, is_blank) ? quads.push_back(quad) : settled.push_back(hash_of(quad, colours));
  }
  sort_distinct(quads);

  std::vector<Hash> hashes(quads.size());
  for (int round = 0; round < rounds && !quads.empty(); ++round) {
    std::ranges::transform(quads, hashes.begin(), [&](const Quad& quad) { return hash_of(quad, colours); });
    for (std::size_t index = 0; index < quads.size(); ++index) {
      for (std::size_t place = 0; place < 4; ++place) {
        if (is_blank(quads[index][place])) colours[quads[index][place]] += mix(hashes[index], place);
      }
    }
  }
  return std::accumulate(hashes.begin(), hashes.end(), sum_of(settled));
}

}  // namespace

std::uint64_t fingerprint(const Graph& graph) { return fingerprint_with(graph, {}); }

std::uint64_t fingerprint(const Graph& graph, const Graph& other, std::span<const std::uint32_t> of_other) {
  const std::vector<Hash> colours = first_colours(other);
  BigVector<Hash> settled;
  settled.reserve(of_other.size() + graph.triples().size());
  for (const std::uint32_t index : of_other) settled.push_back(hash_of(quad_at(other, index), colours));
  return fingerprint_with(graph, std::move(settled));
}

}  // namespace sujet
