#include <algorithm>

#include "sparql/evaluator.hpp"
#include "support.hpp"
#include "text/text.hpp"

namespace sujet::test {
namespace {

using testing::ContainsRegex;
using testing::Field;

constexpr std::string_view family = ":a :p :b, :c ; :n 1 . :b :p :c ; :n 2 . :c :p :d ; :name 'C'@en .";

/// Each solution as its values with spaces between, and `-` for none. They are sorted unless the query sorts.
Strings solutions(const std::string& text, std::string_view data = family) {
  Graph graph;
  const std::string document = turtle(data);
  for_each_statement({Input::memory(document)},
                     [&](const Statement& statement, std::string_view) { graph.add(statement); });
  graph.index();
  const sparql::Query query = sparql::parse_query(
      text, {.prefixes = {{"", "http://e.example/"}, {"xsd", "http://www.w3.org/2001/XMLSchema#"}}});
  sparql::Store store{graph};
  sparql::Budget budget{graph};
  Strings rows;
  sparql::Evaluator{query, store, budget}.run({}, [&](std::span<const TermId> row) {
    Strings cells;
    for (const TermId id : row) {
      const Term term = id == no_term ? Term::literal("-") : store.term(id);
      cells.emplace_back(term.is_iri() ? term.value.substr(term.value.rfind('/') + 1) : term.value);
    }
    rows.push_back(join(cells, " "));
    return true;
  });
  if (query.select.order.empty()) std::ranges::sort(rows);
  return rows;
}

std::string value_of(const std::string& expression) {
  return solutions("SELECT ?v { BIND(" + expression + " AS ?v) }").at(0);
}

std::vector<Finding> validate(std::string_view shapes, std::string_view data = family) {
  const std::string text = turtle(shapes);
  return findings_in(turtle(data), {.profile = "none", .shapes = {Input::memory(text, "shapes.ttl")}});
}

std::string with_query(const std::string& query) {
  return ":S sh:targetSubjectsOf :p ;\n sh:sparql [ sh:select '''PREFIX : <http://e.example/>\n" + query +
         "''' ] .";
}

}  // namespace

TEST(Sparql, JoinsPatterns) {
  EXPECT_THAT(solutions("SELECT ?x ?z { ?x :p ?y . ?y :p ?z }"), ElementsAre("a c", "a d", "b d"));
  EXPECT_THAT(solutions("SELECT ?y ?n { :a :p ?y OPTIONAL { ?y :n ?n } }"), ElementsAre("b 2", "c -"));
  EXPECT_THAT(solutions("SELECT ?x { { ?x :n 1 } UNION { ?x :name [] } }"), ElementsAre("a", "c"));
  EXPECT_THAT(solutions("SELECT DISTINCT ?x { ?x :p [] MINUS { ?x :n 2 } }"), ElementsAre("a", "c"));
  EXPECT_THAT(solutions("SELECT ?y { ?x :p ?y FILTER NOT EXISTS { ?y :p [] } }"), ElementsAre("d"));
  EXPECT_THAT(solutions("SELECT ?x ?n { VALUES ?x { :b :d } ?x :n ?n }"), ElementsAre("b 2"));
}

TEST(Sparql, AnInnerGroupDoesNotSeeOuterValues) {
  EXPECT_THAT(solutions("SELECT ?x { ?x :n ?n { FILTER BOUND(?n) } }"), IsEmpty());
  EXPECT_THAT(solutions("SELECT ?x { ?x :n 1 MINUS { ?y :n 1 } }"), ElementsAre("a"));
  EXPECT_THAT(solutions("SELECT ?x ?y { ?x :n 1 { SELECT ?y { ?x :name ?y } } }"), ElementsAre("a C"));
}

TEST(Sparql, FollowsPaths) {
  EXPECT_THAT(solutions("SELECT ?y { :b :p* ?y }"), ElementsAre("b", "c", "d"));
  EXPECT_THAT(solutions("SELECT ?y { :d ^:p/^:p ?y }"), ElementsAre("a", "b"));
  EXPECT_THAT(solutions("SELECT ?y { :c !(:p|^:p) ?y }"), ElementsAre("C"));
  EXPECT_THAT(solutions("SELECT ?x { ?x :p+ ?x }", ":a :p :b . :b :p :a, :c ."), ElementsAre("a", "b"));
}

TEST(Sparql, GroupsAndSorts) {
  EXPECT_THAT(solutions("SELECT ?x (COUNT(*) AS ?c) { ?x :p [] } GROUP BY ?x HAVING (COUNT(*) > 1)"),
              ElementsAre("a 2"));
  EXPECT_THAT(solutions("SELECT (SUM(?n) AS ?s) (AVG(?n) AS ?a) (MAX(?n) AS ?m) { [] :n ?n }"),
              ElementsAre("3 1.5 2"));
  EXPECT_THAT(solutions("SELECT (COUNT(?n) AS ?c) (MIN(?n) AS ?m) { [] :none ?n }"), ElementsAre("0 -"));
  EXPECT_THAT(solutions("SELECT DISTINCT ?y { [] :p ?y } ORDER BY DESC(?y) LIMIT 2 OFFSET 1"),
              ElementsAre("c", "b"));
}

TEST(Sparql, EvaluatesExpressions) {
  for (const auto& [expression, value] : Files{{"1 + 2 * 3 -1", "6"},
                                               {"0.1 + 0.2", "0.3"},
                                               {"1 / 0", "-"},
                                               {"true || 1 / 0", "true"},
                                               {"COALESCE(?none, 2)", "2"},
                                               {"2 IN (1 / 0, 2.0)", "true"},
                                               {"SUBSTR('Größe', 3, 2)", "öß"},
                                               {"REPLACE('abc', '(b)', '[$1]')", "a[b]c"},
                                               {"LANG(UCASE('a'@de))", "de"},
                                               {"ROUND(-2.5)", "-2.0"},
                                               {"xsd:integer('x')", "-"},
                                               {"YEAR('1999-12-31T23:00:00Z'^^xsd:dateTime)", "1999"},
                                               {"MD5('')", "d41d8cd98f00b204e9800998ecf8427e"},
                                               {"9999999999999999999 + 1", "-"}})
    EXPECT_EQ(value_of(expression), value) << expression;
}

TEST(Sparql, RefusesWhatItLacksByNameAndLine) {
  for (const auto& [pattern, name] : Files{{"SERVICE <urn:s> { }", "SERVICE"},
                                           {"FILTER :own(1)", ":own"},
                                           {"MINUS { }", "MINUS"},
                                           {"?x <http://jena.apache.org/ARQ/list#member> ?y", "list#member"},
                                           {"?x none:p ?y", "none:"}}) {
    const std::string shapes = with_query("SELECT $this {\n" + pattern + " }");
    const std::string error = error_of([&] { validate(shapes); });
    EXPECT_THAT(error, ContainsRegex("^shapes.ttl:3:.*http://e.example/S.*line 3"));
    EXPECT_THAT(error, HasSubstr(name));
  }
  EXPECT_THAT(error_of([] { solutions("ASK " + std::string(5000, '{')); }), HasSubstr("100"));
}

TEST(Sparql, DoesNotPassOverACalculationWithTimes) {
  EXPECT_THAT(error_of([] { value_of("'1932-03-22'^^xsd:date - '1749-08-28'^^xsd:date"); }),
              HasSubstr("YEAR()"));
  EXPECT_THAT(error_of([] { value_of("NOW() - 'P1D'^^xsd:duration"); }), HasSubstr("YEAR()"));
  EXPECT_THAT(error_of([] { value_of("'P1D'^^xsd:duration < 'P2D'^^xsd:duration"); }),
              HasSubstr("durations"));
  EXPECT_EQ(value_of("NOW() - 1"), "-");
}

TEST(Sparql, FollowsAPathBackFromARareValueFirst) {
  std::string data = ":c0 :alt 'l1' .";
  for (int n = 0; n < 6000; ++n)
    data += " :c" + std::to_string(n) + " a :C ; :pref 'l" + std::to_string(n) + "' .";
  EXPECT_THAT(solutions("SELECT ?x ?o { ?x :pref ?l . ?o a :C ; :pref|:alt ?l FILTER(?o != ?x) }", data),
              ElementsAre("c1 c0"));
}

TEST(Sparql, ARunawayQueryMeetsItsBudget) {
  std::string patterns;
  for (int n = 0; n < 12; ++n) patterns += "[] ?p" + std::to_string(n) + " [] . ";
  const auto findings = validate(with_query("SELECT $this { " + patterns + "FILTER (?p0 = 1) }"));
  ASSERT_EQ(findings.size(), 1);
  EXPECT_TRUE(findings[0].is_unreadable);
  EXPECT_THAT(to_string(findings[0]), ContainsRegex("http://e.example/S.*steps"));
}

TEST(Sparql, AFindingHasTheLineOfItsValue) {
  const auto findings = validate(
      ":S sh:targetNode :a ; sh:path :p ; sh:sparql [ sh:message '{?value} has {?n}' ; sh:select "
      "'SELECT $this ?value ?n { $this $PATH ?value . ?value <http://e.example/n> ?n }' ] .",
      ":a :p :c,\n :b .\n:b :n 2 .");
  ASSERT_EQ(findings.size(), 1);
  EXPECT_THAT(to_string(findings[0]), ContainsRegex("^memory:3:.*e.example/b.* has 2"));
  EXPECT_EQ(findings[0].record, "http://e.example/a");
}

TEST(Sparql, AFindingHasTheLineOfAPropertyThatItsQueryNames) {
  const auto line_for = [](const std::string& path) {
    return validate(":S sh:targetNode :a ; sh:sparql [ sh:select 'SELECT $this ?value { $this " + path +
                        " ?value }' ] .",
                    ":a :sound 'x' ;\n :bad 'x' ;\n :part [\n :code 'y' ] .")
        .at(0)
        .line;
  };
  EXPECT_EQ(line_for("<http://e.example/bad>"), 3);
  EXPECT_EQ(line_for("<http://e.example/part>/<http://e.example/code>"), 5);
}

TEST(Sparql, RunsComponentsAndTargets) {
  EXPECT_THAT(validate(":Most a sh:ConstraintComponent ; sh:parameter [ sh:path :most ] ;"
                       " sh:validator [ sh:ask 'ASK { FILTER ($value <= $most) }' ] ."
                       ":S sh:target [ sh:select 'SELECT ?this { ?this <http://e.example/n> [] }' ] ; "
                       "sh:path :n ; :most 1 ."),
              ElementsAre(Field(&Finding::value, "2")));
}

}  // namespace sujet::test
