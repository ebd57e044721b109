#include <rapidcheck.h>

#include <filesystem>
#include <sstream>

#include "document/parsed_document.hpp"
#include "io/archive_writer.hpp"
#include "io/files.hpp"
#include "rdf/compare.hpp"
#include "support.hpp"

namespace sujet::test {

std::string record_xml(std::string_view properties, std::string_view beside) {
  return std::string{
      "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' "
      "xmlns:dc='http://purl.org/dc/elements/1.1/'"
      " xmlns:dcterms='http://purl.org/dc/terms/' xmlns:skos='http://www.w3.org/2004/02/skos/core#'"
      " xmlns:edm='http://www.europeana.eu/schemas/edm/'>\n  <rdf:Description "
      "rdf:about='http://e.example/r'>\n    "}
      .append(properties)
      .append("\n  </rdf:Description>\n")
      .append(beside)
      .append("</rdf:RDF>\n");
}

std::string nodes_xml(std::string_view nodes) {
  return std::string{
      "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' "
      "xmlns:dc='http://purl.org/dc/elements/1.1/'"
      " xmlns:dcterms='http://purl.org/dc/terms/' xmlns:skos='http://www.w3.org/2004/02/skos/core#'"
      " xmlns:edm='http://www.europeana.eu/schemas/edm/' xmlns:ore='http://www.openarchives.org/ore/terms/'"
      " xmlns:dcat='http://www.w3.org/ns/dcat#' xmlns:cc='http://creativecommons.org/ns#' "
      "xmlns:odrl='http://www.w3.org/ns/odrl/2/'"
      " xmlns:wgs84_pos='http://www.w3.org/2003/01/geo/wgs84_pos#' "
      "xmlns:rdaGr2='http://rdvocab.info/ElementsGr2/'>\n"}
      .append(nodes)
      .append("\n</rdf:RDF>\n");
}

std::string fixed(const std::string& text, const FixOptions& options) {
  const auto run = [&](const std::string& input) {
    std::string result;
    Output output = Output::string(result);
    const FixSummary summary = fix({Input::memory(input)}, FixTarget::document(output), options);
    for (const Diagnostic& failure : summary.failures) ADD_FAILURE() << to_string(failure) << '\n' << input;
    return result;
  };
  std::string result = run(text);
  EXPECT_EQ(run(result), result);
  return result;
}

std::string turtle(std::string_view statements) {
  return std::string{
      "@prefix : <http://e.example/> . @prefix dc: <http://purl.org/dc/elements/1.1/> . @prefix dcterms: "
      "<http://purl.org/dc/terms/> . "
      "@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix gnd: <https://d-nb.info/gnd/> . "
      "@prefix edm: <http://www.europeana.eu/schemas/edm/> . @prefix sh: <http://www.w3.org/ns/shacl#> . "
      "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"}
      .append(statements);
}

std::string converted(std::string_view text, const ConvertOptions& options, ConvertSummary* summary) {
  std::string result;
  Output output = Output::string(result);
  const ConvertSummary done = convert({Input::memory(text)}, output, options);
  if (summary != nullptr) *summary = done;
  return result;
}

std::uint64_t graph_of(std::string_view text, const ReadOptions& options) {
  std::uint64_t graph = 0;
  const auto take = [&](const Document& document) {
    if (document.error()) throw Error{*document.error()};
    graph = fingerprint(document.content().graph);
  };
  for_each_document({Input::memory(text)}, take, options);
  return graph;
}

std::vector<Finding> findings_in(std::string_view text, const CheckOptions& options) {
  std::vector<Finding> findings;
  Checker{options}.check({Input::memory(text)}, [&](const Finding& finding) { findings.push_back(finding); });
  return findings;
}

CheckSummary check_of(std::string_view text, const CheckOptions& options, const ReadOptions& reading) {
  return Checker{options}.check(
      {Input::memory(text)}, [](const Finding&) {}, reading);
}

Strings rules_in(std::string_view text, const CheckOptions& options) {
  Strings ids;
  for (const Finding& finding : findings_in(text, options)) ids.push_back(finding.rule);
  return ids;
}

Strings kinds_of(const std::vector<Note>& notes) {
  Strings kinds;
  for (const Note& note : notes) kinds.push_back(note.kind);
  return kinds;
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return {};
}

void check_property(const std::function<void()>& property, int runs) {
  rc::detail::TestParams parameters;
  parameters.seed = 20261221;
  parameters.maxSuccess = runs;
  parameters.maxSize = 40;
  const auto result = rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata{}, parameters);
  std::ostringstream account;
  rc::detail::printResultMessage(result, account);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << account.str();
}

std::string zip_of(const Files& files) {
  std::string bytes;
  ArchiveWriter zip{{}, [&](std::string_view piece) { bytes += piece; }};
  for (const auto& [name, content] : files) {
    zip.start({.name = name, .size = content.size()});
    zip.write(content);
  }
  zip.finish();
  return bytes;
}

std::string read_file(const std::string& path) {
  FileSource file{path};
  return read_all(file);
}

std::string source_file(std::string_view path) { return std::string{SOURCE_ROOT "/"}.append(path); }

Scratch::Scratch() : path_{std::filesystem::temp_directory_path() / "sujet-test-XXXXXX"} {
  if (::mkdtemp(path_.data()) == nullptr) throw std::runtime_error{"no scratch folder"};
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string Scratch::write(std::string_view name, std::string_view bytes) const {
  make_folders(folder_of(path(name)));
  Output output = Output::file(path(name));
  output.write(bytes);
  output.commit();
  return path(name);
}

const Vocabulary& example_vocabulary() {
  static const Scratch scratch;
  static const Vocabulary vocabulary = [] {
    add_to_vocabulary(
        scratch.path("index"),
        {source_file("examples/vocabulary.ttl"),
         Input::memory(turtle("gnd:99999998-9 <http://www.w3.org/2002/07/owl#deprecated> true ."))});
    add_to_vocabulary(scratch.path("index"), {Input::memory("code,label\n4301,Archaeology\n3603,Music\n")},
                      {.scheme = "anzsrc-for"});
    return Vocabulary{scratch.path("index")};
  }();
  return vocabulary;
}

}  // namespace sujet::test
