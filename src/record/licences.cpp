#include "record/licences.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "text/message.hpp"
#include "text/pattern.hpp"
#include "text/text.hpp"
#include "turtle/ontology.hpp"

namespace sujet {
namespace {

constexpr std::string_view commons = "creativecommons.org/";
constexpr std::string_view statements = "rightsstatements.org/vocab/";
constexpr std::string_view ddbs_own = "www.deutsche-digitale-bibliothek.de/lizenzen/";
constexpr std::string_view statement_names =
    "InC InC-EDU InC-OW-EU InC-NC InC-RUU CNE NoC-NC NoC-OKLR NoC-CR NoC-US NKC UND";
constexpr std::string_view commons_names = "by by-sa by-nd by-nc by-nc-sa by-nc-nd";
constexpr std::size_t most_typos = 3;

bool is_listed(const std::string& uri, RecordModel portal) {
  static const auto lists = [] {
    const Model model = load_ontology("licences.ttl");
    const auto pattern_of = [&](std::string_view list) {
      return Pattern{model.object(Term::iri(list), Term::iri("http://www.w3.org/ns/shacl#pattern")).value};
    };
    return std::array{pattern_of("urn:sujet:licences:Ddb"), pattern_of("urn:sujet:licences:Europeana")};
  }();
  return lists.at(portal == RecordModel::europeana ? 1 : 0).search(uri);
}

/// The host and path in their owner's spelling, without what only selects a page about the licence.
std::string plain_address(std::string_view uri) {
  std::string address = lower(uri.substr(0, uri.find_first_of("?#")));
  for (const std::string_view start : {"http://", "https://", "www."}) {
    if (address.starts_with(start)) address.erase(0, start.size());
  }
  while (address.ends_with('/')) address.pop_back();
  const std::size_t last = address.rfind('/') + 1;
  const std::string_view page = std::string_view{address}.substr(last, address.find('.', last) - last);
  if (last > 0 && address.starts_with(commons) && is_one_of(page, "deed legalcode")) address.resize(last - 1);
  address = replace_all(address + '/', "rightsstatements.org/page/", statements);
  for (const std::string_view name : split(statement_names, ' '))
    address = replace_all(address, fmt::format("{}{}/", statements, lower(name)),
                          fmt::format("{}{}/", statements, name));
  if (!address.starts_with("deutsche-digitale-bibliothek.de/")) return address;
  return "www." + replace_all(address, "/content/lizenzen/", "/lizenzen/");
}

std::string statement(std::string_view name) { return fmt::format("{}{}/1.0/", statements, name); }
std::string commons_licence(std::string_view name, std::string_view version) {
  return fmt::format("{}licenses/{}/{}/", commons, name, version);
}

/// The statement that says most nearly what one outside the list says.
std::string kindred_statement(std::string_view address) {
  if (address.starts_with("europeana.eu/rights/rr-")) return statement("InC");
  if (address == "europeana.eu/rights/out-of-copyright-non-commercial/") return statement("NoC-NC");
  if (!address.starts_with(statements) && !address.starts_with(ddbs_own)) return {};
  const std::string_view name = split(address, '/').at(2);
  if (is_one_of(name, "rv-fz rv-ez InC-NC InC-RUU")) return statement("InC");
  if (is_one_of(name, "unbekannt NKC UND")) return statement("CNE");
  if (is_one_of(name, "nug-kkn NoC-CR")) return statement(name == "NoC-CR" ? "NoC-OKLR" : "NoC-NC");
  if (name == "vw") return statement("InC-OW-EU");
  return is_one_of(name, statement_names) ? statement(name) : "";
}

/// The addresses that the words of a name or an address point to, the likeliest first.
std::vector<std::string> addresses_in_words(std::string_view given) {
  const std::string key = " " + search_key(given) + " ";
  const auto has = [&](std::string_view words) { return contains(key, fmt::format(" {} ", words)); };
  if (has("cc0") || has("cc 0") || has("zero")) return {fmt::format("{}publicdomain/zero/1.0/", commons)};
  if (has("publicdomain") || has("public domain") || has("pdm") || has("gemeinfrei"))
    return {fmt::format("{}publicdomain/mark/1.0/", commons)};
  if (has("in copyright") || has("inc")) return {statement("InC")};
  const bool is_of_commons = has("cc") || has("creativecommons") || has("creative commons");
  if (!is_of_commons || !(has("by") || has("nc") || has("sa") || has("nd"))) return {};
  std::string name = "by";
  for (const std::string_view part : {"nc", "sa", "nd"}) name += has(part) ? fmt::format("-{}", part) : "";
  std::vector<std::string> addresses;
  for (const std::string_view version : {"1.0", "2.0", "2.5", "3.0"}) {
    if (!has(search_key(version))) continue;
    if (has("de")) addresses.push_back(commons_licence(name, version) + "de/");
    addresses.push_back(commons_licence(name, version));
  }
  addresses.push_back(commons_licence(name, "4.0"));
  return addresses;
}

std::size_t edit_distance(std::string_view left, std::string_view right) {
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : left) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at)
      diagonal = std::exchange(
          row[at], std::min({row[at] + 1, row[at - 1] + 1, diagonal + (letter == right[at - 1] ? 0 : 1)}));
  }
  return row.back();
}

std::string without_typos(std::string_view address) {
  if (address.size() > 100) return {};
  std::vector<std::string> usual{fmt::format("{}publicdomain/zero/1.0/", commons),
                                 fmt::format("{}publicdomain/mark/1.0/", commons)};
  for (const std::string_view name : split(statement_names, ' ')) usual.push_back(statement(name));
  for (const std::string_view name : split(commons_names, ' ')) usual.push_back(commons_licence(name, "4.0"));
  const auto distance = [&](const std::string& each) { return edit_distance(each, address); };
  const std::string& nearest = *std::ranges::min_element(usual, {}, distance);
  return distance(nearest) <= most_typos ? nearest : "";
}

}  // namespace

LicenceMatch nearest_licence(std::string_view given, RecordModel portal) {
  // The reader escapes the space round a URI.
  const std::string spaced = replace_all(std::string{given}, "%20", " ");
  given = trim(spaced);
  const bool keeps_https = portal == RecordModel::ddb && starts_ignoring_case(given, "https:");
  const std::string scheme = keeps_https ? "https://" : "http://";
  const std::string address = plain_address(given);
  if (is_listed(scheme + address, portal)) return {LicenceMatch::Kind::same, scheme + address};
  std::vector<std::string> guesses = addresses_in_words(given);
  guesses.insert(guesses.begin(), kindred_statement(address));
  guesses.push_back(without_typos(address));
  for (const std::string& guess : guesses) {
    if (is_listed(scheme + guess, portal)) return {LicenceMatch::Kind::related, scheme + guess};
  }
  return {};
}

}  // namespace sujet
