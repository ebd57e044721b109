#include "check/wording.hpp"

#include <algorithm>

#include "check/gnd_record.hpp"
#include "check/native_tests.hpp"
#include "check/profiles.hpp"
#include "edm/schema.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "rdf/prefixes.hpp"
#include "record/licences.hpp"
#include "shacl/describe.hpp"
#include "subject/identity.hpp"
#include "subject/language.hpp"
#include "subject/subject_graph.hpp"
#include "subject/terms.hpp"
#include "text/message.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet {
namespace {

constexpr std::size_t few_statements = 16;
/// No placeholder of a message: a node's first label as it is.
constexpr std::string_view plain_label = " ";

/// The node that a violation is about: its value, or else its focus node.
TermId node_of(const shacl::Violation& violation) {
  return violation.value == no_term ? violation.focus : violation.value;
}

Message nameless(std::string_view property) {
  if (property == ns::dcterms_spatial) return say("this place", "dieser Ort");
  if (property == ns::dcterms_temporal) return say("this time", "diese Zeitangabe");
  return say("this subject", "dieses Schlagwort");
}

}  // namespace

std::string Wording::quoted(std::string_view text) const {
  const std::string shown = shorten(tidy_line(text));
  return options_.language == Language::german ? "„" + shown + "“" : '"' + shown + '"';
}

std::string Wording::text_of(TermId node) const {
  const Term term = validator_.data().term(node);
  if (term.is_iri()) return document_.as_written(term.value);
  if (term.is_literal()) return std::string{term.value};
  if (!validator_.data().is_in_graph(node)) return {};
  std::string label = fill_from_labels(plain_label, node).value_or("");
  if (!label.empty() || &graph_ != &document_.transcript) return label;
  const std::string_view uri = field_text(graph_, node, "valueURI");
  return tidy(uri.empty() ? field_text(graph_, node, "text") : uri);
}

std::string Wording::text_of(const Term& term) const {
  const TermId node = graph_.find(term);
  return node == no_term ? std::string{term.value} : text_of(node);
}

std::string Wording::value(const shacl::Violation& violation) const {
  if (violation.solution && violation.value == no_term)
    return std::string{(*violation.solution)["value"].value};
  // A result about a path's values as a whole, such as too few of them, has no value.
  // Nor has a built-in rule on what a node lacks.
  const bool is_lack =
      violation.value == no_term || (violation.value == violation.focus &&
                                     violation.shape->name.ends_with("-missing") && !advice_.is_empty());
  return is_lack ? "" : text_of(violation.value);
}

std::string_view Wording::property_of(const shacl::Violation& violation) const {
  return violation.statement == shacl::no_statement ? ""
                                                    : graph_.statement(violation.statement).predicate.value;
}

std::string Wording::name_of_subject(TermId node, std::string_view property) const {
  const Term term = graph_.term(node);
  const std::string label =
      term.is_iri() ? fill_from_labels("label", node).value_or("") : quoted(text_of(node));
  const bool has_label = label != quoted("");
  std::string name = has_label ? label : nameless(property).in(options_.language);
  if (!term.is_iri()) return name;
  if (term.value == document_.own_base)
    return name + say(" (its URI is empty)", " (der URI ist leer)").in(options_.language);
  return has_label ? fmt::format("{} ({})", label, shorten(text_of(node), 120)) : shorten(text_of(node), 120);
}

Message Wording::licence_advice(TermId node, RecordModel portal) const {
  const LicenceMatch match = nearest_licence(text_of(node), portal);
  Message advice =
      say("choose one that is, such as http://creativecommons.org/licenses/by/4.0/ or "
          "http://rightsstatements.org/vocab/InC/1.0/",
          "wählen Sie eine aus der Liste, etwa http://creativecommons.org/licenses/by/4.0/ oder "
          "http://rightsstatements.org/vocab/InC/1.0/");
  if (match.kind == LicenceMatch::Kind::same) advice = say("write {}", "schreiben Sie {}", match.uri);
  if (match.kind == LicenceMatch::Kind::related)
    advice = say("the nearest that is, if it applies, is {}", "am nächsten kommt ihr, falls zutreffend, {}",
                 match.uri);

  return graph_.term(node).is_literal() ? advice + say(" as a link, not as text", " als Link, nicht als Text")
                                        : advice;
}

