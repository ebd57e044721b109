#include <filesystem>
#include <thread>

#include "io/files.hpp"
#include "support.hpp"
#include "text/encoding.hpp"
#include "vocab/entry_cache.hpp"
#include "vocab/sqlite.hpp"

namespace sujet::test {
namespace {

Strings found_by(const Vocabulary& vocabulary, std::string_view text, std::string_view scheme = {}) {
  Strings labels;
  for (const VocabularyEntry& entry : vocabulary.search(text, scheme))
    labels.push_back(entry.labels.at(0).text);
  return labels;
}

class Index : public testing::Test {
 protected:
  Summary add(std::string_view statements, std::string_view file = "dump.ttl") {
    return add_to_vocabulary(path, {scratch.write(file, turtle(statements))});
  }

  /// The entry's preferred labels and then its variants, with their languages.
  [[nodiscard]] std::string names_of(const std::string& uri = "http://e.example/a") const {
    const auto entry = Vocabulary{path}.find(uri);
    if (!entry) return "no entry";
    std::string names;
    for (const Label& label : entry->labels) names += label.text + "@" + label.language + " ";
    for (const Label& label : entry->variants) names += "~" + label.text + "@" + label.language + " ";
    return names;
  }

  [[nodiscard]] Strings mappings_of(std::string_view uri) const {
    Strings uris;
    for (const Mapping& mapping : Vocabulary{path}.mappings(uri)) uris.push_back(mapping.uri);
    return uris;
  }

  Summary add_table(std::string_view table, const VocabularyOptions& options) {
    return add_to_vocabulary(path, {scratch.write("table.csv", table)}, options);
  }

