#include "support.hpp"

namespace sujet::test {
namespace {

/// The ids are made up.
constexpr std::string_view entries = R"(
@prefix g: <https://d-nb.info/gnd/> .
@prefix gndo: <https://d-nb.info/standards/elementset/gnd#> .
g:1-2 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Mühle" ; gndo:variantNameForTheSubjectHeading "Mahlwerk" .
g:2-4 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Mantel <Kleidung>" ; gndo:broaderTermGeneral g:3-6 .
g:3-6 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Kleidung" .
g:4-8 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Bär" .
g:5-X a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Geografie" .
g:6-1 a gndo:PlaceOrGeographicName ; gndo:preferredNameForThePlaceOrGeographicName "Java" .
g:7-3 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Java <Programmiersprache>" .
g:8-5 a gndo:DifferentiatedPerson ; gndo:preferredNameForThePerson "Gogh, Vincent van" .
g:9-7 a gndo:DifferentiatedPerson ; gndo:preferredNameForThePerson "Strauß, Johann" ; gndo:dateOfBirth "1804-03-14" ;
  gndo:dateOfDeath "1849" ; gndo:professionOrOccupation g:11-5 .
g:10-3 a gndo:DifferentiatedPerson ; gndo:preferredNameForThePerson "Strauß, Johann" ; gndo:dateOfBirth "1825" ; gndo:dateOfDeath "1899" .
g:11-5 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Komponist" .
g:12-7 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Gift" .
g:13-9 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "E-Gitarre" .
g:14-0 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "C++" .
g:15-2 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Toxin" ; gndo:variantNameForTheSubjectHeading "Gift", "Wirkstoff" .
g:16-4 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Arznei" ; gndo:variantNameForTheSubjectHeading "Wirkstoff" .
g:18-8 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Buße" .
g:19-X a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Bus <Informatik>" .
g:20-6 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Straße" .
g:17-6 a gndo:SubjectHeading ; gndo:preferredNameForTheSubjectHeading "Droschke" ; <http://www.w3.org/2002/07/owl#deprecated> true .
)";

class Matching : public testing::Test {
 protected:
  static std::string index_in(const Scratch& folder) {
    add_to_vocabulary(folder.path("index"), {Input::memory(turtle(entries))});
    return folder.path("index");
  }

  /// The first candidate's id, behind a question mark where it is not safe.
  [[nodiscard]] std::string first(const FreeTerm& term) const {
    const std::vector<Candidate> found = vocabulary.match(term);
    const bool is_safe = !found.empty() && found[0].is_safe;
    EXPECT_EQ(vocabulary.safe_match(term), is_safe ? found[0].entry.uri : "") << term.text;
    if (found.empty()) return "none";
    return (is_safe ? "" : "?") + found[0].entry.uri.substr(found[0].entry.uri.rfind('/') + 1);
  }

  Scratch scratch;
  Vocabulary vocabulary{index_in(scratch)};
};

}  // namespace

TEST_F(Matching, AnotherSpellingOfOneNameIsSafe) {
  for (const char* text : {"Mühle", "MÜHLE", "muehle", "Mu\u0308hle", " Mühle\n", "Mahlwerk"})
    EXPECT_EQ(first({text}), "1-2") << text;
  for (const char* text : {"Mantel (Kleidung)", "mantel [kleidung]", "Mantel &lt;Kleidung&gt;"})
    EXPECT_EQ(first({text}), "2-4") << text;
  for (const char* text : {"E Gitarre", "EGitarre"}) EXPECT_EQ(first({text}), "13-9") << text;
  for (const char* text : {"Vincent van Gogh", "van Gogh, Vincent"})
    EXPECT_EQ(first({text, "", Kind::agent}), "8-5") << text;
}

