#include <rapidcheck.h>

#include "io/files.hpp"
#include "support.hpp"
#include "text/text.hpp"

namespace sujet::test {
namespace {

std::string datacite(std::string_view subjects, std::string_view kernel = "4") {
  return "<resource xmlns='http://datacite.org/schema/kernel-" + std::string{kernel} + "'>\n<subjects>" +
         std::string{subjects} + "</subjects></resource>";
}

/// The RAiD block on one line, with short names for its URIs.
std::string brief_raid(std::string_view text, const SubjectOptions& options = {},
                       ConvertSummary* summary = nullptr) {
  std::string json = converted(text, {.to = Format::raid, .subjects = options}, summary);
  for (const char* noise :
       {"\n", "  ", "\"", "https://linked.data.gov.au/def/", "https://vocabs.ardc.edu.au/viewById/",
        ",schemaUri: https://www.iso.org/standard/74575.html", "https://d-nb.info/"}) {
    json = replace_all(json, noise, "");
  }
  return json;
}

Subject any_sound_subject() {
  const Label label{
      *rc::gen::element<std::string>("Vase", "Gefäß & <Krug>", "a; b", "=1", "vase", "ddc:551", "4301"),
      *rc::gen::element<std::string>("", "de", "ger", "en-GB", "gem")};
  return *rc::gen::element<Subject>(
      Subject{.labels = {label}},
      Subject{.kind = Kind::agent, .uri = "http://d-nb.info/gnd/118772635", .labels = {label}},
      Subject{.uri = "https://d-nb.info/gnd/4040802-4"},
      Subject{.labels = {label}, .scheme = "ANZSRC Fields of Research", .code = "370201"},
      Subject{.uri = "https://museum.example/t/1", .labels = {label}, .scheme = "Own"},
      Subject{.scheme = "DDC", .code = "330"});
}

}  // namespace

TEST(Raid, KeywordsGoUnderTheFirstEntryAndRepeatNothing) {
  ConvertSummary summary;
  EXPECT_EQ(brief_raid(turtle(":r dc:subject 'Krug'@ger, 'MUSIK', 'krug'@en, gnd:4040802-4, :own . "
                              "gnd:4040802-4 skos:prefLabel 'Musik' . :own skos:prefLabel 'Ton'@gem ."),
                       {}, &summary),
            "{subject: [{id: gnd/4040802-4,schemaUri: gnd/,keyword: [{text: Krug,language: {id: deu}},{text: "
            "Ton}]}]}");
  EXPECT_THAT(kinds_of(summary.notes),
              ElementsAre("label-not-written", "uri-not-written", "language-not-written", "keyword-repeated",
                          "scheme-refused"));
}

TEST(Raid, AFaultyGndUriIsNoEntry) {
  ConvertSummary summary;
  EXPECT_EQ(brief_raid(turtle(":r dc:subject gnd:4048002-4 . gnd:4048002-4 skos:prefLabel 'Musik' ."),
                       {.language = "de"}, &summary),
            "{subject: [{keyword: [{text: Musik,language: {id: deu}}]}]}");
  EXPECT_TRUE(summary.lacks_id);
}

TEST(Raid, TheServiceGetsDerivedFields) {
  const std::string record = turtle(":r dc:subject 'ddc:330', 'Markt', gnd:4040802-4, 'Music' .");
  EXPECT_EQ(brief_raid(record, {.raid_service = true, .vocabulary = &example_vocabulary()}),
            "{subject: [{id: anzsrc-for/2020/38,schemaUri: 316,keyword: [{text: Markt}]},"
            "{id: anzsrc-for/2020/3603,schemaUri: 316,keyword: [{text: Musik,language: {id: deu}}]}]}");
}

TEST(Raid, BadSubjectIdsAreRefused) {
  for (const char* id : {"2101", "430", "Vase", "https://museum.example/t"})
    EXPECT_THAT(error_of([&] { to_raid({}, {.subject_id = id}); }), HasSubstr(id));
  EXPECT_THAT(error_of([] { to_raid({}, {.subject_id = "4398", .vocabulary = &example_vocabulary()}); }),
              HasSubstr("no code 4398"));
}

TEST(Raid, KeywordsStayWithTheirEntryByWayOfRdf) {
  const std::string raid =
      R"({"subject": [{"id": "https://own.example/1", "schemaUri": "https://own.example/", "keyword": [{"text": "a"}]},
    {"id": "https://d-nb.info/gnd/4040802-4", "schemaUri": "https://d-nb.info/gnd/", "keyword": [{"text": "a"}, {"text": "b"}]}]})";
  EXPECT_EQ(brief_raid(converted(raid, {.to = Format::ddb})),
            "{subject: [{id: https://own.example/1,schemaUri: https://own.example/,keyword: [{text: "
            "a}]},{id: gnd/4040802-4,schemaUri: gnd/,keyword: [{text: a},{text: b}]}]}");
}

