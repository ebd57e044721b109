#include "jsonld/expansion.hpp"

#include <algorithm>

#include "jsonld/json_values.hpp"
#include "jsonld/term_definer.hpp"
#include "rdf/iri.hpp"
#include "text/message.hpp"

namespace sujet::jsonld {
namespace {

using Scope = ContextProcessor::Scope;

/// The active property where nothing refers to an element: at the top, and in a graph.
constexpr std::string_view free_floating = "@graph";

/// Cheaper than the expansion of the key.
bool stands_for(const Context& context, const Json& member, std::string_view keyword) {
  if (member.key == keyword) return true;
  const TermDefinition* term = context.find(member.key);
  return term != nullptr && term->iri == keyword;
}

bool has_keyword(const Context& context, const Json& object, std::string_view keyword) {
  return std::ranges::any_of(object.items,
                             [&](const Json& member) { return stands_for(context, member, keyword); });
}

Error misplaced(std::string_view code, const Json& member) {
  return invalid(code,
                 say("\"{}\" cannot stand here, or not with that value",
                     "„{}“ kann hier nicht stehen, oder nicht mit diesem Wert", shorten(member.key)),
                 member.key_position);
}

}  // namespace

bool Expansion::Draft::has(std::string_view keyword) const {
  return std::ranges::count(keywords, keyword) > 0;
}

void Expansion::enter(const Json& head) {
  const Json* local = member_of(head, "@context");
  if (local == nullptr) return;
  context_ = processor_.embed(ContextProcessor::initial(), *local);
  for (const auto& [name, iri] : context_->prefixes) sink_.prefix(name, iri);
}

Items Expansion::expand_top(const Json& element, bool is_whole) {
  if (is_whole) {
    enter(element);
    context_ = ContextProcessor::initial();
  }
  Items nodes;
  const bool is_one = expand(context_, free_floating, element, nodes) == Shape::one;
  if (!is_whole || !is_one || nodes[0].id || !nodes[0].is_only_graph()) return nodes;
  return std::move(nodes[0].graph).value_or(Items{});
}

void Expansion::drop(Notice::Kind kind, std::string_view name, const Position& position) {
  const std::string shown = shorten(name);
  Message message = say("\"{}\" is left out, as it belongs to no node",
                        "„{}“ wird ausgelassen, da es zu keinem Knoten gehört", shown);
  if (kind == Notice::Kind::key_dropped) {
    message = is_keyword(name)
                  ? say("{} is left out, as RDF has no place for it",
                        "{} wird ausgelassen, da RDF keinen Platz dafür hat", shown)
                  : say("the key \"{}\" is left out, as the context gives it no IRI",
                        "der Schlüssel „{}“ wird ausgelassen, da der Kontext ihm keinen URI gibt", shown);
  }
  sink_.notice({kind, position, std::move(message), shown});
}

SharedContext Expansion::with_property(const SharedContext& context, const TermDefinition* term,
                                       const Position& use) {
  return term == nullptr || !term->context ? context
                                           : processor_.enter(context, *term->context, Scope::property, use);
}

Expansion::Shape Expansion::expand(const SharedContext& context, Property property, const Json& element,
                                   Items& out, bool is_from_map) {
  if (is_null(element)) return Shape::nothing;
  if (element.is_object()) return expand_object(context, property, element, out, is_from_map);
  const TermDefinition* term = context->find(property);
  if (!is_array(element)) {
    if (property == free_floating) {
      drop(Notice::Kind::value_dropped, element.text, element.position);
      return Shape::nothing;
    }
    out.push_back(value_of(*with_property(context, term, element.position), property, element));
    return Shape::one;
  }
  for (const Json& each : element.items) {
    if (term == nullptr || !term->has(TermDefinition::list)) {
      expand(context, property, each, out, is_from_map);
      continue;
    }
    Item inner{Item::Kind::list, each.position};
    const Shape shape = expand(context, property, each, inner.items, is_from_map);
    if (shape != Shape::nothing) out.push_back(std::move(shape == Shape::list ? inner : inner.items[0]));
  }
  return Shape::list;
}

Expansion::Shape Expansion::expand_object(SharedContext context, Property property, const Json& object,
                                          Items& out, bool is_from_map) {
  const SharedContext outer = context;
  if (context->previous && !is_from_map && !has_keyword(*context, object, "@value") &&
      !(object.items.size() == 1 && has_keyword(*context, object, "@id")))
    context = context->previous;
  context = with_property(context, outer->find(property), object.position);
  for (const Json& member : object.items) {
    if (member.key == "@context") context = processor_.embed(context, member);
  }
  Draft draft{{.position = object.position}, property, context.get()};
  read_members(with_types(context, object, draft), object, draft);
  return finish(draft, out);
}

SharedContext Expansion::with_types(const SharedContext& context, const Json& object, Draft& draft) {
  std::vector<std::tuple<std::string_view, std::string_view, const Json*>> scoped;
  for (const Json& member : object.items) {
    if (!stands_for(*context, member, "@type")) continue;
    for (const Json& type : as_list(member)) {
      const TermDefinition* term = context->find(type.text);
      draft.is_json = type.text == "@json" || (term != nullptr && term->iri == "@json");
      if (term != nullptr && term->context) scoped.emplace_back(member.key, type.text, &type);
    }
  }
  std::ranges::sort(scoped);
  SharedContext result = context;
  for (const auto& [key, name, type] : scoped)
    result = processor_.enter(result, *context->find(name)->context, Scope::type, type->position);
  return result;
}

void Expansion::read_members(const SharedContext& context, const Json& object, Draft& draft) {
  for (const Json& member : object.items) {
    if (member.key == "@context") continue;
    std::string iri = expand_iri(*context, member.key, {.to_vocabulary = true});
    if (is_keyword(iri)) {
      read_keyword(context, std::move(iri), member, draft);
    } else if (contains(iri, ":")) {
      read_property(context, std::move(iri), member, draft.item);
    } else if (!is_null(member)) {
      drop(Notice::Kind::key_dropped, member.key, member.key_position);
    }
  }
}

void Expansion::read_keyword(const SharedContext& context, std::string keyword, const Json& member,
                             Draft& draft) {
  Item& item = draft.item;
  if (draft.property == "@reverse") throw misplaced("invalid reverse property map", member);
  if (keyword == "@nest") return read_nest(context, member, draft);
  if (draft.has(keyword) && !is_one_of(keyword, "@included @type"))
    throw misplaced("colliding keywords", member);
  if (keyword == "@id") {
    item.id = {expand_iri(*context, string_in(member, "invalid @id value"), {false, &base_}),
               member.position};
  } else if (keyword == "@type") {
    draft.has_type_list = is_array(member) || !item.types.empty();
    for (const Json& type : as_list(member))
      item.types.push_back(
          {expand_iri(*draft.type_context, string_in(type, "invalid type value"), {true, &base_}),
           type.position});
  } else if (keyword == "@value") {
    draft.value = &member;
  } else if (keyword == "@language") {
    item.language = string_in(member, "invalid language-tagged string");
  } else if (keyword == "@graph") {
    expand(context, free_floating, member, item.graph.emplace());
  } else if (keyword == "@list" || keyword == "@set") {
    expand(context, draft.property, member, item.items);
  } else if (keyword == "@included") {
    expand(context, keyword, member, item.items);
    if (std::ranges::count(item.items, Item::Kind::node, &Item::kind) < std::ssize(item.items))
      throw misplaced("invalid @included value", member);
  } else if (keyword == "@reverse") {
    if (!member.is_object()) throw misplaced("invalid @reverse value", member);
    Items map;
    expand(context, keyword, member, map);
    for (Item::Property& property : map.at(0).properties) {
      property.is_reverse = !property.is_reverse;
      demand_nodes(item.properties.emplace_back(std::move(property)));
    }
  } else {
    if (keyword == "@index") string_in(member, "invalid @index value");
    if (keyword == "@direction") direction_in(member);
    drop(Notice::Kind::key_dropped, keyword, member.key_position);
    if (!is_one_of(keyword, "@index @direction")) return;
  }
  draft.keywords.push_back(std::move(keyword));
}

void Expansion::read_nest(const SharedContext& context, const Json& member, Draft& draft) {
  const SharedContext inner = with_property(context, context->find(member.key), member.key_position);
  for (const Json& nested : as_list(member)) {
    if (!nested.is_object() || has_keyword(*inner, nested, "@value"))
      throw misplaced("invalid @nest value", member);
    read_members(inner, nested, draft);
  }
}

Expansion::Shape Expansion::finish(Draft& draft, Items& out) {
  Item& item = draft.item;
  const bool is_list = draft.has("@list");
  if (is_list || draft.has("@set")) {
    if (!item.properties.empty() || draft.keywords.size() > (draft.has("@index") ? 2U : 1U)) {
      throw invalid(
          "invalid set or list object",
          say("@list and @set stand alone in their object", "@list und @set stehen allein in ihrem Objekt"),
          item.position);
    }
    if (!is_list) {
      std::ranges::move(item.items, std::back_inserter(out));
      return Shape::list;
    }
    item.kind = Item::Kind::list;
  }
  if (draft.value != nullptr && finish_value(draft) == Shape::nothing) return Shape::nothing;
  if (draft.value == nullptr && draft.has("@language")) {
    if (draft.keywords.size() == 1 && item.properties.empty()) return Shape::nothing;
    drop(Notice::Kind::key_dropped, "@language", item.position);
  }
  if (item.kind != Item::Kind::node && draft.property == free_floating) {
    drop(Notice::Kind::value_dropped, is_list ? "@list" : item.value, item.position);
    return Shape::nothing;
  }
  out.push_back(std::move(item));
  return Shape::one;
}

Expansion::Shape Expansion::finish_value(Draft& draft) {
  Item& item = draft.item;
  const Json& value = *draft.value;
  const auto is_of_values = [](const std::string& keyword) {
    return is_one_of(keyword, "@value @type @language @direction @index");
  };
  const bool is_tagged = draft.has("@language") || draft.has("@direction");
  if (!item.properties.empty() || !std::ranges::all_of(draft.keywords, is_of_values) ||
      (is_tagged && draft.has("@type"))) {
    throw invalid("invalid value object",
                  say("beside @value may stand either @type or @language",
                      "neben @value darf entweder @type oder @language stehen"),
                  item.position);
  }
  item.kind = Item::Kind::value;
  item.value = draft.is_json ? canonical_json(value) : value.text;
  if (draft.is_json && !draft.has_type_list) return Shape::one;
  if (value.is_object() || is_array(value)) throw misplaced("invalid value object value", value);
  if (is_null(value)) return Shape::nothing;
  item.value_type = value.type;
  if (draft.has("@language") && !is_string(value)) throw misplaced("invalid language-tagged value", value);
  if (draft.has("@type") && (draft.has_type_list || !is_absolute_iri(item.types[0].iri))) {
    throw invalid(
        "invalid typed value",
        say("the type of a value is one absolute IRI", "der Typ eines Wertes ist genau ein absoluter URI"),
        item.position);
  }
  return Shape::one;
}

}  // namespace sujet::jsonld
