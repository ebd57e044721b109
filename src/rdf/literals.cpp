#include "rdf/literals.hpp"

#include <array>
#include <charconv>
#include <chrono>
#include <cmath>
#include <map>
#include <optional>

#include "rdf/names.hpp"
#include "rdf/term.hpp"
#include "text/pattern.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Order = std::partial_ordering;

enum class Family { decimal, floating, boolean, moment, other };

struct Datatype {
  Family family;
  Pattern form;
  std::string_view least{};
  std::string_view greatest{};
};

std::map<std::string_view, Datatype> make_datatypes() {
  const std::string year = R"(-?([1-9][0-9]{3,}|0[0-9]{3}))";
  const std::string month = "(0[1-9]|1[0-2])";
  const std::string day = "(0[1-9]|[12][0-9]|3[01])";
  const std::string date = year + "-" + month + "-" + day;
  const std::string time = R"((([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?))";
  const std::string zone = "(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))";
  const std::string decimal = R"([+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+))";
  const std::string day_time = R"(([0-9]+D)?(T(?=[0-9])([0-9]+H)?([0-9]+M)?([0-9]+(\.[0-9]+)?S)?)?)";

  std::map<std::string_view, Datatype> types;
  const auto add = [&](std::string_view name, Family family, const std::string& form,
                       std::string_view least = {}, std::string_view greatest = {}) {
    types.emplace(name, Datatype{family, Pattern{"^(" + form + ")$"}, least, greatest});
  };
  for (const auto& [name, least, greatest] : {std::tuple{"integer", "", ""},
                                              {"long", "-9223372036854775808", "9223372036854775807"},
                                              {"int", "-2147483648", "2147483647"},
                                              {"short", "-32768", "32767"},
                                              {"byte", "-128", "127"},
                                              {"unsignedLong", "0", "18446744073709551615"},
                                              {"unsignedInt", "0", "4294967295"},
                                              {"unsignedShort", "0", "65535"},
                                              {"unsignedByte", "0", "255"},
                                              {"nonNegativeInteger", "0", ""},
                                              {"positiveInteger", "1", ""},
                                              {"nonPositiveInteger", "", "0"},
                                              {"negativeInteger", "", "-1"}}) {
    add(name, Family::decimal, "[+-]?[0-9]+", least, greatest);
  }
  add("decimal", Family::decimal, decimal);
  for (const auto* name : {"float", "double"})
    add(name, Family::floating, decimal + "([Ee][+-]?[0-9]+)?|[+-]?INF|NaN");
  add("boolean", Family::boolean, "true|false|1|0");
  add("dateTime", Family::moment, date + "T" + time + zone + "?");
  add("dateTimeStamp", Family::moment, date + "T" + time + zone);
  add("date", Family::moment, date + zone + "?");
  add("time", Family::moment, time + zone + "?");
  add("gYear", Family::moment, year + zone + "?");
  add("gYearMonth", Family::moment, year + "-" + month + zone + "?");
  add("gMonth", Family::other, "--" + month + zone + "?");
  add("gMonthDay", Family::other, "--" + month + "-" + day + zone + "?");
  add("gDay", Family::other, "---" + day + zone + "?");
  add("duration", Family::other, "-?P(?=.)([0-9]+Y)?([0-9]+M)?" + day_time);
  add("yearMonthDuration", Family::other, "-?P(?=.)([0-9]+Y)?([0-9]+M)?");
  add("dayTimeDuration", Family::other, "-?P(?=.)" + day_time);
  add("language", Family::other, "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*");
  add("hexBinary", Family::other, "([0-9a-fA-F]{2})*");
  add("base64Binary", Family::other,
      R"(\s*(([A-Za-z0-9+/]\s*){4})*(([A-Za-z0-9+/]\s*){2}([A-Za-z0-9+/]|=)\s*=\s*)?)");
  add("normalizedString", Family::other, R"([^\t\n\r]*)");
  add("token", Family::other, R"(([^\s]+( [^\s]+)*)?)");
  add("NMTOKEN", Family::other, R"(\c+)");
  add("Name", Family::other, R"(\i\c*)");
  add("NCName", Family::other, R"([\i-[:]][\c-[:]]*)");
  return types;
}