std::optional<std::string> Wording::fill_from_labels(std::string_view placeholder, TermId node) const {
  if (graph_.outgoing(node).size() <= few_statements) return read_from_labels(placeholder, node);
  const auto [known, is_new] = from_labels_.try_emplace({node, std::string{placeholder}});
  if (is_new) known->second = read_from_labels(placeholder, node);
  return known->second;
}

std::optional<std::string> Wording::read_from_labels(std::string_view placeholder, TermId node) const {
  const std::vector<Term> labels = sorted_labels(graph_, node);
  const auto first = [&](auto fits) {
    const auto found = std::ranges::find_if(
        labels, [&](const Term& label) { return !trim(label.value).empty() && fits(label); });
    return found == labels.end() ? Term{} : *found;
  };
  const std::string_view any = first([](const Term&) { return true; }).value;
  if (placeholder == plain_label) return std::string{any};
  if (placeholder == "label") return quoted(any);
  if (placeholder == "uriLabel")
    return quoted(first([](const Term& label) { return is_absolute_iri(trim(label.value)); }).value);
  if (placeholder == "listLabel")
    return quoted(
        first([](const Term& label) { return split_terms(unescaped(label.value)).size() > 1; }).value);
  if (placeholder.ends_with("escapedLabel")) {
    const std::string_view text =
        first([](const Term& label) { return unescaped(label.value) != label.value; }).value;
    return placeholder == "escapedLabel" ? quoted(text) : quoted(unescaped(text));
  }
  if (placeholder == "untaggedLabel")
    return quoted(first([](const Term& label) { return label.language.empty(); }).value);
  if (placeholder == "unknownTag") {
    return quoted(lower(first([](const Term& label) {
                          return !label.language.empty() && !is_known_language(label.language);
                        }).language));
  }
  if (placeholder != "repeatedLabels") return std::nullopt;
  std::vector<std::string> repeated;
  for (const Term& label : repeated_labels(graph_, node)) {
    if (repeated.size() < 4) repeated.push_back(quoted(label.value) + "@" + lower(label.language));
  }
  return join(repeated, ", ");
}

std::optional<std::string> Wording::fill_from_fields(std::string_view placeholder,
                                                     const shacl::Violation& violation) const {
  const TermId node = node_of(violation);
  // A rule is about a transcribed subject, or about one of its fields.
  const TermId subject = graph_.term(node).is_blank() ? node : violation.focus;
  if (is_one_of(placeholder, "text valueURI schemeURI subjectScheme classificationCode"))
    return quoted(field_text(graph_, subject, placeholder));
  if (placeholder == "idElement") return std::string{field_text(graph_, subject, placeholder)};
  if (placeholder == "heading") return name_of_subject(subject, {});
  if (placeholder == "id") return shorten(parse_term_uri(graph_.term(node).value).code);
  std::vector<std::string> fields;
  if (placeholder == "schemeFields") {
    for (const char* name : {"subjectScheme", "schemeURI", "valueURI"}) {
      const std::string_view text = trim(field_text(graph_, subject, name));
      if (!text.empty()) fields.push_back(fmt::format("{} {}", name, quoted(text)));
    }
    return join(fields, say(" and ", " und ").in(options_.language));
  }
  if (placeholder != "emptyFields") return std::nullopt;
  for (const Graph::Edge& edge : graph_.outgoing(violation.focus)) {
    const std::string_view name = local_name(graph_.term(edge.predicate).value);
    if (edge.node == node && name != "text") fields.emplace_back(name);
  }
  return join(fields, ", ");
}

