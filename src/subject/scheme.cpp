#include "subject/scheme.hpp"

#include <algorithm>
#include <unordered_map>

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "subject/gnd.hpp"
#include "text/message.hpp"
#include "turtle/ontology.hpp"

namespace sujet {
namespace {

/// Without `http://`, `https://` and `www.`; empty for a URI that is not of the web.
std::string_view without_protocol(std::string_view uri) {
  if (!starts_ignoring_case(uri, "https://") && !starts_ignoring_case(uri, "http://")) return {};
  uri.remove_prefix(uri.find('/') + 2);
  return uri.substr(starts_ignoring_case(uri, "www.") ? 4 : 0);
}

std::string_view without_page_extension(std::string_view path) {
  for (auto dot = path.rfind('.'); dot != std::string_view::npos; dot = path.rfind('.')) {
    if (!is_one_of(path.substr(dot + 1), "html htm rdf json jsonld ttl nt xml skos madsrdf")) break;
    path = path.substr(0, dot);
  }
  return path;
}

std::string scheme_uri_key(std::string_view uri) {
  uri = without_page_extension(without_protocol(trim(uri)));
  while (uri.ends_with('/') || uri.ends_with('#')) uri.remove_suffix(1);
  return lower(uri);
}

Scheme read_scheme(const Model& model, const Term& node) {
  const auto value = [&](std::string_view property) { return own_value(model, node, property); };
  Scheme scheme;
  scheme.id = value("id");
  scheme.name = model.object(node, Term::iri(ns::dcterms_title)).value;
  scheme.uri = node.value;
  scheme.raid_uri = value("raidSchemaUri").empty() ? scheme.uri : value("raidSchemaUri");
  scheme.term_start = value("termStart");
  scheme.term_end = value("termEnd");
  scheme.notation_prefixes = own_values(model, node, "notationPrefix");
  scheme.language = value("language");
  scheme.falls_back_to = value("fallsBackTo");
  scheme.uri_variants = own_values(model, node, "alsoKnownAt");
  scheme.uri_variants.insert(scheme.uri_variants.end(), {scheme.uri, scheme.raid_uri, scheme.term_start});
  for (std::string& uri : scheme.uri_variants) uri = scheme_uri_key(uri);
  scheme.term_variants = own_values(model, node, "termsAlsoAt");
  if (!scheme.term_start.empty()) scheme.term_variants.push_back(scheme.term_start);
  for (std::string& start : scheme.term_variants) start = std::string{without_protocol(start)};
  scheme.name_pattern.emplace(value("namePattern"));
  scheme.code_pattern.emplace("^(" + value("codePattern") + ")$");
  scheme.is_classification = value("isClassification") == "true";
  scheme.is_of_places = value("isOfPlaces") == "true";
  scheme.is_accepted_by_raid = value("isAcceptedByRaid") == "true";
  return scheme;
}

std::vector<Scheme> read_schemes() {
  const Model model = load_ontology("schemes.ttl");
  std::vector<Scheme> schemes;
  for (const Statement& row : model.match({.predicate = Term::iri("urn:sujet:id")})) {
    schemes.push_back(read_scheme(model, row.subject));
  }
  // The GND comes first, as most URIs are its own; an edition comes before those whose id extends its own.
  std::ranges::sort(schemes, {}, [](const Scheme& scheme) {
    return std::pair{scheme.id != "gnd", std::string_view{scheme.id}};
  });
  return schemes;
}

/// The code in what follows a term URI's start, less the ways in which sites name a term's page.
std::string code_in(const Scheme& scheme, std::string_view rest) {
  if (std::ranges::all_of(rest, [](char c) { return is_digit(c) || c == '-' || c == 'X'; }))
    return std::string{rest};
  rest = rest.substr(0, rest.find_first_of("?#"));
  const auto slash = rest.find('/');
  const std::string_view tail = slash == std::string_view::npos ? "" : rest.substr(slash + 1);
  // Dewey's URIs go on with an edition, those of GeoNames with the place's name.
  if (tail.empty() || tail.starts_with("about") || !scheme.term_end.empty()) rest = rest.substr(0, slash);
  std::string code{without_page_extension(rest)};
  if (scheme.id == "gnd" && code.ends_with('x')) code.back() = 'X';
  return code;
}

/// The scheme whose term URIs start like this one, and what follows that start.
std::pair<const Scheme*, std::string_view> split_term_uri(std::string_view uri) {
  // Most are the GND's own.
  static const Scheme& gnd = known_schemes()[0];
  if (uri.starts_with(gnd.term_start)) return {&gnd, uri.substr(gnd.term_start.size())};
  const std::string_view path = without_protocol(uri);
  if (path.empty()) return {};
  for (const Scheme& scheme : known_schemes()) {
    for (const std::string& start : scheme.term_variants) {
      if (starts_ignoring_case(path, start)) return {&scheme, path.substr(start.size())};
    }
  }
  return {};
}

template <class Fits>
std::vector<const Scheme*> schemes_where(Fits fits) {
  std::vector<const Scheme*> found;
  for (const Scheme& scheme : known_schemes()) {
    if (fits(scheme)) found.push_back(&scheme);
  }
  return found;
}

}  // namespace

bool Scheme::has_code(std::string_view code) const {
  return id == "gnd" ? is_gnd_id(code) : code_pattern->search(code);
}

std::string Scheme::uri_of(std::string_view code) const {
  if (term_start.empty() || !has_code(code)) return {};
  std::string term;
  term.reserve(term_start.size() + code.size() + term_end.size());
  term.append(term_start).append(code).append(term_end);
  return term;
}

const std::vector<Scheme>& known_schemes() {
  static const std::vector<Scheme> schemes = read_schemes();
  return schemes;
}

const Scheme& scheme_named(std::string_view name) {
  std::vector<std::string> ids;
  for (const Scheme& scheme : known_schemes()) {
    if (equal_ignoring_case(scheme.id, name)) return scheme;
    ids.push_back(scheme.id);
  }
  for (const auto& found : {schemes_with_name(name), schemes_with_uri(name)}) {
    if (found.size() == 1) return *found[0];
  }
  throw usage_error(say("there is no scheme \"{}\"; choose one of {}",
                        "es gibt kein Vokabular „{}“; zur Wahl stehen {}", name, join(ids, ", ")));
}

SchemeTerm parse_term_uri(std::string_view uri) {
  // An earlier RAiD specification wraps the id in a query of the vocabulary service.
  constexpr std::string_view wrapper = "/resource?uri=";
  std::string unwrapped;
  if (const auto at = uri.find('?') == std::string_view::npos ? std::string_view::npos : uri.find(wrapper);
      at != std::string_view::npos) {
    uri = unwrapped =
        replace_all(replace_all(std::string{uri.substr(at + wrapper.size())}, "%3A", ":"), "%2F", "/");
  }
  const auto [scheme, rest] = split_term_uri(uri);
  return scheme == nullptr ? SchemeTerm{} : SchemeTerm{scheme, code_in(*scheme, rest)};
}

const Scheme* scheme_of_term(std::string_view uri) { return split_term_uri(uri).first; }

std::string canonical_uri(std::string_view uri) {
  std::string canonical = parse_term_uri(uri).canonical_uri();
  return canonical.empty() ? std::string{uri} : canonical;
}

std::vector<const Scheme*> schemes_with_name(std::string_view name) {
  if (name.empty()) return {};
  // A delivery has few names, and each would be tried against every pattern again and again.
  constexpr std::size_t most_names = 256;
  thread_local std::unordered_map<std::string, std::vector<const Scheme*>, TextHash, std::equal_to<>> known;
  if (const auto found = known.find(name); found != known.end()) return found->second;
  const std::string key = search_key(name);
  std::vector<const Scheme*> schemes =
      schemes_where([&](const Scheme& scheme) { return !key.empty() && scheme.name_pattern->search(key); });
  if (known.size() >= most_names) known.clear();
  if (name.size() <= most_names) known.emplace(name, schemes);
  return schemes;
}

std::vector<const Scheme*> schemes_with_uri(std::string_view uri) {
  if (uri == known_schemes()[0].uri) return {known_schemes().data()};
  const std::string key = scheme_uri_key(uri);
  if (key.empty()) return {};
  return schemes_where(
      [&](const Scheme& scheme) { return std::ranges::count(scheme.uri_variants, key) > 0; });
}

}  // namespace sujet
