#include "edm/tier_changes.hpp"

#include <algorithm>

#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet::edm {
namespace {

struct Change {
  /// The cheapest comes first.
  enum class Kind { tag, tag_all, describe, add, link };

  Kind kind;
  std::string name;
  Message words;
  std::size_t property = 0;
  std::uint8_t context = 0;

  [[nodiscard]] TierFacts applied_to(TierFacts facts) const {
    const TierProperty& changed = tier_properties.at(property);
    const std::uint32_t bit = 1U << property;
    switch (kind) {
      case Kind::tag: facts.tagged |= facts.in_use & bit; return facts;
      case Kind::tag_all: facts.tagged |= facts.with_text; return facts;
      case Kind::describe: facts.described |= static_cast<std::uint8_t>(facts.linked & context); return facts;
      case Kind::add:
        if ((facts.enabling & bit) != 0) return facts;
        break;
      case Kind::link: facts.described |= context; break;
    }
    facts.enabling |= bit;
    facts.groups |= static_cast<std::uint8_t>(changed.group | context);
    if (changed.counts_for_language) {
      facts.in_use |= bit;
      facts.tagged |= bit;
    }
    return facts;
  }
};

using Kind = Change::Kind;

std::size_t property_named(std::string_view name) {
  return static_cast<std::size_t>(std::ranges::find(tier_properties, name, &TierProperty::name) -
                                  tier_properties.begin());
}

void add_properties(std::vector<Change>& all) {
  const auto add = [&](std::string_view name, std::string_view english, std::string_view german) {
    const std::size_t property = property_named(name);
    const bool needs_tag = tier_properties.at(property).counts_for_language;
    all.push_back({Kind::add, fmt::format("add {}", name),
                   say("add {} (", "ergänzen Sie {} (", name) + say(english, german) + ")" +
                       (needs_tag ? say(" with xml:lang", " mit xml:lang") : Message{}),
                   property});
  };
  add("dc:type", "the kind of object", "die Objektart");
  add("dcterms:created", "when it was made", "die Entstehungszeit");
  add("dc:creator", "who made it", "den Urheber");
  add("dcterms:spatial", "a place", "einen Ort");
  add("dcterms:medium", "its material", "das Material");
  add("dc:publisher", "who published it", "den Verlag");
}

void add_entities(std::vector<Change>& all) {
  const auto add = [&](Context context, std::string_view of_class, std::string_view property,
                       const Message& details) {
    const Message beside_label =
        context == time ? Message{} : say(" beside its skos:prefLabel", " neben dem skos:prefLabel");
    all.push_back({Kind::describe, fmt::format("describe {}", of_class),
                   say("give a linked {} ", "ergänzen Sie an einem verknüpften Knoten {} ", of_class) +
                       details + beside_label,
                   0, context});
    const Message label = context == agent
                              ? verbatim("skos:prefLabel")
                              : say("skos:prefLabel with xml:lang", "skos:prefLabel samt xml:lang");
    all.push_back({Kind::link, fmt::format("link {}", of_class),
                   say("link {} to a described {} (", "verknüpfen Sie {} mit einem beschriebenen Knoten {} (",
                       property, of_class) +
                       label + say(", and ", ", dazu ") + details + ")",
                   property_named(property), context});
  };
  add(topic, "skos:Concept", "dc:subject",
      say("a skos:note, broader or exactMatch", "skos:note, broader oder exactMatch"));
  add(place, "edm:Place", "dcterms:spatial", say("wgs84_pos:lat and long", "wgs84_pos:lat und long"));
  add(agent, "edm:Agent", "dc:creator",
      say("a date or place of birth or death, or a profession",
          "Lebensdaten, Geburtsort, Sterbeort oder Beruf"));
  add(time, "edm:TimeSpan", "dcterms:temporal", say("edm:begin and edm:end", "edm:begin und edm:end"));
}

const std::vector<Change>& changes() {
  static const std::vector<Change> list = [] {
    std::vector<Change> all{{Kind::tag_all, "tag texts",
                             say("give every text an xml:lang", "geben Sie jedem Text ein xml:lang")}};
    for (std::size_t index = 0; index < tier_properties.size(); ++index)
      all.push_back({Kind::tag, "", {}, index});
    add_properties(all);
    add_entities(all);
    std::ranges::stable_sort(all, {}, &Change::kind);
    return all;
  }();
  return list;
}

/// Of those that come nearest, the cheapest.
const Change& best_step(Tier goal, const TierFacts& facts) {
  return *std::ranges::min_element(changes(), {}, [&](const Change& change) {
    return change.kind == Kind::tag_all ? UINT32_MAX : distance_to(goal, change.applied_to(facts));
  });
}

}  // namespace

Message way_to_next_tier(const TierFacts& facts) {
  const Tier reached = estimate(facts).overall;
  if (reached == Tier::c) return {};
  const auto goal = static_cast<Tier>(static_cast<int>(reached) + 1);
  std::vector<Message> steps;
  std::vector<std::string> texts;
  std::vector<std::string> links;
  // Some change always comes nearer: a property can be tagged or added, and a class linked.
  for (TierFacts changed = facts; distance_to(goal, changed) > 0;) {
    const Change& step = best_step(goal, changed);
    changed = step.applied_to(changed);
    if (step.kind != Kind::tag) {
      steps.push_back(step.words);
    } else {
      ((facts.with_text >> step.property & 1U) != 0 ? texts : links)
          .emplace_back(tier_properties.at(step.property).name);
    }
  }
  if (!texts.empty())
    steps.push_back(say("add xml:lang to {}", "ergänzen Sie xml:lang an {}", join(texts, ", ")));
  if (!links.empty()) {
    steps.push_back(say(
        "give {} a text with xml:lang, or a linked node whose skos:prefLabel has one",
        "geben Sie {} einen Text mit xml:lang oder einen verknüpften Knoten, dessen skos:prefLabel eines hat",
        join(links, ", ")));
  }
  Message way = say("for tier {}: ", "für Tier {}: ", sujet::name_of(goal));
  for (const Message& step : steps) way = way + (&step == steps.data() ? "" : "; ") + step;
  return way;
}

std::vector<std::string_view> lifting_changes(const TierFacts& facts) {
  std::vector<std::string_view> names;
  const Tier reached = estimate(facts).overall;
  if (reached == Tier::c) return names;
  const auto goal = static_cast<Tier>(static_cast<int>(reached) + 1);
  for (const Change& change : changes()) {
    if (change.kind != Kind::tag && distance_to(goal, change.applied_to(facts)) == 0)
      names.push_back(change.name);
  }
  return names;
}

int cost_of_change(std::string_view name) {
  return static_cast<int>(std::ranges::find(changes(), name, &Change::name) - changes().begin());
}

Message change_in_words(std::string_view name) {
  const auto found = std::ranges::find(changes(), name, &Change::name);
  return found == changes().end() ? verbatim(name) : found->words;
}

}  // namespace sujet::edm
