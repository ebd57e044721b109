#include "report/html_records.hpp"

#include <numeric>

#include "edm/tier_changes.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_changes = 5;

/// The option that lists the records is kept on one line.
void put_paragraph(HtmlPage& page, std::string_view style, const Message& words) {
  const std::string option = page.text(say("`ReportFormat::records`", "`ReportFormat::records`"));
  page.put("<p class=\"{}\">{}</p>\n", style,
           replace_all(page.text(words), option, "<code class=\"option\">" + option + "</code>"));
}

void put_note(HtmlPage& page, const Message& note) { put_paragraph(page, "note", note); }

void put_tiers(HtmlPage& page, const WholeRecords& whole, std::uint64_t records) {
  page.put("<section>\n<h2>{}</h2>\n<table class=\"chart\">\n",
           page.in("Metadata tiers (estimate)", "Metadaten-Tiers (Schätzung)"));
  for (const Tier tier : {Tier::c, Tier::b, Tier::a, Tier::zero}) {
    const std::string_view remark =
        tier == Tier::c ? page.in(" (highest)", " (am höchsten)")
                        : (tier == Tier::zero ? page.in(" (lowest)", " (am niedrigsten)") : "");
    page.put_bar(fmt::format("Tier {}{}", name_of(tier), remark),
                 whole.tiers.at(static_cast<std::size_t>(tier)), records,
                 tier == Tier::zero ? "warning" : "passed");
  }
  page.put("</table>\n");
  put_note(page,
           say("This is an estimate. Europeana works the tier out after it has cleaned the record and "
               "fetched what its URIs name, which can raise it. sujet sees only the file.",
               "Dies ist eine Schätzung. Europeana bestimmt das Tier erst, nachdem es den Datensatz "
               "bereinigt und dessen URIs aufgelöst hat, was es anheben kann. sujet sieht nur die Datei."));
  page.put("</section>\n");
}

void put_changes(HtmlPage& page, const WholeRecords& whole, std::uint64_t records) {
  page.put("<section>\n<h2>{}</h2>\n", page.in("Which one change lifts most records",
                                               "Welche einzelne Änderung die meisten Datensätze anhebt"));
  std::vector<std::pair<std::string, std::uint64_t>> changes{whole.lifted_by.begin(), whole.lifted_by.end()};
  std::ranges::stable_sort(changes, std::greater{}, [](const auto& change) {
    return std::pair{change.second, -edm::cost_of_change(change.first)};
  });
  changes.resize(std::min(changes.size(), most_changes));
  if (whole.tiers.back() == records) {
    put_note(page, say("All records are in the highest tier.", "Alle Datensätze sind im höchsten Tier."));
  } else if (changes.empty()) {
    put_note(page,
             say("No single change lifts a record; each needs several. `ReportFormat::records` names them.",
                 "Keine einzelne Änderung hebt einen Datensatz an; jeder braucht mehrere. "
                 "`ReportFormat::records` nennt sie."));
  } else {
    page.put("<table class=\"chart changes\">\n");
    for (const auto& [name, count] : changes)
      page.put_bar(page.text(edm::change_in_words(name)), count, records, "info");
    page.put("</table>\n");
    put_note(page, say("Each number counts the records that this change alone would lift by a tier or more. "
                       "`ReportFormat::records` names the way for each record.",
                       "Jede Zahl nennt die Datensätze, die diese Änderung allein um mindestens ein Tier "
                       "anhöbe. `ReportFormat::records` nennt den Weg für jeden Datensatz."));
  }
  page.put("</section>\n");
}

void put_points(HtmlPage& page, const WholeRecords& whole, std::uint64_t records) {
  page.put("<section>\n<h2>{}</h2>\n", page.in("What this verdict means", "Was dieses Ergebnis bedeutet"));
  put_paragraph(
      page, "",
      say("The DDB publishes no validator. A record without errors has all that is confirmed as mandatory; "
          "whether it is taken is for the DDB to say. Warnings and infos show how to make a record better.",
          "Die DDB veröffentlicht keinen Validator. Ein fehlerfreier Datensatz hat alle bestätigten "
          "Pflichtangaben; über die Annahme entscheidet die DDB selbst. Warnungen und Hinweise zeigen, wie "
          "er besser wird."));
  put_paragraph(
      page, "",
      say("By the criteria of the DDB's quality assessment, a record earns {} points on average. The DDB "
          "names no mark to reach. `ReportFormat::records` lists the points of each.",
          "Nach den Kriterien der Qualitätsbewertung der DDB erreicht ein Datensatz im Mittel {} Punkte. "
          "Einen Sollwert nennt die DDB nicht. `ReportFormat::records` nennt die Punkte jedes Datensatzes.",
          (whole.points + records / 2) / records));
  page.put("</section>\n");
}

}  // namespace

bool has_profile(const CheckSummary& summary, std::string_view name) {
  return summary.profiles.size() == 1 && summary.profiles[0] == name;
}

void put_whole_records(HtmlPage& page, const CheckSummary& summary) {
  if (!summary.whole_records || summary.records == 0) return;
  const WholeRecords& whole = *summary.whole_records;
  if (has_profile(summary, "ddb-record")) return put_points(page, whole, summary.records);
  const std::uint64_t records = std::accumulate(whole.tiers.begin(), whole.tiers.end(), std::uint64_t{0});
  if (records == 0) return;
  page.put("<div class=\"charts\">\n");
  put_tiers(page, whole, records);
  put_changes(page, whole, records);
  page.put("</div>\n");
}

}  // namespace sujet
