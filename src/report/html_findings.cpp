#include "report/html_findings.hpp"

#include "check/finding.hpp"

namespace sujet {
namespace {

/// With these the page stays under 5 MB, and a browser stays quick.
constexpr std::size_t most_bytes = 3'500'000;
constexpr std::size_t most_rows = 5000;

/// It goes on a sentence.
Message words_for(Remedy remedy) {
  switch (remedy) {
    case Remedy::spelling:
      return say(" where only the spelling is wrong", ", wo nur die Schreibweise falsch ist");
    case Remedy::vocabulary:
      return say(" with a copy of the GND that has the term (`Options::vocabulary`)",
                 ", wenn ein Abzug der GND den Begriff enthält (`Options::vocabulary`)");
    case Remedy::literals:
      return say(
          " once you say that the terms are topics (`FixOptions::literals = topic`), or choose their GND ids",
          ", sobald Sie die Begriffe zu Sachschlagwörtern erklären (`FixOptions::literals = topic`) oder "
          "ihre "
          "GND-Nummern wählen");
    case Remedy::terms:
      return say(" once you have chosen GND ids for the terms (`FixOptions::terms`)",
                 ", sobald Sie GND-Nummern für die Begriffe gewählt haben (`FixOptions::terms`)");
    case Remedy::language:
      return say(" once you name the language (`FixOptions::label_language`)",
                 ", sobald Sie die Sprache nennen (`FixOptions::label_language`)");
    case Remedy::syntax:
      return say(" by writing the text as it was read (`FixOptions::syntax`)",
                 ", indem es den Text so schreibt, wie er gelesen wurde (`FixOptions::syntax`)");
    default: return say(" without your help", ", ohne dass Sie etwas tun müssen");
  }
}

Message findings_in_words(std::uint64_t count) {
  return counted(count, "finding|findings", "Befund|Befunde");
}

std::string row_for(const Finding& finding) {
  std::string record = finding.title.empty() ? "" : "<strong>" + html(finding.title) + "</strong> ";
  if (!finding.record.empty() && finding.record != finding.title)
    record += "<code>" + html(finding.record) + "</code> ";
  std::string source;
  std::uint32_t line = finding.line;
  for (const std::string_view text : split(finding.excerpt, '\n')) {
    if (!finding.excerpt.empty())
      source += fmt::format("<i>{}</i>{}\n", line++, html(replace_all(std::string{text}, "\t", "  ")));
  }
  return fmt::format("<td>{}<code>{}</code><td>{}{}\n", record, html(place_of(finding)),
                     html(finding.message),
                     source.empty() ? "" : "<pre class=\"source\">" + source + "</pre>");
}

/// The rules take turns, so that a frequent one cannot crowd the others out.
std::vector<std::vector<std::string>> rows_by_rule(std::span<const RuleGroup> groups) {
  constexpr std::size_t bytes_of_tag = 50;
  std::vector<std::vector<std::string>> rows(groups.size());
  std::size_t bytes = 0;
  std::size_t count = 0;
  for (std::size_t turn = 0; turn < most_rows; ++turn) {
    for (std::size_t index = 0; index < groups.size(); ++index) {
      if (turn >= groups[index].findings->rows.size()) continue;
      std::string markup = row_for(groups[index].findings->rows[turn]);
      bytes += markup.size() + bytes_of_tag;
      if (bytes > most_bytes || count++ == most_rows) return rows;
      rows[index].push_back(std::move(markup));
    }
  }
  return rows;
}

void put_filters(HtmlPage& page, std::span<const RuleGroup> groups) {
  page.put("<form id=\"filters\" hidden>\n<label>{} <select id=\"severity\"><option value=\"\">{}</option>",
           page.in("Severity", "Schweregrad"), page.in("all", "alle"));
  for (const Severity severity : {Severity::error, Severity::warning, Severity::info})
    page.put("<option value=\"{}\">{}</option>", name_of(severity), page.word_for(severity));
  page.put("</select></label>\n<label>{} <select id=\"rule\"><option value=\"\">{}</option>",
           page.in("Rule", "Regel"), page.in("all", "alle"));
  for (std::size_t index = 0; index < groups.size(); ++index)
    page.put("<option value=\"{}\">{}</option>", index, groups[index].title);
  page.put(
      "</select></label>\n<label>{} <input id=\"search\" type=\"search\"></label>\n<p role=\"status\">{}: "
      "<output id=\"shown\"></output></p>\n</form>\n",
      page.in("Search", "Suche"), page.in("Matching", "Passend"));
}

void put_explanation(HtmlPage& page, const RuleGroup& group) {
  if (group.rule == nullptr)
    return page.put("<p>{}</p>\n", page.in("A rule from further shapes.", "Eine Regel aus weiteren Shapes."));
  const bool is_error = group.findings->severity == Severity::error;
  page.put(
      "<p>{}</p>\n<details>\n<summary>{}</summary>\n<p class=\"note\">{}</p>\n<div class=\"examples\">\n"
      "<figure class=\"error\"><figcaption>{}</figcaption><pre>{}</pre></figure>\n"
      "<figure class=\"passed\"><figcaption>{}</figcaption><pre>{}</pre></figure>\n</div>\n</details>\n",
      page.text(group.rule->description),
      page.in("Example and source of the rule", "Beispiel und Quelle der Regel"),
      page.text(group.rule->basis), is_error ? page.in("Wrong", "Falsch") : page.in("Instead of", "Statt"),
      xml_text(group.rule->wrong), is_error ? page.in("Right", "Richtig") : page.in("Better", "Besser"),
      xml_text(group.rule->right));
}

void put_group(HtmlPage& page, const RuleGroup& group, std::size_t index,
               const std::vector<std::string>& rows) {
  const Digest::Group& findings = *group.findings;
  page.put("<article id=\"rule-{}\">\n<h3>{} {} <span class=\"note\">{}</span> <code>{}</code></h3>\n", index,
           page.badge(findings.severity), group.title, page.text(findings_in_words(findings.count)),
           html(shorten(findings.rule, 200)));
  put_explanation(page, group);
  for (const auto& [remedy, count] : findings.remedies) {
    page.put("<p class=\"remedy passed\">{}</p>\n",
             page.text((count == findings.count
                            ? say("sujet can usually repair this", "sujet kann das meist reparieren")
                            : say("sujet can repair up to {} of these",
                                  "sujet kann bis zu {} davon reparieren", count)) +
                       words_for(remedy) + "."));
  }
  page.put("<table class=\"list findings\">\n<thead><tr><th>{}</th><th>{}</th></tr></thead>\n<tbody>\n",
           page.in("Record, and file:line:column", "Datensatz und Datei:Zeile:Spalte"),
           page.in("What to do", "Was zu tun ist"));
  for (const std::string& row : rows)
    page.put("<tr data-severity=\"{}\" data-rule=\"{}\">{}", name_of(findings.severity), index, row);
  page.put("</tbody>\n</table>\n<button type=\"button\" class=\"more\" hidden>{}</button>\n</article>\n",
           page.in("Show more", "Mehr anzeigen"));
}

}  // namespace

void put_remedies(HtmlPage& page, std::span<const RuleGroup> groups) {
  std::map<Remedy, std::uint64_t> counts;
  for (const RuleGroup& group : groups) {
    for (const auto& [remedy, count] : group.findings->remedies) counts[remedy] += count;
  }
  if (counts.empty()) return;
  page.put("<section>\n<h2>{}</h2>\n<ul>\n",
           page.in("What sujet fix can repair", "Was sujet fix reparieren kann"));
  for (const auto& [remedy, count] : counts)
    page.put("<li>{}</li>\n",
             page.text(say("Up to ", "Bis zu ") + findings_in_words(count) + words_for(remedy)));
  page.put("</ul>\n<p class=\"note\">{}</p>\n</section>\n",
           page.in("A repair changes only what is certain, and names what it leaves. All other findings are "
                   "for you to correct.",
                   "Eine Reparatur ändert nur, was sicher ist, und nennt, was sie stehen lässt. Alle übrigen "
                   "Befunde beheben Sie selbst."));
}

void put_findings(HtmlPage& page, std::span<const RuleGroup> groups, std::uint64_t total) {
  const std::vector<std::vector<std::string>> rows = rows_by_rule(groups);
  std::uint64_t listed = 0;
  for (const auto& of_rule : rows) listed += of_rule.size();
  page.put("<section id=\"findings\">\n<h2>{}</h2>\n", page.in("Findings", "Befunde"));
  if (listed < total) {
    page.put("<p class=\"note\">{}</p>\n",
             page.text(say("This page lists the first findings of each rule. Left out: ",
                           "Diese Seite nennt die ersten Befunde jeder Regel. Ausgelassen: ") +
                       number(total - listed) + say(" of ", " von ") + number(total) +
                       say(". The table of findings (`ReportFormat::csv`) lists all.",
                           ". Die Tabelle der Befunde (`ReportFormat::csv`) nennt alle.")));
  }
  put_filters(page, groups);
  for (std::size_t index = 0; index < groups.size(); ++index)
    put_group(page, groups[index], index, rows[index]);
  page.put("</section>\n");
}

}  // namespace sujet
