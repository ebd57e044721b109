#include <algorithm>

#include "jsonld/expansion.hpp"
#include "jsonld/json_values.hpp"
#include "text/message.hpp"

namespace sujet::jsonld {
namespace {

using Definition = TermDefinition;

void wrap_in_graph(Item& item) {
  Item graph{.position = item.position};
  graph.graph.emplace().push_back(std::move(item));
  item = std::move(graph);
}

bool is_none(const Context& context, std::string_view key) {
  return expand_iri(context, key, {.to_vocabulary = true}) == "@none";
}

}  // namespace

void Expansion::demand_nodes(const Item::Property& property) {
  for (const Item& value : property.values) {
    if (!property.is_reverse || value.kind == Item::Kind::node) continue;
    throw invalid("invalid reverse property value",
                  say("a reverse property needs a node", "ein umgekehrtes Prädikat braucht einen Knoten"),
                  value.position);
  }
}

/// Steps 13.5 to 13.14.
void Expansion::read_property(const SharedContext& context, std::string iri, const Json& member, Item& node) {
  static const Definition plain;
  const Definition* found = context->find(member.key);
  const Definition& term = found == nullptr ? plain : *found;
  Item::Property property{{std::move(iri), member.key_position}, term.is_reverse};
  Items& values = property.values;
  Shape shape = Shape::list;
  if (term.type == "@json") {
    values.push_back({.kind = Item::Kind::value,
                      .position = member.position,
                      .types = {{"@json", member.position}},
                      .value = canonical_json(member)});
  } else if (member.is_object() && term.has(Definition::language_map)) {
    read_language_map(*context, member, values);
  } else if (member.is_object() &&
             term.has(Definition::index_map | Definition::type_map | Definition::id_map)) {
    read_map(context, term, member, values);
  } else {
    shape = expand(context, member.key, member, values);
  }
  if (shape == Shape::nothing) return;
  if (term.has(Definition::list) && (shape == Shape::list || values[0].kind != Item::Kind::list)) {
    Item list{.kind = Item::Kind::list, .position = member.position, .items = std::exchange(values, {})};
    values.push_back(std::move(list));
  }
  if (term.has(Definition::graph) && !term.has(Definition::id_map | Definition::index_map))
    std::ranges::for_each(values, wrap_in_graph);
  demand_nodes(node.properties.emplace_back(std::move(property)));
}

void Expansion::read_language_map(const Context& context, const Json& map, Items& out) {
  for (const Json& entry : map.items) {
    for (const Json& text : as_list(entry)) {
      if (is_null(text)) continue;
      drop_direction(context, map.key, text.position);
      out.push_back({.kind = Item::Kind::value,
                     .position = text.position,
                     .value = string_in(text, "invalid language map value"),
                     .language = is_none(context, entry.key) ? "" : entry.key});
    }
  }
}

void Expansion::read_map(const SharedContext& context, const TermDefinition& term, const Json& map,
                         Items& out) {
  const bool leaves_type = context->previous && term.has(Definition::id_map | Definition::type_map);
  for (const Json& entry : map.items) {
    SharedContext inner = leaves_type ? context->previous : context;
    const Definition* type = term.has(Definition::type_map) ? inner->find(entry.key) : nullptr;
    if (type != nullptr && type->context)
      inner = processor_.enter(inner, *type->context, ContextProcessor::Scope::type_map, entry.key_position);
    Items items;
    expand(inner, map.key, entry, items, true);
    for (Item& item : items) {
      if (term.has(Definition::graph) && !item.is_only_graph()) wrap_in_graph(item);
      if (!is_none(*context, entry.key)) add_key(*context, term, entry, item);
      out.push_back(std::move(item));
    }
  }
}

/// What the key of a map says of its value.
void Expansion::add_key(const Context& context, const TermDefinition& term, const Json& entry, Item& item) {
  if (term.has(Definition::index_map) && term.index.empty())
    return drop(Notice::Kind::key_dropped, "@index", entry.key_position);
  if (item.kind != Item::Kind::node)
    throw invalid("invalid value object",
                  say("this map holds nodes alone", "diese Zuordnung enthält nur Knoten"), item.position);
  if (term.has(Definition::index_map)) {
    const Json key{Json::Type::string, {}, entry.key, {}, entry.key_position, {}};
    item.properties.push_back({{expand_iri(context, term.index, {.to_vocabulary = true}), entry.key_position},
                               false,
                               {value_of(context, term.index, key)}});
  } else if (term.has(Definition::type_map)) {
    item.types.insert(item.types.begin(),
                      {expand_iri(context, entry.key, {true, &base_}), entry.key_position});
  } else if (!item.id) {
    item.id = {expand_iri(context, entry.key, {false, &base_}), entry.key_position};
  }
}

void Expansion::drop_direction(const Context& context, Property property, const Position& position) {
  const Definition* term = context.find(property);
  if (!(term != nullptr && term->direction ? *term->direction : context.direction).empty())
    drop(Notice::Kind::key_dropped, "@direction", position);
}

/// 5.3.2.
Item Expansion::value_of(const Context& context, Property property, const Json& scalar) {
  const Definition* term = context.find(property);
  const std::string_view type = term == nullptr ? std::string_view{} : term->type;
  Item item{.position = scalar.position};
  if (is_string(scalar) && (type == "@id" || type == "@vocab")) {
    item.id = {expand_iri(context, scalar.text, {type == "@vocab", &base_}), scalar.position};
    return item;
  }
  item.kind = Item::Kind::value;
  item.value_type = scalar.type;
  item.value = scalar.text;
  if (!type.empty() && !type.starts_with('@')) {
    item.types.push_back({std::string{type}, scalar.position});
  } else if (is_string(scalar)) {
    item.language = term != nullptr && term->language ? *term->language : context.language;
    drop_direction(context, property, scalar.position);
  }
  return item;
}

}  // namespace sujet::jsonld
