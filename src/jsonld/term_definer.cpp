#include "jsonld/term_definer.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "base/limits.hpp"
#include "jsonld/json_values.hpp"
#include "rdf/iri.hpp"
#include "text/message.hpp"

namespace sujet::jsonld {
namespace {

using Definition = TermDefinition;

Error bad_term(std::string_view code, const Json& member, std::string_view english, std::string_view german) {
  return invalid(
      code, say("\"{}\" ", "„{}“ ", shorten(member.key)) + Message{std::string{english}, std::string{german}},
      member.key_position);
}

Error no_iri(const Json& member) {
  return bad_term("invalid IRI mapping", member, "stands for no absolute IRI",
                  "steht für keinen absoluten URI");
}

unsigned containers_in(const Json& value) {
  constexpr std::array<std::string_view, 7> names{"@list", "@set",  "@index", "@language",
                                                  "@id",   "@type", "@graph"};
  unsigned bits = 0;
  for (const Json& each : as_list(value))
    bits |= 1U << static_cast<unsigned>(std::ranges::find(names, each.text) - names.begin());
  const bool is_graph = (bits & Definition::graph) != 0;
  const unsigned others = bits & ~(Definition::set | Definition::graph);
  const bool is_valid = bits != 0 && bits < (1U << names.size()) && std::popcount(others) <= 1 &&
                        ((bits & Definition::list) == 0 || bits == Definition::list) &&
                        (!is_graph || (others & ~(Definition::id_map | Definition::index_map)) == 0);
  if (is_valid) return bits;
  throw invalid("invalid container mapping",
                say("there is no such container", "einen solchen Container gibt es nicht"), value.position);
}

bool mean_the_same(const Definition& left, const Definition& right) {
  const auto meaning = [](const Definition& each) {
    return std::tuple_cat(std::tie(each.iri, each.type, each.index, each.nest, each.language, each.direction,
                                   each.containers, each.is_prefix, each.is_reverse),
                          std::tuple{each.context ? std::string_view{each.context->text} : ""});
  };
  return meaning(left) == meaning(right);
}

bool only_makes_type_a_set(const Json& member) {
  return member.key == "@type" && member.is_object() && !member.items.empty() &&
         std::ranges::all_of(member.items, [](const Json& each) {
           return each.key == "@protected" || (each.key == "@container" && each.text == "@set");
         });
}

}  // namespace

std::string direction_in(const Json& member) {
  if (is_null(member) || is_one_of(member.text, "ltr rtl")) return member.text;
  throw invalid("invalid base direction", say("it has to be ltr or rtl", "sie muss ltr oder rtl sein"),
                member.position);
}

void TermDefiner::run() {
  for (const auto& [term, member] : members_) define(term);
  // Only now are all the terms there that these may use.
  for (const Json* scoped : scoped_) validate_(*scoped);
}

std::string TermDefiner::expand(std::string_view value) {
  return expand_iri(context_, value, {.to_vocabulary = true},
                    [this](std::string_view term) { define(term); });
}

void TermDefiner::define(std::string_view term) {
  const auto found = members_.find(term);
  if (found == members_.end()) return;
  const Json& member = *found->second;
  const auto [state, is_new] = is_defined_.try_emplace(member.key, false);
  if (state->second) return;
  if (!is_new || ++depth_ > limits::context_depth)
    throw bad_term("cyclic IRI mapping", member, "is defined by itself, or by too long a chain",
                   "ist durch sich selbst oder eine zu lange Kette definiert");
  if (term.empty()) throw bad_term("invalid term definition", member, "is empty", "ist leer");
  if (is_keyword(term) && !only_makes_type_a_set(member))
    throw bad_term("keyword redefinition", member, "is a keyword", "ist ein Schlüsselwort");
  const auto previous = context_.terms.extract(member.key);
  std::optional<Definition> definition =
      looks_like_keyword(term) && term != "@type" ? std::nullopt : read(member);
  if (previous && previous.mapped()->is_protected && !setting_.overrides_protected) {
    if (!definition || !mean_the_same(*definition, *previous.mapped()))
      throw bad_term("protected term redefinition", member, "is protected", "ist geschützt");
    definition->is_protected = true;
  }
  if (definition)
    context_.terms.emplace(member.key, std::make_shared<const Definition>(std::move(*definition)));
  state->second = true;
  --depth_;
}

std::optional<TermDefinition> TermDefiner::read(const Json& member) {
  if (!member.is_object() && !is_string(member) && !is_null(member))
    throw bad_term("invalid term definition", member, "needs a string, an object or null",
                   "braucht eine Zeichenkette, ein Objekt oder null");
  Definition definition;
  definition.is_protected = setting_.protects;
  const Json* reverse = member_of(member, "@reverse");
  const Json* id = reverse != nullptr ? reverse : (member.is_object() ? member_of(member, "@id") : &member);
  if (id != nullptr && looks_like_keyword(id->text) && !is_keyword(id->text)) return std::nullopt;
  if (const Json* container = member_of(member, "@container");
      container != nullptr && !(reverse != nullptr && is_null(*container)))
    definition.containers = containers_in(*container);
  if (reverse == nullptr) {
    read_iri(member, id, definition);
  } else {
    if (member.has_key("@id") || member.has_key("@nest") ||
        definition.has(~(Definition::set | Definition::index_map)))
      throw bad_term("invalid reverse property", member, "has what does not go with @reverse",
                     "hat Angaben, die nicht zu @reverse passen");
    definition.is_reverse = true;
    definition.iri = expand(string_in(*reverse, "invalid IRI mapping"));
    if (!is_absolute_iri(definition.iri) && !is_blank_id(definition.iri)) throw no_iri(member);
  }
  for (const Json& option : member.items) read_option(member, option, definition);
  if (definition.has(Definition::type_map) && definition.type.empty()) definition.type = "@id";
  if (definition.has(Definition::type_map) && !is_one_of(definition.type, "@id @vocab"))
    throw bad_term("invalid type mapping", member, "needs the type @id or @vocab",
                   "braucht den Typ @id oder @vocab");
  return definition;
}

void TermDefiner::read_iri(const Json& member, const Json* id, TermDefinition& definition) {
  const std::string& term = member.key;
  if (id != nullptr && is_null(*id)) return;
  if (id == nullptr || string_in(*id, "invalid IRI mapping") == term) {
    definition.iri = implied_iri(member);
    return;
  }
  const std::string& iri = definition.iri = expand(id->text);
  if (!is_keyword(iri) && !has_scheme(iri) && !is_blank_id(iri)) throw no_iri(member);
  if (iri == "@context")
    throw bad_term("invalid keyword alias", member, "cannot stand for @context",
                   "kann nicht für @context stehen");
  if (term.find(':', 1) < term.size() - 1 || contains(term, "/")) {
    is_defined_[term] = true;
    if (expand(term) != iri)
      throw bad_term("invalid IRI mapping", member, "is an IRI, and cannot stand for another",
                     "ist ein URI und kann für keinen anderen stehen");
  }
  definition.is_prefix = is_string(member) && term.find_first_of(":/") == std::string::npos &&
                         (contains(":/?#[]@", {&iri.back(), 1}) || is_blank_id(iri));
}

std::string TermDefiner::implied_iri(const Json& member) {
  const std::string& term = member.key;
  if (const std::size_t colon = term.find(':', 1); colon != std::string::npos) {
    const std::string_view name = std::string_view{term}.substr(0, colon);
    if (is_blank_id(term) || term.compare(colon, 3, "://") == 0) return term;
    define(name);
    const Definition* prefix = context_.find(name);
    return prefix == nullptr ? term : prefix->iri + term.substr(colon + 1);
  }
  if (term == "@type") return term;
  if (context_.vocabulary.empty()) throw no_iri(member);
  return context_.vocabulary + term;
}

void TermDefiner::read_option(const Json& member, const Json& option, TermDefinition& definition) {
  const std::string& key = option.key;
  const auto demand = [&](bool holds, std::string_view code) {
    if (!holds)
      throw bad_term(code, option, "cannot stand here with that value",
                     "kann hier nicht mit diesem Wert stehen");
  };
  if (key == "@protected") {
    definition.is_protected = boolean_in(option, "invalid @protected value");
  } else if (key == "@type") {
    definition.type = expand(string_in(option, "invalid type mapping"));
    demand(is_one_of(definition.type, "@id @json @none @vocab") || is_absolute_iri(definition.type),
           "invalid type mapping");
  } else if (key == "@index") {
    definition.index = string_in(option, "invalid term definition");
    demand(definition.has(Definition::index_map) && has_scheme(expand(definition.index)),
           "invalid term definition");
  } else if (key == "@context") {
    definition.context = std::make_shared<const ScopedContext>(
        ScopedContext{option, canonical_json(option), std::string{setting_.url}, new_context_id()});
    scoped_.push_back(&option);
  } else if (key == "@language") {
    if (!member.has_key("@type"))
      definition.language = is_null(option) ? "" : string_in(option, "invalid language mapping");
  } else if (key == "@direction") {
    definition.direction = direction_in(option);
  } else if (key == "@nest") {
    definition.nest = string_in(option, "invalid @nest value");
    demand(!is_keyword(definition.nest) || definition.nest == "@nest", "invalid @nest value");
  } else if (key == "@prefix") {
    definition.is_prefix = boolean_in(option, "invalid @prefix value");
    demand(member.key.find_first_of(":/") == std::string::npos &&
               !(definition.is_prefix && is_keyword(definition.iri)),
           "invalid term definition");
  } else {
    demand(is_one_of(key, "@id @reverse @container"), "invalid term definition");
  }
}

}  // namespace sujet::jsonld
