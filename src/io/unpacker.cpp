#include "io/unpacker.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "io/archive_reader.hpp"
#include "io/gzip_source.hpp"
#include "io/utf8_locale.hpp"
#include "text/encoding.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// A member up to this size is read at once, so that another thread can work on it.
constexpr std::size_t largest_whole_member = 2 * limits::mebibyte;

/// A name that is not UTF-8 is most likely from a western Windows, whose ZIPs may have backslashes too.
std::string name_as_utf8(std::string_view name, Packing::Container container) {
  std::string converted;
  if (valid_utf8_length(name) == name.size()) {
    converted = name;
  } else {
    Transcoder{"CP850", "UTF-8"}.convert(name, converted);
  }
  if (container == Packing::Container::zip && !contains(converted, "/"))
    std::ranges::replace(converted, '\\', '/');
  std::string_view path = converted;
  while (path.starts_with("./") || path.starts_with('/')) path.remove_prefix(1 + path.find('/'));
  while (path.ends_with('/')) path.remove_suffix(1);
  return std::string{path};
}

std::string without_extension(const std::string& name) {
  return has_archive_extension(name) ? name.substr(0, name.rfind('.')) : name;
}

Entry entry_of(archive_entry* given, Packing::Container container) {
  const auto text = [](const char* value) { return value == nullptr ? "" : value; };
  const std::string_view path =
      archive_entry_pathname(given) == nullptr ? "unnamed" : archive_entry_pathname(given);
  Entry entry{.name = name_as_utf8(path, container), .mode = archive_entry_perm(given) & 0777U};
  if (archive_entry_size_is_set(given) != 0) entry.size = archive_entry_size(given);
  if (archive_entry_mtime_is_set(given) != 0) entry.modified = archive_entry_mtime(given);
  const auto type = archive_entry_filetype(given);
  if (archive_entry_hardlink(given) != nullptr) {
    entry.type = Entry::Type::hard_link;
    entry.link_target = name_as_utf8(archive_entry_hardlink(given), container);
  } else if (type == AE_IFLNK) {
    entry.type = Entry::Type::symbolic_link;
    entry.link_target = text(archive_entry_symlink(given));
  } else if (type == AE_IFDIR || (container == Packing::Container::zip && path.ends_with('\\'))) {
    entry.type = Entry::Type::folder;
  } else if (type != AE_IFREG) {
    entry.type = Entry::Type::special;
  }
  return entry;
}

/// Earns an archive its room to expand, by the bytes that are read of it.
class CountedSource final : public ByteSource {
 public:
  CountedSource(ByteSource& source, ArchiveBudget& budget) : source_{source}, budget_{budget} {}

  std::size_t read(char* buffer, std::size_t size) override { return count(source_.read(buffer, size)); }
  [[nodiscard]] std::optional<std::uint64_t> size() const override { return source_.size(); }
  std::size_t read_at(std::uint64_t offset, char* buffer, std::size_t size) override {
    return count(source_.read_at(offset, buffer, size));
  }

 private:
  /// Members that overlap read the same bytes again, and must not earn room by that.
  std::size_t count(std::size_t bytes) {
    budget_.read = std::min(budget_.read + bytes, source_.size().value_or(UINT64_MAX));
    return bytes;
  }

  ByteSource& source_;
  ArchiveBudget& budget_;
};

}  // namespace

/// One open archive. As a ByteSource it is the current member.
class Unpacker::Archive final : public ByteSource {
 public:
  explicit Archive(Source source) : source_{std::move(source)} {
    ByteSource* bytes = source_.bytes.get();
    if (!source_.budget) {
      source_.budget = std::make_shared<ArchiveBudget>();
      bytes = &counted_.emplace(*bytes, *source_.budget);
    }
    compression_ = compression_of(source_.bytes->head());
    if (compression_ != Packing::Compression::none)
      bytes = (decompressor_ = make_decompressor(*bytes, compression_)).get();
    reader_.emplace(
        *bytes, Packing{is_zip(source_.bytes->head()) ? Packing::Container::zip : Packing::Container::tar});
  }

  [[nodiscard]] const std::string& name() const { return source_.name; }
  [[nodiscard]] Packing packing() const { return {reader_->container(), compression_}; }
  [[nodiscard]] bool is_ended() const { return is_ended_; }

  /// Moves to the next entry. Where it gives nothing, `remarks` may have more. Throws Error.
  std::optional<Source> next() {
    // The member that met the damage, or the limit, has reported it.
    if (is_refused_ || reader_->is_broken() || source_.budget->is_spent()) return break_off();
    if (source_.depth >= limits::archive_depth) {
      refuse(Error{say("archives are nested deeper than the limit of {} levels",
                       "die Archive sind tiefer verschachtelt als die Grenze von {} Ebenen",
                       limits::archive_depth)});
    }
    if (is_empty_) return break_off();  // libarchive cannot be asked again once it has said so.
    const Utf8Locale locale;
    archive_entry* entry = reader_->next_entry();
    if (packing().container == Packing::Container::none) return next_of_plain_file(entry != nullptr);
    if (entry == nullptr) return read_end();
    has_members_ = true;
    Source member = new_member();
    member.entry = entry_of(entry, packing().container);
    const std::string& inner = member.entry.name;
    member.name = source_.name + "/" + inner;
    member.inner_name =
        source_.is_in_collection ? without_extension(source_.inner_name) + "/" + inner : inner;
    member.is_in_collection = true;
    return member;
  }

