#include <algorithm>
#include <array>

#include "account/account.hpp"
#include "document/parsed_document.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "rdf/sink.hpp"
#include "subject/placeholders.hpp"
#include "subject/subject_graph.hpp"
#include "subject/subject_set.hpp"
#include "subject/subject_statements.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// True for what exports write in place of dc:subject: another letter case, https, www or a slash too few or
/// too many. To RDF these are other properties.
bool only_looks_like_subject(std::string_view property) {
  const bool ends_like_it =
      property.ends_with("ubject") || property.ends_with("UBJECT") || property.ends_with("ubjects");
  return ends_like_it && property != ns::dc_subject && property != ns::dcterms_subject &&
         contains(lower(property), "purl.org/dc");
}

}  // namespace

Document::Document() : content_{std::make_unique<ParsedDocument>()} {}

Document::Document(const Model& model, std::string name) : Document{} {
  content_->name = std::move(name);
  for (const Statement& statement : model.match()) content_->graph.add(statement);
  content_->graph.index();
  content_->is_edm = content_->graph.find_iri(ns::edm_provided_cho) != no_term;
}

Document::Document(const Document& other) : content_{std::make_unique<ParsedDocument>(*other.content_)} {
  content_->part_from_reading();
}

Document& Document::operator=(const Document& other) { return *this = Document{other}; }

Document::Document(Document&&) noexcept = default;
Document& Document::operator=(Document&&) noexcept = default;
Document::~Document() = default;

const std::string& Document::name() const { return content_->name; }
Format Document::format() const { return content_->format; }
const std::optional<Diagnostic>& Document::error() const { return content_->error; }
std::size_t Document::size() const { return content_->graph.triples().size(); }

Statement Document::operator[](std::size_t index) const {
  if (index >= size())
    throw usage_error(say("the document has no statement {}", "das Dokument hat keine Aussage {}", index));
  return content_->graph.statement(index);
}

std::vector<Note> Document::notes() const {
  Ledger ledger = content_->remarks_of_calls();
  for (const Notice& notice : content_->notices) count_notice(ledger, notice);
  if (content_->holding == Holding::headings && !content_->error) ledger.add(Remark::subjects_alone);
  for (const std::string& name : content_->unread_parts) ledger.add(Remark::part_not_read, name);
  std::vector<Note> notes = content_->of_check_alone;
  if (std::ranges::count(notes, "no-subjects", &Note::kind) > 0)
    ledger.forget(Remark::document_without_subjects);
  std::ranges::move(ledger.notes(), std::back_inserter(notes));
  return notes;
}

bool ParsedDocument::has_mended_fault() const {
  return std::ranges::count(notices, Notice::Kind::mended, &Notice::kind) > 0;
}

void ParsedDocument::part_from_reading() {
  xml_place = nullptr;
  source = nullptr;
  if (text == nullptr) return;
  std::uint64_t first = Position::no_offset;
  std::uint64_t last = 0;
  const auto cover = [&](const Position& position) {
    if (position.offset == Position::no_offset) return;
    first = std::min(first, position.offset);
    last = std::max(last, position.offset);
  };
  for (const Graph* each : {&graph, &transcript}) {
    for (std::size_t index = 0; index < each->triples().size(); ++index) cover(each->position(index));
  }
  for (const Notice& notice : notices) cover(notice.position);
  if (error) cover(error->position);
  kept_text = std::exchange(text, nullptr)->copy_for_excerpts(first, last);
}

std::string ParsedDocument::excerpt(const Position& position) const {
  if (text == nullptr) return kept_text.excerpt(position);
  return text->copy_for_excerpts(position.offset, position.offset).excerpt(position);
}

Ledger ParsedDocument::remarks_of_calls() const {
  Ledger ledger = of_check;
  // A check and a reading of the subjects both count these.
  for (const Remark remark : {Remark::misspelt_subject, Remark::document_without_subjects}) {
    if (of_subjects.has(remark)) ledger.forget(remark);
  }
  ledger.merge(of_subjects);
  return ledger;
}

