#include "shacl/describe.hpp"

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "rdf/prefixes.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet::shacl {
namespace {

constexpr int deepest_reason = 3;
constexpr std::size_t most_listed = 12;

Message describe(Validator& validator, const Violation& violation, int depth);

std::string listed(const Shapes& shapes, const std::vector<Constant>& members) {
  std::vector<std::string> texts;
  for (const Constant member : members) {
    texts.push_back(texts.size() < most_listed ? brief(shapes.constants[member]) : "…");
    if (texts.size() > most_listed) break;
  }
  return join(texts, ", ");
}

Message reason(Validator& validator, ShapeId shape, TermId node, int depth) {
  const auto violation = validator.first_violation(shape, node);
  return violation ? describe(validator, *violation, depth + 1) : say("it fits", "passt");
}

Message branches(Validator& validator, const Violation& violation, int depth) {
  Message text;
  std::size_t count = 0;
  for (const ShapeId shape : violation.constraint->shapes) {
    text = text + fmt::format("{}({}) ", count == 0 ? "" : "; ", count + 1) +
           reason(validator, shape, violation.value, depth);
    ++count;
  }
  return text;
}

/// For the components that are about other shapes.
Message describe_logic(Validator& validator, const Violation& violation, const std::string& value,
                       int depth) {
  const Constraint& constraint = *violation.constraint;
  const bool goes_on = depth < deepest_reason;
  if (constraint.component == Component::or_shapes || constraint.component == Component::xone_shapes) {
    const Message head =
        constraint.component == Component::or_shapes
            ? say("{} fits none of the alternatives", "{} erfüllt keine der Alternativen", value)
            : say("{} must fit exactly one alternative", "{} muss genau eine Alternative erfüllen", value);
    return goes_on && !constraint.shapes.empty() ? head + ": " + branches(validator, violation, depth) : head;
  }
  for (const ShapeId shape : constraint.shapes) {
    const Term node = validator.shapes().constants[validator.shapes().shapes[shape].node];
    const std::string name = node.is_iri() ? brief(node) : "[…]";
    if (constraint.component == Component::not_shape)
      return say("{} must not fit the shape {}", "{} darf die Shape {} nicht erfüllen", value, name);
    if (validator.conforms(shape, violation.value)) continue;
    const Message head = say("{} does not fit the shape {}", "{} erfüllt die Shape {} nicht", value, name);
    return goes_on ? head + ": " + reason(validator, shape, violation.value, depth) : head;
  }
  return {};
}

Message describe_component(Validator& validator, const Violation& violation, int depth) {
  const Constraint& constraint = *violation.constraint;
  const Shapes& shapes = validator.shapes();
  const Term term = violation.value_in(validator.data());
  const std::string value = term ? brief(term) : "";
  const std::string parameter = brief(shapes.constants[constraint.value]);
  const auto of = [&](std::string_view english, std::string_view german) {
    return say(english, german, value, parameter);
  };
  switch (constraint.component) {
    case Component::class_of: return of("{} must be of the class {}", "{} muss zur Klasse {} gehören");
    case Component::datatype:
      return of("{} must be a valid value of the datatype {}",
                "{} muss ein gültiger Wert des Datentyps {} sein");
    case Component::node_kind: return of("{} must be of the kind {}", "{} muss von der Art {} sein");
    case Component::min_exclusive: return of("{} must be greater than {}", "{} muss größer als {} sein");
    case Component::min_inclusive: return of("{} must be at least {}", "{} muss mindestens {} sein");
    case Component::max_exclusive: return of("{} must be less than {}", "{} muss kleiner als {} sein");
    case Component::max_inclusive: return of("{} must be at most {}", "{} darf höchstens {} sein");
    case Component::min_length:
      return of("{} must have at least {} characters", "{} muss mindestens {} Zeichen haben");
    case Component::max_length:
      return of("{} must have at most {} characters", "{} darf höchstens {} Zeichen haben");
    case Component::pattern: return of("{} must match the pattern {}", "{} muss dem Muster {} entsprechen");
    case Component::language_in:
      return say("{} must be in one of the languages {}", "{} muss in einer der Sprachen {} vorliegen", value,
                 listed(shapes, constraint.members));
    case Component::in:
      return say("{} must be one of {}", "{} muss einer der Werte {} sein", value,
                 listed(shapes, constraint.members));
    case Component::native: return of("{} does not pass the test {}", "{} besteht den Test {} nicht");
    case Component::min_count:
      return of("too few values; give at least {1}", "zu wenige Werte; geben Sie mindestens {1} an");
    case Component::max_count:
      return of("too many values; give at most {1}", "zu viele Werte; geben Sie höchstens {1} an");
    case Component::unique_lang:
      return of("two values have the same language; keep one",
                "zwei Werte haben dieselbe Sprache; behalten Sie einen");
    case Component::equals:
      return of("{} must be a value both here and of {}", "{} muss hier und bei {} als Wert stehen");
    case Component::disjoint:
      return of("{} must not be a value of {} too", "{} darf nicht auch Wert von {} sein");
    case Component::less_than:
      return of("{} must be less than each value of {}", "{} muss kleiner als jeder Wert von {} sein");
    case Component::less_than_or_equals:
      return of("{} must not be greater than a value of {}", "{} darf nicht größer als ein Wert von {} sein");
    case Component::qualified_min_count:
      return of("too few values fit the qualified shape; give at least {1}",
                "zu wenige Werte erfüllen die qualifizierte Shape; nötig sind {1}");
    case Component::qualified_max_count:
      return of("too many values fit the qualified shape; give at most {1}",
                "zu viele Werte erfüllen die qualifizierte Shape; erlaubt sind {1}");
    case Component::closed:
      return say("{} is not allowed here; remove it", "{} ist hier nicht erlaubt; entfernen Sie es",
                 brief(validator.data().term(violation.property)));
    case Component::has_value: return of("the value {1} is missing", "der Wert {1} fehlt");
    case Component::sparql:
      if (constraint.query->component != no_term)
        return term ? of("{} does not meet {}", "{} erfüllt {} nicht")
                    : of("{1} is not met", "{1} ist nicht erfüllt");
      return term ? of("the shape's query reports {}", "die Abfrage der Shape meldet {}")
                  : of("the shape's query reports this node", "die Abfrage der Shape meldet diesen Knoten");
    default: return describe_logic(validator, violation, value, depth);
  }
}

/// What takes the place of the shape's path in a result, if anything.
Term property_of(const Validator& validator, const Violation& violation) {
  if (violation.solution && (*violation.solution)["path"].is_iri()) return (*violation.solution)["path"];
  return violation.property == no_term ? Term{} : validator.data().term(violation.property);
}

Message describe(Validator& validator, const Violation& violation, int depth) {
  const auto& path = violation.shape->path;
  const Term property = property_of(validator, violation);
  const bool has_own = violation.solution && property;
  return verbatim(has_own ? brief(property) + ": " : (path ? brief(validator.shapes(), *path) + ": " : "")) +
         describe_component(validator, violation, depth);
}

std::string path_in_turtle(const Shapes& shapes, const Path& path) {
  if (path.kind == Path::Kind::predicate) return to_string(shapes.constants[path.predicate]);
  std::vector<std::string> parts;
  for (const Path& part : path.parts) parts.push_back(path_in_turtle(shapes, part));
  constexpr std::array forms{"( {} )",
                             "[ sh:alternativePath ( {} ) ]",
                             "[ sh:inversePath {} ]",
                             "[ sh:zeroOrMorePath {} ]",
                             "[ sh:oneOrMorePath {} ]",
                             "[ sh:zeroOrOnePath {} ]"};
  return fmt::format(fmt::runtime(forms.at(static_cast<std::size_t>(path.kind) - 1)), join(parts, " "));
}

/// Blank nodes of the shapes are kept apart from those of the data.
std::string constant_in_turtle(const Term& term) {
  if (term.is_blank()) return fmt::format("_:shape-{}", term.value);
  const bool is_of_shacl = term.is_iri() && is_one_of(local_name(term.value), "Violation Warning Info") &&
                           term.value.starts_with(ns::sh);
  return is_of_shacl ? abbreviate(term.value) : to_string(term);
}

std::string component_in_turtle(const Shapes& shapes, const Constraint& constraint) {
  if (const ShapeQuery* query = constraint.query)
    return query->component == no_term ? "sh:SPARQLConstraintComponent"
                                       : constant_in_turtle(shapes.constants[query->component]);
  std::string name{parameter_of(constraint.component)};
  name[0] = static_cast<char>(name[0] - 'a' + 'A');
  return (constraint.component == Component::native ? "sujet:" : "sh:") + name + "ConstraintComponent";
}

}  // namespace

