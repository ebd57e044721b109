#include "support.hpp"
#include "text/text.hpp"

namespace sujet::test {
namespace {

constexpr std::string_view sound = ":r dc:subject :c . :c a skos:Concept ; skos:prefLabel 'x'@de . ";

std::string page(const std::string& asked_with, const std::string& tail,
                 const std::string& record = record_xml("")) {
  return "<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'><request" +
         (asked_with.empty() ? "" : " resumptionToken='" + asked_with + "'") +
         ">http://e.example/oai</request>" + "<ListRecords><record><metadata>" + record +
         "</metadata></record>" + tail + "</ListRecords></OAI-PMH>";
}

Summary read_all_of(const Strings& texts) {
  Inputs inputs;
  for (const std::string& text : texts) inputs.push_back(Input::memory(text));
  return for_each_document(inputs, [](const Document&) {});
}

}  // namespace

TEST(Headline, SaysNoFindingsOnlyWhereAllWasChecked) {
  const auto verdict = [](const std::string& statements, const CheckOptions& options = {}) {
    const std::string headline = check_of(turtle(statements), options).headline.english;
    return replace_all(headline.substr(headline.find("): ") + 3),
                       "; the profile ddb-record checks the whole record", "");
  };
  const std::string record{sound};
  EXPECT_EQ(verdict(record), "no findings");
  EXPECT_EQ(verdict(":r dc:title 'x' ."), "nothing was checked");
  EXPECT_EQ(verdict(":r dcterms:subject :d ."), "nothing was checked; 1 subject not checked");
  EXPECT_EQ(verdict(record, {.profile = "none"}), "nothing was checked; 1 subject not checked");
  for (const char* other : {"dcterms:subject", "dc:Subject", "<https://purl.org/dc/terms/subject>"})
    EXPECT_EQ(verdict(record + ":s " + other + " :d ."),
              "0 errors, 0 warnings, 0 infos; 1 subject not checked");
  EXPECT_EQ(verdict(":r dc:subject :d .", {.ignore = {"subject-untyped", "label-untrimmed"}}),
            "0 errors, 0 warnings, 0 infos; 1 finding ignored");
  for (const auto& [target, words] :
       {std::pair{"skos:Concept", "no findings"}, {":Other", "nothing was checked; 1 subject not checked"}}) {
    const std::string shapes = turtle(std::string{":S sh:nodeKind sh:IRI ; sh:targetClass "} + target + " .");
    EXPECT_EQ(verdict(record, {.profile = "none", .shapes = {Input::memory(shapes)}}), words);
  }
}

TEST(Headline, RecordsThatWereNotCheckedAreNotEnough) {
  CheckSummary summary = check_of(turtle(std::string{sound} + ":s dcterms:subject :c ."));
  EXPECT_TRUE(demand_records(summary, 1));
  EXPECT_FALSE(demand_records(summary, 2));
  EXPECT_EQ(summary.notes.back().kind, "too-few-records");
}

TEST(Harvest, IsUnfinishedWhereAPromisedPageIsMissing) {
  const std::string first = page("", "<resumptionToken completeListSize='3'>a</resumptionToken>");
  const std::string second = page("a", "<resumptionToken>b</resumptionToken>");
  const std::string last = page("b", "<resumptionToken/>");
  EXPECT_THAT(read_all_of({last, first, second}).notes, IsEmpty());
  for (const Strings& pages : {Strings{first, second}, Strings{first, last}}) {
    const Summary summary = read_all_of(pages);
    EXPECT_THAT(summary.notes.at(0).message.english,
                testing::ContainsRegex("unfinished.* 2 of the 3 records"));
    EXPECT_THAT(summary.headline.english, HasSubstr("unfinished"));
  }
  EXPECT_THAT(kinds_of(read_all_of({first, page("", "<resumptionToken/>")}).notes),
              ElementsAre("harvest-smaller"));
  EXPECT_THAT(
      kinds_of(read_all_of({R"({"data":[{"doi":"10.1/a"}],"meta":{"total":9},"links":{"next":"x"}})"}).notes),
      ElementsAre("harvest-unfinished"));
}

TEST(Account, HasACauseForWhatWasNotRead) {
  EXPECT_EQ(read_all_of({page("", "").substr(0, 200), "[{\"doi\":\"a\"}, {]", "<cut>"}).not_reached, 2);
  const Summary empty = read_all_of({"[]", "<OAI-PMH><Identify/></OAI-PMH>"});
  EXPECT_EQ(std::pair(empty.skipped, empty.notes.back().kind), std::pair(2UL, std::string{"no-documents"}));
}

TEST(Account, BothRoutesGiveTheSameNotes) {
  const auto words = [](const std::vector<Note>& notes) {
    Strings texts;
    for (const Note& note : notes) texts.push_back(note.message.english);
    return texts;
  };
  for (const std::string& text :
       {turtle(":r dc:subject '', [ skos:prefLabel 'a' ; skos:note 'b' ] ; dc:Subject 'x' ; dcterms:subject "
               "'y' ."),
        std::string{"<dc xmlns='http://www.openarchives.org/OAI/2.0/oai_dc/'><subject "
                    "xmlns='http://purl.org/dc/elements/1.1/' rank='1'>x</subject></dc>"}}) {
    ConvertSummary converted_summary;
    converted(text, {.to = Format::csv}, &converted_summary);
    ASSERT_THAT(converted_summary.notes, Not(IsEmpty()));
    const auto expect_notes = [&](const std::vector<Note>& expected,
                                  const std::function<void(const Document&)>& call) {
      const Summary summary = for_each_document({Input::memory(text)}, [&](const Document& document) {
        call(document);
        call(document);
        EXPECT_EQ(words(document.notes()), words(expected));
      });
      EXPECT_EQ(words(summary.notes), words(expected));
    };
    expect_notes(converted_summary.notes, [](const Document& document) { subjects(document); });
    expect_notes(check_of(text).notes,
                 [](const Document& document) { static_cast<void>(Checker{}.check(document)); });
  }
}

}  // namespace sujet::test
