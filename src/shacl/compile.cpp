#include <algorithm>
#include <array>

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "shacl/bundles.hpp"
#include "shacl/decisions.hpp"
#include "shacl/query_compiler.hpp"
#include "shacl/vocabulary.hpp"
#include "text/message.hpp"

namespace sujet::shacl {
namespace {

/// In the order of Component.
constexpr std::array<std::string_view, 31> parameters{"class",
                                                      "datatype",
                                                      "nodeKind",
                                                      "minExclusive",
                                                      "minInclusive",
                                                      "maxExclusive",
                                                      "maxInclusive",
                                                      "minLength",
                                                      "maxLength",
                                                      "pattern",
                                                      "languageIn",
                                                      "in",
                                                      "not",
                                                      "and",
                                                      "or",
                                                      "xone",
                                                      "node",
                                                      "passes",
                                                      "property",
                                                      "minCount",
                                                      "maxCount",
                                                      "uniqueLang",
                                                      "equals",
                                                      "disjoint",
                                                      "lessThan",
                                                      "lessThanOrEquals",
                                                      "qualifiedMinCount",
                                                      "qualifiedMaxCount",
                                                      "closed",
                                                      "hasValue",
                                                      "sparql"};

constexpr std::array<std::string_view, 4> target_parameters{"targetNode", "targetClass", "targetSubjectsOf",
                                                            "targetObjectsOf"};

constexpr std::string_view single_parameters =
    "datatype nodeKind minExclusive minInclusive maxExclusive maxInclusive minLength maxLength languageIn in "
    "minCount "
    "maxCount qualifiedMinCount qualifiedMaxCount";
constexpr std::string_view path_parameters = "minCount maxCount uniqueLang lessThan lessThanOrEquals";

/// Deeper shapes are evaluated with a stack of their own.
constexpr std::size_t deepest_call = 64;

class Compiler {
 public:
  Compiler(const ShapesSource& source, const NativeTests& native_tests)
      : source_{source}, native_tests_{native_tests} {}

  Shapes run() {
    result_.rdf_type = constant(Term::iri(ns::rdf_type));
    result_.sub_class_of = constant(Term::iri(ns::rdfs_sub_class_of));
    refuse_extensions();
    warn_of_unknown_terms(source_);
    for (const std::string_view parameter : target_parameters) {
      for (const Statement& statement : model_.match({.predicate = Term::iri(sh(parameter))}))
        id_of(statement.subject, "");
    }
    for (const Statement& statement : model_.match({.predicate = Term::iri(sh("target"))}))
      id_of(statement.subject, "");
    read_pending();
    // Named shapes first, so that the blank ones in them take their names.
    for (const TermKind kind : {TermKind::iri, TermKind::blank}) {
      for (const auto* type : {"NodeShape", "PropertyShape"}) {
        for (const Statement& statement : model_.match({{}, Term::iri(ns::rdf_type), Term::iri(sh(type))})) {
          if (statement.subject.kind == kind) id_of(statement.subject, "");
        }
        read_pending();
      }
    }
    mark_deferred();
    mark_asked_once();
    std::map<std::vector<Target>, std::vector<ShapeId>> by_targets;
    for (ShapeId id = 0; id < result_.shapes.size(); ++id) {
      if (!result_.shapes[id].targets.empty()) by_targets[result_.shapes[id].targets].push_back(id);
    }
    for (auto& [targets, ids] : by_targets) {
      result_.bundles.push_back(bundles_among(result_.shapes, ids));
      result_.roots.push_back(std::move(ids));
    }
    number_questions();
    add_decisions(result_);
    return std::move(result_);
  }

 private:
  Constant constant(const Term& term) { return result_.constants.intern(term); }

  void refuse_extensions() const {
    for (const auto& [parameter, feature] : {std::pair{"rule", "SHACL Advanced Features"},
                                             {"expression", "SHACL Advanced Features"},
                                             {"js", "SHACL-JS"},
                                             {"entailment", "entailment"}}) {
      for (const Statement& statement : model_.match({.predicate = Term::iri(sh(parameter))})) {
        const ShapeNode node{source_, statement.subject, name_of(statement.subject, "")};
        if (node.is_deactivated() || node.part(statement.object).is_deactivated()) continue;
        node.refuse(parameter,
                    say("needs {}, which is not supported; sujet runs SHACL Core and SHACL-SPARQL",
                        "braucht {}, was nicht unterstützt wird; sujet führt SHACL Core und SHACL-SPARQL aus",
                        feature),
                    statement.object);
      }
    }
  }