  Scratch scratch;
  std::string path = scratch.path("index");
};

}  // namespace

TEST(Vocabulary, AnIndexOfFormat1OpensWholeAndTakesMore) {
  const Scratch scratch;
  const std::string path = scratch.write("index", read_file(source_file("tests/vocab/formats/index-1.db")));
  {
    const Vocabulary vocabulary{path};
    EXPECT_EQ(to_json(vocabulary.stats()),
              R"({"format_version":1,"entries":4,"schemes":{"gnd":4},"redirects":1,"mappings":2})");
    EXPECT_EQ(
        to_json(*vocabulary.find("http://d-nb.info/gnd/4040802-4"),
                vocabulary.mappings("https://d-nb.info/gnd/4040802-4")),
        R"({"uri":"https://d-nb.info/gnd/4040802-4","label":"Musik","kind":"concept","scheme":"gnd","labels":[{"text":"Musik","language":"de"}],)"
        R"("variants":[{"text":"Tonkunst","language":"de"}],"mappings":[{"uri":"http://dewey.info/class/780/","match":"exact"}]})");
    EXPECT_EQ(vocabulary.find("https://d-nb.info/gnd/160049261")->kind(), Kind::agent);
    for (const char* text : {"wolfgang gothe", "德"})
      EXPECT_THAT(found_by(vocabulary, text), ElementsAre("Goethe, Johann Wolfgang von"));
    EXPECT_THAT(vocabulary.find("http://id.loc.gov/authorities/subjects/sh85000001")->labels,
                ElementsAre(Label{"Cited", "en"}));
  }
  EXPECT_EQ(add_to_vocabulary(path, {Input::memory(turtle(":a skos:prefLabel 'a' ."))}).records, 1);
}

TEST(EntryCache, KeepsAbsenceAndStartsAfreshWhenFull) {
  EntryCache cache{20};
  cache.add("absent", {});
  cache.add("a", PackedEntry{"first"});
  cache.add("a", PackedEntry{"again"});
  cache.add("b", PackedEntry{"second"});
  EXPECT_EQ(cache.find("absent").value_or(PackedEntry{"?"}).bytes(), "");
  EXPECT_EQ(cache.find("a").value_or(PackedEntry{}).bytes(), "first");
  EXPECT_EQ(cache.find("b").value_or(PackedEntry{}).bytes(), "second");
  cache.add("c", PackedEntry{"third"});
  EXPECT_FALSE(cache.find("a").has_value());
  EXPECT_EQ(cache.find("c").value_or(PackedEntry{}).bytes(), "third");
}

TEST_F(Index, ThreadsShareOne) {
  constexpr int count = 3000;
  std::string dump;
  for (int n = 0; n < count; ++n)
    dump += ":n" + std::to_string(n) + " skos:prefLabel '" + std::to_string(n) + "' .\n";
  add(dump);
  const Vocabulary vocabulary{path};
  const auto look_up_all = [&] {
    for (int n = 0; n < 2 * count; ++n) {
      const auto entry = vocabulary.find("http://e.example/n" + std::to_string(n));
      EXPECT_EQ(entry ? entry->labels.at(0).text : "", n < count ? std::to_string(n) : "");
    }
  };
  const std::jthread other{look_up_all};
  look_up_all();
}

TEST_F(Index, ALabelMustBeAWholeNameOfItsRecord) {
  add("gnd:4040802-4 skos:prefLabel 'Musik' ; skos:altLabel 'To\\u0308ne', 'Klang' .");
  const Vocabulary vocabulary{path};
  const auto rules = [&](const std::string& label) {
    return rules_in(turtle(":r dc:subject gnd:4040802-4 . gnd:4040802-4 a skos:Concept ; skos:prefLabel '" +
                           label + "'@de ."),
                    {.vocabulary = &vocabulary});
  };
  for (const char* name : {"Musik", "Klang", " Musik", "Töne", "To\\u0308ne"})
    EXPECT_THAT(rules(name), IsEmpty()) << name;
  for (const char* other : {"Mus", "usik", "musik", "Musik\\nvde\\tTöne"})
    EXPECT_THAT(rules(other), ElementsAre("label-differs")) << other;
}

TEST_F(Index, SearchRanksWholeNamesFirstAndTakesTheQueryAsText) {
  add(":a skos:prefLabel 'Anders' ; skos:altLabel 'Böll' . :b skos:prefLabel 'Archiv Böll' . :c "
      "skos:prefLabel 'Bo\\u0308ll, Heinrich' . :d skos:prefLabel 'BÖLL' .");
  const Vocabulary vocabulary{path};
  EXPECT_THAT(found_by(vocabulary, "boll"), ElementsAre("BÖLL", "Anders", "Böll, Heinrich", "Archiv Böll"));
  EXPECT_THAT(found_by(vocabulary, "heinr"), ElementsAre("Böll, Heinrich"));
  for (const char* query : {"\"", "a OR b", "NEAR(", "%", "'; DROP TABLE entry", "*"})
    EXPECT_THAT(found_by(vocabulary, query), IsEmpty()) << query;
  EXPECT_THAT(found_by(vocabulary, "boll", "gnd"), IsEmpty());
}

TEST_F(Index, SearchPutsTheVeryTextFirstAndKnowsHowNamesAreTyped) {
  add(":a skos:prefLabel 'Bär' . :b skos:prefLabel 'Bar' . :c skos:prefLabel 'C++' . :d skos:prefLabel 'C#' ."
      ":e skos:prefLabel 'Müller, Michael' . :f skos:prefLabel 'Mueller, Eva' . :g skos:prefLabel 'Gorʹkij' ."
      ":h skos:prefLabel '東京大学' .");
  const Vocabulary vocabulary{path};
  EXPECT_THAT(found_by(vocabulary, "bar"), ElementsAre("Bar", "Bär"));
  EXPECT_THAT(found_by(vocabulary, "bär"), ElementsAre("Bär", "Bar"));
  EXPECT_EQ(vocabulary.search("C#", {}, 1).at(0).uri, "http://e.example/d");
  EXPECT_THAT(found_by(vocabulary, "mueller"), ElementsAre("Mueller, Eva", "Müller, Michael"));
  EXPECT_THAT(found_by(vocabulary, "Mueller, Michael"), ElementsAre("Müller, Michael"));
  EXPECT_THAT(found_by(vocabulary, "baer"), ElementsAre("Bär", "Bar"));
  for (const char* text : {"gorkij", "Gor'kij", "Gorʹkij"})
    EXPECT_THAT(found_by(vocabulary, text), ElementsAre("Gorʹkij"));
  EXPECT_THAT(found_by(vocabulary, "大学"), ElementsAre("東京大学"));
}

TEST_F(Index, AFilePerLanguageMakesOneEntry) {
  add(":a skos:inScheme :s ; skos:prefLabel 'Musik'@de ; skos:altLabel 'Tonkunst'@de .", "de.ttl");
  add(":a skos:inScheme :s ; skos:prefLabel 'Music'@en .", "en.ttl");
  EXPECT_EQ(names_of(), "Musik@de Music@en ~Tonkunst@de ");
  add(":a skos:inScheme :s ; skos:prefLabel 'Klang'@ger .", "de.ttl");
  EXPECT_EQ(names_of(), "Klang@ger Music@en ");
  EXPECT_THAT(found_by(Vocabulary{path}, "tonkunst"), IsEmpty());
}

TEST_F(Index, EachFileAnswersForItsOwnLabels) {
  const char* german = ":a skos:prefLabel 'Hund'@de . :b skos:prefLabel 'Katze'@de .";
  add(":a skos:altLabel 'Kötre'@de .", "variants.ttl");
  add(german + std::string{":c skos:prefLabel 'Maus'@de ."}, "de.ttl");
  add(":a skos:prefLabel 'dog'@en . :b skos:prefLabel 'cat'@en .", "en.ttl");
  EXPECT_THAT(kinds_of(add(german, "de.ttl").notes), ElementsAre("replaced", "removed"));
  EXPECT_EQ(names_of() + names_of("http://e.example/c"), "Hund@de dog@en ~Kötre@de no entry");
  add(":a skos:altLabel 'Köter'@de .", "variants.ttl");
  add(":a skos:prefLabel 'dog'@en .", "en.ttl");
  EXPECT_EQ(names_of() + names_of("http://e.example/b"), "Hund@de dog@en ~Köter@de Katze@de ");
  EXPECT_THAT(found_by(Vocabulary{path}, "cat"), IsEmpty());
}

TEST_F(Index, ANewEditionMayDropALanguage) {
  const Inputs editions{
      scratch.write("1.ttl",
                    turtle(":a skos:inScheme :s ; skos:prefLabel 'a'@de, 'b'@en ; skos:exactMatch :wrong .")),
      scratch.write("2.ttl",
                    turtle(":a skos:inScheme :s ; skos:prefLabel 'a'@de ; skos:exactMatch :right ."))};
  for (const Inputs& inputs : {editions, Inputs{editions[0]}, Inputs{editions[1]}}) {
    add_to_vocabulary(path, inputs);
    if (inputs.back().name() == editions[0].name()) continue;
    EXPECT_EQ(names_of(), "a@de ");
    EXPECT_THAT(mappings_of("http://e.example/a"), ElementsAre("http://e.example/right"));
  }
}

TEST_F(Index, ADamagedEntryIsAnError) {
  add(":a skos:prefLabel 'a' .");
  Database{path, path}.execute("UPDATE entry SET labels = ''");
  EXPECT_THAT(error_of([&] { EXPECT_EQ(names_of(), ""); }), HasSubstr("damaged"));
}

TEST_F(Index, MereLabelsExtendARecord) {
  const char* record = ":a a skos:Concept ; skos:prefLabel 'Musik'@de ; skos:closeMatch :x .";
  add(record);
  EXPECT_THAT(kinds_of(add(":a skos:prefLabel 'Krach'@de, 'Music'@en .", "labels.ttl").notes),
              ElementsAre("extended"));
  EXPECT_THAT(kinds_of(add(":a skos:altLabel 'Töne'@de . :b skos:altLabel 'b' .", "variants.ttl").notes),
              ElementsAre("extended", "label-missing"));
  add(record);
  EXPECT_EQ(names_of(), "Musik@de Music@en ~Töne@de ");
  EXPECT_EQ(Vocabulary{path}.find("http://e.example/a")->kind(), Kind::topic);
  EXPECT_THAT(mappings_of("http://e.example/a"), ElementsAre("http://e.example/x"));
}

TEST_F(Index, ADumpWithLabelNodesIsReplacedLikeAnyOther) {
  const auto term = [](const std::string& name, const std::string& label) {
    return "@prefix xl: <http://www.w3.org/2008/05/skos-xl#> . " + name +
           " skos:inScheme :s ; xl:prefLabel [ xl:literalForm '" + label +
           "' ] ; xl:hiddenLabel [ xl:literalForm 'h' ] .";
  };
  add(term(":a", "old"), "2025.ttl");
  add(term(":a", "new") + term(":b", "gone"));
  EXPECT_EQ(names_of(), "new@ ~h@ ");
  add(term(":a", "new"));
  EXPECT_EQ(names_of("http://e.example/b"), "no entry");
}

TEST_F(Index, ARecordTakesAlongItsOwnMappingsAlone) {
  add(":a skos:prefLabel 'a' ; skos:closeMatch :own, :both .");
  add(":a skos:closeMatch :both, :other .", "mappings.ttl");
  add(":a skos:prefLabel 'a' ; skos:closeMatch :own, :both .");
  EXPECT_EQ(Vocabulary{path}.stats().mappings, 3);
  EXPECT_THAT(kinds_of(add(":a skos:prefLabel 'a' .", "newer.ttl").notes),
              ElementsAre("replaced", "mappings-removed"));
  EXPECT_THAT(mappings_of("http://e.example/a"),
              ElementsAre("http://e.example/both", "http://e.example/other"));
}

TEST_F(Index, MappingsFollowRedirectsAtBothEnds) {
  add(":a skos:prefLabel 'a' ; dcterms:replaces :old . :old dcterms:replaces :older . :older skos:exactMatch "
      ":x .");
  EXPECT_THAT(mappings_of("http://e.example/a"), ElementsAre("http://e.example/x"));
  EXPECT_THAT(mappings_of("http://e.example/x"), ElementsAre("http://e.example/a"));
}

TEST_F(Index, ANewerDumpWithdrawsARedirectThatHidesARecord) {
  add(":a skos:prefLabel 'a' ; dcterms:replaces :b, :c .");
  EXPECT_EQ(names_of("http://e.example/b"), "a@ ");
  add(":a skos:prefLabel 'a' . :b skos:prefLabel 'b' .", "newer.ttl");
  EXPECT_EQ(names_of("http://e.example/b") + names_of("http://e.example/c"), "b@ a@ ");
}

TEST_F(Index, ATermWithoutOneKnownSuccessorStaysItself) {
  EXPECT_THAT(kinds_of(add(":a skos:prefLabel 'a' ; dcterms:isReplacedBy :x, :y . :x skos:prefLabel 'x' ."
                           ":b skos:prefLabel 'b' ; dcterms:isReplacedBy :elsewhere .")
                           .notes),
              ElementsAre("split"));
  EXPECT_EQ(names_of() + names_of("http://e.example/b"), "a@ b@ ");
}

TEST_F(Index, AddingADumpAgainReplacesItsEntries) {
  add(":other skos:prefLabel 'other' .", "other.ttl");
  add(":a skos:prefLabel 'old' ; skos:closeMatch :x . :gone skos:prefLabel 'gone' .");
  EXPECT_THAT(kinds_of(add(":a skos:prefLabel 'new' ; skos:closeMatch :y .").notes),
              ElementsAre("replaced", "removed", "mappings-removed"));
  const Vocabulary vocabulary{path};
  for (const char* text : {"old", "gone"}) EXPECT_THAT(found_by(vocabulary, text), IsEmpty());
  for (const char* text : {"new", "other"}) EXPECT_THAT(found_by(vocabulary, text), ElementsAre(text));
  EXPECT_EQ(vocabulary.mappings("http://e.example/a").size(), 1);
  EXPECT_EQ(vocabulary.mappings("http://e.example/y").at(0).uri, "http://e.example/a");
}

TEST_F(Index, AnotherDumpUnderTheSameNameRemovesNothing) {
  for (const std::string term : {":a", ":b"})
    add(term +
        " skos:prefLabel 'x' ; skos:closeMatch gnd:4040802-4 . gnd:4040802-4 skos:prefLabel 'cited' .");
  EXPECT_EQ(Vocabulary{path}.stats().schemes.at(0).entries, 2);
}

TEST_F(Index, ARecordMayBeScatteredOverTheDump) {
  std::string filler;
  for (int n = 0; n < 9000; ++n) filler += ":f" + std::to_string(n) + " skos:prefLabel 'f' .\n";
  add("@prefix xl: <http://www.w3.org/2008/05/skos-xl#> . :a a dcterms:Agent ; skos:altLabel 'early' . :b "
      "xl:prefLabel :label ." +
      filler + ":a skos:prefLabel 'late' . :label xl:literalForm 'far'@en .");
  const Vocabulary vocabulary{path};
  EXPECT_EQ(vocabulary.find("http://e.example/a")->kind(), Kind::agent);
  EXPECT_THAT(found_by(vocabulary, "early"), ElementsAre("late"));
  EXPECT_THAT(found_by(vocabulary, "far"), ElementsAre("far"));
}

TEST_F(Index, ALabelBesideALinkIsNoGndRecord) {
  add("@prefix m: <http://www.loc.gov/mads/rdf/v1#> . :a m:authoritativeLabel 'Music' ; "
      "m:hasCloseExternalAuthority gnd:4040802-4 . gnd:4040802-4 m:authoritativeLabel 'x' .");
  EXPECT_FALSE(Vocabulary{path}.has_scheme("gnd"));
}

TEST_F(Index, ALinkedTermGivesItsLabelButIsNotCheckedAgainst) {
  const char* citing =
      ":a skos:prefLabel 'a' ; skos:closeMatch gnd:118540238 . gnd:118540238 a skos:Concept ; skos:prefLabel "
      "'G'@en .";
  const std::string record =
      turtle(":r dc:subject gnd:118540238 . gnd:118540238 a dcterms:Agent ; skos:prefLabel 'Goethe'@de .");
  EXPECT_THAT(kinds_of(add(citing).notes), ElementsAre("linked-terms"));
  EXPECT_EQ(names_of("https://d-nb.info/gnd/118540238"), "G@en ");
  {
    const Vocabulary vocabulary{path};
    EXPECT_THAT(rules_in(record, {.vocabulary = &vocabulary}), IsEmpty());
    EXPECT_EQ(vocabulary.find_by_name("G", "gnd"), nullptr);
  }
  add("gnd:118540238 skos:prefLabel 'Goethe' .", "gnd.ttl");
  add(citing);
  EXPECT_EQ(names_of("https://d-nb.info/gnd/118540238"), "Goethe@de ");
  EXPECT_THAT(found_by(Vocabulary{path}, "goethe"), ElementsAre("Goethe"));
}

TEST_F(Index, ColumnsAreTakenByTheirSurestName) {
  add_table("id,title,code,label\n31,t,3604,Arts", {.scheme = "anzsrc-for"});
  EXPECT_EQ(names_of("https://linked.data.gov.au/def/anzsrc-for/2020/3604"), "Arts@en ");
  EXPECT_THAT(error_of([&] { add_table("code,broader\n3603,36", {.scheme = "anzsrc-for"}); }),
              HasSubstr("is a code, not a label"));
  add_table("fromNotation;toNotation;Typ\n4040802-4;780;related", {.scheme = "gnd", .maps_to = "ddc"});
  EXPECT_EQ(Vocabulary{path}.mappings("https://d-nb.info/gnd/4040802-4").at(0).match, Match::related);
}

TEST_F(Index, MappingsWithoutATypeAreWarnedOf) {
  Strings warnings;
  add_table("from;to\n4040802-4;780",
            {.read = {.on_warning =
                          [&](const Diagnostic& warning) { warnings.push_back(warning.message.english); }},
             .scheme = "gnd",
             .maps_to = "ddc"});
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("count as close matches: 1")));
}