TEST(Datacite, SubjectsThatShareAUriStayTwo) {
  const std::string record = datacite(
      "<subject valueURI='https://x.example/all.pdf' classificationCode='1' subjectScheme='A' "
      "schemeURI='https://x.example/'>one</subject>"
      "<subject valueURI='https://x.example/all.pdf' classificationCode='2' subjectScheme='B' "
      "schemeURI='https://x.example/'>two</subject>");
  EXPECT_EQ(converted(converted(record, {}), {.to = Format::datacite_json}),
            converted(record, {.to = Format::datacite_json}));
  EXPECT_THAT(converted(record, {.to = Format::csv}),
              testing::ContainsRegex("one,,.*,A,.*,1\n.*two,,.*,B,.*,2\n"));
}

TEST(Datacite, JsonComesInAllItsWrappings) {
  const std::string record =
      R"({"doi": "10.1/a", "subjects": [{"subject": "x", "valueURI": "https://x.example/"}]})";
  for (const std::string& text :
       {record, "[" + record + "]", R"({"data": {"attributes": )" + record + "}}",
        R"({"data": [{"attributes": )" + record + R"(}], "meta": {"subjects": [{"id": "facet"}]}})",
        record + "\n{\"subjects\": null}\n"}) {
    EXPECT_THAT(converted(text, {.to = Format::csv}),
                testing::EndsWith("code\nmemory,https://doi.org/10.1/a,concept,x,,https://x.example/,,,\n"))
        << text;
  }
}

TEST(Json, FaultsAreLocated) {
  for (const auto& [text, message] :
       {std::pair{"{\"subject\": [\n{\"id\": 7}]}", "memory:2:8: \"id\" must be a string"},
        {"{\"subjects\":\n {}}", "memory:2:2"},
        {"{\"subject\": [\n,]}", "memory:2:1: not valid JSON"},
        {"{\"subject\": [{\"id\": \"a\",\n\"id\": \"b\"}]}", "memory:2:1: the key"}}) {
    const char* json = text;
    EXPECT_THAT(error_of([&] { as_ntriples(json); }), HasSubstr(message));
  }
}

TEST(Into, JsonKeepsEveryOtherByte) {
  const std::string before = "{\r\n\t\"n\": 1.50,\r\n\t\"subjects\": null,\r\n\t\"doi\": \"\\u00e4\"\r\n}";
  const std::string after = to_datacite_json({{.labels = {{"x"}}}}, {.into = Input::memory(before)}).json;
  EXPECT_EQ(after, replace_all(before, "null", "[\r\n\t\t{\r\n\t\t\t\"subject\": \"x\"\r\n\t\t}\r\n\t]"));
  EXPECT_EQ(to_datacite_json({{.labels = {{"X"}}}}, {.into = Input::memory(after)}).json, after);
}

TEST(Into, ALanguageTagAloneMakesNoNewSubject) {
  const std::string uri = "https://d-nb.info/gnd/4040802-4";
  const auto adds = [&](const std::string& had, const std::string& given) {
    const std::string record = R"({"doi":"10.1/a","subjects":[{"subject":"Musik","valueUri":")" + uri +
                               R"(","lang":")" + had + "\"}]}";
    return to_datacite_json({{.uri = uri, .labels = {{"Musik", given}}}}, {.into = Input::memory(record)})
               .json != record;
  };
  EXPECT_FALSE(adds("", "de"));
  EXPECT_FALSE(adds("de", ""));
  EXPECT_TRUE(adds("de", "sv"));
}

TEST(Crosswalk, TwoSpellingsOfAKeyWithDifferentValuesAreReported) {
  const auto rules = [](const std::string& older) {
    return rules_in(R"({"subjects":[{"subject":"a","valueUri":"urn:1","valueURI":")" + older + "\"}]}");
  };
  EXPECT_THAT(rules("urn:1"), IsEmpty());
  EXPECT_THAT(rules("urn:2"), ElementsAre("attribute-unknown"));
}

