#include "run/document_builder.hpp"

#include "formats/table.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_prefixes = 1000;

SourceOutcome outcome_of(const CutLinks::Cut& cut, const std::string& file) {
  SourceOutcome outcome;
  outcome.ledger.add(Remark::links_cut, file);
  outcome.warnings.push_back(
      {file, cut.position,
       say("records refer to nodes that are described elsewhere in the file, such as "
           "{}, and `ReadOptions::split` parts the two; the result is "
           "right only without `ReadOptions::split`",
           "Datensätze verweisen auf Knoten, die an anderer Stelle der Datei "
           "beschrieben sind, etwa {}, und `ReadOptions::split` trennt beide; das Ergebnis "
           "stimmt nur ohne `ReadOptions::split`",
           cut.node)});
  return outcome;
}

}  // namespace

DocumentBuilder::DocumentBuilder(const ReadSettings& settings, Account& account, Relay& relay, Faults faults)
    : settings_{settings}, account_{account}, relay_{relay}, faults_{faults}, content_{document_.content()} {
  if (settings.options.split) cut_links_.emplace();
}

void DocumentBuilder::start_source() {
  content_.is_edm = false;
  content_.prefixes.clear();
  if (cut_links_) cut_links_->start_file();
}

void DocumentBuilder::clear() {
  content_.graph.clear();
  if (!content_.transcript.triples().empty()) content_.transcript.clear();
  content_.notices.clear();
  content_.bare_nodes.clear();
  content_.of_subjects = content_.of_check = {};
  content_.of_check_alone.clear();
  content_.error.reset();
  content_.record_id.clear();
  content_.record_title.clear();
  content_.unread_parts.clear();
  content_.source = nullptr;
  uncounted_ = 0;
}

void DocumentBuilder::start_document(const DocumentStart& start) {
  clear();
  content_.name = start.file;
  content_.format = start.format->format;
  content_.holding = start.format->holding;
  content_.xml_place = start.xml_place;
  content_.span = start.span;
  keeps_prefixes_ = start.format->read_by<XmlReading>() == nullptr;
  content_.has_edm_faults_noted = settings_.sees_edm_faults() && start.record == nullptr &&
                                  start.format->read_by<XmlReading>() != nullptr;
  is_started_ = true;
  content_.base = start.base;
  content_.own_base = start.has_own_base ? start.base : "";
  content_.record_id =
      start.record == nullptr || start.record->id.empty() ? start.identifier : start.record->id;
  content_.text = settings_.keeps_text ? start.text : nullptr;
  content_.is_edm = content_.is_edm || start.follows_edm;
  content_.threads = threads_;
  if (start.cut_links == nullptr) post_mentions();
  links_of_slices_ = start.cut_links;
  if (start.earlier != nullptr) content_.graph = std::exchange(*start.earlier, {});
  if (start.record == nullptr) return;
  content_.source = start.record;
  content_.record_title = start.record->title;
  content_.unread_parts = start.record->unread_parts;
  if (settings_.transcribes) transcribe(*start.record, start.format->name, content_.transcript);
}

void DocumentBuilder::statement(const Statement& statement) {
  content_.graph.add(statement);
  if (++uncounted_ < statements_per_tick) return;
  relay_.post([&account = account_, count = std::exchange(uncounted_, 0)] { account.add_statements(count); });
}

void DocumentBuilder::prefix(std::string_view name, std::string_view iri) {
  // Only a document that is written anew needs them.
  if (keeps_prefixes_ && content_.prefixes.size() < most_prefixes) content_.prefixes.emplace_back(name, iri);
}

void DocumentBuilder::notice(const Notice& notice) {
  content_.notices.push_back(notice);
  if (notice.kind == Notice::Kind::bare_node) {
    // No syntax has a label with a space.
    const std::string label = fmt::format("bare {}", content_.notices.size());
    content_.bare_nodes.emplace(
        content_.graph.mention(notice.name.empty() ? Term::blank(label) : Term::iri(notice.name)),
        notice.position);
  }
  if (faults_ == Faults::warnings || notice.is_loss())
    relay_.post([&account = account_, file = content_.name, notice] { account.add(file, notice); });
}

void DocumentBuilder::end_document() {
  const Graph& graph = content_.graph;
  const bool is_large = threads_ > 1 && graph.triples().size() >= Graph::shared_from;
  // Repairs and the rules for whole records ask which statements cite a node.
  if (is_large && (settings_.finds_places || settings_.notes_bare_nodes)) {
    content_.graph.index_both_ways();
  } else {
    content_.graph.index();
  }
  if (!content_.transcript.triples().empty()) content_.transcript.index();
  content_.is_edm =
      (content_.is_edm && settings_.options.split) || graph.find_iri(ns::edm_provided_cho) != no_term;
  if (cut_links_) watch_for_cut_links();
  take(document_);
  is_started_ = false;
  relay_.post([&account = account_, count = uncounted_] { account.add_document(count); });
}

void DocumentBuilder::fail(const Diagnostic& failure, const TextStream* text) {
  clear();
  content_.name = failure.file;
  content_.error = failure;
  content_.is_edm = false;
  if (!std::exchange(is_started_, false)) {
    // Its content did not tell.
    content_.format = settings_.options.from.value_or(likely_format_of(failure.file));
  }
  content_.text = text;
  relay_.post([&account = account_, failure] { account.add_failure(failure); });
  take(document_);
}

Document DocumentBuilder::release() {
  Document released;
  std::swap(released.content(), content_);
  released.content().part_from_reading();
  // These hold for the further parts of a split file too.
  content_.is_edm = released.content().is_edm;
  content_.prefixes = std::move(released.content().prefixes);
  return released;
}

void DocumentBuilder::watch_for_cut_links() {
  constexpr std::size_t mentions_per_post = 4096;
  mentions_.add(content_.graph);
  if (links_of_slices_ != nullptr)
    return mentions_.list.size() < mentions_per_post ? void() : post_mentions();
  if (const auto cut = cut_links_->first_in(mentions_))
    relay_.post([&account = account_, outcome = outcome_of(*cut, content_.name)] { account.add(outcome); });
  mentions_.list.clear();
  mentions_.names.clear();
}

void DocumentBuilder::post_mentions() {
  if (mentions_.list.empty()) return;
  const std::size_t bytes = 2 * mentions_.names.size();
  relay_.post(
      [&account = account_, &links = *links_of_slices_, mentions = std::exchange(mentions_, {}),
       file = content_.name] {
        if (const auto cut = links.first_in(mentions)) account.add(outcome_of(*cut, file));
      },
      bytes);
}

void DocumentBuilder::end_source() { post_mentions(); }

}  // namespace sujet