TEST_F(Index, OneTableServesTwoTargets) {
  for (const char* target : {"ddc", "lcsh"})
    add_table("4040802-4;780;close\n4040802-4;sh85088762;close", {.scheme = "gnd", .maps_to = target});
  EXPECT_EQ(mappings_of("https://d-nb.info/gnd/4040802-4").size(), 2);
}

TEST_F(Index, TheServiceGetsNoCodeThatTheListLacks) {
  add_table("code,label\n3603,Music", {.scheme = "anzsrc-for"});
  const Vocabulary vocabulary{path};
  const std::string start = "https://linked.data.gov.au/def/anzsrc-for/2020/";
  const JsonBlock block = to_raid({{.uri = start + "369998", .labels = {{"Noise"}}}, {.uri = start + "3603"}},
                                  {.raid_service = true, .vocabulary = &vocabulary});
  EXPECT_THAT(block.json, testing::AllOf(HasSubstr("/3603"), HasSubstr("Noise"), Not(HasSubstr("369998"))));
  EXPECT_THAT(kinds_of(block.notes), testing::Contains("uri-faulty"));
}

TEST(Vocabulary, AMatchThatIsThereAsANotationIsNotAddedAgain) {
  const XmlBlock block = to_datacite({{.uri = "https://d-nb.info/gnd/4040802-4"}, {.labels = {{"ddc:780"}}}},
                                     {.vocabulary = &example_vocabulary(), .add_mapped = {"ddc"}});
  EXPECT_THAT(kinds_of(block.notes), Not(testing::Contains("mapped-added")));
}