TEST(Crosswalk, RelativeIrisThatBecomePathsAreWarnedOf) {
  const auto notes = [](const std::string& base) {
    const Scratch scratch;
    std::string text;
    Output output = Output::string(text);
    return kinds_of(convert({scratch.write("a.ttl", turtle("<a> dc:subject 'x' ."))}, output,
                            {.to = Format::ntriples, .read = {.base = base}})
                        .notes);
  };
  EXPECT_THAT(notes(""), ElementsAre("local-iris"));
  EXPECT_THAT(notes("http://e.example/"), IsEmpty());
}

TEST(Into, AnOldKernelGetsWhatItHasInItsPlace) {
  const std::string before =
      "<resource xmlns='http://datacite.org/schema/kernel-2.2'>\n <publicationYear>1</publicationYear><!-- c "
      "-->\n <version/>\n</resource>";
  const XmlBlock block =
      to_datacite({{.uri = "https://d-nb.info/gnd/4040802-4", .labels = {{"Musik", "de"}}}},
                  {.into = Input::memory(before)});
  EXPECT_EQ(
      block.xml,
      replace_all(before, "<!-- c",
                  "\n <subjects>\n  <subject subjectScheme=\"GND\">Musik</subject>\n </subjects><!-- c"));
  EXPECT_THAT(kinds_of(block.notes),
              ElementsAre("uri-not-written", "scheme-not-written", "language-not-written"));
}

TEST(Into, OpenaireGetsAListOnce) {
  const std::vector<Subject> list{{.labels = {{"a; b"}}}};
  const std::string once =
      to_openaire(list,
                  {.into = Input::memory("<resource xmlns='http://namespace.openaire.eu/schema/oaire/'/>")})
          .xml;
  EXPECT_THAT(once, HasSubstr(">a; b<"));
  EXPECT_EQ(to_openaire(list, {.into = Input::memory(once)}).xml, once);
}

