#include "fix/destination.hpp"

#include <algorithm>

#include "fix/diff.hpp"
#include "io/files.hpp"
#include "io/text_stream.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Target = FixTarget::Kind;

void replace_in_place(const SourceFacts& source, RepairedFile& file) {
  if (!source.is_file && file.account.documents > 0) {
    return file.give_up({source.name,
                         {},
                         say("`FixTarget::in_place()` cannot change an archive or standard input; give "
                             "`FixTarget::zip()` or `FixTarget::folder()`",
                             "`FixTarget::in_place()` ändert weder Archive noch die Standardeingabe; geben "
                             "Sie `FixTarget::zip()` oder `FixTarget::folder()` "
                             "an")});
  }
  if (!file.repaired) return;
  try {
    Output output = Output::file(source.name);
    output.write(*file.repaired);
    output.commit();
  } catch (const Error& error) {
    if (error.kind() == ErrorKind::machine) throw;
    file.give_up(error.diagnostic());
  }
}

/// Lines of UTF-16 cannot be compared as bytes.
std::string comparable(std::string_view bytes) {
  MemorySource source{bytes};
  const Encoding encoding = detect_encoding(bytes);
  return encoding.name.starts_with("UTF") && !encoding.is_utf8() ? read_text(source) : std::string{bytes};
}

}  // namespace

Destination::Destination(const FixTarget& target, OutputGuard& guard, Account& account)
    : target_{target}, guard_{guard}, account_{account} {
  using Renewal = OutputGuard::Renewal;
  if (target.kind == Target::folder) guard.watch(folder_.emplace(target.path), OutputGuard::Files::repairs);
  if (target.kind == Target::diff) guard.watch(*target.output, Renewal::none);
  if (target.kind == Target::document) guard.watch(*target.output, Renewal::document);
  if (target.kind != Target::zip) return;
  guard.watch(*target.output, Renewal::zip);
  zip_.emplace(Packing{}, [&output = *target.output](std::string_view bytes) { output.write(bytes); });
}

void Destination::put(const SourceFacts& source, RepairedFile& file) {
  lacks_file_ = lacks_file_ || file.account.lacks_bytes;
  if (target_.kind == Target::document)
    return put_document(source, file.account, std::move(file.repaired ? *file.repaired : file.original));
  if (target_.kind == Target::in_place) return replace_in_place(source, file);
  if (target_.kind == Target::diff && file.repaired)
    target_.output->write(unified_diff(source.name, comparable(file.original), comparable(*file.repaired)));
  if (!takes_every_file() || file.account.lacks_bytes) return;
  SourceFacts copy = source;
  copy.entry.size = file.bytes().size();
  start_copy(copy, file.repaired.has_value());
  append(file.bytes());
  end_copy();
}

void Destination::put_slice(const SourceFacts& source, const Slice& slice, const RepairedFile& file,
                            bool is_changed) {
  lacks_file_ = lacks_file_ || file.account.lacks_bytes;
  if (target_.kind == Target::document) {
    if (slice.number == 0) put_document(source, {}, {});
    return target_.output->write(file.bytes());
  }
  if (target_.kind == Target::in_place) {
    if (slice.number == 0) in_place_ = Output::file(source.name);
    in_place_.value().write(file.bytes());
    if (slice.is_last && is_changed && !file.account.lacks_bytes) in_place_.value().commit();
    if (slice.is_last) in_place_.reset();
    return;
  }
  if (slice.number == 0) {
    SourceFacts copy = source;
    copy.entry.size.reset();
    start_copy(copy, true);
  }
  append(file.bytes());
  if (slice.is_last) file.account.lacks_bytes ? drop_copy() : end_copy();
}