TEST_F(Index, TablesComeAsSpreadsheetsSaveThem) {
  for (const std::string& table :
       {std::string{"\xEF\xBB\xBFTitle;;\r\n;;\r\n Label ;Code;\r\n\"Häuser, \"\"alt\"\"\";4301;\r\n"},
        std::string{"code;label\n4301;H\xE4user, \"alt\""},
        std::string{"sep=,\n4301.0,\"Häuser, \"\"alt\"\"\""},
        encode_xml("code\tlabel\n4301\tHäuser, \"alt\"\n", {"UTF-16LE", "\xFF\xFE"})}) {
    add_to_vocabulary(path, {Input::memory(table)}, {.scheme = "anzsrc-for"});
    EXPECT_EQ(Vocabulary{path}.find("https://linked.data.gov.au/def/anzsrc-for/2020/4301")->labels.at(0).text,
              "Häuser, \"alt\"");
  }
}

TEST_F(Index, MappingsAreNotTakenForLabels) {
  for (const char* table : {"fromNotation;toNotation;type\n4040802-4;780;close", "4040802-4;780;close"}) {
    EXPECT_THAT(error_of([&] { add_to_vocabulary(path, {Input::memory(table)}, {.scheme = "gnd"}); }),
                HasSubstr("VocabularyOptions::maps_to"));
  }
}