std::string brief(const Term& term) {
  if (term.is_iri()) return abbreviate(term.value);
  if (term.is_blank()) return "[…]";
  if (term.datatype.starts_with(ns::xsd) && is_one_of(local_name(term.datatype), "integer decimal boolean"))
    return shorten(term.value);
  std::string text = fmt::format("\"{}\"", shorten(term.value));
  if (!term.language.empty()) text.append("@").append(term.language);
  return term.datatype.empty() ? text : text + "^^" + abbreviate(term.datatype);
}

std::string brief(const Shapes& shapes, const Path& path) {
  if (path.kind == Path::Kind::predicate) return brief(shapes.constants[path.predicate]);
  std::vector<std::string> parts;
  for (const Path& part : path.parts) parts.push_back(brief(shapes, part));
  constexpr std::array forms{"({})", "({})", "^{}", "{}*", "{}+", "{}?"};
  return fmt::format(fmt::runtime(forms.at(static_cast<std::size_t>(path.kind) - 1)),
                     join(parts, path.kind == Path::Kind::sequence ? "/" : "|"));
}

Message describe(Validator& validator, const Violation& violation) {
  return describe(validator, violation, 0);
}

Message describe_branches(Validator& validator, const Violation& violation) {
  const Component component = violation.constraint->component;
  return component == Component::or_shapes || component == Component::xone_shapes
             ? branches(validator, violation, 0)
             : Message{};
}

std::string result_properties(const Validator& validator, const Violation& violation) {
  const Shapes& shapes = validator.shapes();
  const Shape& shape = *violation.shape;
  std::string text;
  const auto add = [&](std::string_view property, const std::string& value) {
    text += fmt::format("    sh:{} {} ;\n", property, value);
  };
  add("focusNode", to_string(validator.data().term(violation.focus)));
  if (const Term property = property_of(validator, violation)) {
    add("resultPath", to_string(property));
  } else if (shape.path) {
    add("resultPath", path_in_turtle(shapes, *shape.path));
  }
  if (const Term value = violation.value_in(validator.data())) add("value", to_string(value));
  add("resultSeverity", constant_in_turtle(shapes.constants[violation.severity()]));
  const Constraint& constraint = *violation.constraint;
  add("sourceConstraintComponent", component_in_turtle(shapes, constraint));
  if (constraint.query != nullptr && constraint.query->component == no_term)
    add("sourceConstraint", constant_in_turtle(shapes.constants[constraint.value]));
  add("sourceShape", constant_in_turtle(shapes.constants[shape.node]));
  return text;
}

}  // namespace sujet::shacl
