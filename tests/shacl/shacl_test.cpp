#include <random>

#include "rdf/literals.hpp"
#include "shacl/validator.hpp"
#include "support.hpp"

namespace sujet::test {
namespace {

std::vector<Finding> validate(std::string_view shapes, std::string_view data,
                              Language language = Language::english) {
  const std::string shapes_text = turtle(shapes);
  return findings_in(
      turtle(data),
      {.profile = "none", .shapes = {Input::memory(shapes_text, "shapes.ttl")}, .language = language});
}

std::string chain(int length) {
  std::string data;
  for (int n = 0; n < length; ++n)
    data += ":n" + std::to_string(n) + " :next :n" + std::to_string(n + 1) + " .\n";
  return data;
}

Term typed(std::string_view text, const std::string& name) {
  static std::set<std::string> types;
  return Term::typed(text, *types.insert("http://www.w3.org/2001/XMLSchema#" + name).first);
}

void read_into(const std::string& text, Model& model, Graph& graph) {
  for_each_statement({Input::memory(text)}, [&](const Statement& statement, std::string_view) {
    model.add(statement);
    graph.add(statement);
  });
  graph.index();
}

/// Each shape may use the earlier ones, and the last few have targets.
std::string random_shapes(unsigned seed) {
  std::mt19937 chance{seed};
  const auto one_of = [&](const Strings& choices) { return choices[chance() % choices.size()]; };
  std::string text = ":S0 sh:class :C .\n";
  for (unsigned number = 1; number < 16; ++number) {
    const auto earlier = [&] { return " :S" + std::to_string(chance() % number); };
    text +=
        ":S" + std::to_string(number) +
        (number >= 12 ? " sh:targetSubjectsOf :p ; sh:path :p" : one_of({" a :X", " a :X", " sh:path :p"}));
    text += " ; " +
            one_of({"sh:nodeKind sh:IRI", "sh:nodeKind sh:IRIOrLiteral", "sh:pattern 'a$'", "sh:class :C",
                    "sh:maxLength 1", "sh:datatype xsd:integer", "sh:hasValue :a", "a :X", "a :X", "a :X"});
    text += " ; " +
            one_of({"sh:not" + earlier(), "sh:node" + earlier(), "sh:or ()", "sh:and ()",
                    "sh:or (" + earlier() + earlier() + ")", "sh:and (" + earlier() + earlier() + ")",
                    "sh:xone (" + earlier() + earlier() + ")"}) +
            " .\n";
  }
  return text;
}

}  // namespace

TEST(Shacl, DecisionsAgreeWithTheConstraintsThatTheyAreMadeOf) {
  std::set<std::size_t> counts;
  for (unsigned seed = 0; seed < 200; ++seed) {
    Model model;
    Graph graph;
    read_into(turtle(random_shapes(seed) +
                     ":a a :C ; :p :a, :b, 1, 'a', 'long', [ a :C ; :p 2 ], [] . :b :p 'a' ."),
              model, graph);
    shacl::Shapes shapes = shacl::compile_shapes({model}, {});
    const auto violations = [&] {
      std::vector<std::tuple<const shacl::Constraint*, TermId, TermId>> found;
      for (const shacl::Violation& each : shacl::Validator{shapes, {graph}}.validate())
        found.emplace_back(each.constraint, each.focus, each.value);
      return found;
    };
    const auto decided = violations();
    for (shacl::Shape& shape : shapes.shapes) shape.decision.reset();
    for (std::vector<shacl::Bundle>& bundles : shapes.bundles) bundles.clear();
    EXPECT_EQ(decided, violations()) << random_shapes(seed);
    counts.insert(decided.size());
  }
  EXPECT_GT(counts.size(), 20);
}

TEST(Shacl, RecursionOverALongChainEnds) {
  const std::string shapes =
      ":S sh:targetNode :n0 ; sh:nodeKind sh:IRI ; sh:property [ sh:path :next ; sh:node :S ] .";
  EXPECT_THAT(validate(shapes, chain(50'000) + ":n50000 :next :n0 ."), IsEmpty());
  EXPECT_EQ(validate(shapes, chain(50'000) + ":n50000 :next 1 .").size(), 1);
  EXPECT_EQ(validate(":S sh:targetNode :n0 ; sh:path [ sh:oneOrMorePath :next ] ; sh:maxCount 49999 .",
                     chain(50'000))
                .size(),
            1);
  EXPECT_EQ(validate(":S sh:targetNode :n0 ; sh:path :next ; sh:nodeKind sh:IRI ; sh:property :S .",
                     chain(50'000) + ":n50000 :next 1, :n0 .")
                .size(),
            1);
}

TEST(Shacl, AGroupOfNativeTestsRunsOnceForANode) {
  int runs = 0;
  const shacl::NativeTests tests{{{"urn:other"}, {}},
                                 {{"urn:passed", "urn:failed"}, [&](const Graph&, TermId) {
                                    ++runs;
                                    return shacl::NativeTestGroup::Verdicts{0b10};
                                  }}};
  const std::string text = turtle(
      ":S sh:targetSubjectsOf :p ; sh:path :p ; <urn:sujet:passes> <urn:passed>, <urn:failed> ."
      ":a :p :x, :y . :b :p :x .");
  Model model;
  Graph graph;
  read_into(text, model, graph);
  const shacl::Shapes shapes = shacl::compile_shapes({model}, tests);
  Strings failed;
  for (const shacl::Violation& violation : shacl::Validator{shapes, {graph}}.validate())
    failed.emplace_back(shapes.constants[violation.constraint->value].value);
  EXPECT_THAT(failed, ElementsAre("urn:failed", "urn:failed", "urn:failed"));
  EXPECT_EQ(runs, 2);
}

TEST(Shacl, ShapesOnOnePathReportEachForItself) {
  std::string shapes;
  for (int length = 1; length <= 70; ++length) {
    shapes += ":S" + std::to_string(length) + " sh:targetSubjectsOf :p ; sh:path :p ; sh:maxLength " +
              std::to_string(71 - length) + " .";
  }
  const std::string data =
      ":a :p 'x' . :b :p 'x', 'xxx' . :c :p 'xxx' . :d :p '" + std::string(71, 'x') + "' .";
  EXPECT_EQ(findings_in(turtle(data), {.profile = "none", .shapes = {Input::memory(turtle(shapes))}}).size(),
            2 + 2 + 70);
}

TEST(Shacl, AFaultInACycleReachesEveryNodeOfIt) {
  EXPECT_EQ(validate(":S sh:targetSubjectsOf :next ; sh:node :T . :T sh:property [ sh:path :next ; sh:node "
                     ":T ], [ sh:path :bad ; sh:maxCount 0 ] .",
                     ":a :next :b ; :bad 1 . :b :next :c . :c :next :a .")
                .size(),
            3);
}

TEST(Shacl, RecursionThroughNegationIsExactWithoutCycles) {
  const std::string even = ":Even sh:targetNode :n0 ; sh:property [ sh:path :next ; sh:not :Even ] .";
  EXPECT_EQ(validate(even, chain(200)).size(), 0);
  EXPECT_EQ(validate(even, chain(201)).size(), 1);
}

TEST(Shacl, VeryDeepShapesEnd) {
  std::string shapes = ":s0 sh:targetNode :n . :s5000 sh:nodeKind sh:Literal .";
  for (int n = 0; n < 5000; ++n)
    shapes += ":s" + std::to_string(n) + " sh:node :s" + std::to_string(n + 1) + " .\n";
  EXPECT_EQ(validate(shapes, "").size(), 1);
}

TEST(Shacl, ABrokenShapeIsRefusedWithItsNameAndLine) {
  for (const char* fault : {"sh:minCount 'one'", "sh:pattern '('", "sh:in :noList", "sh:nodeKind :Other",
                            "sh:datatype :a, :b", "sh:property [ ]", "sh:closed 'yes'"}) {
    EXPECT_THAT(error_of([&] {
                  validate(std::string{":S sh:targetNode :n ; sh:property [ sh:path :p ;\n"} + fault + " ] .",
                           "");
                }),
                testing::ContainsRegex("^shapes.ttl:3:.*the shape http://e.example/S "))
        << fault;
  }
  EXPECT_THAT(error_of([] { validate(":S sh:targetNode :n ; sh:path _:p . _:p sh:inversePath _:p .", ""); }),
              HasSubstr("refers to itself"));
}

TEST(Shacl, AnUnknownTermIsALocatedWarningOrARefusal) {
  const std::string shapes = turtle(":S sh:targetNode :n ; sh:property [ sh:path :p ;\n sh:mincount 1 ] .");
  Strings warnings;
  CheckOptions options{.profile = "none", .shapes = {Input::memory(shapes, "shapes.ttl")}};
  options.on_warning = [&](const Diagnostic& warning) { warnings.push_back(to_string(warning)); };
  EXPECT_THAT(kinds_of(check_of(turtle(":n :q 1 ."), options).notes),
              testing::Contains("shape-term-unknown"));
  EXPECT_THAT(warnings, ElementsAre(testing::ContainsRegex("^shapes.ttl:3:.*sh:mincount")));
  options.strict_shapes = true;
  EXPECT_THAT(error_of([&] { const Checker checker{options}; }),
              testing::ContainsRegex("^shapes.ttl:3:.*sh:mincount"));
}

TEST(Shacl, ATermThatHasNoEffectWhereItStandsIsNamed) {
  for (const char* idle :
       {"sh:select 'SELECT $this {}'", "sh:property [ sh:path :p ; sh:qualifiedMinCount 5 ]",
        "<https://www.w3.org/ns/shacl#class> :C"}) {
    const CheckOptions options{
        .shapes = {Input::memory(turtle(std::string{":S sh:targetNode :n ; "} + idle + " ."))},
        .strict_shapes = true};
    EXPECT_THAT(error_of([&] { const Checker checker{options}; }), HasSubstr("checks nothing")) << idle;
  }
}

TEST(Shacl, AQueryFindsNoTargetsInTheBackground) {
  const CheckOptions options{.profile = "none",
                             .shapes = {Input::memory(turtle(
                                 ":S sh:in () ; sh:target [ sh:select 'SELECT ?this { ?this a ?any }' ] ."))},
                             .background = {Input::memory(turtle(":far a :C ."))}};
  EXPECT_THAT(findings_in(turtle(":near a :C ."), options),
              ElementsAre(testing::Field(&Finding::record, "http://e.example/near")));
}

TEST(Shacl, APropertyWithoutAPathIsAppliedToTheNode) {
  const std::string shapes = turtle(":S sh:targetNode :n ;\n sh:property [ sh:class :C ] .");
  CheckOptions options{.profile = "none", .shapes = {Input::memory(shapes, "shapes.ttl")}};
  const CheckSummary summary = check_of(turtle(":n :q 1 ."), options);
  EXPECT_EQ(summary.errors, 1);
  EXPECT_THAT(kinds_of(summary.notes), testing::Contains("shape-path-missing"));
  options.strict_shapes = true;
  EXPECT_THAT(error_of([&] { const Checker checker{options}; }),
              testing::ContainsRegex("^shapes.ttl:3:.*sh:path"));
}

TEST(Shacl, AnyConstraintCanBeDeactivated) {
  const auto count = [](const std::string& state) {
    return validate(":S sh:targetNode :n ; sh:sparql [ sh:select 'SELECT $this {}' ; sh:deactivated " +
                        state + " ] ; sh:property [ sh:path :p ; sh:minCount 1 ; sh:deactivated " + state +
                        " ] .",
                    "")
        .size();
  };
  EXPECT_EQ(count("false"), 2);
  EXPECT_EQ(count("true"), 0);
}

TEST(Shacl, TheBackgroundIsSeenButIsNoTarget) {
  const std::string shapes =
      turtle(":S sh:targetClass :Work ; sh:property [ sh:path :by ; sh:class :Agent ; sh:minCount 1 ] .");
  const std::string background = turtle(
      "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . :Song rdfs:subClassOf :Work . :ann a :Agent . "
      ":other a :Work .");
  const std::string data = turtle(":good a :Song ; :by :ann . :bad a :Song ; :by :nobody .");
  CheckOptions options{.profile = "none", .shapes = {Input::memory(shapes)}};
  EXPECT_THAT(findings_in(data, options), IsEmpty());
  options.background = {Input::memory(background)};
  EXPECT_THAT(findings_in(data, options),
              ElementsAre(testing::Field(&Finding::record, "http://e.example/bad")));
}

TEST(Shacl, AShapeInheritsTheValuesOfItsClass) {
  EXPECT_EQ(validate("@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: "
                     "<http://www.w3.org/2000/01/rdf-schema#> ."
                     ":Mandatory rdfs:subClassOf [ owl:onProperty sh:minCount ; owl:hasValue 1 ] ."
                     ":S sh:targetNode :n ; sh:property [ a :Mandatory ; sh:path :p ] .",
                     "")
                .size(),
            1);
}

TEST(Shacl, AFailedOrSaysWhyEachBranchFailed) {
  const auto findings = validate(
      ":S sh:targetNode :r ; sh:path :p ; sh:or ( [ sh:class :C ] [ sh:path :q ; sh:minCount 2 ] ) .",
      ":r :p :v .");
  EXPECT_THAT(
      findings.at(0).message,
      testing::ContainsRegex("\\(1\\) .*class <http://e.example/C>; \\(2\\) <http://e.example/q>: too few"));
  EXPECT_THAT(validate(":S sh:targetNode 1 ; sh:message 'own' ; sh:xone ( [] [] ) .", "").at(0).message,
              testing::ContainsRegex("^own.*\\(1\\) it fits; \\(2\\) it fits"));
}

TEST(Shacl, AFindingHasItsPlaceItsRecordAndItsLanguage) {
  const auto findings = validate(
      ":S sh:targetClass skos:Concept ; sh:path skos:notation ; sh:pattern '^x' ; sh:severity sh:Info ; "
      "sh:message 'bad'@en, '{$value} ist falsch'@de-DE .",
      ":r dc:subject [ a skos:Concept ;\n skos:notation 'y' ] .", Language::german);
  EXPECT_EQ(to_string(findings.at(0)), "memory:3:16: info: y ist falsch [http://e.example/S]");
  EXPECT_EQ(findings.at(0).record, "http://e.example/r");
}

TEST(Literals, AreCheckedAndComparedByValue) {
  EXPECT_FALSE(is_well_typed(typed("2023-02-29", "date")));
  EXPECT_TRUE(is_well_typed(typed("-0044-02-29Z", "date")));
  EXPECT_FALSE(is_well_typed(typed("128", "byte")));
  EXPECT_TRUE(std::is_lt(
      compare_values(typed("9007199254740992", "integer"), typed("9007199254740992.5", "decimal"))));
  EXPECT_TRUE(std::is_eq(compare_values(typed("0.1", "float"), typed("0.1", "decimal"))));
  EXPECT_TRUE(std::is_gt(compare_values(typed("0.1", "float"), typed("0.1", "double"))));
  EXPECT_TRUE(std::is_eq(compare_values(typed("1e1", "double"), typed("+010", "int"))));
  EXPECT_TRUE(std::is_eq(compare_values(typed("2000-01-01T01:00:00+02:00", "dateTime"),
                                        typed("1999-12-31T23:00:00Z", "dateTime"))));
  EXPECT_EQ(compare_values(typed("1", "integer"), Term::literal("1")), std::partial_ordering::unordered);
}

}  // namespace sujet::test
