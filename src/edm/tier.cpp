#include "edm/tier.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>

#include "rdf/names.hpp"
#include "rdf/prefixes.hpp"
#include "text/text.hpp"

namespace sujet::edm {
namespace {

constexpr std::string_view rda = "http://rdvocab.info/ElementsGr2/";
constexpr std::string_view wgs84 = "http://www.w3.org/2003/01/geo/wgs84_pos#";

/// The place in tier_properties; their number for any other property.
std::size_t index_of(std::string_view property) {
  static const auto indexes = [] {
    std::unordered_map<std::string, std::size_t, TextHash, std::equal_to<>> by_iri;
    for (const TierProperty& each : tier_properties) {
      const std::vector<std::string_view> parts = split(each.name, ':');
      const std::string_view space = std::ranges::find(known_prefixes(), parts[0], &KnownPrefix::name)->iri;
      by_iri.emplace(std::string{space}.append(parts[1]), by_iri.size());
    }
    return by_iri;
  }();
  const auto found = indexes.find(property);
  return found == indexes.end() ? tier_properties.size() : found->second;
}

/// What the record says of a node that the object links to.
struct Entity {
  std::uint8_t classes = 0;
  std::uint8_t described = 0;
  bool has_tagged_label = false;
};

class FactReader {
 public:
  FactReader(const Graph& graph, TermId nothing) : graph_{graph}, nothing_{nothing} {}

  void add(const Graph::Edge& edge, TierFacts& facts) const {
    if (is_blank(edge.node)) return;
    const Term value = graph_.term(edge.node);
    const Entity entity = value.is_iri() ? entity_at(edge.node) : Entity{};
    facts.linked |= entity.classes;
    facts.described |= entity.described;
    const std::size_t index = index_of(graph_.term(edge.predicate).value);
    if (index == tier_properties.size()) return;
    const TierProperty& property = tier_properties.at(index);
    const std::uint32_t bit = 1U << index;
    if (property.counts_for_language) {
      facts.in_use |= bit;
      if (value.is_literal()) facts.with_text |= bit;
      const bool has_tagged_entity = entity.has_tagged_label && (entity.classes & ~agent) != 0;
      if (!value.language.empty() || has_tagged_entity) facts.tagged |= bit;
    }
    const auto groups = static_cast<std::uint8_t>(property.group | (property.linked_groups & entity.classes));
    facts.groups |= groups;
    if (groups != 0) facts.enabling |= bit;
  }

 private:
  /// EDM has no blank nodes, so such a value is none either.
  [[nodiscard]] bool is_blank(TermId node) const {
    const Term term = graph_.term(node);
    return node == nothing_ || term.is_blank() || trim(term.value).empty();
  }

  static std::uint8_t context_of(std::string_view of_class) {
    if (of_class == ns::skos_concept) return topic;
    if (of_class == ns::edm_place) return place;
    if (of_class == ns::edm_agent) return agent;
    return of_class == ns::edm_time_span ? time : 0;
  }

  [[nodiscard]] Entity entity_at(TermId node) const {
    const Graph::Edges edges = graph_.outgoing(node);
    Entity entity;
    for (const Graph::Edge& edge : edges) {
      const std::string_view property = graph_.term(edge.predicate).value;
      if (property == ns::rdf_type) entity.classes |= context_of(graph_.term(edge.node).value);
      if (property == ns::skos_pref_label && !graph_.term(edge.node).language.empty() && !is_blank(edge.node))
        entity.has_tagged_label = true;
    }
    for (const Context context : {topic, place, agent, time}) {
      if ((entity.classes & context) != 0 && is_described(context, edges)) entity.described |= context;
    }
    return entity;
  }

  [[nodiscard]] bool is_described(Context context, Graph::Edges edges) const {
    const auto has = [&](std::string_view space, std::string_view names) {
      return std::ranges::any_of(edges, [&](const Graph::Edge& edge) {
        const std::string_view property = graph_.term(edge.predicate).value;
        return property.starts_with(space) && is_one_of(property.substr(space.size()), names) &&
               !is_blank(edge.node);
      });
    };
    if (context == time) return has(ns::edm, "begin") && has(ns::edm, "end");
    if (!has(ns::skos, "prefLabel")) return false;
    if (context == place) return has(wgs84, "lat") && has(wgs84, "long");
    if (context == topic) return has(ns::skos, "note broader narrower exactMatch closeMatch related");
    return has(ns::edm, "begin end") ||
           has(rda, "dateOfBirth dateOfDeath placeOfBirth placeOfDeath professionOrOccupation");
  }

  const Graph& graph_;
  TermId nothing_;
};

unsigned shortfall(int needed, unsigned bits) {
  return static_cast<unsigned>(std::max(0, needed - std::popcount(bits)));
}

/// Each tier needs a further quarter of the properties in use to be tagged.
unsigned language_distance(Tier tier, const TierFacts& facts) {
  return shortfall((static_cast<int>(tier) * std::max(1, std::popcount(facts.in_use)) + 3) / 4, facts.tagged);
}

unsigned enabling_distance(Tier tier, const TierFacts& facts) {
  constexpr std::array<std::pair<int, int>, 4> properties_and_groups{{{0, 0}, {1, 1}, {3, 2}, {4, 2}}};
  const auto [properties, groups] = properties_and_groups.at(static_cast<std::size_t>(tier));
  return std::max(shortfall(properties, facts.enabling), shortfall(groups, facts.groups));
}

unsigned contextual_distance(Tier tier, const TierFacts& facts) {
  return shortfall(static_cast<int>(tier) - 1, facts.described);
}

}  // namespace

TierFacts tier_facts(const Graph& graph, std::span<const TermId> descriptions, TermId nothing) {
  const FactReader reader{graph, nothing};
  TierFacts facts;
  for (const TermId node : descriptions) {
    for (const Graph::Edge& edge : graph.outgoing(node)) reader.add(edge, facts);
  }
  return facts;
}

TierEstimate estimate(const TierFacts& facts) {
  const auto highest = [&](auto distance) {
    for (const Tier tier : {Tier::c, Tier::b, Tier::a}) {
      if (distance(tier, facts) == 0) return tier;
    }
    return Tier::zero;
  };
  return {highest(distance_to), highest(language_distance), highest(enabling_distance),
          highest(contextual_distance)};
}

unsigned distance_to(Tier tier, const TierFacts& facts) {
  return language_distance(tier, facts) + enabling_distance(tier, facts) + contextual_distance(tier, facts);
}

}  // namespace sujet::edm

std::string_view sujet::name_of(Tier tier) {
  return std::string_view{"0ABC"}.substr(static_cast<std::size_t>(tier), 1);
}