TEST_F(Matching, PluralsTyposAndDroppedQualifiersAreOnlyCandidates) {
  EXPECT_EQ(first({"Mühlen"}), "?1-2");
  EXPECT_EQ(first({"Mantel"}), "?2-4");
  EXPECT_EQ(first({"Geographie"}), "?5-X");
  EXPECT_EQ(first({"Komponistin"}), "?11-5");
  for (const char* typo : {"Kleidnug", "Kleidun", "Kleidunng", "Kleudung"})
    EXPECT_EQ(first({typo}), "?3-6") << typo;
  EXPECT_EQ(first({"Windmühle"}), "?1-2");
  EXPECT_EQ(first({"Wams (Kleidung)"}), "?3-6");
  EXPECT_EQ(first({"Xylqz"}), "none");
}

TEST_F(Matching, WordsThatOnlyShareAKeyAreNotSafe) {
  EXPECT_THAT(first({"Géografie"}), testing::StartsWith("?5-"));
  EXPECT_EQ(first({"Bar"}), "?4-8");
  EXPECT_EQ(first({"C"}), "?14-0");
  EXPECT_EQ(first({"Busse"}), "?18-8");
  EXPECT_EQ(first({"Strasse"}), "20-6");
  EXPECT_EQ(first({"Gift", "en"}), "?12-7");
}

TEST_F(Matching, AListIsNoCompoundWord) {
  for (const char* text : {"Mahl, Werk", "Mahl,Werk", "Mahl (Werk)"})
    EXPECT_EQ(first({text}), "?1-2") << text;
  EXPECT_EQ(first({"E, Gitarre"}), "?13-9");
  EXPECT_EQ(first({"Mantelkleidung"}), "?2-4");
  EXPECT_EQ(first({"Mantel Kleidung"}), "2-4");
  EXPECT_EQ(first({"Mühle,"}), "1-2");
}

TEST_F(Matching, APreferredNameBeatsAVariantAndTwoVariantsBeatEachOther) {
  EXPECT_EQ(first({"Gift", "ger"}), "12-7");
  EXPECT_THAT(first({"Wirkstoff"}), testing::AnyOf("?15-2", "?16-4"));
}

TEST_F(Matching, ATopicNeverBecomesAPlace) {
  EXPECT_EQ(first({"Java", "", Kind::place}), "6-1");
  EXPECT_EQ(first({"Java", "", Kind::topic}), "?7-3");
  EXPECT_EQ(first({"Java"}), "?6-1");
  EXPECT_EQ(first({"Mühle", "", Kind::place}), "?1-2");
  EXPECT_EQ(first({"Mühle", "", Kind::agent}), "?1-2");
}

TEST_F(Matching, NamesakesAreToldApart) {
  const std::vector<Candidate> found = vocabulary.match({"Johann Strauß", "", Kind::agent});
  ASSERT_EQ(found.size(), 2U);
  EXPECT_FALSE(found[0].is_safe);
  EXPECT_THAT((Strings{found[0].entry.details, found[1].entry.details}),
              testing::UnorderedElementsAre("1804–1849; Komponist", "1825–1899"));
  EXPECT_EQ(first({"Strauß, Johann (1825-1899)", "", Kind::agent}), "10-3");
  EXPECT_THAT(first({"Strauß, Johann (1866-1939)", "", Kind::agent}), testing::StartsWith("?"));
  EXPECT_EQ(vocabulary.search("Mantel").at(0).details, "→ Kleidung");
}

TEST_F(Matching, ADeletedEntryIsNoCandidate) {
  EXPECT_TRUE(vocabulary.search("Droschke").at(0).is_deleted);
  EXPECT_EQ(first({"Droschke"}), "none");
}

TEST(Vocabulary, AnIndexOfTheReleaseMatchesWithoutDetails) {
  const Scratch scratch;
  const Vocabulary vocabulary{
      scratch.write("index", read_file(source_file("tests/vocab/formats/index-1.db")))};
  const std::vector<Candidate> found = vocabulary.match({"Johann Wolfgang von Goethe"});
  ASSERT_EQ(found.size(), 1U);
  EXPECT_TRUE(found[0].is_safe);
  EXPECT_EQ(found[0].entry.details, "");
}

}  // namespace sujet::test
