#include "check/finding.hpp"

#include <algorithm>
#include <array>
#include <ostream>

#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {

std::string_view name_of(Severity severity) {
  constexpr std::array<std::string_view, 3> names{"info", "warning", "error"};
  return names.at(static_cast<std::size_t>(severity));
}

Severity severity_named(std::string_view name) {
  for (const Severity severity : {Severity::info, Severity::warning, Severity::error}) {
    if (name == name_of(severity)) return severity;
  }
  throw usage_error(say("there is no severity \"{}\"; choose error, warning or info",
                        "es gibt keinen Schweregrad „{}“; zur Wahl stehen error, warning, info", name));
}

void add_records(std::optional<WholeRecords>& total, const std::optional<WholeRecords>& part) {
  if (!part) return;
  if (!total) total.emplace();
  total->without_errors += part->without_errors;
  total->points += part->points;
  std::ranges::transform(total->tiers, part->tiers, total->tiers.begin(), std::plus{});
  for (const auto& [change, count] : part->lifted_by) total->lifted_by[change] += count;
}

Message findings_in_words(const CheckSummary& summary) {
  if (!summary.reaches(Severity::info) && summary.ignored == 0 && summary.known == 0) {
    if (summary.coverage == Coverage::all) return say("no findings", "keine Befunde");
    if (summary.coverage == Coverage::nothing) return say("nothing was checked", "es wurde nichts geprüft");
  }
  return counted(summary.errors, "error|errors", "Fehler") + ", " +
         counted(summary.warnings, "warning|warnings", "Warnung|Warnungen") + ", " +
         counted(summary.infos, "info|infos", "Hinweis|Hinweise");
}

Message unchecked_in_words(const CheckSummary& summary) {
  Message words;
  const auto mention = [&](std::uint64_t count, std::string_view english, std::string_view german) {
    if (count > 0) words = words + "; " + counted(count, english, german);
  };
  mention(summary.unchecked_subjects, "subject not checked|subjects not checked",
          "Schlagwort nicht geprüft|Schlagwörter nicht geprüft");

  mention(summary.ignored, "finding ignored|findings ignored", "Befund ausgeblendet|Befunde ausgeblendet");
  mention(summary.known, "known finding not listed|known findings not listed",
          "bekannter Befund nicht genannt|bekannte Befunde nicht genannt");
  return words;
}

Message records_in_words(const CheckSummary& summary) {
  if (!summary.whole_records || summary.profiles.size() != 1 || summary.records == 0) return {};
  const WholeRecords& whole = *summary.whole_records;
  const bool is_one = whole.without_errors == 1;
  Message words = verbatim("; ") + number(whole.without_errors) + say(" of ", " von ") +
                  counted(summary.records, "record|records", "Datensatz|Datensätzen") +
                  (is_one ? say(" is free of errors", " ist fehlerfrei")
                          : say(" are free of errors", " sind fehlerfrei"));
  if (summary.records == 1) {
    words = is_one ? say("; the record is free of errors", "; der Datensatz ist fehlerfrei") : Message{};
  }
  if (summary.errors == 0 && summary.known == 0 && whole.without_errors < summary.records) {
    words = verbatim("; ") +
            counted(summary.records - whole.without_errors, "record|records", "Datensatz|Datensätze") +
            say(" not checked in full", " nicht vollständig geprüft");
  } else if (summary.ignored > 0 && whole.without_errors > 0) {
    words = words + say(" but for the ignored rules", ", von den ausgeblendeten Regeln abgesehen");
  } else if (summary.profiles[0] == "ddb-record" && whole.without_errors > 0) {
    words = words + (is_one ? say(" and meets", " und erfüllt") : say(" and meet", " und erfüllen")) +
            say(" the published minimum", " die veröffentlichten Mindestanforderungen");
  }
  Message tiers;
  for (const Tier tier : {Tier::c, Tier::b, Tier::a, Tier::zero}) {
    const std::uint64_t count = whole.tiers.at(static_cast<std::size_t>(tier));
    if (count > 0)
      tiers = tiers + (tiers.english.empty() ? "" : ", ") + number(count) +
              say(" in tier {}", " in Tier {}", name_of(tier));
  }
  return tiers.english.empty() ? words : words + say("; estimated: ", "; geschätzt: ") + tiers;
}

Message check_in_words(const CheckSummary& summary) {
  Message words =
      verbatim(", ") +
      counted(summary.records - summary.unchecked_records, "record|records", "Datensatz|Datensätze") + ", " +
      counted(summary.subjects - summary.unchecked_subjects, "subject|subjects", "Schlagwort|Schlagwörter");
  if (!summary.profiles.empty())
    words = words + say(" checked (profile {})", " geprüft (Profil {})", join(summary.profiles, ", "));
  return words + ": " + findings_in_words(summary) + unchecked_in_words(summary) + records_in_words(summary);
}

bool demand_records(CheckSummary& summary, std::uint64_t least) {
  const std::uint64_t checked = summary.records - summary.unchecked_records;
  if (checked >= least) return true;
  summary.notes.push_back({"too-few-records", least - checked, true,
                           say("too few records were checked: ", "es wurden zu wenige Datensätze geprüft: ") +
                               number(checked) + say(" instead of at least ", " statt mindestens ") +
                               number(least)});
  summary.headline = summary.headline + say("; too few records", "; zu wenige Datensätze");
  return false;
}

std::string place_of(const Finding& finding) {
  return finding.line == 0 ? finding.file
                           : fmt::format("{}:{}:{}", finding.file, finding.line, finding.column);
}

std::string to_string(const Finding& finding) {
  return printable(fmt::format("{}: {}: {} [{}]", place_of(finding), name_of(finding.severity),
                               finding.message, finding.rule));
}

std::ostream& operator<<(std::ostream& stream, const Finding& finding) {
  return stream << to_string(finding);
}

}  // namespace sujet