void Destination::put_document(const SourceFacts& source, const RepairAccount& account, std::string bytes) {
  if (account.is_skipped()) return;
  if (std::exchange(has_document_, true)) {
    throw usage_error(
        say("there are several files to repair; give `FixTarget::folder()`, `FixTarget::zip()`, "
            "`FixTarget::in_place()` or `FixTarget::diff()`",
            "es sind mehrere Dateien zu reparieren; geben Sie `FixTarget::folder()`, `FixTarget::zip()`, "
            "`FixTarget::in_place()` oder `FixTarget::diff()` an"));
  }
  if (account.documents > 0 || account.failures.empty()) document_ = std::move(bytes);
  if (source.is_replaced) guard_.vouch();
}

void Destination::claim_name(const SourceFacts& source) {
  const std::string& inner = source.inner_name;
  if (std::ranges::count(split(replace_all(inner, "\\", "/"), '/'), "..") > 0) {
    throw usage_error(say("the name leads out of its archive, and is not written",
                          "der Name führt aus dem Archiv hinaus und wird nicht geschrieben"),
                      source.name);
  }
  // The same file has many spellings, such as a/./b.
  if (inner_names_.insert(absolute_path("/" + inner)).second) return;
  is_copying_ = false;
  if (source.entry.type == Entry::Type::folder) return;
  throw usage_error(
      say("another input is written as \"{}\" too; name the folder above both, or repair them apart",
          "eine andere Eingabe wird ebenfalls als „{}“ geschrieben; nennen Sie den Ordner über beiden oder "
          "reparieren Sie sie getrennt",
          inner),
      source.name);
}

void Destination::start_copy(const SourceFacts& source, bool is_changed) {
  const Entry::Type type = source.entry.type;
  // A link in a folder could lead a later file out of it.
  is_copying_ =
      zip_ ? zip_->can_hold(source.entry) : type == Entry::Type::file || type == Entry::Type::folder;
  if (type == Entry::Type::hard_link) {
    lacks_file_ = true;
    return account_.add_failure(
        {source.name,
         {},
         say("this is a hard link to {}, which cannot be copied; unpack the archive, and repair the folder",
             "das ist ein harter Link auf {}, der sich nicht kopieren lässt; entpacken Sie das Archiv und "
             "reparieren Sie den Ordner",
             source.entry.link_target)});
  }
  if (!is_copying_) return account_.add(Remark::not_copied, source.name);
  claim_name(source);
  if (zip_ && lacks_file_) is_copying_ = false;
  if (!is_copying_) return;
  if (zip_) {
    Entry entry = source.entry;
    entry.name = source.inner_name;
    return zip_->start(entry);
  }
  const bool is_there = !is_changed && source.id && !folder_->is_new() &&
                        file_id(folder_->path_of(source.inner_name)) == source.id;
  is_copying_ = type == Entry::Type::file && !is_there;
  if (type == Entry::Type::folder) folder_->add_folder(source.inner_name);
  if (is_copying_) folder_->start_file({source.inner_name, source.id});
  // A changed file gets today's date, so that programs which copy by date take it.
  date_of_copy_ = is_changed ? std::nullopt : source.entry.modified;
}

void Destination::append(std::string_view bytes) {
  if (is_copying_) zip_ ? zip_->write(bytes) : folder_->write(bytes);
}

void Destination::end_copy() {
  if (is_copying_ && folder_) folder_->end_file(date_of_copy_);
}

void Destination::drop_copy() {
  lacks_file_ = true;
  if (is_copying_ && folder_) folder_->drop_file();
}

bool Destination::finish() {
  if (folder_) guard_.commit(*folder_);
  if (folder_ || target_.kind == Target::in_place) return true;
  if (lacks_file_ || (target_.kind == Target::document && !document_)) return false;
  if (account_.ledger().has(Remark::not_copied) || account_.ledger().has(Remark::bytes_outside_archive))
    guard_.veto();
  if (zip_) zip_->finish();
  if (document_) target_.output->write(*document_);
  guard_.commit(*target_.output);
  return true;
}

}  // namespace sujet