TEST_F(Index, ALaterFileHasTheNewerRecord) {
  add_to_vocabulary(path, {scratch.write("1.ttl", turtle(":a skos:inScheme :s ; skos:prefLabel 'old' .")),
                           scratch.write("2.ttl", turtle(":a skos:inScheme :s ; skos:prefLabel 'new' ."))});
  EXPECT_THAT(Vocabulary{path}.find("http://e.example/a")->labels, ElementsAre(Label{"new"}));
}

TEST_F(Index, MappedSubjectsAreAdded) {
  add_to_vocabulary(
      path,
      {Input::memory(
          "fromNotation;toNotation;type\n4040802-4;sh85088762;close\n4040802-4;sh85000001;broad\n")},
      {.scheme = "gnd", .maps_to = "lcsh"});
  const Vocabulary vocabulary{path};
  EXPECT_THAT(to_raid({{.uri = "http://d-nb.info/gnd/4040802-4"}},
                      {.vocabulary = &vocabulary, .add_mapped = {"lcsh"}})
                  .json,
              testing::AllOf(HasSubstr("sh85088762"), Not(HasSubstr("sh85000001"))));
}

TEST_F(Index, AFailedAdditionChangesNothing) {
  EXPECT_THAT(error_of([&] { add(":a skos:prefLabel"); }), HasSubstr("dump.ttl:2"));
  EXPECT_FALSE(file_exists(path) || file_exists(path + ".partial"));
  add(":a skos:prefLabel 'a' .");
  const std::string before = read_file(path);
  EXPECT_NE(error_of([&] {
              add_to_vocabulary(path, {source_file("examples/vocabulary.ttl"), "missing"});
            }),
            "");
  EXPECT_TRUE(read_file(path) == before);
}

