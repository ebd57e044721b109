#include <rapidcheck.h>

#include "fix/diff.hpp"
#include "support.hpp"
#include "text/encoding.hpp"
#include "text/text.hpp"

namespace sujet::test {
namespace {

void expect_graph(const std::string& text, std::string_view statements, const FixOptions& options = {}) {
  const std::string result = fixed(text, options);
  EXPECT_EQ(graph_of(result), graph_of(turtle(statements))) << result;
}

std::string edm_xml(const std::string& properties, std::string_view beside = {}) {
  return record_xml("<rdf:type rdf:resource='http://www.europeana.eu/schemas/edm/ProvidedCHO'/>" + properties,
                    beside);
}

std::size_t count_of(std::string_view part, const std::string& text) {
  return (text.size() - replace_all(text, part, "").size()) / part.size();
}

std::string any_of(const Strings& choices) { return *rc::gen::elementOf(choices); }

/// A property of a record in one of the forms that exports have. It may add a node to `beside`.
std::string any_property(std::string& beside) {
  const std::string uri =
      any_of({"https://d-nb.info/gnd/4040802-4", "http://d-nb.info/gnd/4040802-4",
              "https://d-nb.info/gnd/160049261", "https://d-nb.info/gnd/118820591",
              "http://d-nb.info/gnd/4005728-8", "http://sws.geonames.org/1/", "urn:a b", ""});
  const std::string language = any_of({"", " xml:lang='de'", " xml:lang='ger'", " xml:lang='de_DE'"});
  const std::string text = any_of({"Musik", " Krug ", "a; b", "", ";", "Berlin", uri});
  const std::string type = any_of({"skos:Concept", "dcterms:Agent", "edm:Place", "rdf:Description"});
  const std::string node =
      "<" + type + (uri.empty() ? "" : " rdf:about='" + uri + "'") +
      any_of({"", "", "", " rdf:type='http://www.w3.org/2004/02/skos/core#Concept'"}) + ">" +
      any_of({"", "<skos:prefLabel" + language + ">" + text + "</skos:prefLabel>"}) +
      any_of({"", "", "<skos:exactMatch rdf:resource='" + uri + "'/>"}) + "</" + type + ">";
  beside += any_of({"", "", "", node});
  const std::string name = any_of({"dc:subject", "dc:subject", "dc:subject", "dc:creator"});
  const std::string resource = " rdf:resource='" + uri + "'";
  return "<" + name +
         any_of({language + ">" + text, resource + ">", resource + " skos:prefLabel='Musik'>",
                 resource + language + ">" + text, ">" + node}) +
         "</" + name + ">\n";
}

FixOptions with_vocabulary(bool link = false) { return {.link = link, .vocabulary = &example_vocabulary()}; }

}  // namespace

TEST(Fix, EditsKeepEveryOtherByteAndTheLayout) {
  const auto windows = [](const std::string& properties) {
    return encode_xml(
        "<?xml version='1.0' encoding='ISO-8859-1'?>" + replace_all(record_xml(properties), "\n", "\r\n"),
        {"ISO-8859-1"});
  };
  EXPECT_EQ(fixed(windows("<!-- ä --><dc:title  >&#38;</dc:title>\n    <dc:subject/>\n    <dc:subject "
                          "xml:lang='de'>Gefäß; &#x141;</dc:subject>")),
            windows("<!-- ä --><dc:title  >&#38;</dc:title>\n    <dc:subject "
                    "xml:lang=\"de\">Gefäß</dc:subject>\n    <dc:subject xml:lang=\"de\">Ł</dc:subject>"));
}

TEST(Fix, DeclaresAPrefixThatIsFree) {
  const std::string head =
      "<r:Description xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:skos='urn:other' "
      "xmlns='http://purl.org/dc/elements/1.1/' xml:lang='de'";
  EXPECT_EQ(
      fixed(head + "><subject xml:lang=''>x</subject></r:Description>", {.literals = Kind::topic}),
      head +
          " xmlns:skos2=\"http://www.w3.org/2004/02/skos/core#\"><subject><skos2:Concept><skos2:prefLabel "
          "xml:lang=\"\">x</skos2:prefLabel></skos2:Concept></subject></r:Description>");
}

TEST(Fix, TakesEverySpellingOfRdfXml) {
  const std::string goethe =
      ":r dc:subject gnd:118540238 . gnd:118540238 a dcterms:Agent ; skos:prefLabel 'Goethe, Johann Wolfgang "
      "von' .";
  for (const auto& [link, beside] :
       {std::pair{"<dc:subject rdf:parseType='Resource'><skos:prefLabel> Goethe, Johann Wolfgang "
                  "von</skos:prefLabel></dc:subject>",
                  ""},
        {"<dc:subject skos:prefLabel='Goethe, Johann Wolfgang von'/>", ""},
        {"<dc:subject><skos:Concept skos:prefLabel='Goethe, Johann Wolfgang von '/></dc:subject>", ""},
        {"<dc:subject rdf:nodeID='n'/>",
         "<rdf:Description rdf:nodeID='n'><skos:prefLabel>Goethe, Johann Wolfgang "
         "von</skos:prefLabel></rdf:Description>"},
        {"<dc:subject rdf:resource='http://d-nb.info/gnd/118540238/'>Goethe, Johann Wolfgang "
         "von</dc:subject>",
         ""},
        {"", "<rdf:Description rdf:about='http://e.example/r' dc:subject='Goethe, Johann Wolfgang von'/>"}}) {
    expect_graph(record_xml(link, beside), goethe, with_vocabulary(true));
  }
}

TEST(Fix, AUriAsTextBecomesTheIri) {
  expect_graph(record_xml("<dc:subject>http://d-nb.info/gnd/160049261</dc:subject>"),
               ":r dc:subject gnd:118820591 . gnd:118820591 a dcterms:Agent ; skos:prefLabel 'Weizenbaum, "
               "Joseph'@de .",
               with_vocabulary());
}

TEST(Fix, AGndPlaceMoves) {
  expect_graph(
      record_xml("<dc:subject><skos:Concept rdf:about='https://d-nb.info/gnd/4005728-8'/></dc:subject>"),
      ":r dcterms:spatial gnd:4005728-8 . gnd:4005728-8 a dcterms:Location ; skos:prefLabel 'Berlin'@de .",
      with_vocabulary());
}

TEST(Fix, OtherPropertiesKeepASharedNode) {
  const std::string old_uri = "http://d-nb.info/gnd/118540238";
  const std::string text = record_xml(
      "<rdf:type rdf:resource='http://www.europeana.eu/schemas/edm/ProvidedCHO'/><dc:creator rdf:resource='" +
          old_uri + "'/><dc:subject rdf:resource='" + old_uri + "'/>",
      "<edm:Agent rdf:about='" + old_uri + "'><skos:prefLabel>G</skos:prefLabel></edm:Agent>");
  expect_graph(
      text, ":r a edm:ProvidedCHO ; dc:creator <" + old_uri + "> ; dc:subject gnd:118540238 . <" + old_uri +
                "> a edm:Agent ; skos:prefLabel 'G' . gnd:118540238 a edm:Agent ; skos:prefLabel 'G' .");
  EXPECT_THAT(fixed(text), HasSubstr("<dc:subject rdf:resource=\"https://d-nb.info/gnd/118540238\"/>"));
}

TEST(Fix, LeavesWhatItCannotDecide) {
  for (const char* link : {"<dc:subject rdf:resource='http://d-nb.info/gnd/4048002-4'/>",
                           "<dc:subject rdf:resource='http://d-nb.info/gnd/040408027'/>",
                           "<dc:subject>Goethe, Johann Wolfgang von</dc:subject>",
                           "<dc:subject rdf:ID='said'>a; b</dc:subject>"}) {
    EXPECT_EQ(fixed(record_xml(link), with_vocabulary()), record_xml(link));
  }
}

TEST(Fix, ACreatorStaysAnAgentAndANamesakeIsNotLinked) {
  const std::string text = record_xml(
      "<dc:creator rdf:resource='https://d-nb.info/gnd/4005728-8'/><dc:subject><dcterms:Agent "
      "rdf:about='https://d-nb.info/gnd/4005728-8' skos:prefLabel='Berlin'/></dc:subject>"
      "<dc:subject><dcterms:Agent skos:prefLabel='Musik'/></dc:subject>");
  EXPECT_EQ(fixed(text, with_vocabulary(true)), text);
}

TEST(Fix, MendsSpellingInSubjectsAloneAndRemovesAnEmptyReference) {
  const std::string other = "<dc:type rdf:resource=' urn:x'/>";
  EXPECT_EQ(fixed(record_xml(other + "<dc:subject rdf:resource=' urn:a b'/><dc:subject "
                                     "xml:lang='de_DE'>x</dc:subject><dc:subject rdf:resource=''/>")),
            record_xml(other +
                       "<dc:subject rdf:resource='urn:a%20b'/><dc:subject xml:lang='de-DE'>x</dc:subject>"));
}

TEST(Fix, AnyMixOfFormsIsTakenAndSettles) {
  check_property(
      [] {
        std::string properties;
        std::string beside;
        for (int count = *rc::gen::element(1, 2, 3, 4); count > 0; --count)
          properties += any_property(beside);
        for (int count = *rc::gen::element(0, 0, 1, 2); count > 0; --count) {
          const std::string property = any_property(beside);
          beside += "<rdf:Description>" + property + "</rdf:Description>";
        }
        fixed(*rc::gen::arbitrary<bool>() ? edm_xml(properties, beside) : record_xml(properties, beside),
              *rc::gen::element(FixOptions{}, FixOptions{.literals = Kind::topic}, with_vocabulary(),
                                with_vocabulary(true)));
        RC_ASSERT(!testing::Test::HasFailure());
      },
      150);
}

TEST(Fix, ListsAreSplitWhereTheRuleSeesThem) {
  for (const auto& [list, terms] : {std::pair{"a; b; a;", "'a', 'b'"},
                                    {"Vase;", "'Vase'"},
                                    {"a [b; c]; d (e; f)", "'a [b; c]', 'd (e; f)'"},
                                    {"Krug [Ton; glasiert]", "'Krug [Ton; glasiert]'"},
                                    {"Villeroy&Boch; Kanne", "'Villeroy&Boch', 'Kanne'"},
                                    {"&Auml;ra &Omega; &amp; x", "'Ära Ω & x'"},
                                    {"&AElig;sir; &Omega;", "'Æsir', 'Ω'"},
                                    {"Wien &amp;lt;a; b&amp;gt;", "'Wien <a; b>'"},
                                    {"a&#59; b&#0;", "'a&#59; b&#0;'"}}) {
    const std::string result = ":r dc:subject " + std::string{terms} + " .";
    expect_graph(turtle(":r dc:subject '; ;', '" + std::string{list} + "' ."), result);
    EXPECT_THAT(rules_in(turtle(result)), Not(testing::Contains("label-is-list"))) << list;
  }
}

TEST(Fix, EachRecordKeepsItsOwnWordsBesideAUri) {
  const std::string result =
      fixed(record_xml("<dc:subject rdf:resource='https://d-nb.info/gnd/4040802-4'>Musik</dc:subject>"
                       "<dc:subject rdf:resource='https://d-nb.info/gnd/4040802-4'>Töne</dc:subject>"),
            with_vocabulary());
  EXPECT_EQ(
      graph_of(result),
      graph_of(turtle(
          ":r dc:subject gnd:4040802-4 . gnd:4040802-4 a skos:Concept ; skos:prefLabel 'Musik', 'Töne' .")));
  EXPECT_EQ(count_of("<skos:prefLabel>", result), 2) << result;
}

TEST(Fix, TextBesideAUriLeavesTheNodesOtherElementsAlone) {
  const std::string other =
      "<dc:subject><skos:Concept rdf:about='http://e.example/a' skos:prefLabel='Kanne'/></dc:subject>";
  EXPECT_EQ(
      fixed(record_xml(other + "<dc:subject rdf:resource='http://e.example/a'>Krug</dc:subject>")),
      record_xml(other + "<dc:subject><skos:Concept rdf:about=\"http://e.example/a\"><skos:prefLabel>Krug"
                         "</skos:prefLabel></skos:Concept></dc:subject>"));
}

TEST(Fix, TwoCodesOfALanguageMakeNoSecondLabel) {
  expect_graph(record_xml("<dc:subject xml:lang='ger'>Musik</dc:subject><dc:subject "
                          "rdf:resource='https://d-nb.info/gnd/4040802-4'/>"),
               ":r dc:subject gnd:4040802-4 . gnd:4040802-4 a skos:Concept ; skos:prefLabel 'Musik'@ger .",
               with_vocabulary(true));
}

TEST(Fix, APlaceholderUriDoesNotJoinItsTexts) {
  for (const auto& [uri, count] : {std::pair{"https://d-nb.info/gnd/", 2}, {"http://e.example/none", 9}}) {
    std::string links;
    for (int n = 0; n < count; ++n)
      links += "<dc:subject rdf:resource='" + std::string{uri} + "'>" + std::to_string(n) + "</dc:subject>";
    EXPECT_EQ(fixed(record_xml(links)), record_xml(links));
  }
}

TEST(Fix, ALabelsChangeIsListedOnceAtItsPlace) {
  std::string links;
  for (const std::string label : {"a", "b", "a"})
    links += "<dc:subject><skos:Concept rdf:about='urn:x'>\n<skos:prefLabel> " + label +
             "</skos:prefLabel></skos:Concept></dc:subject>\n";
  std::vector<unsigned> lines;
  std::string diff;
  Output output = Output::string(diff);
  fix({Input::memory(record_xml(links))}, FixTarget::diff(output),
      {.on_change = [&](const Change& change) { lines.push_back(change.diagnostic.position.line); }});
  EXPECT_THAT(lines, ElementsAre(4, 6, 8));
}

TEST(Fix, ATopicIsNotMergedIntoACreator) {
  const std::string text = turtle(
      ":r dc:creator gnd:4040802-4 ; dc:subject <http://d-nb.info/gnd/4040802-4> . gnd:4040802-4 a "
      "dcterms:Agent ."
      "<http://d-nb.info/gnd/4040802-4> a skos:Concept ; skos:prefLabel 'Musik'@de .");
  EXPECT_EQ(fixed(text, with_vocabulary()), text);
}

TEST(Fix, TextBesideAnEmptyReferenceIsALiteral) {
  const std::string text = record_xml("<dc:subject rdf:resource='' xml:lang='de'>Krug</dc:subject>");
  EXPECT_EQ(fixed(text), record_xml("<dc:subject xml:lang='de'>Krug</dc:subject>"));
  const std::string creator = "<dc:creator rdf:resource=''/>";
  EXPECT_EQ(fixed(record_xml(creator + "<dc:subject rdf:resource=''>x</dc:subject>")),
            record_xml(creator + "<dc:subject>x</dc:subject>"));
  expect_graph(text, ":r dc:subject [ a skos:Concept ; skos:prefLabel 'Krug'@de ] .",
               {.literals = Kind::topic});
}

TEST(Fix, EdmDescribesANodeOnce) {
  const std::string about = "rdf:about=\"https://d-nb.info/gnd/4040802-4\"";
  const std::string cited =
      "<dc:subject rdf:resource='https://d-nb.info/gnd/4040802-4' xml:lang='en'>Music</dc:subject>";
  for (const std::string& text :
       {edm_xml(cited + "<dc:subject xml:lang='de'>Musik</dc:subject>"),
        edm_xml(cited, "<skos:Concept " + about + " skos:prefLabel='Musik' xml:lang='de'/>")}) {
    expect_graph(text,
                 ":r a edm:ProvidedCHO ; dc:subject gnd:4040802-4 . gnd:4040802-4 a skos:Concept ; "
                 "skos:prefLabel 'Musik'@de, 'Music'@en .",
                 with_vocabulary(true));
    EXPECT_EQ(count_of(about, fixed(text, with_vocabulary(true))), 1);
  }
}

TEST(Fix, AMendedIriStaysOneNode) {
  const auto text = [](const std::string& uri, const std::string& tag) {
    return edm_xml("<dc:subject rdf:resource='" + uri + "'/><dc:type rdf:resource='" + uri + "'/>",
                   "<skos:Concept rdf:about='" + uri + "'><skos:prefLabel xml:lang='" + tag +
                       "'>a</skos:prefLabel></skos:Concept>");
  };
  EXPECT_EQ(fixed(text("http://e.example/a b", "de_DE")), text("http://e.example/a%20b", "de-DE"));
}

TEST(Fix, TurtleIsRewrittenForAMendInASubjectAlone) {
  EXPECT_THAT(fixed(turtle(":r dc:subject <urn:a b>, 'x'@de_DE .")),
              testing::AllOf(HasSubstr("<urn:a%20b>"), HasSubstr("@de-DE")));
  const std::string other = turtle(":r dc:subject 'x' ; dc:title 'x'@de_DE . # kept");
  EXPECT_EQ(fixed(other), other);
  Strings changes;
  fixed(turtle(":r dc:subject 'a; b' ; dc:title 'x'@de_DE ."),
        {.on_change = [&](const Change& change) { changes.push_back(change.rule); }});
  EXPECT_THAT(changes, ElementsAre("label-is-list", "syntax"));
}

TEST(Fix, ATermOfAnotherSchemeIsNotLinked) {
  for (const char* mark : {"skos:inScheme <http://dewey.info/>", "skos:notation '780'"}) {
    const std::string text =
        turtle(":r dc:subject [ a skos:Concept ; skos:prefLabel 'Musik'@de ; " + std::string{mark} + " ] .");
    EXPECT_EQ(fixed(text, with_vocabulary(true)), text);
  }
  EXPECT_THAT(
      fixed(turtle(":r dc:subject [ skos:prefLabel 'Musik' ; skos:inScheme gnd: ] ."), with_vocabulary(true)),
      HasSubstr("4040802-4"));
}

TEST(Fix, NeitherADatatypeNorALinkToItselfStopsARepair) {
  expect_graph(
      record_xml("<dc:subject "
                 "rdf:datatype='http://www.w3.org/2001/XMLSchema#anyURI'>http://e.example/a</dc:subject>",
                 "<skos:Concept rdf:about='http://e.example/a' skos:prefLabel='a'/>"),
      ":r dc:subject :a . :a a skos:Concept ; skos:prefLabel 'a' .");
  expect_graph(
      record_xml("<dc:subject><skos:Concept rdf:about='http://d-nb.info/gnd/4040802-4'><skos:exactMatch "
                 "rdf:resource='http://d-nb.info/gnd/4040802-4'/></skos:Concept></dc:subject>"),
      ":r dc:subject gnd:4040802-4 . gnd:4040802-4 a skos:Concept ; skos:exactMatch "
      "<http://d-nb.info/gnd/4040802-4> .");
}

TEST(Fix, AZipThatWouldLackAFileIsNotWritten) {
  const Scratch scratch;
  Output output = Output::file(scratch.write("old.zip", "old"));
  EXPECT_EQ(fix({source_file("examples/delivery"), "missing"}, FixTarget::zip(output)).unreadable, 1);
  EXPECT_EQ(read_file(scratch.path("old.zip")), "old");
}

TEST(Fix, WorksInsideAnOaiResponse) {
  const auto response = [](std::string_view second) {
    const std::string record = "<record><metadata>" + record_xml(second) + "</metadata></record>";
    return "<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'>" + record + record + "</OAI-PMH>";
  };
  EXPECT_EQ(fixed(response("<dc:subject> x </dc:subject>")), response("<dc:subject>x</dc:subject>"));
}

TEST(Fix, TurtleKeepsItsPrefixesRelativeIrisAndGraphs) {
  const std::string result =
      fixed(turtle(":g { <one> dc:subject 'a; b' ; dc:relation <../up>, </no/such>, <#part> }"));
  EXPECT_THAT(result, Not(HasSubstr("file:")));
  EXPECT_THAT(result, HasSubstr(":g {\n  <one>\n    dc:subject \"a\",\n      \"b\" ;"));
}

TEST(Fix, SeveralFilesNeedAPlaceToGoAndAllGoThere) {
  const Scratch scratch;
  scratch.write("in/a/1.xml", record_xml("<dc:subject/>"));
  scratch.write("in/2.xml", "<cut");
  scratch.write("in/scan.png", "\x89PNG");
  std::string text;
  Output output = Output::string(text);
  EXPECT_THAT(error_of([&] { fix({scratch.path("in")}, FixTarget::document(output)); }),
              HasSubstr("several files"));
  const FixSummary summary = fix({scratch.path("in")}, FixTarget::folder(scratch.path("out")));
  EXPECT_EQ(std::tuple(summary.changed_files, summary.unreadable, summary.errors_before, summary.errors),
            std::tuple(1, 1, 2, 1));
  EXPECT_THAT(read_file(scratch.path("out/a/1.xml")), Not(HasSubstr("dc:subject")));
  EXPECT_EQ(read_file(scratch.path("out/2.xml")) + read_file(scratch.path("out/scan.png")), "<cut\x89PNG");
}

TEST(Diff, IsUnified) {
  EXPECT_EQ(unified_diff("f", "1\n2\n3\n4\n5\n6", "1\n2\n3\n4\n5\nx\n"),
            "--- f\n+++ f\n@@ -3,4 +3,4 @@\n 3\n 4\n 5\n-6\n\\ No newline at end of file\n+x\n");
}

TEST(Fix, GivesNoRecordAnothersTerm) {
  const auto node = [](const std::string& uri, const std::string& label) {
    return "<dc:subject><skos:Concept rdf:about='" + uri + "' skos:prefLabel='" + label + "'/></dc:subject>";
  };
  const std::string music = "https://d-nb.info/gnd/4040802-4";
  const std::string beside = "<dc:subject rdf:resource='http://e.example/t'>";
  for (const auto& [first, second] :
       {std::pair{beside + "Haus</dc:subject>", beside + "Hof</dc:subject>"},
        {node("http://e.example/t", "Haus"), beside + "Hof</dc:subject>"},
        {node(music, "Haus"), node("http://d-nb.info/gnd/4040802-4", "Hof")},
        {node(music, "Haus"), "<dc:subject>Musik</dc:subject>"},
        {node("", "Haus"), "<dc:subject><edm:Place rdf:about='' skos:prefLabel='Ulm'/></dc:subject>"}}) {
    const std::string text = record_xml(first, "<rdf:Description>" + second + "</rdf:Description>");
    EXPECT_EQ(fixed(text, with_vocabulary(true)), text);
  }
  const std::string spread = turtle(
      ":a dc:subject :t, ' x' . :t skos:prefLabel 'Haus' . :b dc:subject :t . :t skos:prefLabel 'Hof' .");
  EXPECT_EQ(fixed(spread), spread);
}

TEST(Fix, AUriAsTextStaysWhereNoLabelIsToBeHad) {
  for (const char* link : {"<dc:subject>http://e.example/a</dc:subject>",
                           "<dc:subject><skos:Concept skos:prefLabel='http://e.example/a'/></dc:subject>"})
    EXPECT_EQ(fixed(record_xml(link), {.literals = Kind::topic}), record_xml(link));
  EXPECT_EQ(fixed(edm_xml("<dc:subject>http://e.example/a</dc:subject>")),
            edm_xml("<dc:subject rdf:resource=\"http://e.example/a\"/>"));
}

TEST(Fix, EdmKeepsItsLiteralsItsProvenanceAndItsLastTheme) {
  const std::string start = "<dc:subject edm:confidenceLevel=\"0.9\"";
  EXPECT_EQ(fixed(edm_xml(start + ">a; b</dc:subject>"), {.literals = Kind::topic}),
            edm_xml(start + ">a</dc:subject>" + start + ">b</dc:subject>"));
  EXPECT_THAT(fixed(edm_xml(start + ">Musik</dc:subject>"), with_vocabulary(true)),
              HasSubstr(start + " rdf:resource=\"https://d-nb.info/gnd/4040802-4\"/>"));
  EXPECT_EQ(fixed(edm_xml("<dc:subject/>")), edm_xml("<dc:subject/>"));
  EXPECT_EQ(fixed(edm_xml("<dc:subject/><dc:type>x</dc:type>")), edm_xml("<dc:type>x</dc:type>"));
}

TEST(Fix, CountsAsCheckDoes) {
  const Strings texts{record_xml("<dc:subject>a; b</dc:subject><dc:subject/>"), "<cut",
                      R"({"subjects":[{"subject":""}]})", turtle(":r dcterms:subject 'x' .")};
  const auto counts = [](const CheckSummary& summary) {
    return std::tuple{summary.documents, summary.records,  summary.subjects, summary.unchecked_subjects,
                      summary.errors,    summary.warnings, summary.infos};
  };
  for (const std::string& text : texts) {
    std::string result;
    Output output = Output::string(result);
    const FixSummary summary = fix({Input::memory(text)}, FixTarget::document(output));
    const CheckSummary before = check_of(text);
    EXPECT_EQ(std::tuple(summary.errors_before, summary.warnings_before, summary.infos_before),
              std::tuple(before.errors, before.warnings, before.infos));
    EXPECT_EQ(counts(summary), counts(check_of(result.empty() ? text : result)));
  }
}

TEST(Fix, ASubjectIsNotJoinedWithANodeThatHasErrors) {
  const auto text = [](const std::string& list) {
    return edm_xml("<dc:subject rdf:resource='http://d-nb.info/gnd/4040802-4'/>" + list,
                   "<edm:Agent rdf:about='https://d-nb.info/gnd/4040802-4'/>");
  };
  EXPECT_EQ(fixed(text("<dc:subject>a;b</dc:subject>")),
            text("<dc:subject>a</dc:subject><dc:subject>b</dc:subject>"));
}

TEST(Fix, ReadsEscapedQuotationMarksOfWindowsAsSuch) {
  EXPECT_THAT(fixed(record_xml("<dc:subject>&amp;#132;Krieg; Frieden&amp;#147;</dc:subject>")),
              HasSubstr("<dc:subject>„Krieg; Frieden“</dc:subject>"));
}

TEST(Fix, CountsARecordWhoseOnlySubjectMoves) {
  const std::string record = record_xml("<dc:subject rdf:resource='https://sws.geonames.org/2950159/'/>");
  std::string result;
  Output output = Output::string(result);
  const FixSummary summary = fix({Input::memory(record)}, FixTarget::document(output), {});
  EXPECT_EQ(summary.changes, 1);
  EXPECT_EQ(summary.records, 1);
  EXPECT_THAT(summary.headline.english, HasSubstr("1 record,"));
  EXPECT_THAT(kinds_of(summary.notes), Not(testing::Contains("no-subjects")));
}

TEST(Fix, MakesTheMembersOfAContainerSubjects) {
  const std::string node =
      "<rdf:li><skos:Concept{}><skos:prefLabel>c</skos:prefLabel></skos:Concept></rdf:li>";
  const std::string members = "<rdf:li xml:lang='de'>a; b</rdf:li><rdf:li/>" + replace_all(node, "{}", "") +
                              replace_all(node, "{}", " rdf:about='http://e.example/c'");
  const std::string expected =
      ":r dc:subject 'a'@de, 'b'@de, [ a skos:Concept ; skos:prefLabel 'c' ], :c . :c a skos:Concept ; "
      "skos:prefLabel 'c' .";
  for (const std::string name : {"rdf:Bag", "rdf:Seq"}) {
    const std::string record =
        record_xml(join({"<dc:subject><", name, ">", members, "</", name, "></dc:subject>"}, ""));
    expect_graph(record, expected);
    expect_graph(converted(record, {.to = Format::turtle}), expected);
  }
  for (const char* kept : {"<rdf:Bag><rdf:li rdf:resource='urn:a'/><rdf:li>b</rdf:li></rdf:Bag>",
                           "<rdf:Bag><rdf:li>a</rdf:li><dc:title>b</dc:title></rdf:Bag>",
                           "<rdf:Alt><rdf:li>a</rdf:li></rdf:Alt>"}) {
    const std::string record = record_xml(std::string{"<dc:subject>"} + kept + "</dc:subject>");
    EXPECT_EQ(fixed(record), record);
  }
}

TEST(Fix, PartsTermsAtAFullWidthSemicolon) {
  expect_graph(turtle(":r dc:subject '陶器；漆器（明；清）;玉器' ."),
               ":r dc:subject '陶器', '漆器（明；清）', '玉器' .");
  expect_graph(turtle(":r dc:subject '《战争；和平》；【甲；乙】；论“丙；丁”考；戊' ."),
               ":r dc:subject '《战争；和平》', '【甲；乙】', '论“丙；丁”考', '戊' .");
}

}  // namespace sujet::test
