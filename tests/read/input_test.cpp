#include <filesystem>
#include <sstream>

#include "base/limits.hpp"
#include "read/detect.hpp"
#include "read/slicer.hpp"
#include "support.hpp"
#include "text/text.hpp"

namespace sujet::test {
namespace {

/// Each document's name, or its error.
Strings documents_in(const Inputs& inputs, Summary* summary = nullptr, const ReadOptions& options = {}) {
  Strings names;
  const auto take = [&](const Document& document) {
    names.push_back(document.error() ? to_string(*document.error()) : document.name());
  };
  const Summary read = for_each_document(inputs, take, options);
  if (summary != nullptr) *summary = read;
  return names;
}

std::string oai(std::string_view body) {
  return "<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'>\n" + std::string{body} + "</OAI-PMH>";
}

std::string oai_record(const std::string& payload) {
  return "<record><header><identifier>oai:x:1</identifier></header><metadata>" + payload +
         "</metadata></record>\n";
}

std::string small_record() {
  return record_xml(
      "<dc:subject><skos:Concept "
      "rdf:nodeID='n'><skos:prefLabel>x</skos:prefLabel></skos:Concept></dc:subject>");
}

/// A file that is large enough to be sliced, with `last` as its last node.
std::string large_file(const std::string& last) {
  std::string nodes;
  for (int n = 0; nodes.size() < Slicer::least_bytes; ++n) {
    nodes += "<rdf:Description rdf:about='http://e.example/" + std::to_string(n) +
             "' dc:title='a>b'><!-- </x> --><dc:type rdf:nodeID='shared'/>\n" +
             "<dc:subject><skos:Concept><skos:note><![CDATA[</y>\n" + std::string(900, 'z') +
             "]]></skos:note></skos:Concept></dc:subject></rdf:Description>\n";
  }
  return record_xml("<dc:title>first</dc:title>", nodes + last);
}

}  // namespace

TEST(Detect, GoesByContent) {
  for (const auto& [text, syntax] : {std::pair{"<resource><subjects/></resource>", Syntax::xml},
                                     {"<s> <p> <o> .", Syntax::other_text},
                                     {"PREFIX : <a> :g { }", Syntax::other_text},
                                     {"[ <p> 1 ] .", Syntax::other_text},
                                     {"[{\"subject\":[]}]", Syntax::json},
                                     {"<?xml version='1.0'?><!DOCTYPE html>", Syntax::html},
                                     {" \n", Syntax::empty},
                                     {"Dear colleague", Syntax::unknown}}) {
    EXPECT_EQ(detect_syntax(text, "file.xml"), syntax) << text;
  }
}

TEST(Input, AnHtmlPageIsNamed) {
  EXPECT_THAT(documents_in({Input::memory("<html><title>502 Bad Gateway</title>")}),
              ElementsAre(HasSubstr("HTML page (502 Bad Gateway)")));
}

TEST(Input, FoldersAreSortedAndClutterIsCounted) {
  const Scratch scratch;
  for (const char* name : {"b.xml", "a/z.rdf", "no-extension", "__MACOSX/._b.xml", "Thumbs.db", "scan.JPG"})
    scratch.write(name, small_record());
  scratch.write("readme.txt", "Dear colleague");
  std::filesystem::create_directory_symlink(scratch.path(), scratch.path("loop"));
  Summary summary;
  EXPECT_THAT(documents_in({scratch.path()}, &summary),
              ElementsAre(scratch.path("a/z.rdf"), scratch.path("b.xml"), scratch.path("no-extension")));
  EXPECT_EQ(summary.skipped, 5);
}

TEST(Input, ListsTakeWindowsLines) {
  const Scratch scratch;
  const std::string file = scratch.write("ä b.xml", small_record());
  EXPECT_THAT(documents_in({Input::list(
                  scratch.write("list", "\xEF\xBB\xBF" + file + "\r\n\r\n\"" + file + "\"\r\nmissing"))}),
              ElementsAre(file, file, HasSubstr("missing: cannot be opened")));
}

TEST(Archives, MembersAreNamedAndNestedOnesOpened) {
  const std::string bytes = zip_of(
      {{"ä/1.xml", small_record()}, {"inner.zip", zip_of({{"2.ttl", turtle("")}})}, {"x.png", "\x89PNG"}});
  std::istringstream stream{bytes};
  for (const Input& input : {Input::memory(bytes, "d.zip"), Input::stream(stream, "d.zip")}) {
    EXPECT_THAT(documents_in({input}), ElementsAre("d.zip/ä/1.xml", "d.zip/inner.zip/2.ttl"));
  }
}

TEST(Archives, DamageNestingAndExpansionAreRefused) {
  std::string bytes = zip_of({{"1.xml", small_record()}});
  EXPECT_THAT(documents_in({Input::memory(std::string_view{bytes}.substr(0, bytes.size() - 40))}),
              ElementsAre(HasSubstr("damaged or cut off")));
  for (int depth = 0; depth < limits::archive_depth; ++depth) bytes = zip_of({{"deeper.zip", bytes}});
  EXPECT_THAT(documents_in({Input::memory(bytes)}), ElementsAre(HasSubstr("nested deeper")));
  const std::string inner = zip_of({{"1.xml", std::string(limits::mebibyte, ' ')}});
  const std::string bomb =
      zip_of({{"all.zip", zip_of(std::vector(400, std::pair{std::string{"inner.zip"}, inner}))}});
  EXPECT_THAT(documents_in({Input::memory(bomb)}).back(), HasSubstr("expands to more than"));
}

TEST(Oai, PayloadsAreDocumentsWithTheResponsesLines) {
  const std::string response = oai(
      "<ListRecords><record><header status='deleted'/></record>\n" +
      oai_record(record_xml("<dc:type><dc:A/><dc:B/></dc:type>")) + oai_record("<x:marc xmlns:x='urn:x'/>") +
      oai_record(record_xml("<dc:subject xml:lang='de'>x</dc:subject>")) + "</ListRecords>");
  Summary summary;
  EXPECT_THAT(documents_in({Input::memory(response)}, &summary),
              ElementsAre(HasSubstr("memory:5:"), HasSubstr("<x:marc>"), "memory"));
  EXPECT_EQ(summary.deleted, 1);
  EXPECT_EQ(findings_in(response).back().line, 12);
}

TEST(Oai, NoRecordVanishes) {
  const std::string records = oai_record("text") + oai_record("<unknown/>") +
                              oai_record("<resource><subjects><subject>x</subject></subjects></resource>");
  EXPECT_THAT(documents_in({Input::memory(oai(records))}),
              ElementsAre(HasSubstr("no metadata"), HasSubstr("<unknown>"), "memory"));
}

TEST(Input, ATypedRootIsRdf) {
  EXPECT_THAT(as_ntriples("<e:Thing xmlns:e='urn:e:' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' "
                          "xmlns:dc='http://purl.org/dc/elements/1.1/'><dc:title>x</dc:title></e:Thing>"),
              HasSubstr("<urn:e:Thing>"));
}

TEST(Input, JsonLinesGoOnAfterABrokenLine) {
  EXPECT_THAT(documents_in({Input::memory("{\"subjects\":[]}\n{\"subjects\":[{\"a\n{\"subjects\":[]}\n")}),
              ElementsAre("memory", HasSubstr("memory:2:"), "memory"));
}

TEST(Oai, AnErrorIsReported) {
  EXPECT_THAT(documents_in({Input::memory(oai("<error code='badArgument'>No such set</error>"))}),
              ElementsAre(testing::ContainsRegex("2:1.*badArgument: No such set")));
}

TEST(Oai, DublinCoreGivesSubjects) {
  const std::string payload =
      "<d:dc xmlns:d='http://www.openarchives.org/OAI/2.0/oai_dc/' "
      "xmlns:dc='http://purl.org/dc/elements/1.1/'><dc:subject>ddc:330</dc:subject></d:dc>";
  EXPECT_THAT(converted(oai(oai_record(payload)), {.to = Format::csv}),
              HasSubstr("memory,oai:x:1,concept,ddc:330,,,DDC,http://dewey.info/,330"));
}

TEST(Split, MakesDocumentsAndWarnsOfCutLinks) {
  Strings warnings;
  const ReadOptions options{.split = true, .on_warning = [&](const Diagnostic& warning) {
                              warnings.push_back(to_string(warning));
                            }};
  EXPECT_EQ(documents_in({Input::memory(turtle(":a dc:subject [ a skos:Concept ] . :b dc:subject :x ."))},
                         nullptr, options)
                .size(),
            2);
  EXPECT_THAT(warnings, IsEmpty());
  documents_in({Input::memory(record_xml("<dc:subject rdf:resource='http://e.example/c'/>",
                                         "<skos:Concept rdf:about='http://e.example/c'/>"))},
               nullptr, options);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("<http://e.example/c>")));
}

