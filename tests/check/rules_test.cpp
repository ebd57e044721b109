#include <rapidcheck.h>

#include <algorithm>
#include <random>

#include "check/rule_ids.hpp"
#include "edm/rule_ids.hpp"
#include "formats/catalogues.hpp"
#include "support.hpp"
#include "text/text.hpp"

namespace sujet::test {
namespace {

/// A document round one record of an example for whole records.
std::string whole_record_with(const std::string& profile, const std::string& example) {
  const auto beside = std::min(example.find("<!-- beside"), example.size());
  const std::string properties = example.substr(0, beside);
  if (profile == "ddb-record")
    return nodes_xml("<rdf:Description>" + properties + "</rdf:Description>" + example.substr(beside));
  const std::string aggregation =
      "<ore:Aggregation rdf:about='urn:a'><edm:aggregatedCHO rdf:resource='urn:r'/>" +
      std::string{contains(properties, "<!-- in the aggregation") ? properties : ""} + "</ore:Aggregation>";
  if (example.starts_with("<edm:ProvidedCHO"))
    return nodes_xml(contains(example, "<ore:") ? example : example + aggregation);
  return nodes_xml("<edm:ProvidedCHO rdf:about='urn:r'>" +
                   (contains(properties, "<!-- in the aggregation") ? "" : properties) +
                   "</edm:ProvidedCHO>" + aggregation + example.substr(beside));
}

/// A whole document round one of the manual's examples.
std::string document_with(const std::string& profile, std::string example) {
  if (is_one_of(profile, "ddb-record europeana")) return whole_record_with(profile, example);
  if (profile == "ddb" || profile == "edm") {
    const auto beside = std::min(example.find("<!-- beside"), example.size());
    return record_xml(example.substr(0, beside), example.substr(beside));
  }
  if (profile == "lido") return lido_record(example);
  if (profile == "mods") return mods_record(example);
  if (profile == "marcxml") return marc_record(example);
  if (profile == "ead") return ead_record(example);
  if (example.starts_with("<resource")) return example;
  if (!profile.starts_with("raid")) {
    return "<subjects xmlns='http://datacite.org/schema/kernel-4' "
           "xmlns:datacite='http://datacite.org/schema/kernel-4'>" +
           example + "</subjects>";
  }
  if (example.starts_with("\"language\"")) example = R"("keyword": [{"text": "x", )" + example + "}]";
  if (example.starts_with("\"keyword"))
    example = R"({"id": "https://own.example/1", "schemaUri": "https://own.example/", )" + example + "}";
  return example.starts_with('{') ? "{\"subject\": [" + example + "]}" : "{" + example + "}";
}

/// An example may have several records, which are checked in one run.
std::vector<Finding> findings_on(const std::string& example, const std::string& profile,
                                 const Checker& checker) {
  const std::string parted = replace_all(example, "\n<!-- in another record -->\n", "\f");
  Strings documents;
  for (const std::string_view part : split(parted, '\f'))
    documents.push_back(document_with(profile, std::string{part}));
  Inputs inputs;
  for (const std::string& document : documents) inputs.push_back(Input::memory(document));
  std::vector<Finding> findings;
  checker.check(inputs, [&](const Finding& finding) { findings.push_back(finding); });
  return findings;
}

Strings rules_for(std::string_view subject, std::string_view beside = {}, const CheckOptions& options = {}) {
  return rules_in(turtle(":r dc:subject " + std::string{subject} + " . " + std::string{beside}), options);
}

std::multiset<std::string> verdict_on(const Checker& checker, const std::string& text) {
  std::multiset<std::string> findings;
  checker.check({Input::memory(text)}, [&](const Finding& f) {
    findings.insert(join({f.record, f.rule, f.value, f.message.substr(0, f.message.find("; "))}, "|"));
  });
  return findings;
}

}  // namespace

TEST(Rules, EachIsBrokenByItsWrongExampleAndNotByItsRightOne) {
  for (const std::string& profile : profiles()) {
    const Checker english{{.profile = profile, .vocabulary = &example_vocabulary()}};
    const Checker german{
        {.profile = profile, .language = Language::german, .vocabulary = &example_vocabulary()}};
    for (const Rule& rule : rules(profile)) {
      for (const Checker* checker : {&english, &german}) {
        const auto findings = findings_on(rule.wrong, profile, *checker);
        const auto found = std::ranges::find(findings, rule.id, &Finding::rule);
        ASSERT_NE(found, findings.end()) << profile << ' ' << rule.id;
        EXPECT_EQ(found->severity, rule.severity);
        EXPECT_THAT(found->message, Not(HasSubstr("{$")));
      }
      EXPECT_NE(rule.title.english, rule.title.german);
      EXPECT_THAT(rule.basis.english, Not(IsEmpty()));
      for (const Finding& left : findings_on(rule.right, profile, english))
        EXPECT_THAT(left.rule, testing::AllOf(Not(rule.id), Not("syntax"))) << profile << ' ' << rule.id;
    }
  }
}

TEST(Rules, TheManualIsCurrent) {
  EXPECT_TRUE(read_file(source_file("docs/rules.md")) == rules_manual())
      << "run: tools/run rules --lang en -o docs/rules.md";
}

TEST(Rules, OneCauseGivesOneFinding) {
  EXPECT_THAT(rules_for("'\\u00A0'"), ElementsAre("label-empty"));
  EXPECT_THAT(rules_for("'https://d-nb.info/gnd/4040802-4'"), ElementsAre("uri-as-text"));
  EXPECT_THAT(rules_for("<https://sws.geonames.org/1/>"), ElementsAre("subject-is-place"));
  EXPECT_THAT(rules_for("[ skos:prefLabel 'x'@de ]"), ElementsAre("subject-untyped"));
  EXPECT_THAT(rules_for(":c", ":c a skos:Concept ; skos:prefLabel 'a'@de, ' '@de ."),
              ElementsAre("label-empty"));
  const auto as_agent = [](const std::string& iri) {
    return rules_for(iri, iri + " a dcterms:Agent ; skos:prefLabel 'x'@de .");
  };
  EXPECT_THAT(as_agent("<urn:x:1>"), ElementsAre("uri-not-http"));
  EXPECT_THAT(as_agent("<https://lobid.org/gnd/118772635>"), ElementsAre("gnd-not-canonical"));
  EXPECT_THAT(as_agent("<http://d-nb.info/gnd/Zeus>"), ElementsAre("gnd-invalid"));
  EXPECT_THAT(as_agent("<https://d-nb.info/gnd/11850391x>"), ElementsAre("gnd-not-canonical"));
}

TEST(Rules, AListNeedsSeveralTermsAndNoScheme) {
  const auto is_list = [](const std::string& properties) {
    return std::ranges::count(rules_for("[ a skos:Concept ; skos:prefLabel " + properties + " ]"),
                              "label-is-list");
  };
  EXPECT_EQ(is_list("'a;b'"), 1);
  EXPECT_EQ(is_list("'R&D; a &amp; b'"), 1);
  for (const char* single : {"'a &amp; b'", "'a;'", "'Brief (Paris; 1900)'", "'http://e.example/a;id=3'",
                             "'Goethe, Johann'", "'a; b' ; skos:inScheme :s"})
    EXPECT_EQ(is_list(single), 0) << single;
}

TEST(Rules, EdmIsChosenByItselfAndTakesBareUris) {
  const std::string edm = ":r a edm:ProvidedCHO ; dcterms:subject gnd:4048002-4, :a . :a a edm:Agent .";
  EXPECT_THAT(rules_for("gnd:4040802-4", edm), ElementsAre("gnd-invalid", "agent-not-gnd", "label-missing"));
  EXPECT_THAT(rules_for("gnd:4040802-4", edm, {.profile = "ddb"}), ElementsAre("subject-untyped"));
}

TEST(Rules, AGndPlaceIsOneFinding) {
  const std::string berlin = "gnd:4005728-8 a dcterms:Agent ; skos:prefLabel 'Berlin'@de .";
  EXPECT_THAT(rules_for("gnd:4005728-8", berlin, {.vocabulary = &example_vocabulary()}),
              ElementsAre("subject-is-place"));
}

TEST(Checker, RefusesUnknownNames) {
  EXPECT_THAT(error_of([] { Checker({.profile = "tei"}); }), HasSubstr("raid-service"));
  EXPECT_THAT(error_of([] { Checker({.ignore = {"label-mising"}}); }), HasSubstr("label-mising"));
}

TEST(Checker, NamesRelativeRecordsAsWrittenAndShowsTheSource) {
  const auto findings = findings_in(
      replace_all(record_xml("<dc:subject>\n <skos:Concept rdf:about='http://e.example/c'/>\n</dc:subject>"),
                  "http://e.example/r", "obj_1"));
  EXPECT_EQ(findings.at(0).record, "obj_1");
  EXPECT_EQ(findings.at(0).excerpt, "    <dc:subject>\n <skos:Concept rdf:about='http://e.example/c'/>");
}

TEST(Checker, MessagesNameTheCause) {
  for (const auto& [link, advice] :
       {std::pair{"<dc:subject rdf:resource='http://d-nb.info/gnd/4040802-5'/>",
                  "write https://d-nb.info/gnd/4040802-5"},
        {"<dc:subject rdf:resource=''/>", "its URI is empty"},
        {"<dc:subject><Concept xmlns='https://www.w3.org/2004/02/skos/core#'/></dc:subject>",
         "it has <https://www.w3.org/"},
        {"<dc:subject><skos:prefLabel>x</skos:prefLabel></dc:subject>", "put <skos:Concept>"},
        {"<dc:subject lang='de'>x</dc:subject>", "write xml:lang"}}) {
    EXPECT_THAT(findings_in(record_xml(link)),
                testing::Contains(testing::Field(&Finding::message, HasSubstr(advice))))
        << link;
  }
}

TEST(Checker, ANodeWithManyLabelsIsNamedInEachFinding) {
  std::string records;
  for (int n = 10; n < 40; ++n)
    records +=
        ":r" + std::to_string(n) + " dc:subject :c . :c skos:prefLabel 'L" + std::to_string(n) + "'@de .";
  const auto findings = findings_in(turtle(records + ":c a skos:Concept ."));
  EXPECT_EQ(findings.size(), 30);
  EXPECT_THAT(findings, testing::Each(testing::Field(&Finding::message,
                                                     HasSubstr("\"L10\" (http://e.example/c) has several"))));
}

TEST(Checker, SaysWhatWentUnchecked) {
  const auto notes_on = [](const std::string& text, const CheckOptions& options) {
    return kinds_of(check_of(text, options).notes);
  };
  EXPECT_THAT(notes_on(turtle(":r dc:title 'x' ."), {}), ElementsAre("no-subjects"));
  EXPECT_THAT(notes_on(turtle(":r dcterms:subject 'x' ."), {}), ElementsAre("dcterms-subject"));
  EXPECT_THAT(notes_on(turtle(":r dc:subject 'x' ; dc:Subject 'y' ."), {}), ElementsAre("misspelt-subject"));
  EXPECT_THAT(findings_in(turtle(":r dc:subject 'x' ."), {.profile = "raid"}).at(0).message,
              HasSubstr("cannot check turtle"));
  const std::string shapes = turtle(":S sh:targetClass :Nothing ; sh:node :Typo .");
  EXPECT_THAT(notes_on(turtle(":r dc:subject 'x' ."), {.shapes = {Input::memory(shapes)}}),
              ElementsAre("shape-undefined", "shape-met-no-node"));
}

TEST(Checker, TheSameGraphGivesTheSameFindingsHoweverItIsSpelled) {
  const Checker checker;
  check_property([&] {
    const auto node = [] {
      return *rc::gen::element<std::string>("gnd:4040802-4", "gnd:4048002-4",
                                            "<http://d-nb.info/gnd/118772635/>", "<urn:x:1>", ":own", "_:a",
                                            "_:b");
    };
    const auto text = [] {
      return *rc::gen::element<std::string>("'Vase'", "'Krug'@ger", "'Kanne'@de", "' '", "'a; b'@xyq",
                                            "'https://e.example/'", "'Topf'@zzy");
    };
    Strings statements(*rc::gen::inRange<std::size_t>(1, 25));
    for (std::string& statement : statements) {
      const std::string record = *rc::gen::element<std::string>(":r1", ":r2", "_:record");
      statement =
          *rc::gen::element<std::string>(
              record + " dc:subject " + node(), record + " dc:subject " + text(),
              node() + " skos:prefLabel " + text(),
              node() + " a " +
                  *rc::gen::element<std::string>("skos:Concept", "dcterms:Agent", "dcterms:Location")) +
          " .";
    }
    const auto expected = verdict_on(checker, turtle(join(statements, "\n")));
    std::shuffle(statements.begin(), statements.end(), std::mt19937{*rc::gen::arbitrary<unsigned>()});
    statements.push_back(statements[0]);
    const std::string shuffled = turtle(join(statements, "\n"));
    RC_ASSERT(verdict_on(checker, shuffled) == expected);
    for (const Format to : {Format::rdfxml, Format::ddb, Format::turtle})
      RC_ASSERT(verdict_on(checker, converted(shuffled, {.to = to})) == expected);
  });
}

TEST(Rules, ANameThatRdfLacksIsAWarning) {
  for (const auto& [properties, advice] : {std::pair{"<dc:type rdf:Resource='urn:x'/>", "write rdf:resource"},
                                           {"<dc:type><rdf:description/></dc:type>", "write rdf:Description"},
                                           {"<rdf:label>x</rdf:label>", "check its spelling"}}) {
    const auto findings = findings_in(record_xml(properties));
    EXPECT_EQ(std::tuple(findings.at(0).rule, findings.at(0).severity, findings.at(0).line),
              std::tuple("rdf-name-unknown", Severity::warning, 3));
    EXPECT_THAT(findings.at(0).message, HasSubstr(advice));
  }
  EXPECT_THAT(rules_in(record_xml("<rdf:_12>x</rdf:_12><rdf:value>y</rdf:value>")), IsEmpty());
}

TEST(Rules, EdmsProvenanceIsNoFault) {
  const std::string text = record_xml(
      "<dc:title edm:wasGeneratedBy='Person' edm:confidenceLevel='1'>x</dc:title><dc:type "
      "rdf:resource='urn:x' edm:confidenceLevel='1'/>");
  EXPECT_THAT(rules_in(text), IsEmpty());
  ConvertSummary summary;
  EXPECT_EQ(graph_of(converted(text, {.read = {.strict = true}}, &summary)),
            graph_of(turtle(":r dc:title 'x' ; dc:type <urn:x> . <urn:x> edm:confidenceLevel '1' .")));
  EXPECT_THAT(kinds_of(summary.notes), ElementsAre("provenance-left-out"));
}

TEST(Rules, AdviceCanBeFollowedInTheFormatAtHand) {
  const CheckOptions options{.vocabulary = &example_vocabulary()};
  for (const Rule& rule : rules("ddb")) {
    const std::string text = converted(record_xml(rule.wrong), {.to = Format::turtle});
    for (const Finding& finding : findings_in(text, options))
      EXPECT_THAT(finding.message,
                  Not(testing::ContainsRegex("<(skos|dc|dcterms):|xml:lang|rdf:about|element")));
  }
  for (const Rule& rule : rules("edm")) {
    EXPECT_THAT(rule.right, Not(testing::ContainsRegex("<dc:subject>|dcterms:(Agent|Location)")));
    const std::string text = document_with("edm", "<dc:type><edm:ProvidedCHO/></dc:type>" + rule.wrong);
    for (const Finding& finding : findings_in(text, options))
      EXPECT_THAT(finding.message, Not(testing::ContainsRegex("rdf:about|the DDB prefers|dcterms:Agent")));
  }
  for (const Finding& finding : findings_in("<dc xmlns='http://www.openarchives.org/OAI/2.0/oai_dc/' "
                                            "xmlns:d='http://purl.org/dc/elements/1.1/'><d:subject>a; "
                                            "b</d:subject><d:subject>http://e.example/</d:subject></dc>"))
    EXPECT_THAT(finding.message, Not(testing::ContainsRegex("skos:|rdf:")));
}

TEST(Rules, EachIdThatTheCodeKnowsIsThatOfAShape) {
  const std::vector<Rule> shapes = rules("ddb");
  for (const rule::Id id : rule::with_shape) EXPECT_EQ(std::ranges::count(shapes, id, &Rule::id), 1) << id;
  for (const rule::Id id : rule::of_edm_schema)
    EXPECT_THAT(rules_manual(), HasSubstr("`" + std::string{id} + "`"));
  for (const rule::Id id : rule::of_whole_records)
    EXPECT_THAT(rules_manual(), HasSubstr("`" + std::string{id} + "`"));
  for (const rule::Id id : rule::without_shape)
    EXPECT_THAT(rules_manual(), HasSubstr("`" + std::string{id} + "`"));
}

TEST(Rules, AMissingNamespaceIsOneFinding) {
  const std::string subject =
      "<subject xml:lang='de' subjectScheme='GND' valueURI='https://d-nb.info/gnd/4040802-4'>Musik</subject>";
  EXPECT_THAT(rules_in("<resource><subjects>" + subject + subject + "</subjects></resource>"),
              ElementsAre("namespace-missing"));
  EXPECT_THAT(rules_in("<resource><subjects><subject subjectScheme='x'>a</subject></subjects></resource>"),
              IsEmpty());
}

}  // namespace sujet::test