  [[nodiscard]] std::string name_of(const Term& node, const std::string& users_name) const {
    if (const Term id = model_.object(node, Term::iri("urn:sujet:id"))) return std::string{id.value};
    if (node.is_iri()) return std::string{node.value};
    if (!users_name.empty()) return users_name;
    const Diagnostic place = source_.place_of({node});
    return fmt::format("{}:{}", place.file, place.position.line);
  }

  ShapeId id_of(const Term& node, const std::string& users_name) {
    const auto [entry, is_new] =
        ids_.try_emplace(constant(node), static_cast<ShapeId>(result_.shapes.size()));
    if (is_new) {
      Shape shape;
      shape.node = entry->first;
      shape.name = name_of(node, users_name);
      shape.place = source_.place_of({node});
      result_.shapes.push_back(std::move(shape));
    }
    return entry->second;
  }

  void read_pending() {
    for (; read_ < result_.shapes.size(); ++read_) {
      Shape shape = std::move(result_.shapes[read_]);  // Reading it adds others, which moves them all.
      read(shape);
      result_.shapes[read_] = std::move(shape);
    }
  }

  void read(Shape& shape) {
    const ShapeNode node{source_, result_.constants[shape.node], shape.name};
    shape.severity = constant(Term::iri(sh("Violation")));
    if (node.is_deactivated()) return;
    check_form(node);
    if (const Term path = node.one("path")) shape.path = node.path(path, result_.constants);
    if (const Term severity = node.severity()) shape.severity = constant(severity);
    shape.messages = node.messages(result_.constants);

    read_targets(node, shape);
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      const auto component = static_cast<Component>(index);
      if (component == Component::sparql) continue;
      const std::vector<Term> values = component == Component::native
                                           ? model_.objects(node.term(), Term::iri("urn:sujet:passes"))
                                           : node.all(parameters[index]);
      for (const Term& value : values) {
        Constraint constraint;
        constraint.component = component;
        constraint.value = constant(value);
        if (read_constraint(node, shape, value, constraint))
          shape.constraints.push_back(std::move(constraint));
      }
    }
    queries_.read(node, shape);
    shape.is_trivial =
        !shape.path && std::ranges::all_of(shape.constraints, [](const Constraint& constraint) {
          return constraint.component <= Component::node_kind;
        });
  }

  static void check_form(const ShapeNode& node) {
    const bool has_path = static_cast<bool>(node.one("path"));
    for (const Statement& statement : node.statements()) {
      if (!has_path && statement.object == Term::iri(sh("PropertyShape")) &&
          statement.predicate.value == ns::rdf_type) {
        node.refuse("path", say("is missing, which a property shape needs",
                                "fehlt, obwohl eine Property-Shape ihn braucht"));
      }
      if (!statement.predicate.value.starts_with(ns::sh)) continue;
      const std::string_view name = statement.predicate.value.substr(ns::sh.size());
      if (is_one_of(name, single_parameters)) static_cast<void>(node.one(name));
      if (!has_path && is_one_of(name, path_parameters)) {
        node.refuse(name,
                    say("needs an sh:path in the same shape", "braucht einen sh:path in derselben Shape"));
      }
    }
  }

  void read_targets(const ShapeNode& node, Shape& shape) {
    for (std::size_t index = 0; index < target_parameters.size(); ++index) {
      const std::string_view parameter = target_parameters[index];
      for (const Term& value : node.all(parameter)) {
        shape.targets.push_back(
            {static_cast<Target::Kind>(index), constant(index == 0 ? value : node.iri(parameter, value))});
      }
    }
    // SHACL 2.1.3.3.
    if (std::ranges::count(classes_of(model_, node.term()), "http://www.w3.org/2000/01/rdf-schema#Class",
                           &Term::value) > 0)
      shape.targets.push_back({Target::Kind::instances, shape.node});
  }

  void warn_if_undefined(const ShapeNode& user, std::string_view parameter, const Term& value,
                         const Term& used) const {
    if (!used.is_iri() || !model_.match({used}).empty()) return;
    Diagnostic warning = source_.place_of({user.term(), Term::iri(sh(parameter)), value});
    warning.message =
        say("the shape {} is used but not defined, so everything fits it",
            "die Shape {} wird verwendet, ist aber nicht definiert, sodass alles sie erfüllt", used.value);
    source_.warn(Oversight::undefined_shape, std::string{used.value}, std::move(warning));
  }

