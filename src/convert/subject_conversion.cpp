#include "convert/subject_conversion.hpp"

#include <algorithm>

#include "convert/headline.hpp"
#include "formats/table.hpp"
#include "run/document_builder.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::size_t bytes_per_subject = 400;

bool is_block(std::string_view head) {
  return head.empty() || std::ranges::any_of(format_table(), [&](const FormatEntry* entry) {
           const auto* block = entry->written_by<BlockWriting>();
           return block != nullptr && head.starts_with(block->start);
         });
}

class SubjectConverter final : public DocumentBuilder {
 public:
  SubjectConverter(const ReadSettings& settings, Account& account, Relay& relay,
                   const ConvertOptions& options, SubjectConversion& conversion)
      : DocumentBuilder{settings, account, relay, Faults::warnings},
        options_{options},
        conversion_{conversion} {}

 private:
  void take(const Document& document) override {
    if (document.error()) {
      if (!options_.keep_going) relay().post([failure = *document.error()] { throw Error{failure}; });
      return;
    }
    SubjectConversion::Share share = conversion_.prepare(document.content());
    const std::size_t bytes = share.subjects * bytes_per_subject;
    relay().post([&conversion = conversion_, &account = account(),
                  share = std::move(share)] { conversion.add(share, account); },
                 bytes);
  }

  const ConvertOptions& options_;
  SubjectConversion& conversion_;
};

}  // namespace

SubjectConversion::SubjectConversion(Output& output, OutputGuard& guard, const ConvertOptions& options,
                                     const BlockMaker& maker)
    : output_{output},
      guard_{guard},
      options_{options},
      maker_{maker},
      table_{entry_of(options.to).written_by<TableWriting>()} {
  if (table_ != nullptr) output.write(table_->head);
  if (!options.folder.empty()) guard.watch(folder_.emplace(options.folder), OutputGuard::Files::blocks);
}

SubjectConversion::Share SubjectConversion::prepare(const ParsedDocument& document) const {
  Share share;
  SubjectSet distinct;
  document.for_each_record(share.ledger, [&](Record record) {
    ++share.records;
    share.subjects += record.subjects.size();
    maker_.enrich(record.subjects, share.ledger);
    const std::string& name = record.id.empty() ? document.name : record.id;
    if (table_ != nullptr) {
      table_->append(share.text, document.name, record, share.ledger);
    } else if (!options_.per_record) {
      for (Subject& subject : record.subjects) distinct.add(std::move(subject));
    } else if (options_.folder.empty()) {
      std::string line = maker_.line(name, record.subjects, share.ledger);
      share.text.empty() ? share.text = std::move(line) : share.text += line;
    } else {
      share.files.emplace_back(name, maker_.block(record.subjects, share.ledger));
    }
  });
  share.for_block = std::move(distinct).take();
  return share;
}

void SubjectConversion::add(const Share& share, Account& account) {
  account.summary.records += share.records;
  account.summary.subjects += share.subjects;
  account.add(share.ledger);
  output_.write(share.text);
  for (const Subject& subject : share.for_block) block_.add(subject);
  for (const auto& [record, block] : share.files) {
    folder_->start_file(
        {file_names_.next(record).append(entry_of(options_.to).written_by<BlockWriting>()->extension)});
    folder_->write(block);
    folder_->end_file();
  }
}

void SubjectConversion::add(const Inputs& inputs, Account& account) {
  const ReadSettings settings{
      .options = options_.read, .slices = true, .refine = [&](Subject& subject) { maker_.fill_in(subject); }};
  read_inputs(inputs, settings, guard_, account, [&](Relay& relay) {
    return std::make_unique<SubjectConverter>(settings, account, relay, options_, *this);
  });
}

ConvertSummary SubjectConversion::finish(Account& account) {
  Summary& summary = account.summary;
  const bool is_one_block = table_ == nullptr && !options_.per_record;
  Ledger ledger;
  if (is_one_block) output_.write(maker_.block(block_.subjects(), ledger));
  account.add(ledger);
  if (folder_ && (summary.documents > 0 || summary.unreadable == 0)) guard_.commit(*folder_, is_block);
  if (is_one_block && summary.records > 1) {
    summary.notes.push_back(
        {"records-merged", summary.records, false,
         say("the subjects of ", "die Schlagwörter von ") + number(summary.records) +
             say(" records are merged into one block; `ConvertOptions::per_record` writes one for each",
                 " Datensätzen sind zu einem Block vereint; `ConvertOptions::per_record` schreibt für jeden "
                 "einen")});
  }
  if (summary.documents > 0 && summary.subjects == 0) {
    summary.notes.push_back(
        {"no-subjects", 1, true, say("the input has no subjects", "die Eingabe enthält keine Schlagwörter")});
  }
  return {account.finish(verbatim(", ") + counted(summary.records, "record|records", "Datensatz|Datensätze") +
                         ", " + counted(summary.subjects, "subject|subjects", "Schlagwort|Schlagwörter") +
                         written_as(options_.to)),
          account.ledger().has(Remark::id_missing)};
}

}  // namespace sujet
