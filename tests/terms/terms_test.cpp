#include "formats/catalogues.hpp"
#include "support.hpp"

namespace sujet::test {
namespace {

constexpr const char* music = "https://d-nb.info/gnd/4040802-4";
constexpr const char* goethe = "https://d-nb.info/gnd/118540238";

std::string literal(const std::string& text) { return "<dc:subject>" + text + "</dc:subject>"; }

Strings terms_in(const Inputs& inputs) {
  Strings rows;
  for (const OpenTerm& open : open_terms(inputs).terms)
    rows.push_back(open.term.text + "|" + std::string{name_of(open.term.kind)} + "|" +
                   std::to_string(open.count));
  return rows;
}

/// The label and the URI of each subject, once the table is applied.
Strings decided(const std::string& record, const std::string& table, FixOptions options = {}) {
  const DecisionTable decisions{Input::memory(table)};
  options.terms = &decisions;
  const std::string result = fixed(record, options);
  Strings rows;
  for_each_document({Input::memory(result)}, [&](const Document& document) {
    for (const Subject& subject : subjects(document))
      rows.push_back(subject.labels.at(0).text + " " + subject.uri);
  });
  return rows;
}

std::string refusal_of(const std::string& table) {
  return error_of([&] { const DecisionTable decisions{Input::memory(table, "t.csv")}; });
}

std::string datacite(const std::string& subject) {
  return "<resource "
         "xmlns='http://datacite.org/schema/kernel-4'><titles><title>Plan</title></titles><subjects>" +
         subject + "</subjects></resource>";
}

/// A subject "Tonkunst" without an id, in each format that `fix` writes.
Strings tonkunst_everywhere() {
  return {record_xml(literal("Tonkunst")),
          turtle(":r dc:subject \"Tonkunst\" ."),
          lido_record("<lido:subjectConcept><lido:term>Tonkunst</lido:term></lido:subjectConcept>"),
          mods_record("<subject><topic>Tonkunst</topic></subject>"),
          marc_record(marc_field("650", '4', {"aTonkunst"})),
          ead_record("<subject>Tonkunst</subject>"),
          std::string{"<resource xmlns='http://datacite.org/schema/kernel-4'>"} +
              "<subjects><subject>Tonkunst</subject></subjects></resource>"};
}

}  // namespace

TEST(Terms, EachIsListedOnceAndCountsRecords) {
  const std::string twice = record_xml(literal("Haus") + literal(" Bär") + literal("Ba\u0308r; Hof"));
  const std::string other = record_xml(literal("Bär") + "<dcterms:spatial>Bär</dcterms:spatial>" +
                                       "<dcterms:temporal>Barock</dcterms:temporal>");
  EXPECT_THAT(terms_in({Input::memory(twice), Input::memory(other)}),
              ElementsAre("Bär||2", "Haus||1", "Hof||1", "Bär|place|1", "Barock|time|1"));
}

TEST(Terms, AURIAndANotationAreNoOpenTerms) {
  const std::string record = record_xml(literal("ddc:780") + literal(music) + literal(" ") +
                                        "<dc:subject rdf:resource='" + music + "'/>");
  EXPECT_THAT(terms_in({Input::memory(record)}), IsEmpty());
}

TEST(Terms, TheTableThatIsWrittenAppliesInEveryFormat) {
  for (const std::string& record : tonkunst_everywhere()) {
    const OpenTerms open = open_terms({Input::memory(record)}, {.vocabulary = &example_vocabulary()});
    for (const TableFormat format : {TableFormat::csv, TableFormat::xlsx}) {
      std::string table;
      Output output = Output::string(table);
      write_terms(output, open.terms, format);
      EXPECT_THAT(decided(record, table, {.vocabulary = &example_vocabulary()}),
                  ElementsAre(std::string{"Musik "} + music))
          << record;
    }
  }
}

TEST(Decisions, AnIdIsTakenInTheFormsThatPeopleAndSpreadsheetsGiveIt) {
  for (const char* id :
       {"118540238", "118.540.238", "118540238,00", "1,18540238E+08", "'118540238", "(DE-588)118540238",
        "d-nb.info/gnd/118540238", "http://d-nb.info/gnd/118540238/about", "2"}) {
    EXPECT_THAT(decided(record_xml(literal("Goethe")),
                        std::string{"Titel\n\nURI;Candidate_2;Term\n"} + id + ";" + goethe + ";Goethe\n"),
                ElementsAre(std::string{"Goethe "} + goethe))
        << id;
  }
}

TEST(Decisions, AWrongCellIsNamedByItsRow) {
  const auto refusal = [](const std::string& rows) { return refusal_of("term;uri;kind\nHaus;;\n" + rows); };
  for (const auto& [row, words] : Files{{"Musik;4040802-5", "check digit"},
                                        {"Musik;01.04.2026", "into a date"},
                                        {"Musik;Apr-26", "into a date"},
                                        {"Musik;1,19E+08", "rounded"},
                                        {"Musik;2", "no candidate 2"},
                                        {"Musik;ja", "neither"},
                                        {"Musik;https://d-nb.info/gnd/", "wrong form|neither"},
                                        {"Musik;4040802-4;Ding", "no kind"},
                                        {";4040802-4", "no term"}})
    EXPECT_THAT(refusal(row), testing::ContainsRegex("^t.csv:3.*(" + words + ")")) << row;
  EXPECT_THAT(refusal("Musik;4040802-4\nMusik;118540238"),
              HasSubstr("row 3 gives the same term another URI or label"));
  EXPECT_THAT(refusal_of("a;b\n1;2\n"), HasSubstr("term and uri"));
}

TEST(Decisions, AnEmptyCellLeavesTheTermEvenUnderLink) {
  const FixOptions options{.link = true, .vocabulary = &example_vocabulary()};
  const std::string record = record_xml(literal("Musik"));
  EXPECT_THAT(decided(record, "term,uri\nMusik,\n", options), ElementsAre("Musik "));
  EXPECT_THAT(decided(record, "term,uri\nHaus,\n", options), ElementsAre(std::string{"Musik "} + music));
}

TEST(Decisions, TheLabelOfAMatchThatWasOverruledIsNotWritten) {
  const std::string head = "term,uri,label,candidate_1,name_1\nTonkunst,118540238,";
  const std::string record = record_xml(literal("Tonkunst"));
  EXPECT_THAT(decided(record, head + "Musik," + music + ",Musik\n"),
              ElementsAre(std::string{"Tonkunst "} + goethe));
  EXPECT_THAT(decided(record, head + "Goethe," + music + ",Musik\n"),
              ElementsAre(std::string{"Goethe "} + goethe));
}

TEST(Decisions, ARowHoldsOnlyForItsKindAndLanguage) {
  const std::string record = record_xml(
      "<dc:subject xml:lang='en'>Gift</dc:subject><dc:subject><skos:Concept>"
      "<skos:prefLabel>Berlin</skos:prefLabel></skos:Concept></dc:subject>");
  const DecisionTable table{
      Input::memory("term,language,kind,uri\nGift,de,,4040802-4\nBerlin,,place,4005728-8\n")};
  std::string result;
  Output output = Output::string(result);
  const FixSummary summary = fix({Input::memory(record)}, FixTarget::document(output), {.terms = &table});
  EXPECT_EQ(result, record);
  EXPECT_EQ(std::ranges::find(summary.notes, "row-met-no-term", &Note::kind)->count, 2U);
}

TEST(Decisions, TermsOfOneFileThatShareAURIGetItsName) {
  const auto about = [](const char* id, const char* term) {
    return std::string{"<rdf:Description rdf:about='urn:x:"} + id + "'>" + literal(term) +
           "</rdf:Description>";
  };
  const std::string records = nodes_xml(about("1", "Hausmusik") + about("2", "Lied"));
  const std::string table = "term,uri\nHausmusik,4040802-4\nLied,4040802-4\n";
  EXPECT_THAT(decided(records, table, {.vocabulary = &example_vocabulary()}),
              testing::Each(std::string{"Musik "} + music));
  const DecisionTable decisions{Input::memory(table)};
  std::string result;
  Output output = Output::string(result);
  EXPECT_THAT(
      kinds_of(fix({Input::memory(records)}, FixTarget::document(output), {.terms = &decisions}).notes),
      testing::Contains("label-shared"));
}

TEST(Decisions, ATermInAnotherLanguageKeepsItsWording) {
  EXPECT_THAT(decided(record_xml("<dc:subject xml:lang='en'>music</dc:subject>"),
                      std::string{"term,language,uri,label,candidate_1,name_1\nmusic,en,1,Musik,"} + music +
                          ",Musik\n"),
              ElementsAre(std::string{"music "} + music));
  EXPECT_THAT(refusal_of("term,uri,label\nMusik,4040802-4,#NV\n"), HasSubstr("error #NV of a formula"));
}

TEST(Decisions, ATermKeepsItsLanguageBesideAnotherWithItsUri) {
  const std::string records = nodes_xml(
      "<rdf:Description><dc:subject xml:lang='de'>Lied</dc:subject></rdf:Description>"
      "<rdf:Description><dc:subject xml:lang='en'>song</dc:subject></rdf:Description>");
  const DecisionTable table{Input::memory("term,uri\nLied,4040802-4\nsong,4040802-4\n")};
  EXPECT_THAT(fixed(records, {.terms = &table}),
              testing::AllOf(HasSubstr(">Lied</skos:prefLabel>"), HasSubstr(">song</skos:prefLabel>")));
}

TEST(Decisions, ALabelThatLostLettersInSavingIsNotWritten) {
  const std::string table =
      std::string{"term,uri,label,candidate_1,name_1\nTonkunst,1,Mu?ik,"} + music + ",Mu?ik\n";
  EXPECT_THAT(refusal_of(table), HasSubstr("t.csv:2:1: the label \"Mu?ik\" has lost letters"));
  EXPECT_THAT(refusal_of("term,uri,label\nmuehle,4040802-4,MÃ¼hle\n"), HasSubstr("lost letters"));
  EXPECT_EQ(refusal_of("term,uri,label\nQuo vadis,4040802-4,Quo vadis?\n"), "");
  const DecisionTable with_index{Input::memory(table), &example_vocabulary()};
  EXPECT_THAT(fixed(record_xml(literal("Tonkunst")), {.terms = &with_index}), HasSubstr(">Musik<"));
}

TEST(Decisions, ASafeMatchIsNotLentToATermWhoseRowIsDeleted) {
  const std::string table = std::string{"term,uri,match,candidate_1\nMusik,1,preferred name,"} + music + "\n";
  const FixOptions options{.vocabulary = &example_vocabulary()};
  EXPECT_THAT(decided(record_xml("<dc:subject xml:lang='sv'>Musik</dc:subject>"), table, options),
              ElementsAre("Musik "));
  EXPECT_THAT(decided(record_xml("<dc:subject xml:lang='de'>Musik</dc:subject>"), table, options),
              ElementsAre(std::string{"Musik "} + music));
}

TEST(Decisions, ASecondColumnOrRowThatDecidesOtherwiseIsNamed) {
  EXPECT_THAT(refusal_of("term,uri,URI\nMusik,4040802-4,118540238\n"),
              HasSubstr("columns uri and URI differ"));
  EXPECT_EQ(refusal_of("term,uri,URI\nMusik,4040802-4,\n"), "");
  const std::string row = std::string{",preferred name,"} + music + "\n";
  EXPECT_THAT(refusal_of("term,uri,match,candidate_1\nMusik,1" + row + "Musik," + row), HasSubstr("row 2"));
}

TEST(Decisions, ARowForAnUntaggedTermHoldsWhenThatGetsALanguage) {
  const std::string table = std::string{"term,uri,match,candidate_1\nMusik,1,preferred name,"} + music + "\n";
  FixOptions options{.vocabulary = &example_vocabulary()};
  options.label_language = "en";
  EXPECT_THAT(decided(record_xml(literal("Musik")), table, options),
              ElementsAre(std::string{"Musik "} + music));
}

TEST(Decisions, TermsThatDifferInSpacesFollowTheirOwnRows) {
  const std::string table = std::string{"term,uri\nAlte  Musik,"} + music + "\nAlte Musik,\nAlteMusik,\n";
  EXPECT_THAT(decided(record_xml(literal("Alte Musik")), table), ElementsAre("Alte Musik "));
  EXPECT_THAT(decided(record_xml(literal("Alte  Musik")), table), ElementsAre(testing::EndsWith(music)));
}

TEST(Decisions, CsvIsReadInTheCodePagesOfSpreadsheets) {
  for (const char* row : {"S\xE4ulen,4040802-4,Gr\xF6\xDF", "S\x8Aulen,4040802-4,Gr\x9A\xA7",
                          "S\x84ulen,4040802-4,Gr\x94\xE1"}) {
    EXPECT_THAT(decided(record_xml(literal("Säulen")), std::string{"term,uri,label\n"} + row + "e\n"),
                ElementsAre(std::string{"Größe "} + music));
  }
  for (const char* label : {"Gr\xF6\xDF", "Gr\x9A\xA7", "Gr\x94\xE1"}) {
    EXPECT_THAT(
        decided(record_xml(literal("a")), std::string{"term,uri,label\na,4040802-4,"} + label + "e\n"),
        ElementsAre(std::string{"Größe "} + music));
  }
  EXPECT_THAT(decided(record_xml(literal("Bušek")),
                      "term,uri\nBu\x9A"
                      "ek,4040802-4\n"),
              ElementsAre(std::string{"Bušek "} + music));
}

TEST(Terms, ThoseThatFixCannotReachAreCounted) {
  const auto notes = [](const std::string& record) {
    return kinds_of(open_terms({Input::memory(record)}).summary.notes);
  };
  for (const char* link : {"dcterms:subject", "<https://schema.org/keywords>"})
    EXPECT_THAT(notes(turtle(":r " + std::string{link} + " 'Musik' .")),
                testing::Contains("links-not-writable"));
  EXPECT_THAT(notes(turtle(":r dc:subject 'Musik' ; dcterms:subject :a .")), ElementsAre("no-candidates"));
}

TEST(Terms, ABodyInLidoIsNoPersonOfItsName) {
  const auto is_safe = [](const std::string& type) {
    const std::string record = lido_record(
        "<lido:subjectActor><lido:actor lido:type='" + type +
        "'><lido:nameActorSet><lido:appellationValue>Joseph "
        "Weizenbaum</lido:appellationValue></lido:nameActorSet></lido:actor></lido:subjectActor>");
    return open_terms({Input::memory(record)}, {.vocabulary = &example_vocabulary()})
        .terms.at(0)
        .candidates.at(0)
        .is_safe;
  };
  EXPECT_TRUE(is_safe("Person"));
  for (const char* type : {"Organisation", "Körperschaft", "http://terminology.lido-schema.org/lido00413",
                           "http://terminology.lido-schema.org/actor_type/group_of_persons"})
    EXPECT_FALSE(is_safe(type)) << type;
}

TEST(Fix, LinkMakesJustTheSafeMatchesOfTheTable) {
  for (const std::string& record :
       {datacite("<subject>Berlin</subject>"), datacite("<subject classificationCode='1'>Musik</subject>"),
        ead_record("<corpname>Joseph Weizenbaum</corpname>"),
        record_xml("<dc:title>Plan</dc:title><dc:subject><dcterms:Agent><skos:prefLabel>Joseph Weizenbaum"
                   "</skos:prefLabel><edm:begin>1700</edm:begin></dcterms:Agent></dc:subject>"),
        ead_record("<subject authfilenumber='H-17'>Musik</subject>")}) {
    const OpenTerm open =
        open_terms({Input::memory(record)}, {.vocabulary = &example_vocabulary()}).terms.at(0);
    EXPECT_FALSE(open.candidates.at(0).is_safe) << record;
    EXPECT_EQ(open.example, record.starts_with("<ead") ? "17" : "Plan");
    EXPECT_EQ(fixed(record, {.link = true, .vocabulary = &example_vocabulary()}), record);
  }
}

TEST(Fix, ALanguageGoesToLabelsWithoutOne) {
  const auto languages = [](const std::string& record) {
    const std::string result = fixed(record, {.label_language = "ger"});
    Strings tags;
    for_each_document({Input::memory(result)}, [&](const Document& document) {
      for (const Subject& subject : subjects(document)) {
        for (const Label& label : subject.labels) tags.push_back(label.text + "@" + label.language);
      }
    });
    return tags;
  };
  for (const std::string& record : tonkunst_everywhere()) {
    // MARC and EAD 2002 have no place for one.
    const bool has_place = record.find("<datafield") == std::string::npos && !record.starts_with("<ead");
    EXPECT_THAT(languages(record), ElementsAre(has_place ? "Tonkunst@ger" : "Tonkunst@")) << record;
  }
  EXPECT_THAT(languages(record_xml("<dc:subject xml:lang='en'>House</dc:subject>" + literal("ddc:780"))),
              ElementsAre("House@en", "ddc:780@"));
  EXPECT_THAT(error_of([] { fixed(record_xml(""), {.label_language = "deutsch"}); }), HasSubstr("ISO 639"));
}

TEST(Fix, MendedFaultsOutsideSubjectsAreWrittenOnRequest) {
  const std::string record = record_xml(literal("Haus") +
                                        "<dc:source rdf:resource=' http://e.example/a b'/>"
                                        "<dc:title xml:lang='de_DE'>Titel</dc:title>");
  EXPECT_EQ(fixed(record), record);
  const std::string result = fixed(record, {.syntax = true});
  EXPECT_EQ(graph_of(result, {.strict = true}), graph_of(record));
  EXPECT_THAT(result, HasSubstr("http://e.example/a%20b"));
}

}  // namespace sujet::test
