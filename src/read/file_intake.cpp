#include "read/file_intake.hpp"

#include "formats/table.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"

namespace sujet {

FileIntake::FileIntake(Source& source, std::string base, const Context& context)
    : source_{source},
      base_{std::move(base)},
      settings_{context.settings},
      sink_{context.sink},
      labels_{context.labels},
      outcome_{context.outcome},
      mender_{*this, settings_.options.strict},
      subject_statements_{[this](std::string& label) { labels_.make_anonymous(label); }} {}

TextStream& FileIntake::open_text() {
  TextStream& text = text_.emplace(*source_.bytes, TextOptions{source_.slice.value_or(Slice{}).head});
  if (settings_.keeps_text) text.keep_for_excerpts();
  return text;
}

void FileIntake::warn_of_encoding() {
  const auto& doubt = text_.value().doubt();
  if (!doubt) return;
  outcome_.warnings.push_back({source_.name, doubt->position, doubt->message});
  remark(Remark::encoding_doubtful);
}

void FileIntake::break_off(const Error& error) {
  const bool is_split = settings_.options.split && !settings_.streams && is_in_document_;
  refuse_payload(error);
  if (is_list_ || is_split) remark(Remark::not_reached);
}

void FileIntake::end_shared_labels() {
  if (std::exchange(payload_.goes_on, false)) labels_.next_document();
}

void FileIntake::finish() {
  end_shared_labels();
  if (documents_ == 0 && outcome_.deleted == 0 && !outcome_.is_skipped()) remark(Remark::no_document);
}

Intake& FileIntake::start_payload(PayloadFacts facts) {
  identifier_ = facts.identifier;
  payload_ = std::move(facts);
  record_.reset();
  return *this;
}

StatementTarget FileIntake::start_statements(Format format) {
  start_document(format, nullptr);
  return {sink_,
          mender_,
          labels_,
          base_,
          settings_.provenance,
          settings_.sees_edm_faults(),
          settings_.notes_bare_nodes,
          &settings_.options.contexts};
}

SourceRecord& FileIntake::start_record(Format format) {
  return record_.emplace(SourceRecord{.format = format, .is_for_editing = settings_.finds_places});
}

void FileIntake::add_record(SourceRecord record) {
  start_envelope();
  try {
    write_record(record, false);
    sink_.end_document();
    leave_document();
  } catch (const Error& error) {
    refuse_payload(error);
  }
}

void FileIntake::start_document(Format format, const SourceRecord* record) {
  const FormatEntry& entry = entry_of(format);
  // The last slice may have further documents behind the one that was cut up.
  const bool is_slice = source_.slice && documents_ == 0 && record == nullptr;
  DocumentStart start{source_.name,   &entry,
                      base_,          settings_.options.base.empty(),
                      identifier_,    record,
                      &text_.value(), is_slice ? std::optional{source_.slice->number} : std::nullopt,
                      payload_.place, payload_.span};
  start.shares_labels = payload_.goes_on;
  sink_.start_document(start);
  is_in_document_ = true;
  outcome_.is_plain_rdf =
      entry.holding == Holding::statements && (!is_list_ || (payload_.goes_on && documents_ == 0));
  for (const Notice& early : std::exchange(early_notices_, {})) sink_.notice(early);
}

void FileIntake::end_payload(std::string_view identifier) {
  identifier_ = identifier;
  try {
    if (record_) write_record(*record_, true);
    if (!is_in_document_) return;
    sink_.end_document();
    leave_document();
  } catch (const Error& error) {
    refuse_payload(error);
  }
}

void FileIntake::write_record(SourceRecord& record, bool is_payload) {
  if (payload_.doubt && record.subjects.empty() && record.headings.empty()) throw Error{*payload_.doubt};
  if (record.has_weak_id && !identifier_.empty()) record.id = identifier_;
  start_document(record.format, &record);
  const Holding holding = entry_of(record.format).holding;
  if (holding == Holding::headings) {
    outcome_.ledger.add(Remark::subjects_alone);
    for (const std::string& name : record.unread_parts) pass_over(name);
    if (!settings_.states_headings) return;
  }
  std::string blank;
  // In a catalogue the record's own id is what its keepers know it by.
  const bool keeps_id =
      is_absolute_iri(record.id) || !is_payload || (holding == Holding::headings && !record.id.empty());
  const std::string& id = keeps_id ? record.id : identifier_;
  if (!is_absolute_iri(id)) labels_.make_anonymous(blank);
  const Term node = blank.empty() ? Term::iri(id) : Term::blank(blank);
  if (node.is_blank() && !record.id.empty())
    sink_.statement({node, Term::iri(ns::dc_identifier), Term::literal(record.id), {}, record.position});
  const bool has_own_rules = settings_.checks_fields && holding != Holding::subjects;
  const auto left_out = [&](const Notice& notice, bool is_fault) {
    if (!is_fault || !has_own_rules) sink_.notice(notice);
  };
  if (holding == Holding::headings) subject_statements_.start_catalogue_record();
  for (auto& [subject, position] : subjects_of(record, left_out)) {
    if (settings_.refine) settings_.refine(subject);
    const bool has_own_uri = subject_statements_.write(node, subject, position, sink_);
    if (!has_own_uri && holding == Holding::headings && !settings_.checks_fields)
      outcome_.ledger.add(Remark::placeholder_uri, subject.uri);
  }
  // A check counts the subjects in the transcript, which has them all.
  const std::size_t repeats = subject_statements_.end_catalogue_record();
  if (!settings_.checks_fields) outcome_.ledger.add(Remark::subject_repeated, {}, repeats);
}

void FileIntake::refuse_payload(const Error& error) {
  const Diagnostic fault = fault_of_document(error, source_.name);
  outcome_.is_plain_rdf = false;
  sink_.fail(fault, text_ ? &*text_ : nullptr);
  leave_document();
}

void FileIntake::drop_payload() {
  outcome_.ledger.add(Remark::beside_payload, source_.name, record_ ? record_->subjects.size() : 0);
  record_.reset();
}

void FileIntake::leave_document() {
  ++documents_;
  is_in_document_ = false;
  if (!payload_.goes_on) labels_.next_document();
  if (settings_.keeps_text && text_) text_->keep_for_excerpts();
}

void FileIntake::start_envelope() { is_list_ = true; }

void FileIntake::harvest_page(HarvestPage page) {
  page.file = source_.name;
  outcome_.pages.push_back(std::move(page));
}

void FileIntake::notice(const Notice& notice) {
  if (is_repeated(notice.position)) return;
  is_in_document_ ? sink_.notice(notice) : early_notices_.push_back(notice);
}

bool FileIntake::is_repeated(const Position& position) const {
  return source_.slice && position.offset < source_.slice->head.behind.offset;
}

}  // namespace sujet
