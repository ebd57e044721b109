#include <rapidcheck.h>

#include "edm/tier_changes.hpp"
#include "record/licences.hpp"
#include "record/repeat_index.hpp"
#include "record/samples.hpp"
#include "record/text_patterns.hpp"

namespace sujet::test {
namespace {

using testing::Contains;

Strings ddb_errors(const std::string& nodes) { return errors_in(nodes_xml(nodes), "ddb-record"); }

std::vector<RecordResult> results_of(const Strings& texts, const char* profile,
                                     CheckSummary* summary = nullptr, const ReadOptions& reading = {}) {
  Inputs inputs;
  for (const std::string& text : texts) inputs.push_back(Input::memory(text));
  std::vector<RecordResult> results;
  const CheckSummary done = Checker{{.profile = profile}}.check(
      inputs, {}, reading, [&](const RecordResult& result) { results.push_back(result); });
  if (summary != nullptr) *summary = done;
  return results;
}

std::vector<std::uint64_t> error_counts(const std::vector<RecordResult>& results) {
  std::vector<std::uint64_t> counts;
  std::ranges::transform(results, std::back_inserter(counts), &RecordResult::errors);
  return counts;
}

TierEstimate tier_of(const std::string& properties, const std::string& beside = "") {
  return results_of({edm_record(properties, beside)}, "europeana").at(0).tier.value_or(TierEstimate{});
}

std::string entity(const std::string& of_class, const std::string& properties) {
  return "<" + of_class + " rdf:about='http://e.example/n'>" + properties + "</" + of_class + ">";
}

const std::string label = "<skos:prefLabel xml:lang='de'>N</skos:prefLabel>";
const std::string linked_subject = "<dc:subject rdf:resource='http://e.example/n'/>";

}  // namespace

TEST(DdbRecord, RecordsThatReferToEachOtherAreAllChecked) {
  const auto citing = [](const std::string& id) {
    return "<dc:relation rdf:resource='http://e.example/" + id + "'/>";
  };
  const std::string nodes = ddb_node("a", citing("b")) + with(ddb_node("b", citing("a")), "Title b", "");
  EXPECT_THAT(error_counts(results_of({nodes_xml(nodes)}, "ddb-record")), ElementsAre(0, 1));
  EXPECT_THAT(ddb_errors(ddb_node("a",
                                  "<dcterms:isPartOf><rdf:Description><dc:title>Series</dc:title></"
                                  "rdf:Description></dcterms:isPartOf>")),
              IsEmpty());
}

TEST(DdbRecord, ACheckOfSubjectsNamesTheProfileForTheWhole) {
  EXPECT_THAT(check_of(nodes_xml(ddb_node("a"))).headline.english,
              testing::EndsWith("the profile ddb-record checks the whole record"));
  EXPECT_THAT(check_of(edm_record(title_and_type)).headline.english, HasSubstr("the profile europeana"));
  EXPECT_THAT(check_of("<resource><subjects><subject>a</subject></subjects></resource>").headline.english,
              Not(HasSubstr("whole")));
}

TEST(DdbRecord, NoPassWithoutARecord) {
  const CheckOptions options{.profile = "ddb-record"};
  EXPECT_EQ(check_of(nodes_xml(entity("skos:Concept", label)), options).coverage, Coverage::nothing);

  EXPECT_EQ(check_of(nodes_xml(ddb_node("a") + ddb_node("b")), options, {.split = true}).coverage,
            Coverage::all);
}

TEST(DdbRecord, AnEmptyElementIsARecordThatLacksEverything) {
  const std::string text =
      nodes_xml("<rdf:Description rdf:about='urn:x'/>\n<rdf:Description/>\n" + ddb_node("a"));
  for (const bool split : {false, true}) {
    const std::vector<RecordResult> results = results_of({text}, "ddb-record", nullptr, {.split = split});
    EXPECT_THAT(error_counts(results), ElementsAre(5, 6, 0));
    EXPECT_EQ(std::pair(results.at(0).record, results.at(1).line), std::pair(std::string{"urn:x"}, 3U));
  }
  EXPECT_EQ(check_of(text, {}, {.split = true}).documents, 1);
}

TEST(DdbRecord, OnlyARecordWithoutErrorsMeetsTheMinimum) {
  const auto headline = [](const std::string& nodes, const Strings& ignore = {}) {
    return check_of(nodes_xml(nodes), {.profile = "ddb-record", .ignore = ignore}).headline.english;
  };
  const std::string untitled = with(ddb_node("b"), "Title b", " ");
  EXPECT_THAT(headline(ddb_node("a") + untitled),
              HasSubstr("1 of 2 records is free of errors and meets the published minimum"));
  EXPECT_THAT(headline(untitled), Not(HasSubstr("minimum")));
  EXPECT_THAT(headline(untitled, {"title-missing"}), Not(HasSubstr("minimum")));
}

TEST(DdbRecord, RecordsWithOneUriDoNotPassAsOne) {
  const std::string text =
      nodes_xml(ddb_node("a") + with(with(ddb_node("a"), "id-a", "id-b"), "Title a", ""));
  const CheckSummary summary = check_of(text, {.profile = "ddb-record"});
  EXPECT_EQ(summary.coverage, Coverage::part);
  EXPECT_THAT(summary.headline.english, testing::EndsWith("1 record not checked in full"));
}

TEST(DdbRecord, NoRecordPassesOnTheStatementsOfAnother) {
  const std::string two = ddb_node("a") + ddb_node("b");
  const std::string one_catalogue = with(two, "<dcat:CatalogRecord>", "<dcat:CatalogRecord rdf:about=''>");
  EXPECT_THAT(ddb_errors(one_catalogue), IsEmpty());
  for (const std::string& nodes :
       {one_catalogue,
        with(two, "<dc:type>Geige",
             "<dc:type>" + with(entity("skos:Concept", label), "e.example/n", "d-nb.info/gnd/")),
        ddb_node("a") + "<rdf:Description rdf:about='http://e.example/a' dc:title='Harfe'/>"}) {
    const CheckSummary summary = check_of(nodes_xml(nodes), {.profile = "ddb-record"});
    EXPECT_THAT(kinds_of(summary.notes), Contains("records-merged")) << nodes;
    EXPECT_THAT(summary.headline.english, Not(HasSubstr("minimum")));
  }
}

TEST(DdbRecord, OneThatIsItsOwnCatalogueRecordDoesNotPass) {
  const std::string record =
      with(ddb_node("a"), "<dcat:CatalogRecord>", "<dcat:CatalogRecord rdf:about='http://e.example/a'>");
  const CheckSummary summary = check_of(nodes_xml(record), {.profile = "ddb-record"});
  EXPECT_THAT(kinds_of(summary.notes), Contains("own-catalogue-record"));
  EXPECT_THAT(summary.headline.english, Not(HasSubstr("minimum")));
}

TEST(DdbRecord, ItsPageMayHaveItsOwnUri) {
  const std::string record = with(ddb_node("a"), "a.jpg", "a");
  EXPECT_THAT(ddb_errors(record), IsEmpty());
  EXPECT_THAT(ddb_errors(with(record, "<rdf:type rdf:resource='http://purl.org/dc/dcmitype/Text'/>", "")),
              ElementsAre("media-type-missing"));
}

TEST(DdbRecord, ALicenceMayStandOnTheRecordOrItsPage) {
  const std::string licence = "<dcterms:license rdf:resource='" + by_licence + "'/>";
  const std::string view = "<edm:hasView rdf:resource='http://e.example/2.jpg'/>";
  EXPECT_THAT(ddb_errors(ddb_node("a", view)), ElementsAre("licence-missing"));
  EXPECT_THAT(ddb_errors(ddb_node("a", view + licence)), IsEmpty());
  EXPECT_THAT(ddb_errors(ddb_node(
                  "a", view + "<edm:isShownAt>" + entity("edm:WebResource", licence) + "</edm:isShownAt>")),
              IsEmpty());
  EXPECT_THAT(ddb_errors(with(with(ddb_node("a"), licence, ""), "isShownBy", "isShownAt")),
              ElementsAre("licence-missing"));
}

TEST(DdbRecord, AFaultyFileCountsForEachRecordThatHasIt) {
  const std::string link = "<edm:hasView rdf:resource='http://e.example/n'/>";
  const std::string file =
      entity("edm:WebResource", "<dcterms:license rdf:resource='http://e.example/terms'/>");
  EXPECT_THAT(
      error_counts(results_of({nodes_xml(ddb_node("a", link) + ddb_node("b") + ddb_node("c", link) + file)},
                              "ddb-record")),
      ElementsAre(1, 0, 1));
}

TEST(DdbRecord, APeriodIsNoList) {
  const auto rules_for = [](const std::string& time) {
    return rules_in(nodes_xml(ddb_node("a", "<dcterms:temporal>" + time + "</dcterms:temporal>")),
                    {.profile = "ddb-record"});
  };
  EXPECT_THAT(rules_for("Barock; Rokoko"), Contains("label-is-list"));
  EXPECT_THAT(rules_for("19. Jahrhundert; 20. Jahrhundert"), Contains("label-is-list"));
  for (const char* one :
       {"start=1900; end=1910", "19. Jh.; 2. Hälfte", "Lat: 52.5; Long: 13.4", "Cochem; heute Cochem-Zell"})
    EXPECT_THAT(rules_for(one), Not(Contains("label-is-list"))) << one;
}

TEST(DdbRecord, PointsAddUp) {
  const auto points = [](const std::string& nodes) {
    return results_of({nodes_xml(nodes)}, "ddb-record").at(0).points;
  };
  // A plain id 3, an ISIL 2, a media file 3, a Creative Commons licence 1.
  EXPECT_EQ(points(ddb_node("a")), 9);
  EXPECT_EQ(points(with(ddb_node("a"), "licenses/by/4.0", "publicdomain/zero/1.0")), 14);
  EXPECT_EQ(points(ddb_node("a", "<dc:description>" + std::string(49, 'x') + "</dc:description>")), 10);
  EXPECT_EQ(points(ddb_node("a", "<dc:description>" + std::string(50, 'x') + "</dc:description>")), 12);
  const std::string music =
      with(entity("skos:Concept", label), "http://e.example/n", "https://d-nb.info/gnd/4040802-4");
  EXPECT_EQ(points(ddb_node("a", "<dc:subject>" + music + "</dc:subject>")), 14);
}

TEST(Repeats, CountForTheLaterRecordWithAnyNumberOfJobs) {
  Strings texts;
  std::vector<std::uint64_t> expected;
  for (int number = 0; number < 60; ++number) {
    texts.push_back(nodes_xml(ddb_node(std::to_string(number % 40))));
    expected.push_back(number < 40 ? 0 : 1);
  }
  for (const unsigned jobs : {1U, 3U}) {
    CheckSummary summary;
    EXPECT_EQ(error_counts(results_of(texts, "ddb-record", &summary, {.jobs = jobs})), expected);
    EXPECT_EQ(std::pair(summary.errors, summary.whole_records.value_or(WholeRecords{}).without_errors),
              std::pair(20UL, 40UL));
  }
}

TEST(Repeats, OneTitleInTwoLanguagesIsNone) {
  EXPECT_THAT(rules_in(nodes_xml(ddb_node("a", "<dc:title xml:lang='en'>TITLE a</dc:title>")),
                       {.profile = "ddb-record"}),
              Not(Contains("title-repeated")));
}

TEST(Repeats, TheIndexIsExactAndSmall) {
  constexpr std::uint32_t count = 100'000;
  RepeatIndex index;
  const auto claim = [&](std::uint32_t number, const std::string& file) {
    RepeatIndex::Key key = RepeatIndex::key_of("id", std::to_string(number / 2));
    key[1] = number;  // So that two keys share all that a slot holds.
    return index.claim(key, file, number);
  };
  for (std::uint32_t number = 0; number < count; ++number)
    ASSERT_FALSE(claim(number, "file" + std::to_string(number / 3)));
  for (std::uint32_t number = 0; number < count; number += 97) {
    const RepeatIndex::Place first = claim(number, "later").value_or(RepeatIndex::Place{});
    ASSERT_EQ(std::pair(first.file, first.line), std::pair("file" + std::to_string(number / 3), number));
  }
  EXPECT_LT(index.memory(), 13 * count);
}

TEST(Licences, TheNearestIsTheSameOnlyWhereThatIsCertain) {
  using Match = LicenceMatch::Kind;
  const std::string in_copyright = "http://rightsstatements.org/vocab/InC/1.0/";
  for (const auto& [given, kind, uri] : std::vector<std::tuple<std::string, Match, std::string>>{
           {"https://creativecommons.org/licenses/by/4.0/deed.de", Match::same, by_licence},
           {"%20HTTP://www.creativecommons.org/licenses/BY/4.0/legalcode.de", Match::same, by_licence},
           {"https://rightsstatements.org/page/InC/1.0/?language=de", Match::same, in_copyright},
           {"http://creativecommons.org/licenses/by/4.0/de/", Match::related, by_licence},
           {"http://creativecomons.org/licenses/by/4.0/", Match::related, by_licence},
           {"http://creativecommons.org/licenses/nc-sa/1.0/", Match::related,
            "http://creativecommons.org/licenses/by-nc-sa/1.0/"},
           {"CC BY-NC-SA 3.0 DE", Match::related, "http://creativecommons.org/licenses/by-nc-sa/3.0/de/"},
           {"http://www.deutsche-digitale-bibliothek.de/lizenzen/rv-fz/", Match::related, in_copyright},
           {"http://rightsstatements.org/vocab/", Match::none, ""},
           {"https://museum.example/nutzung", Match::none, ""}}) {
    const LicenceMatch match = nearest_licence(given, RecordModel::europeana);
    EXPECT_EQ(std::pair(match.kind, match.uri), std::pair(kind, uri)) << given;
  }
  EXPECT_EQ(nearest_licence("https://creativecommons.org/licenses/by/4.0", RecordModel::ddb).uri,
            "https://creativecommons.org/licenses/by/4.0/");
}

TEST(Europeana, EachVersionOfALicenceHasItsOwnPorts) {
  const auto is_taken = [](const std::string& path) {
    return errors_in(with(edm_record(title_and_type), "by/4.0/", path), "europeana").empty();
  };
  for (const char* path : {"by-nd-nc/1.0/fi/", "by/2.0/uk/", "by/2.1/jp/", "by-sa/2.5/scotland/",
                           "by-nc-nd/3.0/igo/", "by/3.0/"})
    EXPECT_TRUE(is_taken(path)) << path;
  for (const char* path : {"by-nd-nc/2.0/", "by/2.1/", "by/2.5/de/", "by/4.0/de/", "by/3.0/de"})
    EXPECT_FALSE(is_taken(path)) << path;
}

TEST(Europeana, ALicenceOfOnesOwnMustInheritAListedOne) {
  const auto errors_for = [](const std::string& uri) {
    return errors_in(
        with(edm_record(title_and_type,
                        entity("cc:License", "<odrl:inheritFrom rdf:resource='" + uri + "'/>")),
             "<edm:rights rdf:resource='" + by_licence, "<edm:rights rdf:resource='http://e.example/n"),
        "europeana");
  };
  EXPECT_THAT(errors_for(by_licence), IsEmpty());
  EXPECT_THAT(errors_for("http://e.example/terms"), ElementsAre("licence-unknown"));
}

TEST(Europeana, ABlankThemeIsNone) {
  EXPECT_THAT(errors_in(edm_record("<dc:title>Geige</dc:title><dc:type> </dc:type>"), "europeana"),
              ElementsAre("theme-missing"));
}

TEST(Europeana, APageWithTheObjectsUriLendsItNothing) {
  const auto errors = [](const std::string& record) { return errors_in(record, "europeana"); };
  const auto page = [](const std::string& properties) {
    return "<edm:WebResource rdf:about='http://e.example/r'>" + properties + "</edm:WebResource>";
  };
  const std::string described = "<dc:description>Seite</dc:description><dc:type>Geige</dc:type>";
  EXPECT_THAT(errors(edm_record("", page(described))), ElementsAre("theme-missing", "title-missing"));
  EXPECT_THAT(errors(edm_record(described, page(described))), IsEmpty());
  const std::string language = "<dc:language>de</dc:language>";
  EXPECT_THAT(errors(with(edm_record(described, page(language)), "IMAGE", "TEXT")),
              ElementsAre("text-language-missing"));
  const std::string type = "<edm:type>IMAGE</edm:type>";
  EXPECT_THAT(errors(with(with(edm_record(described, page("-")), type, ""), ">-<", ">" + type + "<")),
              ElementsAre("media-type-missing"));
}

TEST(Europeana, AnAttributeBesideTextIsToBeRemoved) {
  const std::string record =
      edm_record(title_and_type + "<dcterms:issued dc:type='W3CDTF'>2020</dcterms:issued>");
  EXPECT_THAT(findings_in(record, {.profile = "europeana"}),
              Contains(testing::Field(&Finding::message, HasSubstr("does not allow; remove the attribute"))));
}

TEST(Europeana, ADocumentWithoutAnObjectIsARecordThatFails) {
  CheckSummary summary;
  results_of(
      {edm_record(title_and_type), with(edm_record(title_and_type), "edm:ProvidedCHO", "edm:ProvidedCho")},
      "europeana", &summary);
  EXPECT_THAT(summary.headline.english, HasSubstr("1 of 2 records is free of errors"));
}

TEST(Europeana, OnlyWholeRdfXmlCanPass) {
  const std::string text = converted(edm_record(title_and_type), {.to = Format::turtle});
  const CheckSummary summary = check_of(text, {.profile = "europeana"});
  EXPECT_EQ(std::tuple(summary.errors, summary.coverage,
                       summary.whole_records.value_or(WholeRecords{1}).without_errors),
            std::tuple(0, Coverage::part, 0));
  EXPECT_THAT(errors_in(with(text, "dc:title", "dc:Title"), "europeana"),
              ElementsAre("title-missing", "property-unknown"));
  EXPECT_EQ(check_of(edm_record(title_and_type), {.profile = "europeana"}, {.split = true}).errors, 0);
  EXPECT_THAT(errors_in(" <?xml version='1.0'?>" + edm_record(title_and_type), "europeana"),
              ElementsAre("syntax"));
}

TEST(Europeana, ADocumentOfTheLibraryHasItsXmlChecked) {
  const Checker checker{{.profile = "europeana"}};
  const std::string text = edm_record("<edm:hasType>x</edm:hasType>" + title_and_type);
  for_each_document({Input::memory(text)}, [&](const Document& document) {
    EXPECT_THAT(checker.check(document), Contains(testing::Field(&Finding::rule, "property-order")));
    EXPECT_THAT(error_counts(checker.check_records(document)), ElementsAre(1));
    EXPECT_THAT(Checker{}.check(document), IsEmpty());
  });
}

TEST(Europeana, NearlyEqualTexts) {
  EXPECT_TRUE(are_nearly_equal("abcdefghij", "abcdefghiX123456"));
  EXPECT_FALSE(are_nearly_equal("abcdefghij", "abcdefghij1234567"));
  EXPECT_FALSE(are_nearly_equal("äbcdefghij", "öbcdefghiX"));
}

TEST(Tiers, LanguageCountsPropertiesInUse) {
  const std::string untagged = "<dc:format>a</dc:format><dc:rights>a</dc:rights>";
  EXPECT_EQ(tier_of(title_and_type + "<dc:source> </dc:source><dc:date>1</dc:date>").language, Tier::c);
  EXPECT_EQ(tier_of(title_and_type + untagged).language, Tier::b);
  EXPECT_EQ(tier_of(title_and_type + untagged + "<dc:source>a</dc:source>").language, Tier::a);
  EXPECT_EQ(tier_of(linked_subject, entity("skos:Concept", label)).language, Tier::c);
  EXPECT_EQ(tier_of(linked_subject, entity("edm:Agent", label)).language, Tier::zero);
}

TEST(Tiers, EnablingElementsNeedTwoGroups) {
  const std::string concepts =
      "<dc:type>a</dc:type><dc:format>a</dc:format><dcterms:medium>a</dcterms:medium>";
  EXPECT_EQ(tier_of("<dc:subject>a</dc:subject><dc:date>1</dc:date>" + linked_subject).enabling, Tier::zero);
  EXPECT_EQ(tier_of(concepts + linked_subject, entity("skos:Concept", "")).enabling, Tier::a);
  EXPECT_EQ(tier_of(concepts + linked_subject, entity("edm:Place", "")).enabling, Tier::c);
  EXPECT_EQ(tier_of("<dc:type>a</dc:type><dc:format>a</dc:format><dc:creator>a</dc:creator>").enabling,
            Tier::b);
}

TEST(Tiers, AContextualEntityMustBeLinkedAndDescribed) {
  const std::string place = "<wgs84_pos:lat>1</wgs84_pos:lat><wgs84_pos:long>1</wgs84_pos:long>" + label;
  const std::string span = entity("edm:TimeSpan", "<edm:begin>1</edm:begin><edm:end>2</edm:end>");
  EXPECT_EQ(tier_of(linked_subject, entity("edm:Place", label)).contextual, Tier::a);
  EXPECT_EQ(tier_of(title_and_type, entity("edm:Place", place)).contextual, Tier::a);
  EXPECT_EQ(tier_of(linked_subject, entity("edm:Place", place)).contextual, Tier::b);
  EXPECT_EQ(tier_of(linked_subject + "<dc:date rdf:resource='http://e.example/t'/>",
                    entity("edm:Place", place) + with(span, "/n'", "/t'"))
                .contextual,
            Tier::c);
}

TEST(Tiers, TheNextStepIsTheCheapest) {
  EXPECT_EQ(tier_of("<dc:title>Geige</dc:title><dc:type>Holz</dc:type>").next,
            "for tier A: add xml:lang to dc:title");
  const std::string enabled = title_and_type + "<dc:creator>a</dc:creator>" + linked_subject;
  EXPECT_THAT(tier_of(enabled, entity("skos:Concept", label)).next,
              testing::StartsWith("for tier B: give a linked skos:Concept a skos:note"));
}

TEST(Tiers, AnyRecordBelowCHasAWayUp) {
  check_property([] {
    const auto bits = [](unsigned count) {
      return *rc::gen::resize(100, rc::gen::inRange(0U, 1U << count)) &
             *rc::gen::resize(100, rc::gen::arbitrary<unsigned>());
    };
    edm::TierFacts facts{.in_use = bits(22),
                         .enabling = bits(28),
                         .groups = static_cast<std::uint8_t>(bits(4)),
                         .described = static_cast<std::uint8_t>(bits(4))};
    facts.tagged = facts.in_use & bits(22);
    RC_ASSERT(edm::way_to_next_tier(facts).german.empty() == (edm::estimate(facts).overall == Tier::c));
  });
}

TEST(RecordsReport, HasALineForEachRecordAndEachUnreadableDocument) {
  std::string text;
  Output output = Output::string(text);
  Report report{output, {ReportFormat::records}};
  for (const RecordResult& result :
       results_of({record_xml("<dc:title> A\n\"B\"</dc:title><dc:subject/>"), "<rdf:RDF"}, ""))
    report.add_record(result);
  report.finish({});
  EXPECT_THAT(
      split(text, '\n'),
      ElementsAre(
          HasSubstr(R"("record":"http://e.example/r","title":"A \"B\"","errors":1,"warnings":0,"infos":0})"),
          HasSubstr(R"("record":"","title":"","errors":1,)"), ""));
}

TEST(RecordsReport, StoredSummariesAddTheirTiersUp) {
  CheckSummary shard;
  results_of({edm_record("<dc:title>Geige</dc:title><dc:type>Holz</dc:type>")}, "europeana", &shard);
  const std::string stored = to_json(shard) + "\n";
  const WholeRecords both = read_findings({Input::memory(stored), Input::memory(stored)}, [](const Finding&) {
                            }).whole_records.value_or(WholeRecords{});
  EXPECT_THAT(both.tiers, ElementsAre(2, 0, 0, 0));
  EXPECT_EQ(std::pair(both.without_errors, both.lifted_by.at("tag texts")), std::pair(2UL, 2UL));
}

}  // namespace sujet::test