  void demand_path(const ShapeNode& user, const Shape& shape, const Term& property) const {
    const ShapeNode used{source_, property, name_of(property, shape.name)};
    if (used.one("path") || used.is_deactivated() || (property.is_iri() && used.statements().empty())) return;
    if (used.statements().empty())
      user.refuse("property", say("names a shape without sh:path", "nennt eine Shape ohne sh:path"),
                  property);
    // Published shapes have this, and there is one thing that it can mean.
    Diagnostic warning = source_.place_of({property});
    warning.message = say(
        "a value of sh:property in {} has no sh:path, so it is applied to the node itself",
        "ein Wert von sh:property in {} hat keinen sh:path und gilt daher für den Knoten selbst", shape.name);
    source_.warn(Oversight::no_path, shape.name, std::move(warning));
  }

  /// False for a constraint that demands nothing.
  bool read_constraint(const ShapeNode& node, const Shape& shape, const Term& value, Constraint& constraint) {
    const std::string_view parameter = parameter_of(constraint.component);
    const auto add_shape = [&](const Term& used) {
      if (used.is_literal())
        node.refuse(parameter,
                    say("must name a shape, not {}", "muss eine Shape nennen, nicht {}", to_string(used)),
                    value);
      warn_if_undefined(node, parameter, value, used);
      constraint.shapes.push_back(id_of(used, shape.name));
    };
    switch (constraint.component) {
      case Component::node_kind: constraint.number = kinds_of(node, value); break;
      case Component::min_exclusive:
      case Component::min_inclusive:
      case Component::max_exclusive:
      case Component::max_inclusive: return node.literal(parameter, value).is_literal();
      case Component::min_length:
      case Component::max_length:
      case Component::min_count:
      case Component::max_count: constraint.number = node.count(parameter, value); break;
      case Component::pattern: constraint.pattern = pattern_of(node, value); break;
      case Component::language_in:
      case Component::in: set_members(constraint, node.list(parameter, value)); break;
      case Component::property: demand_path(node, shape, value); [[fallthrough]];
      case Component::not_shape:
      case Component::node: add_shape(value); break;
      case Component::and_shapes:
      case Component::or_shapes:
      case Component::xone_shapes: std::ranges::for_each(node.list(parameter, value), add_shape); break;
      case Component::native: constraint.test = native_test(node, value); break;
      case Component::unique_lang: return node.flag(parameter);
      case Component::qualified_min_count:
      case Component::qualified_max_count:
        constraint.number = node.count(parameter, value);
        std::ranges::for_each(qualified_shapes(node), add_shape);
        return !constraint.shapes.empty();
      case Component::closed: set_members(constraint, allowed_properties(node)); return node.flag(parameter);
      case Component::has_value: break;
      default: return node.iri(parameter, value).is_iri();
    }
    return true;
  }

  void set_members(Constraint& constraint, const std::vector<Term>& members) {
    for (const Term& member : members) constraint.members.push_back(constant(member));
    std::ranges::sort(constraint.members);
  }

  static std::uint64_t kinds_of(const ShapeNode& node, const Term& value) {
    const std::string_view name = value.value.starts_with(ns::sh) ? local_name(value.value) : "";
    if (!is_one_of(name, "IRI BlankNode Literal BlankNodeOrIRI BlankNodeOrLiteral IRIOrLiteral")) {
      node.refuse("nodeKind", say("must be a kind such as sh:IRI, not {}",
                                  "muss eine Art wie sh:IRI sein, nicht {}", to_string(value)));
    }
    const auto bit = [&](std::string_view word, TermKind kind) {
      return contains(name, word) ? 1U << static_cast<unsigned>(kind) : 0U;
    };
    return bit("IRI", TermKind::iri) | bit("BlankNode", TermKind::blank) | bit("Literal", TermKind::literal);
  }

  static Pattern pattern_of(const ShapeNode& node, const Term& value) {
    const std::string_view expression = node.literal("pattern", value).value;
    const std::string_view flags = node.one("flags").value;
    try {
      return Pattern{expression, flags};
    } catch (const Error& error) {
      node.refuse("pattern", say("is faulty: ", "ist fehlerhaft: ") + error.diagnostic().message);
    }
  }

