#include "subject/identity.hpp"

#include <algorithm>
#include <set>

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Schemes = std::vector<const Scheme*>;

std::string_view without_notation_prefix(const Scheme& scheme, std::string_view label) {
  for (const std::string& prefix : scheme.notation_prefixes) {
    if (starts_ignoring_case(label, prefix)) return trim(label.substr(prefix.size()));
  }
  return label;
}

/// The subject's own code, else the valid one that a label of a class starts with.
std::string code_for(const Scheme& scheme, const Subject& subject) {
  if (!subject.code.empty()) return std::string{without_notation_prefix(scheme, subject.code)};
  if (!scheme.is_classification) return {};
  for (const Label& label : subject.labels) {
    // DSpace writes the way down to a class as "300 …::330 …".
    const auto last_step = label.text.rfind("::");
    for (const std::size_t start : {last_step == std::string::npos ? 0 : last_step + 2, std::size_t{0}}) {
      std::string_view word =
          without_notation_prefix(scheme, trim(std::string_view{label.text}.substr(start)));
      word = word.substr(0, word.find_first_of(" :,\t\n"));  // Not at ";": a list of codes has no one code.
      if (scheme.has_code(word)) return std::string{word};
    }
  }
  return {};
}

Schemes schemes_by_notation(const Subject& subject) {
  const auto has_colon = [](const Label& label) { return contains(label.text, ":"); };
  if (std::ranges::none_of(subject.labels, has_colon)) return {};
  for (const Scheme& scheme : known_schemes()) {
    for (const Label& label : subject.labels) {
      if (without_notation_prefix(scheme, label.text) != label.text && !code_for(scheme, subject).empty())
        return {&scheme};
    }
  }
  return {};
}

/// Keeps those of `candidates` that `others` has too. False, keeping all, where the two have none in common.
bool narrow(Schemes& candidates, const Schemes& others) {
  if (candidates.empty()) candidates = others;
  if (others.empty()) return true;
  Schemes common = candidates;
  std::erase_if(common, [&](const Scheme* scheme) { return std::ranges::count(others, scheme) == 0; });
  if (common.empty()) return false;
  candidates = std::move(common);
  return true;
}

/// Whether the subject names no scheme but this one, and that by its own name and URI.
bool names_only(const Subject& subject, const Scheme& scheme) {
  return (subject.scheme.empty() || subject.scheme == scheme.name) &&
         (subject.scheme_uri.empty() || subject.scheme_uri == scheme.uri);
}

}  // namespace

Identity identify(const Subject& subject) {
  Identity identity;
  SchemeTerm term = parse_term_uri(subject.uri);
  if (term.scheme != nullptr && names_only(subject, *term.scheme)) {  // The commonest case.
    identity.is_certain = true;
    identity.scheme = term.scheme;
    identity.uri = term.canonical_uri();
    identity.code = std::move(term.code);
    return identity;
  }
  Schemes candidates = term.scheme == nullptr ? Schemes{} : Schemes{term.scheme};
  const bool uri_agrees = narrow(candidates, schemes_with_uri(subject.scheme_uri));
  identity.is_contradicted = !narrow(candidates, schemes_with_name(subject.scheme)) || !uri_agrees;
  if (candidates.empty() && subject.scheme.empty() && subject.scheme_uri.empty())
    candidates = schemes_by_notation(subject);
  if (candidates.empty()) return identity;

  const auto decided = std::ranges::find_if(candidates, [&](const Scheme* scheme) {
    return candidates.size() == 1 || scheme->has_code(code_for(*scheme, subject));
  });
  identity.is_certain = decided != candidates.end();
  identity.scheme = identity.is_certain ? *decided : candidates[0];
  if (term.scheme != nullptr) {
    identity.uri = term.canonical_uri();
    identity.code = std::move(term.code);
  } else {
    identity.code = code_for(*identity.scheme, subject);
    if (identity.scheme->is_accepted_by_raid && !identity.is_contradicted)
      identity.uri = identity.scheme->uri_of(identity.code);
  }
  return identity;
}

void complete(Subject& subject) {
  // The commonest case needs none of the look-ups.
  const Scheme& gnd = known_schemes()[0];
  if (subject.uri.starts_with(gnd.term_start) && names_only(subject, gnd)) {
    subject.scheme = gnd.name;
    subject.scheme_uri = gnd.uri;
    return;
  }
  const Identity identity = identify(subject);
  if (!identity.is_certain || identity.is_contradicted) return;
  const Scheme& scheme = *identity.scheme;
  if (subject.scheme.empty()) subject.scheme = scheme.name;
  if (subject.scheme_uri.empty()) subject.scheme_uri = scheme.uri;
  if (subject.code.empty() && scheme.is_classification && scheme.has_code(identity.code))
    subject.code = identity.code;
  if (!contains(subject.uri, ":") && !scheme.uri_of(subject.uri).empty())
    subject.uri = scheme.uri_of(subject.uri);
}

void choose_uri(Subject& subject, std::vector<std::string> uris) {
  std::set<std::string> seen{""};
  std::erase_if(uris, [&](const std::string& uri) { return !seen.insert(canonical_uri(uri)).second; });
  if (uris.empty()) return;
  const auto rank = [](const std::string& uri) {
    const SchemeTerm term = parse_term_uri(uri);
    return term.canonical_uri().empty() ? 2 : (term.is_in("gnd") ? 0 : 1);
  };
  const auto chosen = std::ranges::min_element(uris, {}, rank);
  subject.uri = *chosen;
  const bool is_of_named_scheme =
      std::ranges::count(schemes_with_name(subject.scheme), scheme_of_term(subject.uri)) > 0;
  if (chosen != uris.begin() && !is_of_named_scheme && subject.code.empty())
    subject.scheme = subject.scheme_uri = {};
  uris.erase(chosen);
  subject.exact_matches = std::move(uris);
}

void take_scheme_from(std::string_view iri, Subject& subject) {
  const std::string_view name = local_name(iri);
  if (iri.starts_with(ns::xsd) || iri.starts_with(ns::rdf) || names_kind_of_id(name)) return;
  Schemes known = schemes_with_uri(iri);
  if (known.empty()) known = schemes_with_name(name);
  subject.scheme = known.size() == 1 ? known[0]->name : name;
  subject.scheme_uri = known.size() == 1 ? known[0]->uri : iri;
}

bool names_kind_of_id(std::string_view scheme_name) {
  return is_one_of(lower(trim(scheme_name)), "url uri iri anyuri");
}

std::string uri_in_text(std::string_view text, std::string_view scheme_name) {
  text = trim(text);
  if (!starts_ignoring_case(text, "http://") && !starts_ignoring_case(text, "https://")) {
    // The ids of other schemes are plain numbers, and may as well be years.
    if (scheme_name.empty() || text.empty() || !is_digit(text[0])) return {};
    const Schemes named = schemes_with_name(scheme_name);
    return named.size() == 1 && named[0]->id == "gnd" ? named[0]->uri_of(text) : "";
  }
  if (!is_absolute_iri(text)) return {};
  const SchemeTerm term = parse_term_uri(text);
  const bool fits_name =
      trim(scheme_name).empty() || std::ranges::count(schemes_with_name(scheme_name), term.scheme) > 0;
  return names_kind_of_id(scheme_name) || (fits_name && !term.canonical_uri().empty()) ? std::string{text}
                                                                                       : "";
}

bool is_bare_notation(std::string_view label, const Identity& identity) {
  return identity.scheme != nullptr && without_notation_prefix(*identity.scheme, label) == identity.code;
}

}  // namespace sujet
