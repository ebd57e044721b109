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

}  // namespace

void warn_of_unknown_terms(const ShapesSource& source) {
  for (const Statement& statement : source.model.match()) {
    const bool is_class = statement.predicate.value == ns::rdf_type;
    const std::string_view iri = (is_class ? statement.object : statement.predicate).value;
    if (!iri.starts_with(ns::sh)) continue;
    const std::string_view name = iri.substr(ns::sh.size());
    if (is_one_of(name, is_class ? classes : properties)) continue;
    const std::string_view meant = likely_meant(name, is_class ? classes : properties);
    Diagnostic warning = source.place_of(statement);
    warning.message = say("sh:{} is no term of SHACL, and checks nothing; ",
                          "sh:{} ist kein Begriff von SHACL und prüft nichts; ", name) +
                      (meant.empty() ? say("check its spelling", "prüfen Sie die Schreibung")
                                     : say("write sh:{}", "schreiben Sie sh:{}", meant));
    source.warn(Oversight::unknown_term, fmt::format("sh:{}", name), std::move(warning));
  }
}

}  // namespace sujet::shacl