TEST_F(Index, MissingForeignAndNewerFilesAreRefused) {
  EXPECT_THAT(error_of([&] { Vocabulary{path}; }), HasSubstr("sujet vocab add"));
  EXPECT_FALSE(file_exists(path));
  add(":a skos:prefLabel 'a' .");
  for (const auto& [change, message] : {std::pair{"PRAGMA user_version = 2", "newer than this sujet"},
                                        {"PRAGMA application_id = 7", "no vocabulary index"}}) {
    Database{path, path}.execute(change);
    EXPECT_THAT(error_of([&] { Vocabulary{path}; }), HasSubstr(message));
    EXPECT_THAT(error_of([&] { add(""); }), HasSubstr(message));
  }
}

TEST_F(Index, ADeletedTermIsMarkedAndNeverLinked) {
  const std::string records =
      "gnd:4040802-4 skos:prefLabel 'Musik' . gnd:4005728-8 skos:prefLabel 'Berlin' .";
  const std::string deleted = " a <https://d-nb.info/standards/elementset/dnb#DeletedResource> . ";
  // The deletions may come first, and to an index of the first release.
  std::filesystem::copy_file(source_file("tests/vocab/formats/index-1.db"), path);
  add("gnd:4040802-4" + deleted + "gnd:99999998-9" + deleted + "gnd:99999999-0" + deleted +
          "gnd:99999999-0 dcterms:isReplacedBy gnd:4005728-8 . :a <http://www.w3.org/2002/07/owl#deprecated> "
          "false .",
      "deletions.ttl");
  add(records);
  {
    const Vocabulary vocabulary{path};
    EXPECT_TRUE(vocabulary.search("Musik").at(0).is_deleted);
    EXPECT_THAT(to_json(*vocabulary.find("http://d-nb.info/gnd/4040802-4")), HasSubstr("\"deleted\":true"));
    EXPECT_EQ(vocabulary.find_by_name("Musik", "gnd"), nullptr);
    EXPECT_FALSE(vocabulary.is_deleted("http://e.example/a"));
    EXPECT_THAT(rules_in(turtle(":r dc:subject gnd:4040802-4, gnd:99999998-9, gnd:99999999-0 ."),
                         {.ignore = {"subject-untyped", "subject-is-place"}, .vocabulary = &vocabulary}),
                ElementsAre("gnd-deleted", "gnd-deleted", "gnd-redirected"));
  }
  add("gnd:99999998-9" + deleted, "deletions.ttl");
  EXPECT_FALSE(Vocabulary{path}.is_deleted("https://d-nb.info/gnd/4040802-4"));
}

