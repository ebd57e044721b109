#include <algorithm>
#include <array>
#include <cmath>

#include "rdf/literals.hpp"
#include "sparql/functions.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet::sparql {
namespace {

/// An integer or a decimal in units of 10^-18. That leaves 19 digits before the point; more are an error.
__extension__ using Fixed = __int128;
constexpr int fraction_digits = 18;
constexpr Fixed one = 1'000'000'000'000'000'000;
constexpr Fixed beyond = 10 * one * one;

/// In the order of Numeric.
constexpr std::array<std::string_view, 5> datatypes{
    "", "http://www.w3.org/2001/XMLSchema#integer", "http://www.w3.org/2001/XMLSchema#decimal",
    "http://www.w3.org/2001/XMLSchema#float", "http://www.w3.org/2001/XMLSchema#double"};

Term number_of(Numeric kind, std::string text, Workspace& workspace) {
  return Term::typed(workspace.keep(std::move(text)), datatypes.at(static_cast<std::size_t>(kind)));
}

std::optional<Fixed> fixed_of(std::string_view text) {
  Fixed value = 0;
  Fixed unit = 0;  // Of the next digit behind the point.
  bool is_behind_point = false;
  for (const char c : text) {
    if (c == '.') std::tie(is_behind_point, unit) = std::pair{true, one};
    if (!is_digit(c)) continue;
    value = is_behind_point ? value + (c - '0') * (unit /= 10) : value * 10 + (c - '0') * one;
    if (value >= beyond) return std::nullopt;
  }
  return text.starts_with('-') ? -value : value;
}

Term term_of(std::optional<Fixed> value, Numeric kind, Workspace& workspace) {
  if (!value || *value >= beyond || *value <= -beyond) return {};
  const Fixed size = *value < 0 ? -*value : *value;
  std::string text = fmt::format("{}{}", *value < 0 ? "-" : "", static_cast<std::uint64_t>(size / one));
  if (kind == Numeric::decimal) {
    text += fmt::format(".{:0{}}", static_cast<std::uint64_t>(size % one), fraction_digits);
    text.resize(std::max(text.find_last_not_of('0'), text.find('.') + 1) + 1);
  }
  return number_of(kind, std::move(text), workspace);
}

Term term_of(double value, Numeric kind, Workspace& workspace) {
  return number_of(
      kind, kind == Numeric::single ? canonical_float(static_cast<float>(value)) : canonical_double(value),
      workspace);
}

std::optional<Fixed> multiply(Fixed left, Fixed right) {
  const Fixed whole = left / one * (right / one);
  if (whole >= beyond / one || whole <= -beyond / one) return std::nullopt;
  return whole * one + left / one * (right % one) + left % one * (right / one) +
         left % one * (right % one) / one;
}

std::optional<Fixed> divide(Fixed left, Fixed right) {
  if (right == 0) return std::nullopt;
  Fixed quotient = left / right;
  if (quotient >= beyond / one || quotient <= -beyond / one) return std::nullopt;
  for (int digit = 0; digit < fraction_digits; ++digit) {
    left = left % right * 10;
    quotient = quotient * 10 + left / right;
  }
  return quotient;
}

Fixed floor_of(Fixed value) { return value - (value % one + one) % one; }

template <class Exact, class Floating>
Term map_number(const Term& number, Workspace& workspace, Exact exact, Floating floating) {
  const Numeric kind = numeric_kind(number);
  if (kind == Numeric::none) return {};
  if (kind > Numeric::decimal) return term_of(floating(as_double(number)), kind, workspace);
  const std::optional<Fixed> value = fixed_of(number.value);
  return value ? term_of(std::optional{exact(*value)}, kind, workspace) : Term{};
}

Term plus(Arguments a, Workspace& w) {
  if (a.size() == 2) return calculate('+', a[0], a[1], w);
  return numeric_kind(a[0]) == Numeric::none ? Term{} : a[0];
}

Term minus(Arguments a, Workspace& w) {
  return a.size() == 2 ? calculate('-', a[0], a[1], w) : map_number(a[0], w, std::negate{}, std::negate{});
}

Term absolute(Arguments a, Workspace& w) {
  return map_number(
      a[0], w, [](Fixed x) { return x < 0 ? -x : x; }, [](double x) { return std::fabs(x); });
}

Term round_down(Arguments a, Workspace& w) {
  return map_number(a[0], w, floor_of, [](double x) { return std::floor(x); });
}

Term round_up(Arguments a, Workspace& w) {
  return map_number(
      a[0], w, [](Fixed x) { return -floor_of(-x); }, [](double x) { return std::ceil(x); });
}

Term round_half_up(Arguments a, Workspace& w) {
  return map_number(
      a[0], w, [](Fixed x) { return floor_of(x + one / 2); }, [](double x) { return std::floor(x + 0.5); });
}

constexpr auto on_numbers = std::to_array<Function>({
    {"+", 1, 2, plus},
    {"-", 1, 2, minus},
    {"*", 2, 2, [](Arguments a, Workspace& w) { return calculate('*', a[0], a[1], w); }},
    {"/", 2, 2, [](Arguments a, Workspace& w) { return calculate('/', a[0], a[1], w); }},
    {"abs", 1, 1, absolute},
    {"floor", 1, 1, round_down},
    {"ceil", 1, 1, round_up},
    {"round", 1, 1, round_half_up},
});

}  // namespace

std::span<const Function> number_functions() { return on_numbers; }

Term integer(std::int64_t value, Workspace& workspace) {
  return number_of(Numeric::integer, std::to_string(value), workspace);
}

Term calculate(char sign, const Term& left, const Term& right, Workspace& workspace) {
  const auto [least, kind] = std::minmax({numeric_kind(left), numeric_kind(right)});
  if (kind == Numeric::none) refuse_calculation_with_times(left, right);
  if (least == Numeric::none) return {};
  if (kind > Numeric::decimal) {
    const double x = as_double(left);
    const double y = as_double(right);
    if (sign == '+' || sign == '-') return term_of(sign == '+' ? x + y : x - y, kind, workspace);
    return term_of(sign == '*' ? x * y : x / y, kind, workspace);
  }
  const std::optional<Fixed> x = fixed_of(left.value);
  const std::optional<Fixed> y = fixed_of(right.value);
  if (!x || !y) return {};
  if (sign == '/') return term_of(divide(*x, *y), Numeric::decimal, workspace);
  return term_of(sign == '*' ? multiply(*x, *y) : std::optional{sign == '+' ? *x + *y : *x - *y}, kind,
                 workspace);
}

Term cast_number(const Term& number, std::string_view datatype, Workspace& workspace) {
  const Numeric kind = numeric_kind(Term::typed("1", datatype));
  if (kind == Numeric::none) return {};
  if (kind > Numeric::decimal) return term_of(as_double(number), kind, workspace);
  const bool is_floating = numeric_kind(number) > Numeric::decimal;
  if (is_floating && !std::isfinite(as_double(number))) return {};
  std::string text{number.value};
  if (is_floating) text = fmt::format("{}", as_double(number));
  if (contains(text, "e")) text = fmt::format("{:.{}f}", as_double(number), fraction_digits);
  std::optional<Fixed> value = fixed_of(text);
  if (value && kind == Numeric::integer) *value -= *value % one;
  const Term result = term_of(value, kind, workspace);
  return result ? Term::typed(result.value, datatype) : result;
}

}  // namespace sujet::sparql
