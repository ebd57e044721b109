#include <algorithm>
#include <span>

#include "formats/catalogues.hpp"
#include "support.hpp"
#include "text/text.hpp"

namespace sujet::test {
namespace {

constexpr const char* music = "https://d-nb.info/gnd/4040802-4";

/// `record|kind|label@language,…|uri =further…|scheme|code` for each subject, or the place of a fault.
Strings subjects_of(const std::string& text, const ReadOptions& options = {}) {
  Strings rows;
  const auto take = [&](const Document& document) {
    if (document.error())
      return rows.push_back("fault in line " + std::to_string(document.error()->position.line));
    for (const Record& record : records(document)) {
      if (record.subjects.empty()) rows.push_back(record.id);
      for (const Subject& subject : record.subjects) {
        Strings labels;
        for (const Label& label : subject.labels)
          labels.push_back(label.text + (label.language.empty() ? "" : "@" + label.language));
        std::string uris = subject.uri;
        for (const std::string& uri : subject.exact_matches) uris += " =" + uri;
        const std::string row =
            join({record.id, std::string{name_of(subject.kind)}, join(labels, ","),
                  replace_all(uris, "https://d-nb.info/gnd/", "gnd:"), subject.scheme, subject.code},
                 "|");
        rows.push_back(row.substr(0, row.find_last_not_of('|') + 1));
      }
    }
  };
  for_each_document({Input::memory(text)}, take, options);
  return rows;
}

std::string unread_in(const std::string& text) {
  const std::vector<Note> notes = check_of(text).notes;
  const auto note = std::ranges::find(notes, "part-not-read", &Note::kind);
  return note == notes.end() ? "" : note->message.english.substr(note->message.english.find(": ") + 2);
}

std::string concept_of(const std::string& inner) {
  return "<lido:subjectConcept>" + inner + "</lido:subjectConcept>";
}

std::string without_namespaces(std::string text) {
  for (auto at = text.find(" xmlns"); at != std::string::npos; at = text.find(" xmlns"))
    text.erase(at, text.find('\'', text.find('\'', at) + 1) + 1 - at);
  return replace_all(std::move(text), "lido:", "");
}

struct Sample {
  std::string collection;  ///< Its start tag; empty for a format without one.
  std::string (*record)(const std::string& id);
};

const std::vector<Sample>& samples() {
  static const std::vector<Sample> all{
      {"<lido:lidoWrap xmlns:lido='http://www.lido-schema.org'>",
       [](const std::string& id) { return lido_record(concept_of("<lido:term>Musik</lido:term>"), id); }},
      {"<modsCollection xmlns='http://www.loc.gov/mods/v3'>",
       [](const std::string& id) { return mods_record("<subject><topic>Musik</topic></subject>", id); }},
      {"<collection xmlns='http://www.loc.gov/MARC21/slim'>",
       [](const std::string& id) { return marc_record(marc_field("650", '4', {"aMusik"}), id); }},
      {"", [](const std::string& id) { return ead_record("<subject>Musik</subject>", id); }}};
  return all;
}

std::string in_collection(const Sample& sample, const std::string& records) {
  return sample.collection + records + "</" + sample.collection.substr(1, sample.collection.find(' ') - 1) +
         ">";
}

std::string in_oai(const Strings& payloads) {
  std::string page = "<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'><ListRecords>";
  for (const std::string& payload : payloads)
    page += "<record><header><identifier>oai:e:1</identifier></header><metadata>" + payload +
            "</metadata></record>";
  return page + "</ListRecords></OAI-PMH>";
}

std::string in_sru(const Strings& payloads) {
  std::string page = "<searchRetrieveResponse xmlns='http://www.loc.gov/zing/srw/'><records>";
  for (const std::string& payload : payloads)
    page += "<record><recordData>" + payload + "</recordData></record>";
  return page + "</records></searchRetrieveResponse>";
}

}  // namespace

TEST(Catalogues, EachIsReadInEveryEnvelopeWithOrWithoutItsNamespace) {
  for (const Sample& sample : samples()) {
    for (const bool is_bare : {false, true}) {
      const auto spelled = [&](const std::string& text) { return is_bare ? without_namespaces(text) : text; };
      const Strings both{spelled(sample.record("1")), spelled(sample.record("2"))};
      Strings texts{both[0] + "\n" + both[1], in_oai(both), in_sru(both)};
      if (!sample.collection.empty()) {
        const std::string list = spelled(in_collection(sample, both[0] + both[1]));
        texts.insert(texts.end(), {list, in_oai({list}), in_sru({list})});
      }
      for (const std::string& text : texts)
        EXPECT_THAT(subjects_of(text), ElementsAre("1|concept|Musik", "2|concept|Musik")) << text;
    }
  }
}

TEST(Catalogues, AFaultyRecordOfACollectionHidesNoOther) {
  for (const Sample& sample : std::span{samples()}.first(3)) {
    const std::string sound = sample.record("2");
    for (const std::string& faulty :
         {replace_all(sound, "Musik", "Musik & Tanz"), sound.substr(0, sound.find("Musik")),
          sound.substr(0, sound.rfind("</")), std::string{"<other/>"}}) {
      const std::string text = in_collection(sample, sample.record("1") + faulty + sample.record("3"));
      EXPECT_THAT(subjects_of(text), ElementsAre("1|concept|Musik", HasSubstr("fault"), "3|concept|Musik"))
          << text;
    }
    EXPECT_THAT(kinds_of(check_of(in_collection(sample, "")).notes), testing::Contains("no-document"));
  }
  const Sample& marc = samples()[2];
  EXPECT_THAT(
      subjects_of(in_oai({in_collection(marc, marc.record("&") + marc.record("2")), marc.record("3")})),
      ElementsAre(HasSubstr("fault"), "3|concept|Musik"));
  const std::string sheltered = mods_record("<extension>" + mods_record("", "inner") + "</extension>");
  EXPECT_THAT(subjects_of(in_collection(samples()[1], sheltered)), ElementsAre("17"));
}

TEST(Catalogues, LidoKeepsLanguagesKindsAndEveryId) {
  const std::string subjects =
      "<lido:subjectConcept xml:lang='de'><lido:conceptID>https://own.example/1</lido:conceptID>"
      "<lido:conceptID lido:source='GND'>4040802-4</lido:conceptID><lido:term "
      "lido:addedSearchTerm='yes'>Tonkunst</lido:term><lido:term>Musik</lido:term><lido:term "
      "xml:lang='en'>music</lido:term></lido:subjectConcept>" +
      concept_of("<lido:conceptID lido:source='Haus'>A7</lido:conceptID><lido:term>Tanz</lido:term>") +
      concept_of(
          "<skos:Concept xmlns:skos='urn:s' xmlns:rdf='urn:r' rdf:about='https://own.example/2'>"
          "<skos:prefLabel>Lied</skos:prefLabel></skos:Concept>") +
      "<lido:subjectActor><lido:displayActor>Goethe "
      "(Dichter)</lido:displayActor><lido:actor><lido:nameActorSet>"
      "<lido:appellationValue>Göthe</lido:appellationValue><lido:appellationValue "
      "lido:pref='preferred'>Goethe</lido:appellationValue></lido:nameActorSet></lido:actor></"
      "lido:subjectActor>"
      "<lido:subjectDate><lido:date><lido:earliestDate>1900</lido:earliestDate></lido:date></"
      "lido:subjectDate>"
      "<lido:subjectEvent><lido:displayEvent>Messe</lido:displayEvent></lido:subjectEvent>"
      "<lido:subjectPlace><lido:displayPlace>Berlin</lido:displayPlace></lido:subjectPlace>";
  EXPECT_THAT(subjects_of(lido_record(subjects)),
              ElementsAre("17|concept|Musik@de,music@en|gnd:4040802-4 =https://own.example/1|GND",
                          "17|concept|Tanz||Haus|A7", "17|concept|Lied|https://own.example/2",
                          "17|agent|Goethe", "17|time|1900/..", "17|concept|Messe", "17|place|Berlin"));
  EXPECT_EQ(unread_in(lido_record(subjects)), "3 (term; displayActor; appellationValue)");
  const std::string rdf = as_ntriples(lido_record(subjects));
  EXPECT_THAT(rdf, testing::AllOf(HasSubstr("terms/temporal"), HasSubstr("terms/spatial")));
}

TEST(Catalogues, AUriWithSpacesIsWrittenAsAValidOne) {
  const std::string record = mods_record(
      "<subject><topic valueURI='http://iconclass.org/11H(JOHN THE BAPTIST)'>"
      "Johannes</topic></subject>");
  for (const Format format : {Format::datacite, Format::ntriples})
    EXPECT_THAT(converted(record, {.to = format}), HasSubstr("iconclass.org/11H(JOHN%20THE%20BAPTIST)"));
  EXPECT_THAT(rules_in(converted(record, {.to = Format::datacite})), Not(testing::Contains("uri-invalid")));
}

TEST(Catalogues, ADisplayFormIsASubjectWhereItStandsAlone) {
  const auto with_display = [](const std::string& subjects) {
    return replace_all(lido_record(subjects), "<lido:subjectSet>",
                       "<lido:subjectSet><lido:displaySubject>Hausmusik</lido:displaySubject>");
  };
  EXPECT_THAT(subjects_of(with_display("")), ElementsAre("17|concept|Hausmusik"));
  EXPECT_EQ(unread_in(with_display(concept_of("<lido:term>Musik</lido:term>"))), "1 (displaySubject)");
}

TEST(Catalogues, AUriOnAModsSubjectIsNotThatOfEachPart) {
  const std::string uri = std::string{" valueURI='"} + music + "'>";
  EXPECT_THAT(subjects_of(mods_record("<subject lang='ger'" + uri + "<topic>Musik</topic></subject>")),
              ElementsAre("17|concept|Musik@ger|gnd:4040802-4|GND"));
  EXPECT_THAT(
      subjects_of(mods_record("<subject authority='lcsh' valueURI='https://own.example/1'><geographic>Iran"
                              "</geographic><temporal>1900</temporal></subject>")),
      ElementsAre("17|concept|Iran -- 1900|https://own.example/1|LCSH", "17|place|Iran||LCSH",
                  "17|time|1900||LCSH"));
  const std::string others =
      "<subject><name><namePart type='given'>Clara</namePart><namePart "
      "type='family'>Schumann</namePart></name>"
      "<cartographics><scale>1:5</scale></cartographics></subject><classification "
      "authority='ddc'>780</classification>"
      "<relatedItem><subject><topic>Reihe</topic></subject></relatedItem>";
  EXPECT_THAT(subjects_of(mods_record(others)),
              ElementsAre("17|agent|Schumann, Clara", "17|concept|780||DDC|780"));
  EXPECT_EQ(unread_in(mods_record(others)), "2 (cartographics; relatedItem/subject)");
}

TEST(Catalogues, ModsHasIdsInFurtherPlaces) {
  const std::string uri = std::string{"='"} + music + "'";
  const std::string text = mods_record(
      "<subject xmlns:x='urn:x' x:href" + uri +
      "><topic lang='ger'>Musik</topic><topic lang='eng'>Music</topic></subject>"
      "<subject><hierarchicalGeographic><country valueURI='https://own.example/1'>Italien</country>"
      "<city valueURI='https://own.example/2'>Rom</city></hierarchicalGeographic></subject>"
      "<subject><name><namePart>Y</namePart><nameIdentifier type='gnd' "
      "invalid='yes'>118540238</nameIdentifier></name></subject>");
  EXPECT_THAT(subjects_of(text), ElementsAre("17|concept|Musik@ger,Music@eng|gnd:4040802-4|GND",
                                             "17|place|Italien -- Rom|https://own.example/2", "17|agent|Y"));
  EXPECT_EQ(unread_in(text), "2 (country/@valueURI; nameIdentifier)");
}

TEST(Catalogues, TheIdsOfThePartsOfAMarcFieldAreNotOneTerm) {
  const std::string first = "0(DE-588)4040802-4";
  const std::string second = "0(DE-588)4005728-8";
  EXPECT_THAT(subjects_of(marc_record(marc_field("650", '4', {"aMusik", first, "zBerlin", second}))),
              ElementsAre("17|concept|Musik|gnd:4040802-4|GND", "17|place|Berlin|gnd:4005728-8|GND"));
  EXPECT_EQ(subjects_of(marc_record(marc_field("650", '4', {first, "aMusik", second, "zBerlin"}))),
            subjects_of(marc_record(marc_field("650", '4', {"aMusik", first, "zBerlin", second}))));
  EXPECT_EQ(unread_in(marc_record(marc_field("650", '4', {"aMusik", "zBerlin", first, second}))),
            "2 (650 $0)");
}

TEST(Catalogues, ANumberFromATableOfDeweyIsNoClass) {
  const std::string record = marc_record(marc_field("083", ' ', {"z2", "a436"}));
  EXPECT_THAT(subjects_of(record), ElementsAre("17|concept|T2--436||DDC|T2--436"));
  EXPECT_THAT(
      converted(record, {.to = Format::raid, .subjects = {.subject_id = "4302", .raid_service = true}}),
      Not(HasSubstr("4703")));
}

TEST(Catalogues, ALabelHasTheLanguageOfItsParts) {
  const std::string record = mods_record(
      "<subject><titleInfo><title "
      "xml:lang='en'>Tempest</title></titleInfo></subject><subject><name><namePart "
      "xml:lang='ru'>Пушкин</namePart><namePart xml:lang='de'>Puschkin</namePart></name></subject>"
      "<subject><hierarchicalGeographic><city>Berlin</city></hierarchicalGeographic></subject>");
  EXPECT_THAT(subjects_of(record),
              ElementsAre("17|concept|Tempest@en", "17|agent|Пушкин@ru,Puschkin@de", "17|place|Berlin"));
  EXPECT_EQ(fixed(record, {.label_language = "de"}), record);
  EXPECT_THAT(subjects_of(ead_record(
                  "<subject><part lang='eng'>Music</part><part lang='eng'>History</part></subject>")),
              ElementsAre("17|concept|Music -- History@eng"));
}

TEST(Catalogues, APlaceholderUriIsNamedInTheSummary) {
  const auto notes_on = [](const std::string& subjects) {
    ConvertSummary summary;
    converted(mods_record(subjects), {.to = Format::datacite}, &summary);
    return kinds_of(summary.notes);
  };
  const std::string dog = "<subject><topic valueURI='http://e.example/1'>Hund</topic></subject>";
  EXPECT_THAT(notes_on(dog + dog), Not(testing::Contains("placeholder-uri")));
  EXPECT_THAT(notes_on(dog + replace_all(dog, "Hund", "Katze")), testing::Contains("placeholder-uri"));
  EXPECT_THAT(notes_on(replace_all(dog, "e.example/1", "d-nb.info/gnd/")),
              testing::Contains("placeholder-uri"));
}

TEST(Catalogues, EachSectionOfMetsIsARecord) {
  const auto mets = [](const Strings& sections) {
    std::string text = "<mets xmlns='http://www.loc.gov/METS/'>";
    for (const std::string& each : sections)
      text += "<dmdSec ID='D'><mdWrap><xmlData>" + each + "</xmlData></mdWrap></dmdSec>";
    return text + "<amdSec><sourceMD>" + mods_record("", "source") + "</sourceMD></amdSec></mets>";
  };
  const std::string chapter = mods_record("<subject><topic>Musik</topic></subject>", "");
  EXPECT_THAT(subjects_of(in_oai({mets({mods_record(""), chapter})})),
              ElementsAre("17", "17#D|concept|Musik"));
  EXPECT_THAT(findings_in(mets({marc_record("")})).at(0).message, HasSubstr("holds no <mods>"));
  EXPECT_EQ(unread_in(mets({chapter, marc_record("")})), "1 (dmdSec/record)");
}

TEST(Catalogues, MarcFieldsBecomeHeadings) {
  const std::string fields =
      marc_field("082", '4', {"a780/.9", "223"}) +
      marc_field("600", '7',
                 {"aGoethe, Johann Wolfgang &lt;&lt;von&gt;&gt;", "d1749-1832", "0(DE-101)118540238",
                  "0(DE-588)118540238", "2gnd"}) +
      marc_field("600", '0', {"aBach, J. S.,", "d1685-1750,", "edepicted."}) +
      marc_field("650", '0', {"aMusic", "zItaly", "y1900", "0(DLC)sh 85088762"}) +
      marc_field("653", '5', {"aRom", "aWien"}) + marc_field("655", '7', {"aFestschrift"}) +
      marc_field("689", '0', {"aWien", "gMotiv", "Ds"}) + marc_field("689", '1', {"aGeschichte", "Az"}) +
      marc_field("689", ' ', {"5DE-101"}) + marc_field("690", ' ', {"aeigen"});
  EXPECT_THAT(
      subjects_of(marc_record(fields)),
      ElementsAre("17|concept|780/.9||DDC|780.9",
                  "17|agent|Goethe, Johann Wolfgang von, 1749-1832|gnd:118540238|GND",
                  "17|agent|Bach, J. S., 1685-1750||LCSH",
                  "17|concept|Music -- Italy -- 1900|http://id.loc.gov/authorities/subjects/sh85088762|LCSH",
                  "17|place|Rom", "17|place|Wien", "17|concept|Wien <Motiv>", "17|time|Geschichte"));
  EXPECT_EQ(unread_in(marc_record(fields)), "3 (600 $0; 600 $e; 690)");
  EXPECT_THAT(rules_in(marc_record(fields), {.vocabulary = &example_vocabulary()}),
              testing::Each("uri-missing"));
}

TEST(Catalogues, OtherKindsOfMarcAreRefusedByName) {
  const std::string binary =
      "00047nam a2200037 c 4500001000300000\x1E"
      "17\x1E\x1D";
  for (const std::string& text : {binary, zip_of({{"titles.mrc", binary}})})
    EXPECT_THAT(findings_in(text).at(0).message,
                testing::AllOf(HasSubstr("binary MARC"), HasSubstr("MARCXML")));
  EXPECT_THAT(findings_in("<record><leader>00000nz  a2200000nc 4500</leader></record>").at(0).message,
              HasSubstr("authority record"));
}

TEST(Catalogues, EachUnitOfAFindingAidIsARecord) {
  const auto index = [](const std::string& term) {
    return "<index><indexentry>" + term + "</indexentry></index>";
  };
  const std::string units = finding_aid(
      "<c id='a'>" + index("<geogname source='GEO' authfilenumber='2950159'>Berlin</geogname>") +
      "<c id='b'/><c01><did>"
      "<unitid>Nr. 3</unitid></did>" +
      index("<persname source='GND' authfilenumber='118540238 '>Goethe,<lb/><emph>J.</emph></persname>") +
      "</c01></c>");
  EXPECT_THAT(subjects_of(in_oai({units})),
              ElementsAre("a|place|Berlin|https://sws.geonames.org/2950159/|GeoNames", "b",
                          "Nr. 3|agent|Goethe, J.|gnd:118540238|GND"));
  const std::string ead3 =
      "<ead "
      "xmlns='http://ead3.archivists.org/schema/'><control><recordid>F</recordid></control><archdesc><dsc><c "
      "id='a'/>"
      "</dsc><controlaccess><controlaccess><subject lang='eng' source='local' identifier='7' "
      "relator='x'><part>Music</part>"
      "<part>History</part></subject><genreform><part>Letters</part></genreform></controlaccess></"
      "controlaccess></archdesc></ead>";
  EXPECT_THAT(subjects_of(ead3), ElementsAre("a", "F|concept|Music -- History@eng||local|7"));
  EXPECT_EQ(unread_in(ead3), "2 (subject/@relator; genreform)");
  const CheckSummary broken = check_of(finding_aid("<c id='a'/><c id='b'>&</c><c id='c'/>"));
  EXPECT_EQ(std::tuple(broken.records, broken.unreadable, broken.not_reached), std::tuple(1, 1, 1));
}

TEST(Catalogues, EachRecordKeepsItsLabelAndTheUri) {
  const auto record = [](const std::string& label) {
    return marc_record(marc_field("650", '7', {"a" + label, "0(DE-588)4040802-4"}), label);
  };
  const std::string ddb = converted(record("Musik") + record("Tonkunst"), {.to = Format::ddb});
  EXPECT_THAT(subjects_of(ddb), ElementsAre("Musik|concept|Musik|gnd:4040802-4|GND",
                                            "Tonkunst|concept|Tonkunst|gnd:4040802-4|GND"));
  EXPECT_THAT(ddb, Not(HasSubstr("valueURI")));
}

TEST(Catalogues, FindingsPointAtTheIdAndAdviseInTheSourcesTerms) {
  const std::string wrong = "https://d-nb.info/gnd/4040802-5";
  for (const auto& [text, field] : std::vector<std::pair<std::string, std::string>>{
           {lido_record(
                concept_of("\n<lido:conceptID>" + wrong + "</lido:conceptID><lido:term>Musik</lido:term>")),
            "<lido:conceptID>"},
           {mods_record("<subject>\n<topic valueURI='" + wrong + "'>Musik</topic></subject>"), "valueURI"},
           {marc_record(replace_all(marc_field("650", '7', {"aMusik", "0(DE-588)4040802-5"}), "k</subfield>",
                                    "k</subfield>\n")),
            "$0"},
           {ead_record("\n<subject source='GND' authfilenumber='4040802-5'>Musik</subject>"),
            "authfilenumber"}}) {
    const std::vector<Finding> findings = findings_in(text);
    const auto error = std::ranges::find(findings, Severity::error, &Finding::severity);
    ASSERT_NE(error, findings.end()) << text;
    EXPECT_EQ(std::tuple(error->rule, error->line, error->record, error->value),
              std::tuple("gnd-invalid", 3, "17", wrong));
    EXPECT_THAT(error->message, HasSubstr(field));
    EXPECT_THAT(kinds_of(check_of(text).notes), ElementsAre("subjects-alone"));
  }
}

TEST(Catalogues, AReportHasTheTitle) {
  const auto title_in = [](const std::string& text) {
    std::string title;
    for_each_document({Input::memory(text)},
                      [&](const Document& each) { title = Checker{}.check_records(each).at(0).title; });
    return title;
  };
  EXPECT_EQ(title_in(replace_all(
                lido_record(""), "<lido:objectRelationWrap>",
                "<lido:titleSet><lido:appellationValue>Geige</lido:appellationValue></lido:titleSet>"
                "<lido:objectRelationWrap>")),
            "Geige");
  EXPECT_EQ(title_in(mods_record(
                "<titleInfo type='alternative'><title>X</title></titleInfo><titleInfo><nonSort>Die "
                "</nonSort><title>Geige</title></titleInfo>")),
            "Die Geige");
  EXPECT_EQ(title_in(marc_record(marc_field("245", '0', {"aGeige /", "cvon N."}))), "Geige");
  EXPECT_EQ(title_in(finding_aid("<c><did><unittitle>Die <emph>Geige</emph></unittitle></did></c>")),
            "Die Geige");
}

TEST(Catalogues, AProfileForRdfDoesNotClaimThePlaces) {
  const std::string text = ead_record("<subject>Musik</subject><geogname>Berlin</geogname>");
  EXPECT_EQ(check_of(text).unchecked_subjects, 0);
  EXPECT_EQ(check_of(text, {.profile = "ddb"}).unchecked_subjects, 1);
  EXPECT_THAT(findings_in(text, {.profile = "lido"}).at(0).message, HasSubstr("cannot check ead"));
}

}  // namespace sujet::test
