#include "account/account.hpp"

#include <algorithm>

#include "text/message.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_failures = 20;
constexpr std::size_t most_dropped_keys = 1000;

}  // namespace

void count_notice(Ledger& ledger, const Notice& notice) {
  switch (notice.kind) {
    case Notice::Kind::mended:
    case Notice::Kind::edm_schema:
    case Notice::Kind::bare_node: break;
    case Notice::Kind::unknown_name: ledger.add(Remark::rdf_name_unknown, notice.name); break;
    case Notice::Kind::key_dropped: ledger.add(Remark::key_dropped, notice.name); break;
    case Notice::Kind::value_invalid:
    case Notice::Kind::value_dropped: ledger.add(Remark::value_dropped, notice.name); break;
    case Notice::Kind::field_left_out: ledger.add(Remark::field_left_out, notice.name); break;
    case Notice::Kind::provenance_left_out: ledger.add(Remark::provenance_left_out, notice.name); break;
  }
}

void Account::add_statements(std::uint64_t count) {
  summary.statements += count;
  report_progress();
}

void Account::report_progress() const {
  if (options_.on_progress) options_.on_progress(summary);
}

void Account::add_document(std::uint64_t statements) {
  ++summary.documents;
  add_statements(statements);
}

void Account::add_failure(const Diagnostic& failure) {
  if (++summary.unreadable <= most_failures) summary.failures.push_back(failure);
  report_progress();
}

void Account::add(std::string_view file, const Notice& notice) {
  if (notice.kind == Notice::Kind::edm_schema || notice.kind == Notice::Kind::bare_node) return;
  if (notice.kind == Notice::Kind::mended) ++summary.mended;
  count_notice(ledger_, notice);
  // Every record of a dump may have the same key.
  if (notice.kind == Notice::Kind::key_dropped &&
      (dropped_keys_.size() == most_dropped_keys || !dropped_keys_.insert(notice.name).second))
    return;
  if (options_.on_warning && notice.kind != Notice::Kind::provenance_left_out)
    options_.on_warning({std::string{file}, notice.position, notice.message});
}

void Account::add(const SourceOutcome& outcome) {
  summary.deleted += outcome.deleted;
  add(outcome.ledger);
  for (const HarvestPage& page : outcome.pages) harvests_.add(page);
  if (outcome.is_skipped()) report_progress();
  if (!options_.on_warning) return;
  for (const Diagnostic& warning : outcome.warnings) options_.on_warning(warning);
}

void Account::add(const Ledger& remarks) {
  if (remarks.empty()) return;
  ledger_.merge(remarks);
  summary.skipped = ledger_.count(Remark::skipped) + ledger_.count(Remark::no_document) +
                    ledger_.count(Remark::output_not_read) + ledger_.count(Remark::link_not_followed) +
                    ledger_.count(Remark::excluded);
  summary.not_reached = ledger_.count(Remark::not_reached);
}

void Account::add(Remark remark, std::string_view example, std::uint64_t count) {
  Ledger one;
  one.add(remark, example, count);
  add(one);
}

bool Account::has_gap() const {
  return summary.unreadable > 0 || ledger_.has_gap() || harvests_.is_unfinished();
}

Summary Account::finish(const Message& done, const Message& failed) {
  // The note that no document has a subject says it all.
  if (std::ranges::count(summary.notes, "no-subjects", &Note::kind) > 0)
    ledger_.forget(Remark::document_without_subjects);
  for (const std::vector<Note>& notes : {ledger_.notes(), harvests_.notes()})
    summary.notes.insert(summary.notes.end(), notes.begin(), notes.end());
  if (summary.documents + summary.unreadable == 0) {
    summary.notes.push_back(
        {"no-documents", 1, true, say("the input holds no document", "die Eingabe enthält kein Dokument")});
  }

  Message& headline = summary.headline =
      counted(summary.documents, "document|documents", "Dokument|Dokumente") + done;
  const auto mention = [&](std::uint64_t count, std::string_view english, std::string_view german) {
    if (count > 0) headline = headline + "; " + counted(count, english, german);
  };
  mention(summary.unreadable, "document|documents", "Dokument|Dokumente");
  if (summary.unreadable > 0) headline = headline + " " + failed;
  mention(summary.not_reached + ledger_.count(Remark::bytes_outside_archive),
          "file read in part|files read in part",
          "Datei nur teilweise gelesen|Dateien nur teilweise gelesen");
  if (harvests_.is_unfinished())
    headline = headline + say("; the harvest is unfinished", "; die Abholung ist unvollständig");
  mention(summary.mended, "fault mended|faults mended", "Fehler überlesen");
  mention(summary.deleted, "deleted record|deleted records", "gelöschter Datensatz|gelöschte Datensätze");
  mention(summary.skipped, "file skipped|files skipped", "Datei übersprungen|Dateien übersprungen");
  return std::move(summary);
}

}  // namespace sujet