std::optional<std::string> Wording::fill(std::string_view placeholder,
                                         const shacl::Violation& violation) const {
  const TermId node = node_of(violation);
  const shacl::Shapes& shapes = validator_.shapes();
  if (const Term bound = violation.solution ? (*violation.solution)[placeholder] : Term{})
    return shorten(text_of(bound), 200);
  if (placeholder == "value") return shorten(text_of(node), 120);
  if (placeholder == "agentClass") return abbreviate(class_of(Kind::agent, document_.is_edm));
  if (placeholder == "this") return text_of(violation.focus);
  if (placeholder == "path" || placeholder == "PATH")
    return violation.shape->path ? shacl::brief(shapes, *violation.shape->path) : "";
  if (placeholder == shacl::parameter_of(violation.constraint->component))
    return shacl::brief(shapes.constants[violation.constraint->value]);
  if (!validator_.data().is_in_graph(node)) return std::nullopt;

  if (placeholder == "subject") return name_of_subject(node, property_of(violation));
  if (placeholder == "property") return edm::name_of(property_of(violation)).qualified();
  if (placeholder == "quoted") return quoted(text_of(node));
  if (placeholder == "exactly") return say("\"{}\"", "„{}“", shorten(text_of(node))).in(options_.language);
  if (placeholder == "ddbLicence") return licence_advice(node, RecordModel::ddb).in(options_.language);
  if (placeholder == "europeanaLicence")
    return licence_advice(node, RecordModel::europeana).in(options_.language);
  if (placeholder == "canonical") {
    // Also where the check digit is wrong, which has a finding of its own.
    const SchemeTerm term = parse_term_uri(graph_.term(node).value);
    return term.is_in("gnd") ? term.scheme->term_start + term.code : canonical_uri(graph_.term(node).value);
  }
  if (placeholder == "otherClass") {
    const std::string_view type = graph_.text(node, graph_.find_iri(ns::rdf_type));
    return type.empty()
               ? ""
               : say(" (it has <{}>)", " (die Klasse <{}> nimmt die DDB nicht an)", shorten(type, 120))
                     .in(options_.language);
  }
  if (placeholder == "iso639Part3")
    return quoted(iso_639_3(text_of(node)).empty() ? "deu" : iso_639_3(text_of(node)));
  if (auto fields = fill_from_fields(placeholder, violation)) return fields;
  if (const auto record = is_one_of(placeholder, "gndUri gndId gndName gndClass")
                              ? gnd_record(options_.vocabulary, graph_.term(node))
                              : std::nullopt) {
    if (placeholder == "gndUri") return record->uri;
    if (placeholder == "gndId") return parse_term_uri(record->uri).code;
    return placeholder == "gndName" ? quoted(record->labels[0].text)
                                    : abbreviate(class_of(record->kind(), document_.is_edm));
  }
  return fill_from_labels(placeholder, node);
}

std::string Wording::message(const shacl::Violation& violation) {
  std::vector<Term> texts;
  const shacl::ShapeQuery* query = violation.constraint->query;
  if (query != nullptr && (*violation.solution)["message"])
    return std::string{(*violation.solution)["message"].value};
  for (const shacl::Constant text :
       query != nullptr && !query->messages.empty() ? query->messages : violation.shape->messages)
    texts.push_back(validator_.shapes().constants[text]);
  if (texts.empty()) return shacl::describe(validator_, violation).in(options_.language);

  std::string message;
  const std::string pattern = advice_.fit(text_in(options_.language, texts),
                                          validator_.shapes().constants[violation.shape->node].value,
                                          document_.format, options_.language);
  std::string_view rest = pattern;
  message.reserve(2 * pattern.size());
  for (auto open = rest.find('{'); open != std::string_view::npos; open = rest.find('{')) {
    message += rest.substr(0, open);
    rest.remove_prefix(open);
    const auto close = rest.find('}');
    const bool is_placeholder = close != std::string_view::npos && (rest[1] == '$' || rest[1] == '?');
    const auto filled = is_placeholder ? fill(rest.substr(2, close - 2), violation) : std::nullopt;
    message += filled ? std::string_view{*filled} : "{";
    rest.remove_prefix(filled ? close + 1 : 1);
  }
  message += rest;
  const Message branches = shacl::describe_branches(validator_, violation);
  return branches.english.empty() ? message : message + " – " + branches.in(options_.language);
}

}  // namespace sujet
