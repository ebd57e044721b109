#include "fix/source_repair.hpp"

#include <map>

#include "fix/node_repair.hpp"
#include "io/archive_writer.hpp"
#include "io/exclusion.hpp"
#include "io/files.hpp"
#include "io/unpacker.hpp"
#include "read/source_reader.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

/// More than a reader looks at to tell the format.
constexpr std::size_t telling_head = std::size_t{256} << 10U;

/// The repaired members of an archive, by their place among its entries.
class Replacements {
 public:
  void add(std::size_t index, const RepairedSource& member) {
    if (!spool_) spool_.emplace();
    const std::uint64_t start = *spool_->size();
    spool_->append(member.file.bytes());
    if (member.stream != nullptr)
      read_in_pieces(*member.stream, [&](std::string_view piece) { spool_->append(piece); });
    parts_.try_emplace(index, *spool_, start, *spool_->size() - start);
  }

  [[nodiscard]] bool empty() const { return parts_.empty(); }

  ByteSource* find(std::size_t index) {
    const auto found = parts_.find(index);
    return found == parts_.end() ? nullptr : &found->second;
  }

 private:
  std::optional<Spool> spool_;
  std::map<std::size_t, PartSource> parts_;
};

Source source_over(const SourceFacts& facts, std::unique_ptr<ByteSource> bytes) {
  Source source;
  static_cast<SourceFacts&>(source) = facts;
  source.read_from(std::move(bytes));
  return source;
}

std::unique_ptr<ByteSource> from_the_start(ByteSource& bytes) {
  return std::make_unique<PartSource>(bytes, 0, bytes.size().value_or(0));
}

/// Throws Error where the result would lack a member, or bytes beside them.
std::unique_ptr<Spool> pack_again(Source archive, Replacements& replacements, Ledger& ledger) {
  const Error incomplete{say("not all of it can be read", "nicht alles darin ist lesbar")};
  auto packed = std::make_unique<Spool>();
  archive.budget.reset();  // The first reading has paid.
  Unpacker unpacker{std::move(archive), Unpacker::Depth::own_entries};
  std::optional<ArchiveWriter> writer;
  for (std::size_t index = 0; auto member = unpacker.next(); ++index) {
    if (member->failure || member->remark.value_or(Remark::not_copied) != Remark::not_copied)
      throw Error{incomplete};
    if (!writer) writer.emplace(unpacker.packing(), [&](std::string_view bytes) { packed->append(bytes); });
    if (member->remark || !writer->can_hold(member->entry)) {
      ledger.add(Remark::not_copied, member->name);
      continue;
    }
    ByteSource* repaired = replacements.find(index);
    if (repaired != nullptr) member->entry.size = repaired->size();
    writer->start(member->entry);
    read_in_pieces(repaired != nullptr ? *repaired : *member->bytes,
                   [&](std::string_view piece) { writer->write(piece); });
  }
  writer.value().finish();
  return packed;
}

}  // namespace

RepairedSource SourceRepairer::repair(Source& source) const {
  if (source.slice) return repair_document(source);
  const bool is_left_out = source.bytes && is_excluded(source, options_.read.exclude);
  if (is_left_out || is_plainly_no_metadata(source)) {
    RepairedSource copy{.file = {}, .stream = source.bytes.get()};
    if (source.entry.type != Entry::Type::folder)
      copy.file.account.outcomes.emplace_back().ledger.add(
          is_left_out ? Remark::excluded : cause_of_skipping(source), source.name);
    return copy;
  }
  if (needs_unpacking(source)) return repair_archive(source);
  try {
    if (source.bytes) source.bytes->peek(telling_head);
    if (source.bytes && !source.bytes->is_whole() && !may_hold_documents(source, options_.read)) {
      // The head alone gets the same verdict, so a video need not be held in memory.
      Source head = source_over(source, std::make_unique<MemorySource>(source.bytes->head()));
      return {{.account = repair_file(head, checker_, options_).account}, source.bytes.get()};
    }
  } catch (const Error& error) {
    source.failure = fault_of_document(error, source.name);
  }
  return repair_document(source);
}

RepairedSource SourceRepairer::repair_document(Source& source) const {
  const bool is_split = options_.read.split && options_.profile != "europeana";
  RepairedFile file =
      is_split ? repair_nodes(source, checker_, options_) : repair_file(source, checker_, options_);
  if ((file.repaired || source.slice) && !is_in_place_) {
    // Their lines are those of the result.
    for (CheckItem& item : file.account.after.items) {
      auto* claim = std::get_if<Claim>(&item);
      if (Finding* finding = claim == nullptr ? std::get_if<Finding>(&item) : &claim->finding)
        finding->file += say(" (repaired)", " (repariert)").in(options_.language);
    }
  }
  return {std::move(file)};
}

RepairedSource SourceRepairer::repair_archive(Source& source) const {
  RepairedSource result{.file = {}, .stream = source.bytes.get()};
  if (!source.bytes->size()) {
    // It is read up to three times.
    auto spool = std::make_unique<Spool>();
    try {
      read_in_pieces(*source.bytes, [&](std::string_view piece) { spool->append(piece); });
    } catch (const Error& error) {
      source.failure = fault_of_document(error, source.name);
      return repair_document(source);
    }
    result.stream = (result.own_stream = std::move(spool)).get();
  }

  RepairAccount& account = result.file.account;
  Replacements replacements;
  Unpacker unpacker{source_over(source, from_the_start(*result.stream)), Unpacker::Depth::own_entries};
  for (std::size_t index = 0; auto member = unpacker.next(); ++index) {
    if (member->remark) {
      if (member->remark != Remark::not_copied) account.ledger.add(*member->remark, member->name);
      continue;
    }
    RepairedSource repaired = repair(*member);
    if (repaired.is_changed()) replacements.add(index, repaired);
    account.merge(std::move(repaired.file.account));
  }
  account.lacks_bytes = false;  // The archive's own bytes are at hand.
  if (replacements.empty()) return result;
  try {
    result.own_stream =
        pack_again(source_over(source, from_the_start(*result.stream)), replacements, account.ledger);
    result.stream = result.own_stream.get();
  } catch (const Error& error) {
    account.give_up({source.name,
                     {},
                     say("the archive stays as it was: ", "das Archiv bleibt unverändert: ") +
                         fault_of_document(error).message});
  }
  return result;
}

}  // namespace sujet