TEST(Jobs, DoNotChangeTheBytesAndKeepBlankNodesApart) {
  const Scratch scratch;
  for (int n = 0; n < 300; ++n) scratch.write(std::to_string(n) + ".xml", n == 150 ? "<cut" : small_record());
  Strings results;
  for (const unsigned jobs : {1U, 2U, 7U}) {
    Output output = Output::string(results.emplace_back());
    EXPECT_EQ(convert({scratch.path()}, output,
                      {.to = Format::ntriples, .read = {.jobs = jobs}, .keep_going = true})
                  .unreadable,
              1);
  }
  EXPECT_THAT(results, testing::Each(results[0]));
  EXPECT_EQ(read_model({Input::memory(results[0])}).size(), 299 * 3);
}

TEST(Jobs, ALargeFileInSlicesGivesTheSameGraphAndTheSamePlaces) {
  const Scratch scratch;
  const std::string text = large_file("<rdf:Description rdf:nodeID='shared' dc:title='last'/>");
  const auto sliced = [&](const std::string& bytes, Format to, unsigned jobs) {
    std::string result;
    Output output = Output::string(result);
    EXPECT_EQ(convert({scratch.write("memory", bytes)}, output, {.to = to, .read = {.jobs = jobs}}).documents,
              1);
    return result;
  };
  const std::string result = sliced(text, Format::turtle, 3);
  EXPECT_TRUE(result == sliced(text, Format::turtle, 1));
  EXPECT_EQ(graph_of(result), graph_of(text));
  const std::string faulty = large_file("<rdf:Description>\n<dc:title></dc:type></rdf:Description>");
  EXPECT_EQ(error_of([&] { sliced(faulty, Format::ntriples, 2); }),
            scratch.path(error_of([&] { as_ntriples(faulty); })));
}

