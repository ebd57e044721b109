#include "shacl/vocabulary.hpp"

#include <algorithm>

#include "rdf/names.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet::shacl {
namespace {

/// Those of the recommendation, and of the notes on advanced features and JavaScript.
constexpr std::string_view properties =
    "class datatype nodeKind minExclusive minInclusive maxExclusive maxInclusive minLength maxLength pattern "
    "flags "
    "languageIn in not and or xone node property minCount maxCount uniqueLang equals disjoint lessThan "
    "lessThanOrEquals qualifiedMinCount qualifiedMaxCount qualifiedValueShape qualifiedValueShapesDisjoint "
    "closed "
    "ignoredProperties hasValue targetNode targetClass targetSubjectsOf targetObjectsOf path inversePath "
    "alternativePath zeroOrMorePath oneOrMorePath zeroOrOnePath severity message deactivated name "
    "description order "
    "group defaultValue shapesGraph suggestedShapesGraph entailment conforms result shapesGraphWellFormed "
    "detail "
    "focusNode resultMessage resultPath resultSeverity sourceConstraint sourceShape "
    "sourceConstraintComponent value "
    "sparql select ask construct update prefixes declare prefix namespace parameter optional labelTemplate "
    "validator "
    "nodeValidator propertyValidator target rule condition subject predicate object expression filterShape "
    "nodes "
    "intersection union returnType resultAnnotation annotationProperty annotationValue annotationVarName js "
    "jsFunctionName jsLibrary jsLibraryURL";
constexpr std::string_view classes =
    "Shape NodeShape PropertyShape PropertyGroup NodeKind Severity AbstractResult ValidationReport "
    "ValidationResult "
    "Parameter Parameterizable ConstraintComponent Validator PrefixDeclaration SPARQLConstraint "
    "SPARQLExecutable "
    "SPARQLAskExecutable SPARQLSelectExecutable SPARQLConstructExecutable SPARQLUpdateExecutable "
    "SPARQLAskValidator "
    "SPARQLSelectValidator Target TargetType SPARQLTarget SPARQLTargetType Function SPARQLFunction "
    "ResultAnnotation "
    "Rule TripleRule SPARQLRule JSConstraint JSExecutable JSFunction JSLibrary JSRule JSTarget JSTargetType "
    "JSValidator";

/// Empty where none is near. Early drafts had sh:shape for sh:node.
std::string_view likely_meant(std::string_view name, std::string_view known) {
  if (name == "shape") return "node";
  const std::vector<std::string_view> names = split(known, ' ');
  const auto found =
      std::ranges::find_if(names, [&](std::string_view each) { return equal_ignoring_case(each, name); });
  return found == names.end() ? "" : *found;
}

Message why_unknown(std::string_view name, std::string_view known) {
  const std::string_view meant = likely_meant(name, known);
  return say("sh:{} is no term of SHACL, and checks nothing; ",
             "sh:{} ist kein Begriff von SHACL und prüft nichts; ", name) +
         (meant.empty() ? say("check its spelling", "prüfen Sie die Schreibung")
                        : say("write sh:{}", "schreiben Sie sh:{}", meant));
}

/// Why a term of SHACL has no effect where it stands; empty where it has.
Message why_idle(const Model& model, const Term& node, std::string_view name) {
  const auto has = [&](std::string_view local) {
    return !model.objects(node, Term::iri(std::string{ns::sh}.append(local))).empty();
  };
  if (is_one_of(name, "qualifiedMinCount qualifiedMaxCount") && !has("qualifiedValueShape"))
    return say("sh:{} checks nothing without sh:qualifiedValueShape",
               "sh:{} prüft nichts ohne sh:qualifiedValueShape", name);
  const bool is_own_constraint = !model.match({{}, Term::iri(std::string{ns::sh} + "sparql"), node}).empty();
  if (is_one_of(name, "select ask") && !is_own_constraint &&
      std::ranges::any_of(split("path targetNode targetClass targetSubjectsOf targetObjectsOf target", ' '),
                          has))
    return say("sh:{} checks nothing directly in a shape; write sh:sparql [ sh:select … ]",
               "sh:{} prüft unmittelbar in einer Shape nichts; schreiben Sie sh:sparql [ sh:select … ]",
               name);
  return {};
}

void warn(const ShapesSource& source, const Statement& statement, const std::string& name, Message message) {
  Diagnostic warning = source.place_of(statement);
  warning.message = std::move(message);
  source.warn(Oversight::unknown_term, name, std::move(warning));
}

}  // namespace

void warn_of_unknown_terms(const ShapesSource& source) {
  for (const Statement& statement : source.model.match()) {
    const bool is_class = statement.predicate.value == ns::rdf_type;
    const std::string_view iri = (is_class ? statement.object : statement.predicate).value;
    if (iri.starts_with("https://www.w3.org/ns/shacl#")) {
      warn(source, statement, std::string{iri},
           say("{} is no term of SHACL, and checks nothing; its namespace starts with http:",
               "{} ist kein Begriff von SHACL und prüft nichts; der Namensraum beginnt mit http:", iri));
    }
    if (!iri.starts_with(ns::sh)) continue;
    const std::string_view name = iri.substr(ns::sh.size());
    const Message problem = is_one_of(name, is_class ? classes : properties)
                                ? why_idle(source.model, statement.subject, name)
                                : why_unknown(name, is_class ? classes : properties);
    if (!problem.english.empty()) warn(source, statement, fmt::format("sh:{}", name), problem);
  }
}

}  // namespace sujet::shacl
