#include <algorithm>

#include "support.hpp"

namespace sujet::test {
namespace {

using testing::ContainsRegex;

/// An object with these members from line 2 on, in a context like that of turtle().
std::string jsonld(std::string_view members) {
  return R"({"@context": {"e": "http://e.example/", "dc": "http://purl.org/dc/elements/1.1/", )"
         R"("skos": "http://www.w3.org/2004/02/skos/core#"},)"
         "\n" +
         std::string{members} + "}";
}

std::string fault_in(std::string_view text, const ReadOptions& reading = {}) {
  return error_of([&] { converted(text, {.to = Format::nquads, .read = reading}); });
}

}  // namespace

TEST(JsonLd, GivesTheGraphOfItsTurtleTwin) {
  EXPECT_EQ(
      graph_of(jsonld(R"("@id": "e:a", "@type": "e:T", "e:n": [1, true, {"@value": "x", "@language": "de"}],
                              "e:list": {"@list": ["y"]}, "@reverse": {"e:p": {"@id": "_:é"}})")),
      graph_of(turtle(":a a :T ; :n 1, true, 'x'@de ; :list ('y') . [] :p :a .")));
}

TEST(JsonLd, AFindingHasItsPlaceAndAdviceInJson) {
  const auto findings = findings_in(jsonld("\"@id\": \"e:a\",\n\"dc:subject\": \"Musik\""));
  const auto literal = std::ranges::find(findings, "subject-literal", &Finding::rule);
  ASSERT_NE(literal, findings.end());
  EXPECT_THAT(to_string(*literal), ContainsRegex("^memory:3:15: .*\"@type\".*subject-literal"));
}

TEST(JsonLd, TheDocumentsOfAListShareTheirBlankNodesInEverySyntax) {
  const std::string list =
      R"([{"@context": {}, "@id": "http://e.example/a", "http://e.example/p": {"@id": "_:x"}},
                               {"@context": {}, "@id": "_:x", "http://e.example/q": "v"}])";
  for (const Format to : {Format::turtle, Format::rdfxml, Format::jsonld, Format::ntriples})
    EXPECT_EQ(graph_of(converted(list, {.to = to})), graph_of(turtle(":a :p [ :q 'v' ] .")));
}