TEST(Jobs, DoNotChangeTheFindingsOfALargeFile) {
  const Scratch scratch;
  const std::string file = scratch.write("a.rdf", large_file("<rdf:Description dc:subject='a; b'/>"));
  const auto results = [&](unsigned jobs, bool split) {
    std::string text;
    Checker{{}}.check({file},
                      [&](const Finding& finding) { text += finding.rule + std::to_string(finding.line); },
                      {.split = split, .jobs = jobs});
    return text;
  };
  for (const bool split : {false, true}) {
    const std::string alone = results(1, split);
    EXPECT_THAT(alone, HasSubstr("label-is-list"));
    EXPECT_TRUE(results(3, split) == alone);
  }
}

TEST(Jobs, ALargeFileIsRepairedInSlicesAsOneGraph) {
  const auto repaired = [](const std::string& text, unsigned jobs) {
    std::string result;
    Output output = Output::string(result);
    const FixSummary summary =
        fix({Input::memory(text)}, FixTarget::document(output), {.read = {.jobs = jobs}});
    return std::tuple{summary.documents, summary.unreadable, summary.changes, result};
  };
  const auto last = [](const std::string& subjects) {
    return large_file("<rdf:Description xmlns:x='urn:x'>" + subjects + "</rdf:Description>");
  };
  const std::string list = "<dc:subject>a; b</dc:subject>";
  const auto [documents, unreadable, changes, result] = repaired(last(list), 3);
  EXPECT_EQ(std::pair(documents, unreadable), std::pair(1UL, 0UL));
  EXPECT_THAT(result.substr(result.size() - 200),
              HasSubstr("<dc:subject>a</dc:subject><dc:subject>b</dc:subject>"));
  EXPECT_EQ(changes, 1);
  const auto broken = repaired(last(list + "</dc:type>"), 2);
  EXPECT_EQ(std::pair(std::get<1>(broken), std::get<2>(broken)), std::pair(1UL, 0UL));
}

