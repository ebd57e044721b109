#include "check/wording.hpp"

#include <algorithm>

#include "base/message.hpp"
#include "check/gnd_record.hpp"
#include "check/native_tests.hpp"
#include "check/profiles.hpp"
#include "rdf/iri.hpp"
#include "shacl/describe.hpp"
#include "subject/identity.hpp"
#include "subject/language.hpp"
#include "subject/subject_graph.hpp"
#include "syntax/prefixes.hpp"

namespace sujet {
namespace {

/// The node that a violation is about: its value, or else its focus node.
TermId node_of(const shacl::Violation& violation) {
  return violation.value == no_term ? violation.focus : violation.value;
}

}  // namespace

std::string Wording::quoted(std::string_view text) const {
  const std::string shown = shorten(tidy(text));
  return options_.language == Language::german ? "„" + shown + "“" : '"' + shown + '"';
}

std::string Wording::text_of(TermId node) const {
  const Term term = validator_.data().term(node);
  if (term.is_iri()) return document_.as_written(term.value);
  if (term.is_literal()) return std::string{term.value};
  if (!validator_.data().is_in_graph(node)) return {};
  for (const Term& label : sorted_labels(graph_, node)) {
    if (!trim(label.value).empty()) return std::string{label.value};
  }
  if (&graph_ != &document_.transcript) return {};
  const std::string_view uri = field_text(graph_, node, "valueURI");
  return tidy(uri.empty() ? field_text(graph_, node, "text") : uri);
}

std::string Wording::value(const shacl::Violation& violation) const {
  // A result about a path's values as a whole, such as too few of them, has no value.
  return violation.value == no_term ? "" : text_of(violation.value);
}

std::string Wording::name_of_subject(TermId node) const {
  const Term term = graph_.term(node);
  const std::string label =
      term.is_iri() ? fill_from_labels("label", node).value_or("") : quoted(text_of(node));
  const bool has_label = label != quoted("");
  if (term.is_iri())
    return has_label ? fmt::format("{} ({})", label, shorten(text_of(node), 120))
                     : shorten(text_of(node), 120);
  return has_label ? label : say("this subject", "dieses Schlagwort").in(options_.language);
}

std::optional<std::string> Wording::fill_from_labels(std::string_view placeholder, TermId node) const {
  const std::vector<Term> labels = sorted_labels(graph_, node);
  const auto first = [&](auto fits) {
    const auto found = std::ranges::find_if(
        labels, [&](const Term& label) { return !trim(label.value).empty() && fits(label); });
    return found == labels.end() ? Term{} : *found;
  };
  if (placeholder == "label") return quoted(first([](const Term&) { return true; }).value);
  if (placeholder == "uriLabel")
    return quoted(first([](const Term& label) { return is_absolute_iri(trim(label.value)); }).value);
  if (placeholder == "listLabel")
    return quoted(first([](const Term& label) { return split_terms(label.value).size() > 1; }).value);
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

std::optional<std::string> Wording::fill(std::string_view placeholder,
                                         const shacl::Violation& violation) const {
  const TermId node = node_of(violation);
  const shacl::Shapes& shapes = validator_.shapes();
  if (placeholder == "value") return shorten(text_of(node), 120);
  if (placeholder == "this") return text_of(violation.focus);
  if (placeholder == "path" || placeholder == "PATH")
    return violation.shape->path ? shacl::brief(shapes, *violation.shape->path) : "";
  if (placeholder == shacl::parameter_of(violation.constraint->component))
    return shacl::brief(shapes.constants[violation.constraint->value]);
  if (!validator_.data().is_in_graph(node)) return std::nullopt;

  if (placeholder == "subject") return name_of_subject(node);
  if (placeholder == "canonical") return canonical_uri(graph_.term(node).value);
  if (placeholder == "iso639Part3")
    return quoted(iso_639_3(text_of(node)).empty() ? "deu" : iso_639_3(text_of(node)));
  if (is_one_of(placeholder, "text valueURI schemeURI subjectScheme classificationCode")) {
    // A rule is about a transcribed subject, or about one of its fields.
    return quoted(field_text(graph_, graph_.term(node).is_blank() ? node : violation.focus, placeholder));
  }
  if (placeholder == "emptyFields") {
    std::vector<std::string> names;
    for (const Graph::Edge& edge : graph_.outgoing(violation.focus)) {
      const std::string_view name = local_name(graph_.term(edge.predicate).value);
      if (edge.node == node && name != "text") names.emplace_back(name);
    }
    return join(names, ", ");
  }
  if (const auto record = is_one_of(placeholder, "gndUri gndName gndClass")
                              ? gnd_record(options_.vocabulary, graph_.term(node))
                              : std::nullopt) {
    if (placeholder == "gndUri") return record->uri;
    return placeholder == "gndName" ? quoted(record->labels[0].text) : abbreviate(class_of(record->kind()));
  }
  return fill_from_labels(placeholder, node);
}

std::string Wording::message(const shacl::Violation& violation) {
  std::vector<Term> texts;
  for (const shacl::Constant text : violation.shape->messages)
    texts.push_back(validator_.shapes().constants[text]);
  if (texts.empty()) return shacl::describe(validator_, violation).in(options_.language);

  std::string message;
  std::string_view rest = text_in(options_.language, texts);
  for (auto open = rest.find('{'); open != std::string_view::npos; open = rest.find('{')) {
    message += rest.substr(0, open);
    rest.remove_prefix(open);
    const auto close = rest.find('}');
    const bool is_placeholder = close != std::string_view::npos && (rest[1] == '$' || rest[1] == '?');
    const auto filled = is_placeholder ? fill(rest.substr(2, close - 2), violation) : std::nullopt;
    message += filled.value_or("{");
    rest.remove_prefix(filled ? close + 1 : 1);
  }
  message += rest;
  const Message branches = shacl::describe_branches(validator_, violation);
  return branches.english.empty() ? message : message + " – " + branches.in(options_.language);
}

}  // namespace sujet
