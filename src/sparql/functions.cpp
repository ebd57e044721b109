#include "sparql/functions.hpp"

#include <array>
#include <cmath>
#include <random>

#include "rdf/iri.hpp"
#include "rdf/literals.hpp"
#include "rdf/names.hpp"
#include "rdf/term.hpp"
#include "text/message.hpp"

namespace sujet::sparql {
namespace {

constexpr std::string_view xsd_boolean = "http://www.w3.org/2001/XMLSchema#boolean";

bool is_nan(const Term& term) { return term.value == "NaN" && numeric_kind(term) != Numeric::none; }

/// Like Jena, it also orders texts of one language, which 17.3.1 allows.
template <bool (*holds)(std::partial_ordering)>
Term compare(Arguments both, Workspace& /*workspace*/) {
  const bool share_language =
      !both[0].language.empty() && equal_ignoring_case(both[0].language, both[1].language);
  const std::partial_ordering order =
      share_language ? both[0].value <=> both[1].value : compare_values(both[0], both[1]);
  if (order != std::partial_ordering::unordered) return boolean(holds(order));
  refuse_order_of_durations(both[0], both[1]);
  const bool are_numbers = numeric_kind(both[0]) != Numeric::none && numeric_kind(both[1]) != Numeric::none;
  return are_numbers ? boolean(false) : Term{};
}

Term negate(std::optional<bool> truth) { return truth ? boolean(!*truth) : Term{}; }

Term make_iri(Arguments text, Workspace& workspace) {
  if (!text[0].is_iri() && !(is_simple(text[0]) && has_iri_characters(text[0].value))) return {};
  if (has_scheme(text[0].value)) return Term::iri(text[0].value);
  if (workspace.base().empty()) return {};
  std::string iri;
  resolve_iri(workspace.base(), text[0].value, iri);
  return Term::iri(workspace.keep(std::move(iri)));
}

Term make_blank(Arguments name, Workspace& workspace) {
  if (name.empty()) return workspace.blank_node({});
  return is_simple(name[0]) ? workspace.blank_node(name[0].value) : Term{};
}

std::uint64_t random_bits() {
  thread_local std::mt19937_64 generator{std::random_device{}()};
  return generator();
}

std::string new_uuid() {
  const std::uint64_t high = random_bits();
  const std::uint64_t low = random_bits();
  return fmt::format("{:08x}-{:04x}-4{:03x}-{:04x}-{:012x}", high >> 32U, (high >> 16U) & 0xFFFFU,
                     high & 0xFFFU, 0x8000U | (low >> 50U), low & 0xFFFF'FFFF'FFFFU);
}

/// 17.5, for every datatype of XML Schema.
Term cast(Arguments arguments, Workspace& workspace) {
  const Term& value = arguments[0];
  Term result = Term::typed(trim(value.value), arguments[1].value);
  const std::string_view from = xsd_name(value);
  const std::string_view to = xsd_name(result);
  if (value.is_blank() || !is_well_typed(value)) return {};
  if (to == "string") return Term::literal(value.value);
  if (!value.language.empty() || (value.is_iri() && to != "anyURI")) return {};
  const bool is_number = numeric_kind(value) != Numeric::none || from == "boolean";
  if (is_number && to == "boolean") return boolean(truth_of(value));
  if (is_number) {
    const Term number =
        from == "boolean" ? integer(truth_of(value).value_or(false) ? 1 : 0, workspace) : value;
    result = cast_number(number, result.datatype, workspace);
    return numeric_kind(result) == Numeric::none ? Term{} : result;
  }
  if ((from == "date" && to == "dateTime") || (from == "dateTime" && to == "date")) {
    const std::size_t day_end = value.value.find('-', 1) + 6;
    const std::size_t zone = std::min(value.value.find_first_of("Z+-", day_end), value.value.size());
    result.value = workspace.keep(fmt::format("{}{}{}", value.value.substr(0, day_end),
                                              to == "date" ? "" : "T00:00:00", value.value.substr(zone)));
  }
  if (!is_well_typed(result)) return {};
  return to == "boolean" ? boolean(truth_of(result)) : result;
}

constexpr Function any_cast{"", 1, 1, cast, true};

constexpr auto term_functions = std::to_array<Function>({
    {"=", 2, 2, [](Arguments a, Workspace&) { return boolean(are_equal(a[0], a[1])); }},
    {"!=", 2, 2, [](Arguments a, Workspace&) { return negate(are_equal(a[0], a[1])); }},
    {"<", 2, 2, compare<std::is_lt>},
    {">", 2, 2, compare<std::is_gt>},
    {"<=", 2, 2, compare<std::is_lteq>},
    {">=", 2, 2, compare<std::is_gteq>},
    {"!", 1, 1, [](Arguments a, Workspace&) { return negate(truth_of(a[0])); }},
    {"sameterm", 2, 2, [](Arguments a, Workspace&) { return boolean(a[0] == a[1]); }},
    {"isiri", 1, 1, [](Arguments a, Workspace&) { return boolean(a[0].is_iri()); }},
    {"isuri", 1, 1, [](Arguments a, Workspace&) { return boolean(a[0].is_iri()); }},
    {"isblank", 1, 1, [](Arguments a, Workspace&) { return boolean(a[0].is_blank()); }},
    {"isliteral", 1, 1, [](Arguments a, Workspace&) { return boolean(a[0].is_literal()); }},
    {"isnumeric", 1, 1, [](Arguments a, Workspace&) { return boolean(numeric_kind(a[0]) != Numeric::none); }},
    {"str", 1, 1, [](Arguments a, Workspace&) { return a[0].is_blank() ? Term{} : Term::literal(a[0].value); }},
    {"lang", 1, 1, [](Arguments a, Workspace&) { return a[0].is_literal() ? Term::literal(a[0].language) : Term{}; }},
    {"datatype", 1, 1, [](Arguments a, Workspace&) { return a[0].is_literal() ? Term::iri(datatype_of(a[0])) : Term{}; }},
    {"iri", 1, 1, make_iri},
    {"uri", 1, 1, make_iri},
    {"bnode", 0, 1, make_blank},
    {"strdt", 2, 2,
     [](Arguments a, Workspace&) { return is_simple(a[0]) && a[1].is_iri() ? Term::typed(a[0].value, a[1].value) : Term{}; }},
    {"strlang", 2, 2,
     [](Arguments a, Workspace&) {
       return is_simple(a[0]) && is_simple(a[1]) && is_language_tag(a[1].value) ? Term::literal(a[0].value, a[1].value) : Term{};
     }},
    {"uuid", 0, 0, [](Arguments, Workspace& w) { return Term::iri(w.keep("urn:uuid:" + new_uuid())); }},
    {"struuid", 0, 0, [](Arguments, Workspace& w) { return Term::literal(w.keep(new_uuid())); }},
    {"rand", 0, 0,
     [](Arguments, Workspace& w) {
       return Term::typed(w.keep(canonical_double(std::ldexp(random_bits() >> 11U, -53))), "http://www.w3.org/2001/XMLSchema#double");
     }},
});

}  // namespace

const Function* function_named(std::string_view name) {
  constexpr std::string_view casts =
      "string boolean double float decimal integer long int short byte nonNegativeInteger positiveInteger "
      "dateTime date time gYear gYearMonth duration dayTimeDuration yearMonthDuration anyURI";
  if (name.starts_with(ns::xsd)) return is_one_of(name.substr(ns::xsd.size()), casts) ? &any_cast : nullptr;
  for (const auto list :
       {std::span<const Function>{term_functions}, number_functions(), text_functions(), time_functions()}) {
    if (const auto found = std::ranges::find(list, name, &Function::name); found != list.end())
      return &*found;
  }
  return nullptr;
}

Term boolean(bool value) { return Term::typed(value ? "true" : "false", xsd_boolean); }

bool is_simple(const Term& term) {
  return term.is_literal() && term.language.empty() &&
         (term.datatype.empty() || term.datatype == ns::xsd_string);
}

std::optional<bool> truth_of(const Term& term) {
  if (term.datatype == xsd_boolean) return term.value == "true" || term.value == "1";
  if (is_simple(term) || !term.language.empty()) return !term.value.empty();
  if (numeric_kind(term) != Numeric::none) return as_double(term) != 0 && !is_nan(term);
  // A malformed number is false.
  const bool is_of_numbers = numeric_kind(Term::typed("1", term.datatype)) != Numeric::none;
  return is_of_numbers ? std::optional{false} : std::nullopt;
}

std::optional<bool> are_equal(const Term& left, const Term& right) {
  if (!left || !right) return std::nullopt;
  if (left == right) return !is_nan(left);
  if (!left.is_literal() || !right.is_literal() || !left.language.empty() || !right.language.empty())
    return false;
  const std::partial_ordering order = compare_values(left, right);
  if (order != std::partial_ordering::unordered) return std::is_eq(order);
  // Known values of different kinds differ. Two times, of which one lacks its zone, may be the same.
  const bool may_be_same = left.datatype == right.datatype && numeric_kind(left) == Numeric::none;
  return has_known_value(left) && has_known_value(right) && !may_be_same ? std::optional{false}
                                                                         : std::nullopt;
}

bool sorts_before(const Term& left, const Term& right) {
  const auto rank = [](const Term& term) {
    const bool is_number = numeric_kind(term) != Numeric::none;
    const int kind = term.is_literal() ? 3 : (term.is_iri() ? 2 : static_cast<int>(term.is_blank()));
    return std::tuple{kind, !is_number, is_number || is_simple(term) ? std::string_view{} : term.datatype};
  };
  if (const auto by_rank = rank(left) <=> rank(right); std::is_neq(by_rank)) return std::is_lt(by_rank);
  const std::partial_ordering order = compare_values(left, right);
  if (std::is_lt(order) || std::is_gt(order)) return std::is_lt(order);
  return std::tie(left.value, left.language, left.datatype) <
         std::tie(right.value, right.language, right.datatype);
}

}  // namespace sujet::sparql