const Datatype* datatype_for(const Term& literal) {
  if (xsd_name(literal).empty()) return nullptr;
  static const auto types = make_datatypes();
  const auto found = types.find(xsd_name(literal));
  return found == types.end() ? nullptr : &found->second;
}

/// Exact at any length.
Order compare_decimals(std::string_view left, std::string_view right) {
  const auto parts = [](std::string_view text) {
    const bool is_negative = text.starts_with('-');
    text.remove_prefix(std::min(text.find_first_not_of("+-0"), text.size()));
    const std::string_view whole = text.substr(0, text.find('.'));
    std::string_view fraction = text.substr(std::min(whole.size() + 1, text.size()));
    while (fraction.ends_with('0')) fraction.remove_suffix(1);
    const int sign = whole.empty() && fraction.empty() ? 0 : (is_negative ? -1 : 1);
    return std::pair{sign, std::tuple{whole.size(), whole, fraction}};
  };
  const auto [left_sign, left_size] = parts(left);
  const auto [right_sign, right_size] = parts(right);
  if (left_sign != right_sign) return left_sign <=> right_sign;
  return left_sign < 0 ? right_size <=> left_size : left_size <=> right_size;
}

template <class Number>
Number take_number(std::string_view& text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  Number number{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if constexpr (std::is_floating_point_v<Number>) {
    const bool is_tiny = contains(text, "e-") || contains(text, "E-");
    if (error == std::errc::result_out_of_range && !is_tiny) number = text[0] == '-' ? -HUGE_VAL : HUGE_VAL;
  }
  text.remove_prefix(static_cast<std::size_t>(end - text.begin()));
  return number;
}

struct Moment {
  long double seconds = 0;
  bool has_zone = false;
};

/// For text of the type's form. Nothing for a day that the month lacks.
std::optional<Moment> moment_of(const Term& literal) {
  std::string_view text = literal.value;
  Moment moment;
  const bool has_offset =
      text.size() > 6 && text[text.size() - 3] == ':' && contains("+-", text.substr(text.size() - 6, 1));
  moment.has_zone = has_offset || text.ends_with('Z');
  if (has_offset) {
    std::string_view hours = text.substr(text.size() - 5);
    std::string_view minutes = text.substr(text.size() - 2);
    moment.seconds = (text[text.size() - 6] == '-' ? 60 : -60) *
                     (60 * take_number<int>(hours) + take_number<int>(minutes));
    text.remove_suffix(6);
  }
  const auto part_after = [&](char separator) {
    if (!text.starts_with(separator)) return 1U;
    text.remove_prefix(1);
    return take_number<unsigned>(text);
  };
  if (xsd_name(literal) != "time") {
    // The calendar repeats every 400 years, which reaches beyond the years of std::chrono.
    const auto year = take_number<std::int64_t>(text);
    const std::chrono::month month{part_after('-')};
    const auto date =
        std::chrono::year{static_cast<int>(year % 400)} / month / std::chrono::day{part_after('-')};
    if (!date.ok()) return std::nullopt;
    const std::int64_t cycles = year / 400;
    moment.seconds += 86400 * (146097.0L * cycles + std::chrono::sys_days{date}.time_since_epoch().count());
    if (!text.starts_with('T')) return moment;
    text.remove_prefix(1);
  }
  moment.seconds += 3600 * take_number<int>(text);
  moment.seconds += 60 * part_after(':');
  text.remove_prefix(1);
  moment.seconds += take_number<double>(text);
  return moment;
}

Order compare_moments(const Term& left, const Term& right) {
  const auto kind = [](const Term& term) {
    return xsd_name(term) == "dateTimeStamp" ? "dateTime" : xsd_name(term);
  };
  const auto first = moment_of(left);
  const auto second = moment_of(right);
  if (kind(left) != kind(right) || !first || !second) return Order::unordered;
  // A time without a zone may be any of 14 hours to either side.
  if (first->has_zone != second->has_zone && std::abs(first->seconds - second->seconds) <= 14 * 3600)
    return Order::unordered;
  return first->seconds <=> second->seconds;
}

template <class Number>
std::string in_scientific_form(Number number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number < 0 ? "-INF" : "INF";
  std::array<char, 32> buffer{};
  const std::string_view text{
      buffer.data(), std::to_chars(buffer.begin(), buffer.end(), number, std::chars_format::scientific).ptr};
  const std::string_view digits = text.substr(0, text.find('e'));
  std::string_view exponent = text.substr(digits.size() + 1);
  return std::string{digits} + (contains(digits, ".") ? "E" : ".0E") +
         std::to_string(take_number<int>(exponent));
}

}  // namespace

