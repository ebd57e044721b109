#include <thread>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "support.hpp"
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
              R"({"format_version":1,"entries":4,"schemes":{"gnd":4},"redirects":1,"mappings":1})");
    EXPECT_EQ(
        to_json(*vocabulary.find("http://d-nb.info/gnd/4040802-4"),
                vocabulary.mappings("https://d-nb.info/gnd/4040802-4")),
        R"({"uri":"https://d-nb.info/gnd/4040802-4","label":"Musik","kind":"concept","scheme":"gnd","labels":[{"text":"Musik","language":"de"}],)"
        R"("variants":[{"text":"Tonkunst","language":"de"}],"mappings":[{"uri":"http://dewey.info/class/780/","match":"exact"}]})");
    EXPECT_EQ(vocabulary.find("https://d-nb.info/gnd/160049261")->kind(), Kind::agent);
    EXPECT_THAT(found_by(vocabulary, "wolfgang gothe"), ElementsAre("Goethe, Johann Wolfgang von"));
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

TEST_F(Index, SearchRanksPreferredLabelsFirstAndTakesTheQueryAsText) {
  add(":a skos:prefLabel 'Anders' ; skos:altLabel 'Böll' . :b skos:prefLabel 'Archiv Böll' . :c "
      "skos:prefLabel 'Bo\\u0308ll, Heinrich' . :d skos:prefLabel 'BÖLL' .");
  const Vocabulary vocabulary{path};
  EXPECT_THAT(found_by(vocabulary, "boll"), ElementsAre("BÖLL", "Böll, Heinrich", "Archiv Böll", "Anders"));
  EXPECT_THAT(found_by(vocabulary, "heinr"), ElementsAre("Böll, Heinrich"));
  for (const char* query : {"\"", "a OR b", "NEAR(", "%", "'; DROP TABLE entry", "*"})
    EXPECT_THAT(found_by(vocabulary, query), IsEmpty()) << query;
  EXPECT_THAT(found_by(vocabulary, "boll", "gnd"), IsEmpty());
}

TEST_F(Index, AddingADumpAgainReplacesItsEntries) {
  add(":other skos:prefLabel 'other' .", "other.ttl");
  add(":a skos:prefLabel 'old' ; skos:closeMatch :x . :gone skos:prefLabel 'gone' .");
  EXPECT_THAT(kinds_of(add(":a skos:prefLabel 'new' ; skos:closeMatch :y .").notes),
              ElementsAre("replaced", "removed"));
  const Vocabulary vocabulary{path};
  for (const char* text : {"old", "gone"}) EXPECT_THAT(found_by(vocabulary, text), IsEmpty());
  for (const char* text : {"new", "other"}) EXPECT_THAT(found_by(vocabulary, text), ElementsAre(text));
  EXPECT_EQ(vocabulary.mappings("http://e.example/a").size(), 1);
  EXPECT_EQ(vocabulary.mappings("http://e.example/y").at(0).uri, "http://e.example/a");
}

TEST_F(Index, AnotherDumpUnderTheSameNameRemovesNothing) {
  add(":a skos:prefLabel 'a' .");
  add(":b skos:prefLabel 'b' .");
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
                HasSubstr("--maps-to"));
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
    Database{path, path, false}.execute(change);
    EXPECT_THAT(error_of([&] { Vocabulary{path}; }), HasSubstr(message));
    EXPECT_THAT(error_of([&] { add(""); }), HasSubstr(message));
  }
}

}  // namespace sujet::test
