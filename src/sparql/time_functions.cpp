#include <array>
#include <ctime>

#include "rdf/literals.hpp"
#include "sparql/functions.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet::sparql {
namespace {

enum TimePart : std::size_t { year, month, day, hours, minutes, seconds, zone };
using TimeParts = std::array<std::string_view, 7>;

/// Beside xsd:dateTime it takes dates, years and times, as most processors do. What one lacks is empty.
std::optional<TimeParts> parts_of(const Term& moment) {
  if (!is_one_of(xsd_name(moment), "dateTime dateTimeStamp date gYear gYearMonth time") ||
      !is_well_typed(moment))
    return std::nullopt;
  TimeParts parts;
  std::string_view text = moment.value;
  const bool has_offset =
      text.size() > 6 && text[text.size() - 3] == ':' && contains("+-", text.substr(text.size() - 6, 1));
  parts[zone] = text.substr(text.size() - (has_offset ? 6 : static_cast<std::size_t>(text.ends_with('Z'))));
  text.remove_suffix(parts[zone].size());
  for (std::size_t part = xsd_name(moment) == "time" ? hours : year; !text.empty(); ++part) {
    parts.at(part) = text.substr(0, text.find_first_of("-T:", 1));
    text.remove_prefix(std::min(parts.at(part).size() + 1, text.size()));
  }
  return parts;
}

template <TimePart part>
Term number_in(Arguments a, Workspace& workspace) {
  constexpr std::string_view type = part == seconds ? "http://www.w3.org/2001/XMLSchema#decimal"
                                                    : "http://www.w3.org/2001/XMLSchema#integer";
  const std::optional<TimeParts> parts = parts_of(a[0]);
  return parts && !(*parts)[part].empty() ? cast_number(Term::typed((*parts)[part], type), type, workspace)
                                          : Term{};
}

Term zone_as_text(Arguments a, Workspace& /*workspace*/) {
  const std::optional<TimeParts> parts = parts_of(a[0]);
  return parts ? Term::literal((*parts)[zone]) : Term{};
}

Term zone_as_duration(Arguments a, Workspace& workspace) {
  const std::string_view offset = zone_as_text(a, workspace).value;
  if (offset.empty()) return {};
  std::string text;
  for (const auto& [at, unit] : {std::pair{1U, 'H'}, {4U, 'M'}}) {
    if (offset != "Z" && offset.substr(at, 2) != "00")
      text += std::to_string(whole_number(offset.substr(at, 2))) + unit;
  }
  return Term::typed(text.empty() ? "PT0S" : workspace.keep((offset[0] == '-' ? "-PT" : "PT") + text),
                     "http://www.w3.org/2001/XMLSchema#dayTimeDuration");
}

Term now(Arguments /*none*/, Workspace& workspace) {
  std::tm parts{};
  std::array<char, 32> text{};
  const std::time_t start = workspace.start();
  ::gmtime_r(&start, &parts);
  return Term::typed(workspace.keep({text.data(), std::strftime(text.data(), text.size(), "%FT%TZ", &parts)}),
                     "http://www.w3.org/2001/XMLSchema#dateTime");
}

constexpr auto on_times = std::to_array<Function>({
    {"now", 0, 0, now},
    {"year", 1, 1, number_in<year>},
    {"month", 1, 1, number_in<month>},
    {"day", 1, 1, number_in<day>},
    {"hours", 1, 1, number_in<hours>},
    {"minutes", 1, 1, number_in<minutes>},
    {"seconds", 1, 1, number_in<seconds>},
    {"timezone", 1, 1, zone_as_duration},
    {"tz", 1, 1, zone_as_text},
});

bool is_duration(const Term& term) {
  return is_one_of(xsd_name(term), "duration dayTimeDuration yearMonthDuration") && is_well_typed(term);
}

}  // namespace

void refuse_calculation_with_times(const Term& left, const Term& right) {
  const auto is_of_time = [](const Term& term) { return is_duration(term) || parts_of(term); };
  if (!is_of_time(left) || !is_of_time(right)) return;
  throw Error{
      say("its query calculates with dates or durations, which SPARQL 1.1 does not define; calculate "
          "with their parts, such as YEAR()",
          "ihre Abfrage rechnet mit Daten oder Dauern, was SPARQL 1.1 nicht definiert; rechnen Sie mit "
          "ihren Teilen wie YEAR()")};
}

void refuse_order_of_durations(const Term& left, const Term& right) {
  if (!is_duration(left) || !is_duration(right)) return;
  throw Error{say("its query compares durations, which SPARQL 1.1 does not define",
                  "ihre Abfrage vergleicht Dauern, was SPARQL 1.1 nicht definiert")};
}

std::span<const Function> time_functions() { return on_times; }

}  // namespace sujet::sparql