TEST(JsonLd, ARepairLosesNeitherDirectionNorDigitsNorRelativeTypes) {
  const auto with = [](const std::string& member) {
    return jsonld(R"("@id": "e:a", "dc:subject": "a; b", )" + member);
  };
  for (const char* member :
       {R"("e:p": {"@context": {"@direction": "rtl"}, "e:q": "x"})", R"("e:n": 123456789012345678901234)",
        R"("e:p": {"@id": "//cdn.example/a.jpg"})", R"("e:p": {"@context": {"@vocab": "#"}, "q": "x"})"})
    EXPECT_EQ(fixed(with(member)), with(member));
  EXPECT_THAT(fixed(with(R"("e:p": {"@id": "?id=1"})")),
              testing::AllOf(HasSubstr(R"("?id=1")"), Not(HasSubstr("a; b"))));
  EXPECT_THAT(fixed(with(R"("@type": "Foo")")),
              testing::AllOf(HasSubstr(R"("@type": "Foo")"), Not(HasSubstr("a; b"))));
}

TEST(JsonLd, ADroppedKeyIsCountedAndPlaced) {
  Strings warnings;
  ConvertOptions options{.to = Format::ntriples};
  options.read.on_warning = [&](const Diagnostic& warning) { warnings.push_back(to_string(warning)); };
  ConvertSummary summary;
  converted(jsonld(R"("e:p": [{"subjcet": 1}, {"subjcet": 2}])"), options, &summary);
  EXPECT_THAT(warnings, ElementsAre(ContainsRegex("^memory:2:10: .*subjcet")));
  ASSERT_THAT(kinds_of(summary.notes), ElementsAre("key-dropped"));
  EXPECT_EQ(summary.notes[0].count, 2);
}

TEST(JsonLd, ContextsComeFromFilesAlone) {
  const Scratch scratch;
  scratch.write("v1.json", R"({"@context": {"name": "http://e.example/name"}})");
  scratch.write("loop.json", R"({"@context": "loop.json"})");
  const auto naming = [](const std::string& file) {
    return R"({"@context": "https://c.example/all/)" + file +
           R"(", "@id": "http://e.example/a", "name": "A"})";
  };
  EXPECT_THAT(fault_in(naming("v1.json")), ContainsRegex("https://c.example/all/v1.json.*contexts"));
  ReadOptions reading;
  reading.contexts.add("https://c.example/all/", scratch.path());
  EXPECT_EQ(graph_of(naming("v1.json"), reading), graph_of(turtle(":a :name 'A' .")));
  EXPECT_THAT(fault_in(naming("loop.json"), reading), HasSubstr("context overflow"));
  EXPECT_THAT(fault_in(naming("%2E%2E/v1.json"), reading), HasSubstr("contexts"));
}

TEST(JsonLd, AContextIsReadOnceForARun) {
  const Scratch scratch;
  ReadOptions reading;
  reading.contexts.add("urn:c",
                       scratch.write("c.json", R"({"@context": {"name": "http://e.example/name"}})"));
  const std::string document = R"({"@context": "urn:c", "@id": "http://e.example/a", "name": "A"})";
  const std::uint64_t first = graph_of(document, reading);
  scratch.write("c.json", "no longer JSON");
  EXPECT_EQ(graph_of(document, reading), first);
}

TEST(JsonLd, SchemaOrgNeedsNoFileAndHasSubjects) {
  const std::string table =
      converted(R"({"@context": "https://schema.org/", "@id": "urn:a", "keywords": ["Eis"],
      "about": {"@id": "https://d-nb.info/gnd/4040802-4", "name": "Musik"}})",
                {.to = Format::csv});
  EXPECT_THAT(table, HasSubstr("Eis"));
  EXPECT_THAT(table, ContainsRegex("4040802-4.*Musik|Musik.*4040802-4"));
}

TEST(JsonLd, IsWrittenCompactAndReadsBack) {
  const std::string data =
      turtle(":a a :T, [] ; dc:title 'x'@de, '1'^^:t ; :list (1 (2)) ; :same _:b, <dc:odd> . _:b :p _:b .");
  const std::string written = converted(data, {.to = Format::jsonld});
  EXPECT_THAT(written, HasSubstr(R"("@list")"));
  EXPECT_EQ(graph_of(written, {.strict = true}), graph_of(data));
  EXPECT_THAT(converted(turtle(":a dc:title 'x' ."), {.to = Format::jsonld}),
              HasSubstr(R"("dc:title": "x")"));
}

TEST(JsonLd, AFaultyLineCostsOneDocument) {
  const std::string sound =
      R"({"@context": {}, "@id": "urn:a", "http://purl.org/dc/elements/1.1/subject": "x"})";
  const CheckSummary summary = check_of(sound + "\n" + R"({"@context": {}, "@id": 1})" + "\n" + sound + "\n");
  EXPECT_EQ(summary.unreadable, 1);
  EXPECT_EQ(summary.subjects, 2);
}

TEST(JsonLd, ALongGraphIsReadPieceByPiece) {
  constexpr int count = 40'000;
  std::string nodes;
  for (int n = 0; n < count; ++n)
    nodes +=
        R"({"@id": "e:n)" + std::to_string(n) + R"(", "e:a-rather-long-name": "and a value to go with it"},)";
  nodes.pop_back();
  EXPECT_EQ(std::ranges::count(as_ntriples(jsonld(R"("@graph": [)" + nodes + "]")), '\n'), count);
  EXPECT_THAT(fault_in(jsonld(R"("@graph": [)" + nodes + R"(], "@id": "e:g")")), HasSubstr("the last key"));
}

TEST(JsonLd, FixWritesARecordAnewUnlessAKeyWouldBeLost) {
  const std::string members = R"("@id": "e:a", "dc:subject": {"@id": "http://d-nb.info/gnd/4040802-4",
      "@type": "skos:Concept", "skos:prefLabel": {"@value": "Musik", "@language": "ger"}})";
  EXPECT_THAT(fixed(jsonld(members)), HasSubstr("https://d-nb.info/gnd/4040802-4"));
  const std::string with_own_key = jsonld(members + R"(, "internal": 1)");
  EXPECT_EQ(fixed(with_own_key), with_own_key);
}

}  // namespace sujet::test
