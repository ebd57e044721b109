#include "support.hpp"

namespace sujet::test {
namespace {

std::string report_of(const std::string& jsonl, const ReportOptions& options) {
  std::string text;
  Output output = Output::string(text);
  Report report{output, options};
  report.finish(read_findings({Input::memory(jsonl)}, [&](const Finding& finding) { report.add(finding); }));
  return text;
}

std::string stored() { return read_file(source_file("tests/report/formats/findings-1.jsonl")); }

std::string hostile() {
  return R"({"file":"<b>\u001b[2J","line":1,"column":1,"record":"=cmd","rule":"\"><i>","severity":"error","value":"</script>","message":"<img src=x>\u001b"})";
}

}  // namespace

TEST(Report, FindingsOfFormat1OpenWhole) { EXPECT_EQ(report_of(stored(), {ReportFormat::jsonl}), stored()); }

TEST(Report, TakesWindowsLinesAndLaterKeysAndRefusesOtherJson) {
  EXPECT_EQ(report_of("\xEF\xBB\xBF{\"rule\":\"r\",\"severity\":\"info\",\"later\":[1],\"file\":\"f\","
                      "\"message\":\"m\"}\r\n\r\n",
                      {}),
            "f: info: m [r]\n");
  EXPECT_THAT(error_of([] { report_of(stored() + "{\"subject\":[]}", {}); }),
              HasSubstr("memory:4:1: this is no finding"));
}

TEST(Report, TextCountsTheRestOfARule) {
  EXPECT_THAT(report_of(stored() + stored() + stored(), {.most_per_rule = 1}),
              HasSubstr("… and 2 more of [syntax]; --all lists them"));
}

TEST(Report, UsersTextStaysText) {
  EXPECT_THAT(report_of(hostile(), {}), Not(HasSubstr("\x1B")));
  EXPECT_THAT(report_of(hostile(), {ReportFormat::csv}),
              testing::AllOf(HasSubstr(",'=cmd,"), Not(HasSubstr("\x1B"))));
  const std::string page = report_of(hostile(), {ReportFormat::html});
  for (const char* markup : {"<b>", "<i>", "<img", "</script><"}) EXPECT_THAT(page, Not(HasSubstr(markup)));
}

TEST(Report, ShaclIsTurtleWithAResultForEachFinding) {
  const std::string report = report_of(stored() + hostile(), {ReportFormat::shacl});
  const Model model = read_model({Input::memory(report)}, {.strict = true});
  EXPECT_EQ(model.match({.predicate = Term::iri("http://www.w3.org/ns/shacl#focusNode")}).size(), 4);
  EXPECT_EQ(model.object({}, Term::iri("http://www.w3.org/ns/shacl#conforms")).value, "false");
}

TEST(Report, HtmlOfAMillionFindingsStaysSmallAndSaysWhatItLeftOut) {
  std::string page;
  Output output = Output::string(page);
  Report report{output, {ReportFormat::html}};
  CheckSummary summary;
  Finding finding{"file", 1, 1, "record", "label-missing", Severity::error, "", std::string(600, '<')};
  for (summary.errors = 0; summary.errors < 1'000'000; ++summary.errors) {
    finding.value = summary.errors > 900'000 ? "late" : std::to_string(summary.errors);
    if (summary.errors == 999'999) finding.rule = "the-last-one";
    report.add(finding);
  }
  report.finish(summary);
  EXPECT_LT(page.size(), 5'000'000);
  for (const char* part : {" of 1,000,000", "<code>late</code>", "data-rule=\"1\""})
    EXPECT_NE(page.find(part), std::string::npos) << part;
}

}  // namespace sujet::test
