#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include <sujet/error.hpp>
#include <sujet/record_result.hpp>

#include "rdf/graph.hpp"

namespace sujet::edm {

/// All that a record's metadata tier depends on, as sets of bits.
struct TierFacts {
  std::uint32_t in_use = 0;  ///< These four are by the place in tier_properties.
  std::uint32_t with_text = 0;
  std::uint32_t tagged = 0;
  std::uint32_t enabling = 0;
  std::uint8_t groups = 0;  ///< These three are by Context.
  std::uint8_t linked = 0;
  std::uint8_t described = 0;
};

/// The classes of contextual entities, which name the groups of enabling elements too.
enum Context : std::uint8_t { topic = 1U << 0U, place = 1U << 1U, agent = 1U << 2U, time = 1U << 3U };

struct TierProperty {
  std::string_view name;
  bool counts_for_language = false;
  std::uint8_t group = 0;          ///< That which any value enables.
  std::uint8_t linked_groups = 0;  ///< Those which a link to an entity of the class enables.
};

inline constexpr auto tier_properties =
    std::to_array<TierProperty>({{"dc:title", true},
                                 {"dc:description", true},
                                 {"dc:type", true, topic},
                                 {"dc:subject", true, 0, topic | agent | place},
                                 {"dc:format", true, topic},
                                 {"dcterms:medium", true, topic},
                                 {"dcterms:spatial", true, place},
                                 {"dcterms:temporal", true, time},
                                 {"dcterms:alternative", true},
                                 {"dc:coverage", true},
                                 {"dc:rights", true},
                                 {"dc:source", true},
                                 {"dc:relation", true},
                                 {"dcterms:provenance", true},
                                 {"dcterms:isPartOf", true},
                                 {"dcterms:hasPart", true},
                                 {"dcterms:isReferencedBy", true},
                                 {"dcterms:references", true},
                                 {"dcterms:tableOfContents", true},
                                 {"edm:currentLocation", true, place},
                                 {"edm:hasType", true},
                                 {"edm:isRelatedTo", true},
                                 {"dcterms:created", false, time},
                                 {"dcterms:issued", false, time},
                                 {"dc:creator", false, agent},
                                 {"dc:contributor", false, agent},
                                 {"dc:publisher", false, agent},
                                 {"edm:hasMet", false, 0, time | agent}});

/// Reads the nodes that describe one object. `nothing` is the node that an empty rdf:resource gives.
TierFacts tier_facts(const Graph& graph, std::span<const TermId> descriptions, TermId nothing);

/// Without TierEstimate::next.
TierEstimate estimate(const TierFacts& facts);

/// How many further tags, properties and classes the facts need for the tier; 0 where they reach it.
unsigned distance_to(Tier tier, const TierFacts& facts);

}  // namespace sujet::edm