  [[nodiscard]] NativeTest native_test(const ShapeNode& node, const Term& value) const {
    std::uint32_t tests_before = 0;
    for (const NativeTestGroup& group : native_tests_) {
      if (const auto found = std::ranges::find(group.iris, value.value); found != group.iris.end())
        return {&group, tests_before, static_cast<std::uint32_t>(found - group.iris.begin())};
      tests_before += static_cast<std::uint32_t>(group.iris.size());
    }
    Diagnostic diagnostic = source_.place_of({node.term(), Term::iri("urn:sujet:passes"), value});
    diagnostic.message =
        say("{} is no native test of sujet", "{} ist kein eingebauter Test von sujet", to_string(value));
    throw Error{ErrorKind::usage, std::move(diagnostic)};
  }

  /// SHACL 4.7.3: the shape, and then its siblings.
  [[nodiscard]] std::vector<Term> qualified_shapes(const ShapeNode& node) const {
    const Term own = node.one("qualifiedValueShape");
    if (!own) return {};
    std::vector<Term> shapes{own};
    if (!node.flag("qualifiedValueShapesDisjoint")) return shapes;
    const std::string property = sh("property");
    for (const Statement& use : model_.match({{}, Term::iri(property), node.term()})) {
      for (const Term& sibling : model_.objects(use.subject, Term::iri(property))) {
        const Term shape = model_.object(sibling, Term::iri(sh("qualifiedValueShape")));
        if (shape && !(shape == own)) shapes.push_back(shape);
      }
    }
    return shapes;
  }

  [[nodiscard]] std::vector<Term> allowed_properties(const ShapeNode& node) const {
    const Term ignored = node.one("ignoredProperties");
    std::vector<Term> allowed = ignored ? node.list("ignoredProperties", ignored) : std::vector<Term>{};
    for (const Term& property : node.all("property")) {
      if (const Term path = model_.object(property, Term::iri(sh("path"))); path.is_iri())
        allowed.push_back(path);
    }
    return allowed;
  }

  /// A shape that just one node shape uses is asked no more often than that one.
  void mark_asked_once() {
    std::vector<unsigned> weights(result_.shapes.size());
    for (const Shape& user : result_.shapes) {
      for (const Constraint& constraint : user.constraints) {
        for (const ShapeId used : constraint.shapes) weights[used] += user.path ? 2U : 1U;
      }
    }
    for (ShapeId id = 0; id < weights.size(); ++id) result_.shapes[id].is_trivial |= weights[id] <= 1;
  }

  /// Without gaps, so that a node's verdicts lie close together.
  void number_questions() {
    for (std::vector<Bundle>& bundles : result_.bundles) {
      for (Bundle& bundle : bundles) bundle.question = result_.questions++;
    }
    for (Shape& shape : result_.shapes) {
      if (!shape.is_trivial) shape.question = result_.questions++;
    }
  }

  /// Peels the shapes off from those that use none. What is left is in a cycle, too deep, or above such a
  /// shape.
  void mark_deferred() {
    std::vector<Shape>& shapes = result_.shapes;
    std::vector<std::vector<ShapeId>> users(shapes.size());
    std::vector<std::size_t> open_uses(shapes.size());
    std::vector<ShapeId> layer;
    for (ShapeId id = 0; id < shapes.size(); ++id) {
      shapes[id].is_deferred = true;
      for (const Constraint& constraint : shapes[id].constraints) {
        for (const ShapeId used : constraint.shapes) users[used].push_back(id);
        open_uses[id] += constraint.shapes.size();
      }
      if (open_uses[id] == 0) layer.push_back(id);
    }
    for (std::size_t height = 0; height < deepest_call; ++height) {
      for (const ShapeId id : std::exchange(layer, {})) {
        shapes[id].is_deferred = false;
        for (const ShapeId user : users[id]) {
          if (--open_uses[user] == 0) layer.push_back(user);
        }
      }
    }
  }

  const ShapesSource& source_;
  const Model& model_ = source_.model;
  const NativeTests& native_tests_;
  Shapes result_;
  QueryCompiler queries_{source_, result_};
  std::map<Constant, ShapeId> ids_;
  std::size_t read_ = 0;
};

}  // namespace

std::string_view parameter_of(Component component) {
  return parameters.at(static_cast<std::size_t>(component));
}

Shapes compile_shapes(const ShapesSource& source, const NativeTests& native_tests) {
  return Compiler{source, native_tests}.run();
}

}  // namespace sujet::shacl