  std::size_t read(char* buffer, std::size_t size) override {
    const std::size_t count = is_empty_ ? 0 : reader_->read(buffer, size);
    source_.budget->expanded += count;
    if (!source_.budget->is_spent()) return count;
    throw Error{
        say("the archive expands to more than {} times its size, which is beyond the limit; unpack it first "
            "if that is right",
            "das Archiv wächst auf mehr als das {}-Fache seiner Größe und überschreitet die Grenze; "
            "entpacken Sie es zuerst, wenn das stimmt",
            limits::archive_ratio)};
  }

  std::vector<Remark> remarks;

 private:
  [[noreturn]] void refuse(const Error& error) {
    is_refused_ = true;
    throw error;
  }

  [[nodiscard]] Source new_member() const {
    Source member;
    member.ordinal = source_.ordinal;
    member.depth = source_.depth + 1;
    member.budget = source_.budget;
    return member;
  }

  /// A compressed file is its own one member.
  std::optional<Source> next_of_plain_file(bool has_content) {
    if (compression_ == Packing::Compression::none) refuse(damaged_archive({}));
    if (std::exchange(has_given_content_, true)) return break_off();
    is_empty_ = !has_content;
    Source member = new_member();
    member.name = source_.name;
    member.inner_name = without_extension(source_.inner_name);
    member.is_in_collection = source_.is_in_collection;
    member.entry = {.name = member.inner_name, .modified = source_.entry.modified};
    return member;
  }

  std::optional<Source> read_end() {
    while (const std::size_t count = reader_->read_rest()) {
      source_.budget->expanded += count;
      if (source_.budget->is_spent()) return break_off();
    }
    const ArchiveEnd end = reader_->end();
    if (end.has_other_bytes) remarks.push_back(Remark::bytes_outside_archive);
    if (!has_members_) remarks.push_back(Remark::no_document);
    if (end.has_comment) remarks.push_back(Remark::not_copied);
    is_ended_ = true;
    return std::nullopt;
  }

  std::optional<Source> break_off() {
    if (!has_given_content_) remarks.push_back(Remark::not_reached);
    is_ended_ = true;
    return std::nullopt;
  }

  Source source_;
  std::optional<CountedSource> counted_;
  Packing::Compression compression_ = Packing::Compression::none;
  std::unique_ptr<ByteSource> decompressor_;
  std::optional<ArchiveReader> reader_;
  bool has_given_content_ = false;
  bool has_members_ = false;
  bool is_empty_ = false;
  bool is_refused_ = false;
  bool is_ended_ = false;
};

Unpacker::Unpacker(Source archive, Depth depth) : depth_{depth} {
  open_.push_back(std::make_unique<Archive>(std::move(archive)));
}

Unpacker::~Unpacker() {
  while (!open_.empty()) open_.pop_back();
}

std::optional<Source> Unpacker::next() {
  while (!open_.empty()) {
    Archive& archive = *open_.back();
    if (!archive.remarks.empty()) {
      const Remark remark = archive.remarks.back();
      archive.remarks.pop_back();
      if (remark != Remark::not_copied || depth_ == Depth::own_entries)
        return Source::of_remark(remark, archive.name());
    } else if (archive.is_ended()) {
      open_.pop_back();
    } else if (std::optional<Source> member = next_of(archive)) {
      return member;
    }
  }
  return std::nullopt;
}

std::optional<Source> Unpacker::next_of(Archive& archive) {
  std::optional<Source> member;
  try {
    member = archive.next();
    if (open_.size() == 1) packing_ = archive.packing();
    const bool is_folder = member && member->entry.type == Entry::Type::folder;
    if (!member || (is_folder && (depth_ == Depth::all_files || member->entry.name.empty())))
      return std::nullopt;
    member->bytes =
        std::make_unique<PeekedSource>(archive, is_clutter(member->inner_name) ? 512 : largest_whole_member);
  } catch (const Error& error) {
    if (!member) member.emplace().name = archive.name();
    member->failure = fault_of_document(error, member->name);
  }
  if (!needs_unpacking(*member) || (depth_ == Depth::own_entries && member->is_in_collection)) return member;
  open_.push_back(std::make_unique<Archive>(std::move(*member)));
  return std::nullopt;
}

bool needs_unpacking(const Source& source) {
  return source.bytes && is_archive(source.bytes->head()) && binary_kind(source.bytes->head()).empty() &&
         !(source.is_in_collection && is_clutter(source.inner_name));
}

}  // namespace sujet
