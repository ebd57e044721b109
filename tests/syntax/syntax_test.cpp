#include "base/limits.hpp"
#include "support.hpp"
#include "text/encoding.hpp"

namespace sujet::test {
namespace {

Strings places_in(std::string_view text) {
  Strings places;
  for_each_statement({Input::memory(text)}, [&](const Statement& statement, std::string_view /*file*/) {
    places.push_back(std::to_string(statement.position.line) + ":" +
                     std::to_string(statement.position.column));
  });
  return places;
}

std::string failure_of(std::string_view text, bool strict = false) {
  return error_of([&] { converted(text, {.to = Format::nquads, .read = {.strict = strict}}); });
}

std::string repeated(std::string_view part, std::size_t count) {
  std::string text;
  while (count-- > 0) text += part;
  return text;
}

}  // namespace

TEST(Positions, XmlCountsCharactersToTheStartOfTheTag) {
  EXPECT_THAT(places_in(record_xml("<dc:title>Größe</dc:title><dc:subject\r\n "
                                   "xml:lang='de'>x</dc:subject>\r\n<dc:type><skos:Concept/></dc:type>")),
              ElementsAre("3:5", "3:31", "5:1", "5:10"));
}

TEST(Positions, TurtleGivesTheObjectEvenInLists) {
  EXPECT_THAT(places_in(turtle(":ä :p \"\"\"a\nb\"\"\",\n [ :q ( 1\n2 ) ] .")),
              ElementsAre("2:7", "4:2", "4:7", "4:9", "5:1", "5:1", "5:3"));
}

TEST(Turtle, WorksRoundSerd) {
  EXPECT_THAT(as_ntriples(turtle(":s :p 1.")), HasSubstr("#integer"));
  EXPECT_THAT(as_ntriples(turtle(R"(:s :p """a"\tb""" .)")), HasSubstr(R"("a\"\tb")"));
  EXPECT_THAT(as_ntriples(turtle("_:B1 :p _:b1, _:z .")),
              testing::AllOf(HasSubstr("_:B1 "), HasSubstr("_:b1 ."), HasSubstr("_:z .")));
  EXPECT_THAT(as_ntriples("@prefix true1: <http://t/> . <http://s> <http://p> true1:x ."),
              HasSubstr("<http://t/x>"));
  EXPECT_THAT(as_ntriples(turtle(":s :p 'x' ^^ xsd:token .")), HasSubstr("#token>"));
  EXPECT_THAT(failure_of(turtle(R"(:s :p "\uD800" .)")), HasSubstr("memory:2:8"));
  EXPECT_THAT(failure_of(turtle(":s :p [ :q ] .")), HasSubstr("memory:2:12"));
}

TEST(Turtle, ReadsTokensAcrossWindows) {
  const std::string text =
      turtle(repeated(":s :p \"\"\"ä\"\\t\"\"\"@de_DE, 1.5e3, <http://e.example/a b>, _:b1. # c\n", 9000));
  EXPECT_EQ(
      as_ntriples(text),
      repeated(as_ntriples(turtle(":s :p 'ä\"\\t'@de-DE, 1.5e3, <http://e.example/a%20b>, _:b1 .")), 9000));
}

TEST(Turtle, EachStringKeepsItsTextWhetherSerdSeesItOrNot) {
  const std::string plain = R"(:s :p "", "ab"@de, 'c\td', """e"""^^xsd:token, '', "f", 1, 'g' . )";
  const std::string escaped =
      R"(:s :p "", "\u0061b"@de, "c\td", "\u0065"^^xsd:token, "", "\u0066", 1, "\u0067" . )";
  EXPECT_TRUE(as_ntriples(turtle(repeated(plain, 9000))) == repeated(as_ntriples(turtle(escaped)), 9000));
  EXPECT_EQ(as_ntriples(turtle(R"(:s :p ("a""b"'c''') .)")),
            as_ntriples(turtle(R"(:s :p ("a" "b" "c" "") .)")));
}

TEST(Mending, ReadsPlainFaultsAndStrictRefusesThem) {
  for (const auto& [text, mended] : std::vector<std::pair<std::string, std::string>>{
           {record_xml("<dc:subject rdf:resource=' http://e.example/a b '/>"), "<http://e.example/a%20b>"},
           {record_xml("<dc:subject xml:lang='de_DE'>x</dc:subject>"), "\"x\"@de-DE"},
           {record_xml("<dc:subject rdf:resource='http://e.example/a'>text</dc:subject>"), "\"text\""},
           {record_xml("<dc:subject dc:type='kind'>text</dc:subject>"), "\"kind\""},
           {"\n<?xml version='1.0'?>" + record_xml("<dc:title>x</dc:title>"), "\"x\""},
           {turtle(":s :p <http://e.example/a b> ."), "a%20b>"},
           {turtle(":s :p 'x'@de_DE ."), "@de-DE"}}) {
    EXPECT_THAT(as_ntriples(text), HasSubstr(mended));
    EXPECT_THAT(rules_in(text, {.profile = "none"}), ElementsAre("syntax")) << text;
    EXPECT_THAT(failure_of(text, true), testing::ContainsRegex("^memory:[23]:")) << text;
  }
}

TEST(Mending, SpaceBesideAResourceIsAFaultOnlyIfStrict) {
  const std::string text = record_xml("<dc:type rdf:resource='http://e.example/a'>\n</dc:type>");
  EXPECT_THAT(rules_in(text), IsEmpty());
  EXPECT_THAT(failure_of(text, true), HasSubstr("memory:3:5"));
}

TEST(Encodings, GiveTheCleanFilesResult) {
  const std::string body = record_xml("<dc:title>Gefäß <![CDATA[a\r\nb]]></dc:title>");
  for (const Encoding& encoding :
       {Encoding{"UTF-8", "\xEF\xBB\xBF"}, Encoding{"UTF-16LE", "\xFF\xFE"}, Encoding{"UTF-16BE"},
        Encoding{"UTF-32LE"}, Encoding{"UTF-32BE"}, Encoding{"ISO-8859-1"}, Encoding{"windows-1252"}}) {
    const std::string bytes =
        encode_xml("<?xml version='1.0' encoding='" + encoding.name + "'?>" + body, encoding);
    EXPECT_THAT(as_ntriples(bytes), HasSubstr("\"Gefäß a\\nb\"")) << encoding.name;
  }
  EXPECT_THAT(as_ntriples(encode_xml(turtle(":s :p 'Gefäß' ."), {"UTF-16LE", "\xFF\xFE"})),
              HasSubstr("Gefäß"));
}

TEST(Encodings, AnUndeclaredOneIsNamedAtItsLine) {
  EXPECT_THAT(failure_of(record_xml("<dc:title>Gef\xE4\xDF</dc:title>")),
              testing::ContainsRegex("memory:3:18.*not UTF-8"));
  EXPECT_THAT(failure_of(turtle(":s :p 'Gef\xE4\xDF' .")), testing::ContainsRegex("memory:2:11.*not UTF-8"));
}

TEST(Limits, RefuseDeepNesting) {
  EXPECT_THAT(failure_of(turtle(":s :p " + repeated("[ :p ", 100'000))), HasSubstr("deeper than the limit"));
  EXPECT_THAT(failure_of(record_xml(repeated("<dc:a><dc:B>", 100'000))), HasSubstr("deeper than the limit"));
  EXPECT_THAT(failure_of("{\"subject\":" + repeated("[", 100'000)), HasSubstr("deeper than the limit"));
}

TEST(Limits, RefuseAHugeTerm) {
  const std::string huge(limits::term_bytes + 3 * limits::mebibyte, 'x');
  EXPECT_THAT(failure_of(turtle(":s :p '" + huge + "' .")), HasSubstr("limit of 32 MiB"));
  EXPECT_THAT(failure_of(record_xml("<dc:title>" + huge + "</dc:title>")), HasSubstr("limit of 32 MiB"));
}

TEST(Limits, RefuseEntityBombsInTextAndAttributes) {
  std::string dtd = "<!DOCTYPE r [<!ENTITY e0 'aaaaaaaaaa'>";
  for (int level = 1; level < 12; ++level)
    dtd += "<!ENTITY e" + std::to_string(level) + " '" +
           repeated("&e" + std::to_string(level - 1) + ";", 10) + "'>";
  EXPECT_THAT(failure_of(dtd + "]>" + record_xml("<dc:title>&e11;</dc:title>")), HasSubstr("limit"));
  EXPECT_THAT(failure_of(dtd + "]>" + record_xml("<dc:type dc:title='&e11;'/>")), HasSubstr("limit"));
  EXPECT_THAT(as_ntriples(dtd + "]>" + record_xml("<dc:title>&e1;</dc:title>")),
              HasSubstr(std::string(100, 'a')));
}

TEST(Limits, NothingExternalIsLoaded) {
  const Scratch scratch;
  const std::string file = scratch.write("outside", "<!ENTITY x 'leaked'>");
  for (const std::string& dtd : {"[<!ENTITY x SYSTEM '" + file + "'>]",
                                 "[<!ENTITY % p SYSTEM '" + file + "'> %p;]", "SYSTEM '" + file + "'"}) {
    EXPECT_THAT(failure_of("<!DOCTYPE r " + dtd + ">" + record_xml("<dc:title>&x;</dc:title>")),
                HasSubstr("external"))
        << dtd;
  }
}

TEST(Writers, NameWhatTheyCannotHold) {
  const auto refusal = [](std::string_view statements, Format to) {
    return error_of([&] { converted(turtle(statements), {.to = to}); });
  };
  EXPECT_THAT(refusal(":s :650 1 .", Format::rdfxml), HasSubstr("<http://e.example/650>"));
  EXPECT_THAT(refusal(":s <http://www.w3.org/1999/02/22-rdf-syntax-ns#li> 1 .", Format::ddb),
              HasSubstr("#li>"));
  EXPECT_THAT(refusal(":s :p '\\u0001' .", Format::ddb), HasSubstr("control character"));
  for (const Format to : {Format::turtle, Format::ntriples, Format::rdfxml})
    EXPECT_THAT(refusal(":g { :s :p 1 }", to), HasSubstr("named graph"));
}

TEST(Writers, TurtleGroupsAndNests) {
  EXPECT_EQ(converted(turtle(":s :p 1 . :t :p _:n . :s :p 2 ; a :C . _:n :q ( 'x' true ) ."), {}),
            "@prefix : <http://e.example/> .\n\n:s\n  :p 1,\n    2 ;\n  a :C .\n\n:t\n  :p [\n    :q ( \"x\" "
            "true )\n  ] .\n");
}

TEST(Writers, DdbNestsASharedNodeInEachRecord) {
  const std::string xml =
      converted(turtle(":a dc:subject :c . :b dc:subject :c . :c a skos:Concept ; skos:prefLabel 'x' ."),
                {.to = Format::ddb});
  const std::string nested =
      "<dc:subject>\n      <skos:Concept rdf:about=\"http://e.example/c\">\n        <skos:prefLabel>x";
  EXPECT_NE(xml.find(nested), xml.rfind(nested));
}

}  // namespace sujet::test
