// Users store these summaries, so a key is never removed or given another meaning.

#include "report/stored_summary.hpp"

#include <algorithm>
#include <array>

#include <sujet/report.hpp>

#include "check/finding.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Type = Json::Type;

constexpr auto counts = std::to_array<std::pair<std::string_view, std::uint64_t CheckSummary::*>>({
    {"documents", &CheckSummary::documents},
    {"records", &CheckSummary::records},
    {"subjects", &CheckSummary::subjects},
    {"statements", &CheckSummary::statements},
    {"unreadable", &CheckSummary::unreadable},
    {"skipped", &CheckSummary::skipped},
    {"not_reached", &CheckSummary::not_reached},
    {"deleted", &CheckSummary::deleted},
    {"mended", &CheckSummary::mended},
    {"unchecked_records", &CheckSummary::unchecked_records},
    {"unchecked_subjects", &CheckSummary::unchecked_subjects},
    {"errors", &CheckSummary::errors},
    {"warnings", &CheckSummary::warnings},
    {"infos", &CheckSummary::infos},
    {"ignored", &CheckSummary::ignored},
    {"known", &CheckSummary::known},
    {"literals", &CheckSummary::literals},
    {"blank_nodes", &CheckSummary::blank_nodes},
});

constexpr std::array<std::string_view, 4> coverages{"unknown", "nothing", "part", "all"};

template <class Items, class Write>
std::string json_list(const Items& items, Write write) {
  std::vector<std::string> parts;
  std::ranges::transform(items, std::back_inserter(parts), write);
  return join(parts, ",");
}

std::string counts_json(const std::map<std::string, std::uint64_t>& by_name) {
  return json_list(
      by_name, [](const auto& each) { return fmt::format("{}:{}", json_string(each.first), each.second); });
}

std::string whole_records_json(const WholeRecords& whole) {
  std::map<std::string, std::uint64_t> tiers;
  for (std::size_t tier = 0; tier < whole.tiers.size(); ++tier)
    tiers.emplace(name_of(static_cast<Tier>(tier)), whole.tiers.at(tier));
  return fmt::format(
      R"("whole_records":{{"without_errors":{},"points":{},"tiers":{{{}}},"lifted_by":{{{}}}}},)",
      whole.without_errors, whole.points, counts_json(tiers), counts_json(whole.lifted_by));
}

WholeRecords whole_records_in(const Json& object) {
  WholeRecords whole{whole_number(object.text_of("without_errors", Type::number)),
                     whole_number(object.text_of("points", Type::number))};
  const Json* tiers = object.find("tiers", Type::object);
  for (std::size_t tier = 0; tiers != nullptr && tier < whole.tiers.size(); ++tier)
    whole.tiers.at(tier) = whole_number(tiers->text_of(name_of(static_cast<Tier>(tier)), Type::number));
  for (const Json& change : object.items_of("lifted_by", Type::object))
    whole.lifted_by[change.key] = whole_number(change.text);
  return whole;
}

}  // namespace

std::string to_json(const CheckSummary& summary, Language language) {
  const auto note_json = [&](const Note& note) {
    return fmt::format(R"({{"kind":{},"count":{},"warning":{},"message":{}}})", json_string(note.kind),
                       note.count, note.is_warning, json_string(note.message.in(language)));
  };
  return fmt::format(
      R"({{{},"uris":{{{}}},{}"coverage":"{}","profiles":[{}],"notes":[{}],"headline":{}}})",
      json_list(
          counts,
          [&](const auto& count) { return fmt::format("\"{}\":{}", count.first, summary.*count.second); }),
      counts_json(summary.uris_by_scheme),
      summary.whole_records ? whole_records_json(*summary.whole_records) : "",
      coverages.at(static_cast<std::size_t>(summary.coverage)), json_list(summary.profiles, json_string),
      json_list(summary.notes, note_json), json_string(summary.headline.in(language)));
}

bool is_stored_summary(const Json& object) {
  return object.is_object() && object.find("rule") == nullptr && object.find("coverage") != nullptr;
}

CheckSummary stored_summary_in(const Json& object) {
  CheckSummary summary;
  const auto* coverage =
      std::ranges::find(coverages.begin() + 1, coverages.end(), object.text_of("coverage"));
  if (coverage == coverages.end()) {
    throw Error{say("this summary is not that of a check", "diese Zusammenfassung stammt von keiner Prüfung"),
                object.position};
  }
  summary.coverage = static_cast<Coverage>(coverage - coverages.begin());
  for (const auto& [key, count] : counts) summary.*count = whole_number(object.text_of(key, Type::number));
  summary.unchecked_records = std::min(summary.unchecked_records, summary.records);
  summary.unchecked_subjects = std::min(summary.unchecked_subjects, summary.subjects);
  for (const Json& uris : object.items_of("uris", Type::object))
    summary.uris_by_scheme[uris.key] = whole_number(uris.text);
  if (const Json* whole = object.find("whole_records", Type::object))
    summary.whole_records = whole_records_in(*whole);
  for (const Json& profile : object.items_of("profiles")) summary.profiles.push_back(profile.text);
  for (const Json& note : object.items_of("notes")) {
    summary.notes.push_back({note.text_of("kind"),
                             whole_number(note.text_of("count", Type::number)),
                             note.text_of("warning", Type::boolean) == "true",
                             {note.text_of("message")}});
  }
  return summary;
}

void add_counts(CheckSummary& total, const CheckSummary& part) {
  for (const auto& [key, count] : counts) total.*count += part.*count;
  add_records(total.whole_records, part.whole_records);
  for (const auto& [scheme, count] : part.uris_by_scheme) total.uris_by_scheme[scheme] += count;
  for (const std::string& profile : part.profiles) {
    if (std::ranges::count(total.profiles, profile) == 0) total.profiles.push_back(profile);
  }
}

}  // namespace sujet
