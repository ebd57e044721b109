#include "shacl/shape_node.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "rdf/iri.hpp"
#include "rdf/literals.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet::shacl {
namespace {

constexpr int deepest_path = 64;
constexpr int most_path_parts = 10'000;

}  // namespace

std::string sh(std::string_view local) { return std::string{ns::sh}.append(local); }

std::vector<Term> classes_of(const Model& model, const Term& node) {
  std::vector<Term> classes = model.objects(node, Term::iri(ns::rdf_type));
  std::set<std::string_view> seen;
  for (std::size_t next = 0; next < classes.size(); ++next) {
    if (!seen.insert(classes[next].value).second) continue;
    std::ranges::copy(model.objects(classes[next], Term::iri(ns::rdfs_sub_class_of)),
                      std::back_inserter(classes));
  }
  return classes;
}

ShapeNode::ShapeNode(const ShapesSource& source, const Term& node, std::string name)
    : source_{source}, node_{node}, name_{std::move(name)}, statements_{model_.match({node})} {}

Term ShapeNode::severity() const {
  const Term value = one("severity");
  if (value.value.starts_with(ns::sh) && !is_one_of(local_name(value.value), "Violation Warning Info")) {
    refuse("severity", say("is not sh:Violation, sh:Warning or sh:Info",
                           "ist weder sh:Violation noch sh:Warning noch sh:Info"));
  }
  return value ? iri("severity", value) : value;
}

std::vector<Constant> ShapeNode::messages(TermTable& constants) const {
  std::vector<Constant> texts;
  for (const Term& message : all("message")) texts.push_back(constants.intern(literal("message", message)));
  return texts;
}

void ShapeNode::refuse(std::string_view parameter, const Message& problem, const Term& value) const {
  Diagnostic diagnostic = source_.place_of({node_, Term::iri(sh(parameter)), value});
  diagnostic.message = say("the shape {} cannot be used: sh:{} ", "die Shape {} ist nicht verwendbar: sh:{} ",
                           name_, parameter) +
                       problem;
  throw Error{ErrorKind::usage, std::move(diagnostic)};
}

std::vector<Term> ShapeNode::all(std::string_view parameter) const {
  std::vector<Term> values;
  for (const Statement& statement : statements_) {
    const std::string_view predicate = statement.predicate.value;
    if (predicate.size() == ns::sh.size() + parameter.size() && predicate.ends_with(parameter) &&
        predicate.starts_with(ns::sh)) {
      values.push_back(statement.object);
    }
  }
  return values;
}

Term ShapeNode::one(std::string_view parameter) const {
  const std::vector<Term> values = all(parameter);
  if (values.size() > 1)
    refuse(parameter,
           say("has several values, and may have one", "hat mehrere Werte, darf aber nur einen haben"));
  return values.empty() ? Term{} : values[0];
}

bool ShapeNode::flag(std::string_view parameter) const {
  const Term value = one(parameter);
  if (value && (local_name(value.datatype) != "boolean" || !is_well_typed(value))) {
    refuse(parameter,
           say("must be true or false, not {}", "muss true oder false sein, nicht {}", to_string(value)));
  }
  return value.value == "true";
}

const Term& ShapeNode::iri(std::string_view parameter, const Term& value) const {
  if (!value.is_iri())
    refuse(parameter, say("must be an IRI, not {}", "muss ein URI sein, nicht {}", to_string(value)), value);
  return value;
}

const Term& ShapeNode::literal(std::string_view parameter, const Term& value) const {
  if (!value.is_literal())
    refuse(parameter, say("must be a literal, not {}", "muss ein Literal sein, nicht {}", to_string(value)),
           value);
  return value;
}

std::uint64_t ShapeNode::count(std::string_view parameter, const Term& value) const {
  const std::string_view digits = value.value.substr(value.value.starts_with('+') ? 1 : 0);
  if (!value.datatype.starts_with(ns::xsd) || value.datatype == ns::xsd_string || !all_digits(digits)) {
    refuse(parameter, say("must be a whole number from 0, not {}", "muss eine ganze Zahl ab 0 sein, nicht {}",
                          to_string(value)));
  }
  std::uint64_t number = UINT64_MAX;
  std::from_chars(digits.begin(), digits.end(), number);
  return number;
}

std::vector<Term> ShapeNode::list(std::string_view parameter, Term head) const {
  std::vector<Term> members;
  const std::size_t longest = model_.size();
  while (!(head == Term::iri(ns::rdf_nil))) {
    const std::vector<Term> first = model_.objects(head, Term::iri(ns::rdf_first));
    const std::vector<Term> rest = model_.objects(head, Term::iri(ns::rdf_rest));
    if (first.size() != 1 || rest.size() != 1 || members.size() > longest) {
      refuse(parameter, say("must be a list, as in ( a b )", "muss eine Liste sein, etwa ( a b )"));
    }
    members.push_back(first[0]);
    head = rest[0];
  }
  return members;
}

Path ShapeNode::path(const Term& value, TermTable& constants) const {
  int parts_left = most_path_parts;
  return path_part(value, constants, 0, parts_left);
}

Path ShapeNode::path_part(const Term& value, TermTable& constants, int depth, int& parts_left) const {
  if (value.is_iri() && value.value != ns::rdf_nil)
    return {Path::Kind::predicate, constants.intern(value), {}};
  if (depth > deepest_path || --parts_left < 0)
    refuse("path", say("refers to itself, or is too large", "verweist auf sich selbst oder ist zu groß"));

  const auto of_parts = [&](Path::Kind kind, const std::vector<Term>& parts) {
    if (parts.empty()) refuse("path", say("has an empty list", "enthält eine leere Liste"));
    Path path{kind, no_term, {}};
    for (const Term& part : parts) path.parts.push_back(path_part(part, constants, depth + 1, parts_left));
    return path;
  };
  if (model_.object(value, Term::iri(ns::rdf_first)))
    return of_parts(Path::Kind::sequence, list("path", value));
  for (const auto& [name, kind] : {std::pair{"alternativePath", Path::Kind::alternative},
                                   {"inversePath", Path::Kind::inverse},
                                   {"zeroOrMorePath", Path::Kind::zero_or_more},
                                   {"oneOrMorePath", Path::Kind::one_or_more},
                                   {"zeroOrOnePath", Path::Kind::zero_or_one}}) {
    const std::vector<Term> inner = model_.objects(value, Term::iri(sh(name)));
    if (inner.size() == 1)
      return of_parts(kind, kind == Path::Kind::alternative ? list("path", inner[0]) : inner);
  }
  refuse("path", say("must be a property's IRI or a SHACL path",
                     "muss der URI eines Prädikats oder ein SHACL-Pfad sein"));
}

}  // namespace sujet::shacl
