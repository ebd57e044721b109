#include "shacl/query_compiler.hpp"

#include <algorithm>
#include <array>

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "rdf/prefixes.hpp"
#include "text/message.hpp"

namespace sujet::shacl {
namespace {

/// Queries must not take a blank node of the shapes for one of the data.
OwnedTerm apart_from_data(const Term& term) {
  OwnedTerm owned{term};
  if (term.is_blank()) owned.value.insert(0, "shape-");
  return owned;
}

std::string path_in_sparql(const Path& path, const TermTable& constants) {
  if (path.kind == Path::Kind::predicate) return to_string(constants[path.predicate]);
  std::vector<std::string> parts;
  for (const Path& part : path.parts) parts.push_back(path_in_sparql(part, constants));
  constexpr std::array forms{"({})", "({})", "(^{})", "({}*)", "({}+)", "({}?)"};
  return fmt::format(fmt::runtime(forms.at(static_cast<std::size_t>(path.kind) - 1)),
                     join(parts, path.kind == Path::Kind::sequence ? "/" : "|"));
}

bool is_selected(const sparql::Query& query, std::string_view name) {
  return std::ranges::any_of(query.select.columns,
                             [&](sparql::Variable column) { return query.names[column] == name; });
}

void add_constraint(Shape& shape, Constant node, const ShapeQuery& query) {
  Constraint& constraint = shape.constraints.emplace_back();
  constraint.component = Component::sparql;
  constraint.value = node;
  constraint.query = &query;
}

}  // namespace

QueryCompiler::QueryCompiler(const ShapesSource& source, Shapes& shapes) : source_{source}, shapes_{shapes} {
  for (const Statement& statement : source.model.match({.predicate = Term::iri(sh("parameter"))})) {
    const Term& node = statement.subject;
    // SHACL's own description of itself may be among the shapes.
    if (node.value.starts_with(ns::sh) || std::ranges::count(components_, node) > 0) continue;
    const ShapeNode component{source, node, std::string{node.value}};
    const bool has_validator =
        std::ranges::any_of(std::array{"validator", "nodeValidator", "propertyValidator"},
                            [&](const char* name) { return !component.all(name).empty(); });
    const bool is_component = has_validator || std::ranges::count(classes_of(source.model, node),
                                                                  Term::iri(sh("ConstraintComponent"))) > 0;
    if (is_component && !component.is_deactivated()) components_.push_back(node);
  }
}

void QueryCompiler::read(const ShapeNode& node, Shape& shape) {
  for (const Term& constraint : node.all("sparql")) {
    if (source_.model.match({constraint}).empty())
      node.refuse("sparql",
                  say("must name a node with an sh:select", "muss einen Knoten mit sh:select nennen"),
                  constraint);
    read_constraint(node.part(constraint), shape);
  }
  for (const Term& component : components_)
    read_uses(node, {source_, component, std::string{component.value}}, shape);
  for (const Term& target : node.all("target")) read_target(node, node.part(target), shape);
}

void QueryCompiler::read_constraint(const ShapeNode& constraint, Shape& shape) {
  if (constraint.is_deactivated()) return;
  if (!constraint.one("select")) constraint.refuse("select", say("is missing", "fehlt"));
  ShapeQuery& query = compile(constraint, &shape, {});
  query.messages = constraint.messages(shapes_.constants);
  if (const Term severity = constraint.severity()) query.severity = shapes_.constants.intern(severity);
  add_constraint(shape, shapes_.constants.intern(constraint.term()), query);
}

/// SHACL 6.2.3.
void QueryCompiler::read_uses(const ShapeNode& node, const ShapeNode& component, Shape& shape) {
  const std::vector<Bindings> uses = arguments_of(node, component);
  if (uses.empty()) return;
  const Constant name = shapes_.constants.intern(component.term());
  std::vector<Term> validators = component.all(shape.path ? "propertyValidator" : "nodeValidator");
  std::ranges::copy(component.all("validator"), std::back_inserter(validators));
  const auto usable = std::ranges::find_if(validators, [&](const Term& each) {
    return component.part(each).one("select") || component.part(each).one("ask");
  });
  if (usable == validators.end()) {
    if (!lacking_validator_.insert(name).second) return;
    Diagnostic warning = source_.place_of({component.term()});
    warning.message =
        say("the constraint component {} has no SPARQL validator for the shape {}, and checks nothing there",
            "die Constraint-Komponente {} hat keinen SPARQL-Validator für die Shape {} und prüft dort nichts",
            component.term().value, shape.name);
    return source_.warn(Oversight::no_validator, std::string{component.term().value}, std::move(warning));
  }
  const ShapeNode validator = component.part(*usable);
  if (validator.is_deactivated()) return;
  for (const Bindings& bindings : uses) {
    ShapeQuery& query = compile(validator, &shape, bindings);
    query.component = name;
    for (const ShapeNode* owner : {&node, &validator, &component}) {
      if (query.messages.empty()) query.messages = owner->messages(shapes_.constants);
    }
    add_constraint(shape, name, query);
  }
}

/// "SHACL Advanced Features", 3.
void QueryCompiler::read_target(const ShapeNode& node, const ShapeNode& target, Shape& shape) {
  if (target.is_deactivated()) return;
  std::vector<Term> holders = classes_of(source_.model, target.term());
  holders.insert(holders.begin(), target.term());
  const auto holder = std::ranges::find_if(
      holders, [&](const Term& each) { return static_cast<bool>(node.part(each).one("select")); });
  if (holder == holders.end()) {
    node.refuse("target",
                say("has no sh:select, and other custom targets are not supported",
                    "hat kein sh:select, und andere eigene Ziele werden nicht unterstützt"),
                target.term());
  }
  const ShapeNode type = node.part(*holder);
  const std::vector<Bindings> uses =
      type.all("parameter").empty() ? std::vector<Bindings>(1) : arguments_of(target, type);
  if (uses.empty())
    node.refuse("target", say("lacks a parameter of its type", "hat nicht alle Parameter seines Typs"),
                target.term());
  for (const Bindings& bindings : uses)
    shape.targets.push_back({Target::Kind::query, compile(type, nullptr, bindings).number});
}

std::vector<QueryCompiler::Bindings> QueryCompiler::arguments_of(const ShapeNode& node,
                                                                 const ShapeNode& owner) const {
  constexpr std::size_t most_uses = 1000;
  std::vector<Bindings> uses(1);
  bool has_any = false;
  for (const Term& each : owner.all("parameter")) {
    const ShapeNode parameter = owner.part(each);
    const Term property = parameter.one("path");
    if (!property.is_iri())
      parameter.refuse("path", say("of a parameter must be an IRI", "eines Parameters muss ein URI sein"));
    std::vector<Term> values = source_.model.objects(node.term(), property);
    if (values.empty() && !parameter.flag("optional")) return {};
    has_any = has_any || !values.empty();
    if (values.empty()) values.emplace_back();
    if (uses.size() * values.size() > most_uses)
      owner.refuse("parameter", say("is given too many values", "erhält zu viele Werte"), each);
    for (const Bindings& earlier : std::exchange(uses, {})) {
      for (const Term& value : values)
        uses.emplace_back(earlier).emplace_back(local_name(property.value), value);
    }
  }
  return has_any ? uses : std::vector<Bindings>{};
}

ShapeQuery& QueryCompiler::compile(const ShapeNode& holder, const Shape* shape, Bindings bindings) {
  const bool is_ask = !holder.one("select");
  const std::string_view parameter = is_ask ? "ask" : "select";
  sparql::QuerySetting setting{.graph_variable = "shapesGraph"};
  if (shape != nullptr) {
    // SHACL 5.3.1 and 6.3.
    bindings.insert(bindings.end(), {{"shapesGraph", Term::iri("urn:sujet:shapes")},
                                     {"currentShape", shapes_.constants[shape->node]}});
    if (is_ask) bindings.insert(bindings.begin(), {"value", {}});
    bindings.insert(bindings.begin(), {"this", {}});
    if (shape->path) setting.macro = {"PATH", path_in_sparql(*shape->path, shapes_.constants)};
  }
  auto compiled = std::make_unique<ShapeQuery>();
  for (const auto& [name, value] : bindings) {
    setting.given.push_back(name);
    compiled->given.push_back(apart_from_data(value));
  }
  add_prefixes(holder, setting);
  const std::string_view text = holder.literal(parameter, holder.one(parameter)).value;
  try {
    compiled->query = sparql::parse_query(text, setting);
  } catch (const Error& error) {
    const Diagnostic& fault = fault_of_document(error);
    holder.refuse(
        parameter,
        say("has a fault in its line {}: ", "hat einen Fehler in seiner Zeile {}: ", fault.position.line) +
            fault.message);
  }
  const sparql::Query& query = compiled->query;
  if (query.is_ask != is_ask)
    holder.refuse(parameter, say("has a query of the other form", "enthält eine Abfrage der anderen Form"));
  if (shape == nullptr && !is_selected(query, "this"))
    holder.refuse(parameter, say("has to select ?this", "muss ?this auswählen"));
  if (query.reads_other_graph && shapes_.graph.triples().empty()) {
    for (const Statement& each : source_.model.match()) {
      const OwnedTerm subject = apart_from_data(each.subject);
      const OwnedTerm object = apart_from_data(each.object);
      shapes_.graph.add({subject.view(), each.predicate, object.view()});
    }
    shapes_.graph.index();
    static_cast<void>(shapes_.graph.incoming(0));  // Builds that index before threads share it.
  }
  // A target may be a constant that the data lacks.
  for (TermId id = 0; shape == nullptr && id < query.constants.size(); ++id)
    shapes_.constants.intern(query.constants[id]);
  compiled->number = static_cast<std::uint32_t>(shapes_.queries.size());
  ShapeQuery& result = *compiled;
  shapes_.queries.push_back(std::move(compiled));
  return result;
}

/// SHACL 5.2.1. Published queries also rely on the customary prefixes, and on declarations that they do not
/// name.
void QueryCompiler::add_prefixes(const ShapeNode& holder, sparql::QuerySetting& setting) const {
  const Model& model = source_.model;
  std::vector<Term> owners = holder.all("prefixes");
  for (std::size_t next = 0; next < owners.size(); ++next) {
    for (const Term& imported : model.objects(owners[next], Term::iri(ns::owl_imports))) {
      if (std::ranges::count(owners, imported) == 0) owners.push_back(imported);
    }
  }
  for (const bool is_named : {true, false}) {
    for (const Statement& statement : model.match({.predicate = Term::iri(sh("declare"))})) {
      if ((std::ranges::count(owners, statement.subject) > 0) != is_named) continue;
      const ShapeNode declaration = holder.part(statement.object);
      const std::string_view iri = declaration.one("namespace").value;
      const auto entry = setting.prefixes.emplace(declaration.one("prefix").value, iri).first;
      if (is_named && entry->second != iri)
        holder.refuse("prefixes", say("gives the prefix {}: two namespaces",
                                      "gibt dem Präfix {}: zwei Namensräume", entry->first));
    }
  }
  for (const auto& [name, iri] : known_prefixes()) {
    if (is_one_of(name, "rdf rdfs xsd owl sh")) setting.prefixes.emplace(name, iri);
  }
}

}  // namespace sujet::shacl
