#include "fix/record_values.hpp"

#include <algorithm>
#include <optional>

#include "edm/tier.hpp"
#include "rdf/names.hpp"
#include "record/licences.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

std::optional<NewObject> right_licence(const ParsedDocument& document, TermId node, rule::Id id,
                                       RecordModel portal) {
  const Term given = document.graph.term(node);
  // What the document says of the node would no longer be said of the licence.
  if (given.is_blank() || !document.graph.outgoing(node).empty()) return std::nullopt;
  const std::string written =
      given.is_iri() ? document.as_written(given.value) : std::string{trim(given.value)};
  const LicenceMatch match = nearest_licence(written, portal);
  if (match.kind != LicenceMatch::Kind::same) return std::nullopt;
  Message what = say("changed {} to {}", "{} in {} geändert", written, match.uri);
  if (written == match.uri) what = say("removed the space round {}", "Leerraum um {} entfernt", written);
  if (given.is_literal())
    what = say("made the text a link to {}", "Text zu einem Link auf {} gemacht", match.uri);
  return NewObject{OwnedTerm{Term::iri(match.uri)}, {id, std::move(what)}};
}

std::optional<NewObject> right_media_type(Term given) {
  for (const std::string_view type : {"TEXT", "VIDEO", "IMAGE", "SOUND", "3D"}) {
    if (!given.is_literal() || !equal_ignoring_case(trim(given.value), type)) continue;
    const Message what =
        say("changed edm:type \"{}\" to {}", "edm:type „{}“ in {} geändert", given.value, type);
    given.value = type;
    return NewObject{OwnedTerm{given}, {rule::media_type_invalid, what}};
  }
  return std::nullopt;
}

}  // namespace

std::map<std::uint32_t, NewObject> plan_record_values(const ParsedDocument& document,
                                                      const RuleFaults& faults, RecordModel portal) {
  std::map<std::uint32_t, NewObject> objects;
  const Graph& graph = document.graph;
  const TermId licence = graph.find_iri(portal == RecordModel::ddb ? ns::dcterms_license : ns::edm_rights);
  const TermId inherits = graph.find_iri(ns::odrl_inherit_from);
  const TermId media_type = graph.find_iri(ns::edm_type);
  std::set<std::uint64_t> mended;
  for (const Notice& notice : document.notices) {
    if (notice.kind == Notice::Kind::mended) mended.insert(notice.position.offset);
  }
  for (std::uint32_t statement = 0; statement < graph.triples().size(); ++statement) {
    const auto [subject, predicate, object] = graph.triples()[statement];
    std::optional<NewObject> right;
    if (predicate == media_type && faults.contains({object, rule::media_type_invalid}))
      right = right_media_type(graph.term(object));
    // The reader has dropped the space round a URI already.
    if (predicate == licence && mended.contains(graph.position(statement).offset))
      right = right_licence(document, object, rule::syntax, portal);
    for (const rule::Id id : {rule::metadata_licence_unknown, rule::licence_unknown}) {
      if ((predicate == licence || predicate == inherits) && faults.contains({object, id}))
        right = right_licence(document, object, id, portal);
    }
    if (right) objects.emplace(statement, std::move(*right));
  }
  return objects;
}

bool costs_a_tier(const ParsedDocument& document, const Plan& plan) {
  if (std::ranges::none_of(plan.repairs, [](const auto& each) { return each.second.moves; })) return false;
  const auto tier_of = [&](const Graph& graph, const Term& object) {
    const TermId node = graph.find(object);
    return edm::estimate(edm::tier_facts(graph, {&node, 1}, graph.find_iri(document.base))).overall;
  };
  Graph planned = apply(document.graph, plan);
  planned.index();
  return std::ranges::any_of(Records{document, RecordModel::europeana}.nodes(), [&](TermId node) {
    const Term object = document.graph.term(node);
    return tier_of(planned, object) < tier_of(document.graph, object);
  });
}

}  // namespace sujet
