#include <rapidcheck.h>

#include "support.hpp"

namespace sujet::test {
namespace {

std::string one_of(const Strings& choices) {
  return choices[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, choices.size()))];
}

std::string any_literal(bool fits_xml) {
  Strings pieces{"a", " ",   "\\n", "\\r",     "\\t", "\\\"", "\\\\", "'", "<",
                 "&", "]]>", "ä",   "e\u0301", "😀",   "1",    "-",    ".", "true"};
  if (!fits_xml) pieces.insert(pieces.end(), {"\\u0000", "\\u001B", "\\uFFFF"});
  std::string text;
  for (int count = *rc::gen::resize(100, rc::gen::inRange(0, 5)); count > 0; --count) text += one_of(pieces);
  return '"' + text + '"' +
         one_of({"", "@de", "@de-Latn-CH-1901-x-museum", "^^xsd:integer", "^^xsd:boolean", "^^xsd:string",
                 "^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral>"});
}

std::string any_node() {
  return one_of({":a", ":b", "<http://e.example/a.>", "<http://e.example/a/../b?x=1&y#>", "<urn:x:ä%20'>",
                 "<http://e.example/>", "_:b1", "_:B1", "_:g1", "_:1", "_:a.b",
                 "<http://www.w3.org/1999/02/22-rdf-syntax-ns#nil>",
                 "<http://www.w3.org/1999/02/22-rdf-syntax-ns#Description>", "skos:Concept"});
}

std::string any_object(bool fits_xml, int depth = 0) {
  const int form = *rc::gen::resize(100, rc::gen::inRange(0, depth < 3 ? 6 : 4));
  if (form < 2) return any_node();
  if (form < 4) return any_literal(fits_xml);
  return form == 4 ? "[ :p " + any_object(fits_xml, depth + 1) + " ]"
                   : "( " + any_object(fits_xml, depth + 1) + " " + any_node() + " )";
}

std::string any_graph(bool fits_xml) {
  std::string text;
  for (int count = *rc::gen::inRange(0, 30); count > 0; --count) {
    text += any_node() + " " +
            one_of({":p", "a", "dc:subject", "<http://e.example/1ä-x>", "<urn:x:p>",
                    "<http://www.w3.org/1999/02/22-rdf-syntax-ns#first>",
                    "<http://www.w3.org/1999/02/22-rdf-syntax-ns#rest>"}) +
            " " + any_object(fits_xml) + " .\n";
  }
  return text;
}

std::string by_way_of(const std::string& text, Format from, Format to) {
  return converted(text, {.to = to, .read = {.from = from, .strict = true}});
}

}  // namespace

TEST(RoundTrip, AnyGraphSurvivesEveryPairOfSyntaxes) {
  check_property([] {
    const std::string text = turtle(any_graph(true));
    const std::vector<Format> syntaxes{Format::rdfxml, Format::ddb,      Format::turtle,
                                       Format::trig,   Format::ntriples, Format::nquads};
    for (const Format first : syntaxes) {
      const std::string written = by_way_of(text, Format::turtle, first);
      for (const Format second : syntaxes)
        RC_ASSERT(graph_of(by_way_of(written, first, second), {.from = second, .strict = true}) ==
                  graph_of(text));
    }
  });
}

TEST(RoundTrip, NamedGraphsAndControlCharactersSurviveWhereTheyFit) {
  check_property([] {
    const std::string text =
        turtle(any_graph(false) + any_node() + " { " + any_graph(false) + " }\n" + any_graph(false));
    const std::string quads = by_way_of(text, Format::trig, Format::nquads);
    RC_ASSERT(graph_of(by_way_of(quads, Format::nquads, Format::trig), {.from = Format::trig}) ==
              graph_of(text));
  });
}

TEST(RoundTrip, BlankNodesSurviveManyWindows) {
  std::string text = turtle(":chain :p _:n0 .\n");
  for (int n = 0; n < 3000; ++n)
    text += "_:n" + std::to_string(n) + " :next _:n" + std::to_string(n + 1) + " ; :own [ :n " +
            std::to_string(n) + " ] .\n";
  for (const Format to : {Format::turtle, Format::rdfxml, Format::ddb})
    EXPECT_EQ(graph_of(converted(text, {.to = to})), graph_of(text));
}

TEST(RoundTrip, TheFingerprintTellsGraphsApart) {
  EXPECT_EQ(graph_of(turtle("_:a :p _:b . _:b :q 1, 1 .")), graph_of(turtle("[ :p [ :q 1 ] ] .")));
  EXPECT_NE(graph_of(turtle("_:a :p 1 ; :q 2 . _:b :p 3 ; :q 4 .")),
            graph_of(turtle("_:a :p 1 ; :q 4 . _:b :p 3 ; :q 2 .")));
  EXPECT_NE(graph_of(turtle(":s :p 'a'@de .")), graph_of(turtle(":s :p 'a'@en .")));
}

TEST(RoundTrip, EveryPrefixEndsInAResultOrALocatedError) {
  const std::string tricky =
      turtle(":s :p ( 1.5e3 [ :q '''ä''b'''@de ] ), _:x.y . GRAPH :g { <a> a \"\\u00e4\"^^xsd:token }");
  for (const std::string& text :
       {tricky, read_file(source_file("examples/records/agent.rdf")),
        read_file(source_file("examples/records/datacite.xml")),
        read_file(source_file("examples/records/raid.json")), converted(tricky, {.to = Format::nquads})}) {
    for (std::size_t length = 0; length < text.size(); ++length) {
      for_each_document(
          {Input::memory(std::string_view{text}.substr(0, length))}, [&](const Document& document) {
            EXPECT_TRUE(!document.error() || document.error()->position.line > 0) << text.substr(0, length);
          });
    }
  }
}

}  // namespace sujet::test
