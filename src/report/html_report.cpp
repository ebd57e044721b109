#include <algorithm>
#include <span>

#include "base/embedded.hpp"
#include "report/html_findings.hpp"
#include "report/html_records.hpp"
#include "report/writer.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_rules = 100;
constexpr std::size_t most_values = 15;
constexpr std::size_t most_notes = 20;

class HtmlReport final : public Report::Writer, private HtmlPage {
 public:
  HtmlReport(Output& output, const ReportOptions& options)
      : HtmlPage{output, options.language}, origin_{origin_of(options)} {}

  void add(const Finding& finding) override { digest_.add(finding); }

  void finish(const CheckSummary& summary) override {
    groups_ = digest_.groups();
    std::vector<std::string> order = summary.profiles;
    for (const std::string& profile : profiles()) order.push_back(profile);
    order.emplace_back("none");
    for (const std::string& profile : order) {
      if (std::ranges::all_of(groups_,
                              [&](const Digest::Group* group) { return rule_for(*group) != nullptr; }))
        break;
      std::ranges::move(rules(profile), std::back_inserter(rules_));
    }

    put(R"(<!DOCTYPE html>
<html lang="{}">
<head>
<meta charset="utf-8">
<meta name="generator" content="sujet">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}</title>
<style>
{}</style>
</head>
<body>
<main>
)",
        in("en", "de"), heading_for(summary), embedded_file("report.css"));
    put_verdict(summary);
    put_whole_records(*this, summary);
    put("<div class=\"charts\">\n");
    put_modelling(summary);
    if (!groups_.empty()) put_rule_chart();
    put("</div>\n");
    if (!groups_.empty()) {
      std::vector<RuleGroup> groups;
      for (const Digest::Group* group : shown_groups())
        groups.push_back({group, rule_for(*group), title_of(*group)});
      put_remedies(*this, groups);
      put_values();
      put_findings(*this, groups, summary.errors + summary.warnings + summary.infos);
    }
    put("</main>\n<script>\n{}startFilters();\n</script>\n</body>\n</html>\n", embedded_file("report.js"));
  }

 private:
  [[nodiscard]] const Rule* rule_for(const Digest::Group& group) const {
    const auto found = std::ranges::find_if(
        rules_, [&](const Rule& rule) { return rule.id == group.rule && rule.severity == group.severity; });
    return found == rules_.end() ? nullptr : &*found;
  }
  [[nodiscard]] std::string title_of(const Digest::Group& group) const {
    const Rule* rule = rule_for(group);
    return rule == nullptr ? html(shorten(group.rule, 200)) : text(rule->title);
  }
  [[nodiscard]] std::span<const Digest::Group* const> shown_groups() const {
    return std::span{groups_}.first(std::min(groups_.size(), most_rules));
  }

  [[nodiscard]] std::string_view heading_for(const CheckSummary& summary) const {
    if (has_profile(summary, "ddb-record"))
      return in("Check of whole records for the DDB", "Prüfung ganzer Datensätze für die DDB");
    if (has_profile(summary, "europeana"))
      return in("Check of whole records for Europeana", "Prüfung ganzer Datensätze für Europeana");
    return in("Subject check", "Prüfung der Schlagwörter");
  }

  /// Its style and its words. Only what was checked whole has passed.
  [[nodiscard]] std::pair<std::string_view, std::string_view> verdict_on(const CheckSummary& summary) const {
    if (summary.errors > 0)
      return {"error",
              in("Not passed: there are errors to correct", "Nicht bestanden: Es sind Fehler zu beheben")};
    if (std::ranges::count(summary.notes, "too-few-records", &Note::kind) > 0)
      return {"error", in("Too few records were checked", "Es wurden zu wenige Datensätze geprüft")};
    switch (summary.coverage) {
      case Coverage::unknown:
        return {"warning", in("No errors are stored, but it is not known what was checked",
                              "Es sind keine Fehler gespeichert, doch was geprüft wurde, ist unbekannt")};
      case Coverage::nothing: return {"warning", in("Nothing was checked", "Es wurde nichts geprüft")};
      case Coverage::part:
        return {"warning", in("Only a part was checked, and that has no errors",
                              "Nur ein Teil wurde geprüft, und dieser hat keine Fehler")};
      case Coverage::all: break;
    }
    if (summary.known > 0) return {"warning", in("No new errors", "Keine neuen Fehler")};
    if (summary.ignored > 0)
      return {"warning", in("No errors, apart from the ignored rules",
                            "Keine Fehler, von den ausgeblendeten Regeln abgesehen")};
    if (has_profile(summary, "ddb-record")) {
      return {"passed", in("The delivery meets the published minimum",
                           "Die Lieferung erfüllt die veröffentlichten Mindestanforderungen")};
    }
    if (summary.warnings > 0) return {"warning", in("Passed, with warnings", "Bestanden, mit Warnungen")};
    return {"passed", in("Passed: no errors, no warnings", "Bestanden: keine Fehler, keine Warnungen")};
  }

  void put_verdict(const CheckSummary& summary) {
    const auto verdict = verdict_on(summary);
    // The server's page goes by these attributes.
    put("<header class=\"verdict {}\" data-documents=\"{}\" data-profiles=\"{}\" "
        "data-sound-records=\"{}\">\n",
        verdict.first, summary.documents, html(join(summary.profiles, " ")),
        summary.whole_records ? summary.whole_records->without_errors : 0);
    put("<p class=\"kicker\">{} · {}</p>\n<h1>{}</h1>\n<p>{}</p>\n", heading_for(summary), text(origin_),
        verdict.second, text(summary.headline));
    for (const Note& note : std::span{summary.notes}.first(std::min(summary.notes.size(), most_notes)))
      put("<p class=\"note\">{}</p>\n", text(note.message));
    if (summary.notes.size() > most_notes)
      put("<p class=\"note\">{}: {}</p>\n",
          in("Further notes left out", "Weitere, hier ausgelassene Anmerkungen"),
          summary.notes.size() - most_notes);
    put("</header>\n");
  }

  void put_modelling(const CheckSummary& summary) {
    put("<section>\n<h2>{}</h2>\n", in("How subjects are modelled", "Wie die Schlagwörter modelliert sind"));
    if (summary.subjects == 0) {
      put("<p class=\"note\">{}</p>\n</section>\n",
          summary.coverage == Coverage::unknown
              ? in("This report is made from stored findings, which do not tell.",
                   "Dieser Bericht beruht auf gespeicherten Befunden, die das nicht verraten.")
              : in("No subjects were read.", "Es wurden keine Schlagwörter gelesen."));
      return;
    }
    put("<table class=\"chart\">\n");
    put_bar(std::string{in("Plain text (literal)", "Einfacher Text (Literal)")}, summary.literals,
            summary.subjects, "plain");
    put_bar(std::string{in("Blank node, without URI", "Blinder Knoten, ohne URI")}, summary.blank_nodes,
            summary.subjects, "plain");
    std::vector<std::pair<std::string, std::uint64_t>> schemes{summary.uris_by_scheme.begin(),
                                                               summary.uris_by_scheme.end()};
    std::ranges::stable_sort(schemes, std::greater{}, &std::pair<std::string, std::uint64_t>::second);
    for (const auto& [scheme, count] : schemes) {
      put_bar("URI: " + html(scheme.empty() ? in("other", "sonstige") : scheme), count, summary.subjects,
              "passed");
    }
    put("</table>\n</section>\n");
  }

  void put_rule_chart() {
    put("<section>\n<h2>{}</h2>\n<table class=\"chart\">\n", in("Findings by rule", "Befunde nach Regel"));
    const std::uint64_t largest = std::ranges::max(groups_, {}, &Digest::Group::count)->count;
    std::size_t index = 0;
    for (const Digest::Group* group : shown_groups()) {
      put_bar(
          fmt::format("{} <a href=\"#rule-{}\">{}</a>", badge(group->severity), index++, title_of(*group)),
          group->count, largest, name_of(group->severity));
    }
    put("</table>\n");
    if (groups_.size() > most_rules)
      put("<p class=\"note\">{}: {}</p>\n", in("Further rules left out", "Weitere, hier ausgelassene Regeln"),
          groups_.size() - most_rules);
    put("</section>\n");
  }

  void put_values() {
    const auto values = digest_.frequent_values(most_values);
    if (values.empty()) return;
    put("<section>\n<h2>{}</h2>\n<table class=\"list\">\n<thead><tr><th>{}</th><th>{}</th><th "
        "class=\"number\">{}</th></tr></thead>\n<tbody>\n",
        in("Most frequent faulty values", "Häufigste beanstandete Werte"), in("Value", "Wert"),
        in("Finding", "Befund"),
        digest_.has_pruned_values() ? in("At least", "Mindestens") : in("Count", "Anzahl"));
    for (const Digest::Value& value : values) {
      put("<tr><td><code>{}</code></td><td>{} {}</td><td class=\"number\">{}</td></tr>\n", html(value.text),
          badge(value.group->severity), title_of(*value.group), text(number(value.count)));
    }
    put("</tbody>\n</table>\n</section>\n");
  }

  Message origin_;
  Digest digest_;
  std::vector<const Digest::Group*> groups_;
  std::vector<Rule> rules_;  ///< Those of the profiles that were used come first.
};

}  // namespace

std::unique_ptr<Report::Writer> make_html_report(Output& output, const ReportOptions& options) {
  return std::make_unique<HtmlReport>(output, options);
}

}  // namespace sujet
