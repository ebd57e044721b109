#include "input/document_builder.hpp"

#include "base/message.hpp"
#include "rdf/names.hpp"
#include "subject/subject_graph.hpp"

namespace sujet {
namespace {

constexpr std::uint64_t statements_per_tick = 65536;
constexpr std::size_t most_watched_nodes = 100'000;
constexpr std::size_t most_prefixes = 1000;

}  // namespace

DocumentBuilder::DocumentBuilder(const ReadSettings& settings, Tally& tally, Relay& relay, bool reports_mends)
    : settings_{settings},
      tally_{tally},
      relay_{relay},
      reports_mends_{reports_mends},
      content_{document_.content()} {}

void DocumentBuilder::start_source() {
  content_.is_edm = has_warned_of_split_ = false;
  content_.prefixes.clear();
  if (!cited_bare_.empty()) cited_bare_ = {};
  if (!described_alone_.empty()) described_alone_ = {};
}

void DocumentBuilder::clear() {
  content_.graph.clear();
  if (!content_.transcript.triples().empty()) content_.transcript.clear();
  content_.mends.clear();
  content_.error.reset();
  content_.record_id.clear();
  uncounted_ = 0;
}

void DocumentBuilder::start_document(const DocumentStart& start) {
  clear();
  content_.name = start.file;
  content_.format = start.format;
  content_.own_base = start.has_own_base ? start.base : "";
  content_.record_id =
      start.record == nullptr || start.record->id.empty() ? start.oai_identifier : start.record->id;
  content_.text = settings_.keeps_text ? start.text : nullptr;
  if (start.record != nullptr && settings_.transcribes) transcribe(*start.record, content_.transcript);
}

void DocumentBuilder::statement(const Statement& statement) {
  content_.graph.add(statement);
  if (++uncounted_ < statements_per_tick) return;
  relay_.post([&tally = tally_, count = std::exchange(uncounted_, 0)] { tally.add_statements(count); });
}

void DocumentBuilder::prefix(std::string_view name, std::string_view iri) {
  // Only a rewritten Turtle file needs them.
  if (content_.format != Format::rdfxml && content_.prefixes.size() < most_prefixes)
    content_.prefixes.emplace_back(name, iri);
}

void DocumentBuilder::mended(const Position& position, const Message& message) {
  content_.mends.push_back({content_.name, position, message});
  if (reports_mends_) relay_.post([&tally = tally_, mend = content_.mends.back()] { tally.add_mend(mend); });
}

void DocumentBuilder::end_document() {
  const Graph& graph = content_.graph;
  content_.graph.index();
  if (!content_.transcript.triples().empty()) content_.transcript.index();
  content_.is_edm =
      (content_.is_edm && settings_.options.split) || graph.find_iri(ns::edm_provided_cho) != no_term;
  if (settings_.options.split && !has_warned_of_split_) watch_for_cut_links();
  take(document_);
  relay_.post([&tally = tally_, count = uncounted_] { tally.add_document(count); });
}

void DocumentBuilder::fail(const Diagnostic& failure, const TextStream* text) {
  clear();
  content_.name = failure.file;
  content_.error = failure;
  content_.text = text;
  relay_.post([&tally = tally_, failure] { tally.add_failure(failure); });
  take(document_);
}

void DocumentBuilder::watch_for_cut_links() {
  const Graph& graph = content_.graph;
  if (graph.triples().empty()) return;
  const SubjectGraph subjects{graph};
  const auto meet = [&](TermId node, std::size_t statement, auto& own, const auto& others) {
    const std::size_t hash = std::hash<std::string_view>{}(graph.term(node).value);
    if (own.size() >= most_watched_nodes) own.clear();
    own.insert(hash);
    if (!others.contains(hash) || std::exchange(has_warned_of_split_, true)) return;
    const Diagnostic warning{
        content_.name, graph.position(statement),
        say("records refer to nodes beside them, such as {}, and --split parts the two; the result is "
            "right only without --split",
            "Datensätze verweisen auf Knoten neben ihnen, etwa {}, und --split trennt beide; das Ergebnis "
            "stimmt nur ohne --split",
            to_string(graph.term(node)))};
    relay_.post([&tally = tally_, warning] { tally.add_outcome({}, {false, 0, {warning}}); });
  };
  const TermId top = graph.triples()[0].subject;
  if (!subjects.is_record(top)) meet(top, 0, described_alone_, cited_bare_);
  for (std::size_t index = 0; index < graph.triples().size(); ++index) {
    const auto [record, predicate, node] = graph.triples()[index];
    if (subjects.is_link(predicate) && !graph.term(node).is_literal() && graph.outgoing(node).empty()) {
      meet(node, index, cited_bare_, described_alone_);
    }
  }
}

}  // namespace sujet