std::string_view xsd_name(const Term& literal) {
  return literal.datatype.starts_with(ns::xsd) ? literal.datatype.substr(ns::xsd.size()) : std::string_view{};
}

double as_double(const Term& literal) {
  std::string_view text = literal.value;
  const auto number = take_number<double>(text);
  return xsd_name(literal) == "float" ? static_cast<float>(number) : number;
}

std::string canonical_double(double number) { return in_scientific_form(number); }
std::string canonical_float(float number) { return in_scientific_form(number); }

Numeric numeric_kind(const Term& literal) {
  const Datatype* type = datatype_for(literal);
  if (type == nullptr || type->family > Family::floating || !is_well_typed(literal)) return Numeric::none;
  if (type->family == Family::floating)
    return xsd_name(literal) == "float" ? Numeric::single : Numeric::floating;
  return xsd_name(literal) == "decimal" ? Numeric::decimal : Numeric::integer;
}

bool has_known_value(const Term& literal) {
  if (literal.datatype.empty() || literal.datatype == ns::xsd_string) return true;
  const Datatype* type = datatype_for(literal);
  return type != nullptr && type->family != Family::other && is_well_typed(literal);
}

bool language_matches(std::string_view tag, std::string_view range) {
  if (tag.empty()) return false;
  return range == "*" ||
         (starts_ignoring_case(tag, range) && (tag.size() == range.size() || tag[range.size()] == '-'));
}

bool is_well_typed(const Term& literal) {
  const Datatype* type = datatype_for(literal);
  if (type == nullptr) return literal.datatype != ns::rdf_lang_string;
  return type->form.search(literal.value) &&
         (type->least.empty() || std::is_gteq(compare_decimals(literal.value, type->least))) &&
         (type->greatest.empty() || std::is_lteq(compare_decimals(literal.value, type->greatest))) &&
         (type->family != Family::moment || moment_of(literal));
}

Order compare_values(const Term& left, const Term& right) {
  if (!left.is_literal() || !right.is_literal()) return Order::unordered;
  if (datatype_of(left) == ns::xsd_string && datatype_of(right) == ns::xsd_string)
    return left.value <=> right.value;
  const Datatype* first = datatype_for(left);
  const Datatype* second = datatype_for(right);
  if (first == nullptr || second == nullptr || !is_well_typed(left) || !is_well_typed(right))
    return Order::unordered;
  if (first->family == Family::decimal && second->family == Family::decimal)
    return compare_decimals(left.value, right.value);
  if (first->family <= Family::floating && second->family <= Family::floating) {
    // SPARQL 17.3: a decimal beside a float becomes a float.
    if (xsd_name(left) != "double" && xsd_name(right) != "double")
      return static_cast<float>(as_double(left)) <=> static_cast<float>(as_double(right));
    return as_double(left) <=> as_double(right);
  }
  if (first->family != second->family || first->family == Family::other) return Order::unordered;
  if (first->family == Family::moment) return compare_moments(left, right);
  const auto rank = [](const Term& boolean) { return is_one_of(boolean.value, "true 1") ? 1 : 0; };
  return rank(left) <=> rank(right);
}

}  // namespace sujet