TEST(Jobs, TheSecondThreadReportsTheFirstFault) {
  std::string text = turtle("");
  for (int n = 0; n < 30'000; ++n)
    text += n == 20'000 ? ":s :650 1 .\n" : ":s :p " + std::to_string(n) + " .\n";
  for (const unsigned jobs : {1U, 2U}) {
    EXPECT_THAT(error_of([&] { converted(text + "cut", {.to = Format::rdfxml, .read = {.jobs = jobs}}); }),
                HasSubstr("memory:20002:"));
  }
}

TEST(Convert, KeepGoingLeavesNothingOfALargeFaultyDocument) {
  const std::string good = turtle(":s :p :o .");
  const std::string faulty = large_file("<cut");
  std::string result;
  Output output = Output::string(result);
  convert({Input::memory(faulty), Input::memory(good)}, output, {.to = Format::ntriples, .keep_going = true});
  EXPECT_EQ(result, as_ntriples(good));
}

TEST(ForEach, TheCallersErrorPassesThrough) {
  int calls = 0;
  const auto refuse = [&](const Document& /*document*/) {
    throw Error{Message{"call " + std::to_string(++calls)}};
  };
  EXPECT_EQ(error_of([&] {
              for_each_document({Input::memory(small_record()), Input::memory("")}, refuse);
            }),
            "call 1");
}

TEST(Split, WarnsOfANodeThatAnotherRecordDescribes) {
  const auto notes_on = [](const std::string& statements) {
    return kinds_of(check_of(turtle(statements), {}, {.split = true}).notes);
  };
  const std::string nested =
      "<dc:subject><skos:Concept rdf:about='http://e.example/c' skos:prefLabel='x'/></dc:subject>";
  const std::string bare = "<dc:subject rdf:resource='http://e.example/c'/>";
  const auto two = [](const std::string& first, const std::string& second) {
    return kinds_of(
        check_of(record_xml(first, "<rdf:Description>" + second + "</rdf:Description>"), {}, {.split = true})
            .notes);
  };
  EXPECT_THAT(two(nested, bare), ElementsAre("links-cut"));
  EXPECT_THAT(two(bare, nested), ElementsAre("links-cut"));
  EXPECT_THAT(two(nested, nested), IsEmpty());
  EXPECT_THAT(notes_on(":a dc:subject :c . :b dc:subject :c ."), IsEmpty());
}

TEST(Positions, AreThoseOfTheWholeFileInEverySlice) {
  const Scratch scratch;
  const std::string text = large_file("<rdf:Description rdf:about='urn:a b'/>\n<!-- c -->\n  stray\n");
  const auto place = [&](std::string_view part) {
    const std::size_t offset = text.find(part);
    return std::pair{1 + static_cast<std::uint32_t>(std::count(
                             text.begin(), text.begin() + static_cast<std::ptrdiff_t>(offset), '\n')),
                     offset};
  };
  for (const std::string mark : {"", "\xEF\xBB\xBF"}) {
    std::vector<std::pair<std::uint32_t, std::size_t>> places;
    const auto note = [&](const Diagnostic& fault) {
      places.emplace_back(fault.position.line, fault.position.offset);
    };
    Output output = Output::file(scratch.path("out"));
    try {
      convert({scratch.write("in", mark + text)}, output,
              {.to = Format::ntriples, .read = {.on_warning = note}});
    } catch (const Error& error) {
      note(error.diagnostic());
    }
    EXPECT_THAT(places, ElementsAre(place("<rdf:Description rdf:about='urn:a b'"), place("stray")));
  }
}

TEST(ForEach, TwoReadsKeepTheirBlankNodesApart) {
  Model model;
  for (int count = 0; count < 2; ++count)
    for_each_statement({Input::memory(turtle("_:a :p [] ."))},
                       [&](const Statement& statement, std::string_view) { model.add(statement); });
  const std::vector<Statement> statements = model.match();
  EXPECT_NE(statements.at(0).subject, statements.at(1).subject);
  EXPECT_NE(statements.at(0).object, statements.at(1).object);
}

TEST(ForEach, AnUnreadableDocumentHasItsOwnFormat) {
  std::vector<Format> found;
  for_each_document({Input::memory(R"({"subjects":[]})"), Input::memory("", "a.nt"),
                     Input::memory(turtle("cut")), "missing"},
                    [&](const Document& document) { found.push_back(document.format()); });
  EXPECT_THAT(found, ElementsAre(Format::datacite_json, Format::ntriples, Format::turtle, Format::rdfxml));
}

}  // namespace sujet::test
