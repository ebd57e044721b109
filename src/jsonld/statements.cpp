#include "jsonld/statements.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "jsonld/json_values.hpp"
#include "rdf/iri.hpp"
#include "rdf/literals.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"

namespace sujet::jsonld {
namespace {

constexpr std::string_view xsd_double = "http://www.w3.org/2001/XMLSchema#double";

/// JSON-LD allows any character in a label, and the other syntaxes do not.
std::string plain_label(std::string_view name) {
  const bool is_plain = !name.empty() && !name.starts_with("h_") &&
                        std::ranges::all_of(name, [](char c) { return is_alphanumeric(c) || c == '_'; });
  if (is_plain) return std::string{name};
  std::string label = "h_";
  for (const char c : name) label += fmt::format("{:02x}", static_cast<unsigned char>(c));
  return label;
}

}  // namespace

void Statements::write(const Item& node) {
  std::string buffer;
  describe(node, {term_of(node, buffer), {}});
  sink_.boundary();
}

void Statements::state(const Place& place, const Term& predicate, const Term& object,
                       const Position& position) {
  if (place.subject && place.has_valid_graph && predicate && object)
    sink_.statement({place.subject, predicate, object, place.graph, position});
}

void Statements::describe(const Item& node, const Place& place) {
  std::string buffer;
  for (const Item::Name& type : node.types)
    state(place, Term::iri(ns::rdf_type), term_of(type, buffer), type.position);
  for (const Item::Property& property : node.properties) {
    const Term predicate = predicate_of(property.name);
    for (const Item& value : property.values) write_value(place, predicate, property.is_reverse, value);
  }
  for (const Item& included : node.items)
    describe(included, {term_of(included, buffer), place.graph, place.has_valid_graph});
  if (!node.graph) return;
  for (const Item& inner : *node.graph) {
    if (inner.kind == Item::Kind::node) {
      describe(inner, {term_of(inner, buffer), place.subject, static_cast<bool>(place.subject)});
    } else {
      sink_.notice({Notice::Kind::value_dropped, inner.position,
                    say("a value directly in a graph is left out",
                        "ein Wert unmittelbar in einem Graphen wird ausgelassen"),
                    shorten(inner.value)});
    }
  }
}

void Statements::write_value(const Place& place, const Term& predicate, bool is_reverse, const Item& value) {
  std::string buffer;
  if (value.kind == Item::Kind::list) return write_list(place, predicate, value);
  if (value.kind == Item::Kind::value)
    return state(place, predicate, literal_of(value, buffer), value.position);
  const Place inner{term_of(value, buffer), place.graph, place.has_valid_graph};
  state(is_reverse ? inner : place, predicate, (is_reverse ? place : inner).subject,
        value.id ? value.id->position : value.position);
  describe(value, inner);
}

void Statements::write_list(const Place& place, const Term& predicate, const Item& list) {
  const bool is_stated = place.subject && predicate;
  std::array<std::string, 2> labels;
  Place cell = place;
  Term link = predicate;
  for (std::size_t index = 0; index < list.items.size(); ++index) {
    std::string& label = labels.at(index % 2);
    labels_.make_anonymous(label);
    state(cell, std::exchange(link, Term::iri(ns::rdf_rest)), Term::blank(label),
          index == 0 ? list.position : list.items[index].position);
    cell.subject = is_stated ? Term::blank(label) : Term{};
    write_value(cell, Term::iri(ns::rdf_first), false, list.items[index]);
  }
  state(cell, link, Term::iri(ns::rdf_nil), list.items.empty() ? list.position : list.items.back().position);
}

Term Statements::refuse(std::string_view text, const Position& position) {
  const std::string shown =
      text.empty() ? "@…" : shorten(text, 120);  // A name like a keyword expands to nothing.
  sink_.notice({Notice::Kind::value_invalid, position,
                say("\"{}\" is not valid there in RDF, so what is stated with it is left out",
                    "„{}“ ist dort in RDF ungültig, daher wird ausgelassen, was damit ausgesagt wird", shown),
                shown});
  return {};
}

Term Statements::term_of(const Item& node, std::string& buffer) {
  if (node.id) return term_of(*node.id, buffer);
  labels_.make_anonymous(buffer);
  return Term::blank(buffer);
}

Term Statements::term_of(const Item::Name& name, std::string& buffer) {
  if (is_absolute_iri(name.iri)) return Term::iri(name.iri);
  if (is_blank_id(name.iri)) {
    labels_.named(plain_label(std::string_view{name.iri}.substr(2)), buffer);
    return Term::blank(buffer);
  }
  if (mender_.is_strict() || !has_scheme(trim(name.iri))) return refuse(name.iri, name.position);
  // The fault is named as it was written, and not by the path of the file.
  static_cast<void>(mender_.iri(relative_iri(base_, name.iri), name.position));
  return Term::iri(buffer = mend_iri(name.iri));
}

Term Statements::predicate_of(const Item::Name& name) {
  const bool has_two_fragments = mender_.is_strict() && std::ranges::count(name.iri, '#') > 1;
  return is_absolute_iri(name.iri) && !has_two_fragments ? Term::iri(name.iri)
                                                         : refuse(name.iri, name.position);
}

/// 8.2.2.
Term Statements::literal_of(const Item& value, std::string& buffer) {
  const std::string_view type = value.types.empty() ? std::string_view{} : value.types[0].iri;
  const auto typed = [&](std::string_view text, std::string_view usual) {
    return Term::typed(text, type.empty() ? usual : type);
  };
  if (type == "@json") return Term::typed(value.value, "http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON");
  if (value.value_type == Json::Type::boolean)
    return typed(value.value, "http://www.w3.org/2001/XMLSchema#boolean");
  if (value.value_type == Json::Type::number) {
    const double number = number_in(value.value);
    if (number != std::floor(number) || std::fabs(number) >= 1e21 || type == xsd_double)
      return typed(buffer = canonical_double(number), xsd_double);
    const bool is_exact = value.value.find_first_of(".eE") == std::string::npos;
    return typed(buffer = is_exact ? value.value : fmt::format("{:.0f}", number + 0.0),
                 "http://www.w3.org/2001/XMLSchema#integer");
  }
  if (value.language.empty()) return Term::typed(value.value, type);
  if (is_language_tag(value.language)) return Term::literal(value.value, value.language);
  if (mender_.is_strict() || mend_language_tag(value.language).empty())
    return refuse(value.language, value.position);
  return Term::literal(value.value, buffer = mender_.language_tag(value.language, value.position));
}

}  // namespace sujet::jsonld
