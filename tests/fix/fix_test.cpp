#include "base/encoding.hpp"
#include "base/text.hpp"
#include "fix/diff.hpp"
#include "support.hpp"

namespace sujet::test {
namespace {

/// Also demands that the result is taken, and that a second run changes nothing.
std::string fixed(const std::string& text, const FixOptions& options = {}) {
  const auto run = [&](const std::string& input) {
    std::string result;
    Output output = Output::string(result);
    const FixSummary summary = fix({Input::memory(input)}, FixTarget::document(output), options);
    EXPECT_THAT(summary.failures, IsEmpty()) << input;
    return result;
  };
  std::string result = run(text);
  EXPECT_EQ(run(result), result);
  return result;
}

void expect_graph(const std::string& text, std::string_view statements, const FixOptions& options = {}) {
  const std::string result = fixed(text, options);
  EXPECT_EQ(graph_of(result), graph_of(turtle(statements))) << result;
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
            std::tuple(1, 1, 1, 0));
  EXPECT_THAT(read_file(scratch.path("out/a/1.xml")), Not(HasSubstr("dc:subject")));
  EXPECT_EQ(read_file(scratch.path("out/2.xml")) + read_file(scratch.path("out/scan.png")), "<cut\x89PNG");
}

TEST(Diff, IsUnified) {
  EXPECT_EQ(unified_diff("f", "1\n2\n3\n4\n5\n6", "1\n2\n3\n4\n5\nx\n"),
            "--- f\n+++ f\n@@ -3,4 +3,4 @@\n 3\n 4\n 5\n-6\n\\ No newline at end of file\n+x\n");
}

}  // namespace sujet::test