TEST_F(Index, GettysPersonsAndPlacesAreNoTopics) {
  add(":a a skos:Concept, <http://vocab.getty.edu/ontology#GroupConcept> ; skos:prefLabel 'a' . :b a "
      "skos:Concept, <http://vocab.getty.edu/ontology#PhysPlaceConcept> ; skos:prefLabel 'b' .");
  EXPECT_EQ(Vocabulary{path}.find("http://e.example/a")->kind(), Kind::agent);
  EXPECT_EQ(Vocabulary{path}.find("http://e.example/b")->kind(), Kind::place);
}

TEST_F(Index, DumpsWithoutANameDoNotReplaceEachOther) {
  for (const char* own : {":a", ":b"})
    add_to_vocabulary(
        path, {Input::memory(turtle(own + std::string{" skos:prefLabel 'x' . :both skos:prefLabel 'y' ."}))});
  EXPECT_EQ(names_of(), "x@ ");
}

TEST_F(Index, AnAdditionSaysThatItWaitsAndLetsReadersIn) {
  add(":a skos:prefLabel 'old' .");
  std::optional<Vocabulary> reader{path};
  Strings said;
  const auto on_wait = [&](const Diagnostic& warning) {
    said = {warning.message.english, names_of()};
    reader.reset();
  };
  add_to_vocabulary(path, {scratch.write("dump.ttl", turtle(":a skos:prefLabel 'new' ."))},
                    {.read = {.on_warning = on_wait}});
  EXPECT_THAT(said, ElementsAre(HasSubstr("waiting up to 10 seconds"), "old@ "));
  EXPECT_EQ(names_of(), "new@ ");
}

TEST_F(Index, TwoFirstAdditionsBothSucceed) {
  const auto add_one = [&](const std::string& name) {
    EXPECT_EQ(error_of([&] {
                add_to_vocabulary(path, {Input::memory(turtle(":" + name + " skos:prefLabel 'x' ."))});
              }),
              "");
  };
  {
    const std::jthread other{add_one, "a"};
    add_one("b");
  }
  EXPECT_EQ(Vocabulary{path}.stats().schemes.at(0).entries, 2);
  EXPECT_EQ(list_folder(scratch.path()).size(), 1);
}

TEST_F(Index, MayLieInTheFolderOfItsDumps) {
  scratch.write("dump.ttl", turtle(":a skos:prefLabel 'x' ."));
  for (int count = 0; count < 2; ++count) EXPECT_EQ(add_to_vocabulary(path, {scratch.path()}).records, 1);
}

}  // namespace sujet::test