std::string ParsedDocument::title_of_record(TermId node) const {
  if (!record_title.empty() || node == no_term) return tidy_line(record_title);
  for (const std::string_view property :
       {ns::dc_title, std::string_view{"http://purl.org/dc/terms/title"}, ns::dc_identifier}) {
    if (const std::string_view title = graph.text(node, graph.find_iri(property)); !is_all_space(title))
      return tidy_line(title);
  }
  return {};
}

void ParsedDocument::count_passed_over(Ledger& ledger, bool has_subjects) const {
  if (!has_subjects && !counts_as_record()) ledger.add(Remark::document_without_subjects, name);
  // A document has few properties, so the verdicts on the latest ones spare nearly every look at the text.
  std::array<TermId, 64> sound{};
  sound.fill(no_term);
  for (const Graph::Triple& triple : graph.triples()) {
    TermId& known = sound.at(triple.predicate % sound.size());
    if (known == triple.predicate) continue;
    const std::string_view property = graph.term(triple.predicate).value;
    if (only_looks_like_subject(property)) {
      ledger.add(Remark::misspelt_subject, property);
    } else {
      known = triple.predicate;
    }
  }
}

Position ParsedDocument::position_of(TermId node) const {
  if (const auto first = graph.first_mention(node)) return graph.position(*first);
  const auto bare = bare_nodes.find(node);
  return bare == bare_nodes.end() ? Position{1, 1} : bare->second;
}

std::string ParsedDocument::as_written(std::string_view iri) const {
  const std::string reference = relative_iri(own_base, iri);
  return reference.empty() ? std::string{iri.substr(iri.rfind('/') + 1)} : reference;
}

std::string ParsedDocument::name_of_record(TermId node) const {
  const Term term = graph.term(node);
  if (!term.is_blank()) return as_written(term.value);
  if (!record_id.empty()) return record_id;
  std::string_view least;
  for (const Graph::Edge& edge : graph.objects(node, graph.find_iri(ns::dc_identifier))) {
    const Term identifier = graph.term(edge.node);
    if (!identifier.is_blank() && (least.empty() || identifier.value < least)) least = identifier.value;
  }
  return tidy(least);
}

void ParsedDocument::for_each_record(Ledger& ledger, const std::function<void(Record)>& take) const {
  if (error) throw Error{*error};
  const SubjectGraph subject_graph{graph, cited()};
  const std::vector<TermId> nodes = subject_graph.records();
  count_passed_over(ledger, !nodes.empty());
  const Citations placeholders =
      holding == Holding::statements ? find_placeholders(graph, base) : Citations{};
  count_placeholders(graph, base, placeholders, ledger);
  for (const TermId node : nodes) {
    Record record{name_of_record(node), subject_graph.subjects_of(node, placeholders, ledger)};
    for (Subject& subject : record.subjects) {
      // An empty rdf:resource names the file itself, but means no URI.
      if (subject.uri == base) subject.uri.clear();
      if (subject.uri.starts_with("file:")) subject.uri = as_written(subject.uri);
    }
    drop_empty_subjects(record.subjects, ledger);
    take(std::move(record));
  }
  if (nodes.empty() && counts_as_record()) take({record_id, {}});
}

std::vector<Record> records(const Document& document) {
  Ledger& ledger = document.content().of_subjects = {};
  std::vector<Record> found;
  document.content().for_each_record(ledger, [&](Record record) { found.push_back(std::move(record)); });
  return found;
}

std::vector<Subject> subjects(const Document& document) {
  SubjectSet all;
  for (Record& record : records(document)) {
    for (Subject& subject : record.subjects) all.add(std::move(subject));
  }
  return std::move(all).take();
}

void add_subjects(Model& model, const Term& record, const std::vector<Subject>& subjects) {
  ModelFiller filler{model};
  SubjectStatements statements{[&](std::string& label) { label = model.new_blank().value; }};
  for (const Subject& subject : subjects) statements.write(record, subject, {}, filler);
}

}  // namespace sujet