TEST(Into, TheServicesKeywordsAvoidAnEntryThatItRefuses) {
  const JsonBlock block =
      to_raid({{.labels = {{"x"}}}},
              {.raid_service = true,
               .into = Input::memory(R"({"subject":[{"id":"https://d-nb.info/gnd/4040802-4"}]})")});
  EXPECT_THAT(kinds_of(block.notes),
              ElementsAre("field-needs-uri", "schema-uri-updated", "entry-refused", "id-missing"));
}

TEST(Into, ARecordOfAnotherFormatIsRefused) {
  EXPECT_THAT(error_of([&] { to_raid({}, {.into = Input::memory(R"({"name": "a package"})")}); }),
              HasSubstr("one whole raid record"));
  const std::string record = datacite("");
  EXPECT_THAT(error_of([&] { to_raid({}, {.into = Input::memory(record)}); }),
              HasSubstr("one whole raid record"));
  const std::string literature = "<resource xmlns='http://namespace.openaire.eu/schema/oaire/'/>";
  EXPECT_THAT(error_of([&] { to_datacite({}, {.into = Input::memory(literature)}); }),
              HasSubstr("one whole datacite record"));
}

TEST(PerRecord, FilesGetSafeAndDistinctNames) {
  const Scratch scratch;
  for (const char* records :
       {"<urn:x:a> dc:subject 'x' . <urn:x:A> dc:subject 'y' . <urn:../a> dc:subject 'z' .",
        "<http://e.example/a/b> dc:subject 'z' .", ":a_b dc:subject 'z' .", ":Bär dc:subject 'z' .",
        ":Bör dc:subject 'z' .", ":Bör dc:subject 'again' ."}) {
    converted(turtle(records), {.to = Format::datacite, .per_record = true, .folder = scratch.path("out")});
  }
  EXPECT_THAT(read_file(scratch.path("out/urn_x_a.xml")), HasSubstr(">x<"));
  EXPECT_THAT(read_file(scratch.path("out/urn_x_A~2.xml")), HasSubstr(">y<"));
  EXPECT_THAT(read_file(scratch.path("out/e.example_a_b.xml")), HasSubstr(">z<"));
  EXPECT_EQ(list_folder(scratch.path("out")).size(), 7);
}

TEST(Profiles, KnowWhatEachKernelHas) {
  const std::string subject = "<subject valueURI='https://x.example/'>x</subject>";
  EXPECT_THAT(rules_in(datacite(subject, "3")), ElementsAre("attribute-unknown"));
  EXPECT_THAT(rules_in(datacite(subject)), IsEmpty());
}

TEST(Writers, PassTheirOwnProfiles) {
  check_property([] {
    std::vector<Subject> subjects(*rc::gen::inRange<std::size_t>(0, 8));
    std::ranges::generate(subjects, any_sound_subject);
    const auto passes = [](const std::string& text, const char* profile) {
      static std::map<std::string, Checker> checkers;
      const Checker& checker = checkers.try_emplace(profile, CheckOptions{.profile = profile}).first->second;
      return checker.check({Input::memory(text)}, [](const Finding& /*finding*/) {}).errors == 0;
    };
    RC_ASSERT(passes(to_datacite(subjects).xml, "datacite"));
    RC_ASSERT(passes(to_datacite_json(subjects).json, "datacite"));
    RC_ASSERT(passes(to_openaire(subjects).xml, "openaire"));
    for (const bool for_service : {false, true}) {
      const JsonBlock block = to_raid(subjects, {.raid_service = for_service});
      RC_ASSERT(passes(block.json, for_service ? "raid-service" : "raid") != block.lacks_id);
    }
  });
}

TEST(Raid, KnowsWhichAnzsrcCodesExist) {
  EXPECT_THAT(error_of([] { to_raid({}, {.subject_id = "4388"}); }), HasSubstr("has no code 4388"));
  const std::string json =
      to_raid({{.labels = {{"x"}}}, {.uri = "https://linked.data.gov.au/def/anzsrc-seo/2020/1098"}},
              {.subject_id = "4399", .further_subject_ids = {"360101"}})
          .json;
  EXPECT_THAT(json, testing::ContainsRegex("/4399.*\"x\".*/360101"));
  EXPECT_THAT(json, Not(HasSubstr("1098")));
}

TEST(Raid, AFieldOfScienceGivesAFieldOfResearchWhereOneCoversIt) {
  const auto block_for = [](const Subject& subject) { return to_raid({subject}, {.raid_service = true}); };
  EXPECT_THAT(block_for({.labels = {{"FOS: Mathematics"}}}).json, HasSubstr("2020/49\""));
  EXPECT_THAT(block_for({.labels = {{"6.4 Arts (arts, music)"}}, .scheme = "FOS"}).json,
              HasSubstr("2020/36\""));
  EXPECT_THAT(block_for({.labels = {{"Nano"}}, .scheme = "FOS", .code = "2.10"}).json,
              HasSubstr("2020/4018\""));
  EXPECT_TRUE(block_for({.labels = {{"FOS: Economics and business"}}}).lacks_id);
  EXPECT_TRUE(block_for({.labels = {{"Mathematics"}}}).lacks_id);
}

TEST(Into, MendsWhatTheRaidServiceFailsOn) {
  const std::string entry =
      R"({"id":"https://linked.data.gov.au/def/anzsrc-for/2020/4302","schemaUri":"https://vocabs.ardc.edu.au/viewById/316","keyword":)";
  for (const char* keywords :
       {"null", R"([{"text":"a","language":{"id":"deu","schemaUri":"https://iso639-3.sil.org"}}])"}) {
    const std::string record = "{\"subject\":[" + entry + keywords + "}]}";
    EXPECT_EQ(check_of(record, {.profile = "raid-service"}).errors, 1);
    EXPECT_EQ(check_of(to_raid({}, {.raid_service = true, .into = Input::memory(record)}).json,
                       {.profile = "raid-service"})
                  .errors,
              0);
  }
}

TEST(Datacite, GetsNoCodeThatItsSchemaRefuses) {
  for (const std::string code : {"004:02", "[94+32](430)", "25F23(LION):31A", "5%"}) {
    const XmlBlock block = to_datacite({{.labels = {{"x"}}, .code = code}});
    EXPECT_THAT(block.xml, Not(HasSubstr("classificationCode")));
    EXPECT_THAT(kinds_of(block.notes), ElementsAre("code-faulty"));
    EXPECT_THAT(rules_in(datacite("<subject classificationCode='" + code + "'>x</subject>")),
                ElementsAre("uri-invalid"));
  }
  const std::vector<Subject> subjects{{.labels = {{"x"}}, .code = "LH 61000 (Ä)"}};
  EXPECT_THAT(to_datacite(subjects).xml, HasSubstr("classificationCode"));
  const std::string older =
      "<resource xmlns='http://datacite.org/schema/kernel-4' "
      "xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:schemaLocation='x "
      "http://schema.datacite.org/meta/kernel-4.3/metadata.xsd'/>";
  EXPECT_THAT(to_datacite(subjects, {.into = Input::memory(older)}).xml,
              Not(HasSubstr("classificationCode")));
}

}  // namespace sujet::test
