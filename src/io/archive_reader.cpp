#include "io/archive_reader.hpp"

#include <cerrno>

#include "io/gzip_source.hpp"
#include "text/skipping.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Compression = Packing::Compression;
using Container = Packing::Container;

constexpr std::uint64_t empty_zip_size = 22;

Error lost_member() {
  return Error{say("a member of the archive is lost, as its header is damaged",
                   "eine Datei des Archivs ist verloren, da ihr Kopf beschädigt ist")};
}

/// libarchive takes a damaged second stream for harmless bytes behind the first.
class Decompressor final : public ByteSource {
 public:
  Decompressor(ByteSource& packed, Compression compression)
      : reader_{packed, {Container::none, compression}} {}

  std::size_t read(char* buffer, std::size_t size) override {
    if (is_ended_) return 0;
    const bool has_content = std::exchange(is_started_, true) || reader_.next_entry() != nullptr;
    const std::size_t count = has_content ? reader_.read(buffer, size) : 0;
    is_ended_ = count < size;
    if (!is_ended_) return count;
    while (reader_.read_rest() > 0) {
    }
    if (reader_.end().has_other_bytes) throw damaged_archive({});
    return count;
  }

 private:
  ArchiveReader reader_;
  bool is_started_ = false;
  bool is_ended_ = false;
};

}  // namespace

std::unique_ptr<ByteSource> make_decompressor(ByteSource& packed, Compression compression) {
  if (compression == Compression::gzip) return std::make_unique<GzipSource>(packed);
  return std::make_unique<Decompressor>(packed, compression);
}

// A ZIP's directory is at its end, and only that shows whether the file is whole.
ArchiveReader::ArchiveReader(ByteSource& bytes, Packing expected)
    : bytes_{bytes}, expected_{expected}, can_seek_{expected.container == Container::zip && bytes.size()} {}

void ArchiveReader::open() {
  archive_.reset(archive_read_new());
  if (!archive_) throw std::bad_alloc{};
  archive* handle = archive_.get();
  if (expected_.compression == Compression::bzip2) archive_read_support_filter_bzip2(handle);
  if (expected_.compression == Compression::xz) archive_read_support_filter_xz(handle);
  if (expected_.compression == Compression::zstd) archive_read_support_filter_zstd(handle);
  if (expected_.container == Container::tar) archive_read_support_format_tar(handle);
  if (expected_.container == Container::zip) {
    (can_seek_ ? archive_read_support_format_zip_seekable
               : archive_read_support_format_zip_streamable)(handle);
  } else {
    archive_read_support_format_raw(handle);
    archive_read_support_format_empty(handle);
  }
  if (can_seek_) archive_read_set_seek_callback(handle, on_seek);
  if (archive_read_open(handle, this, nullptr, on_read, nullptr) < ARCHIVE_WARN) throw failure(ARCHIVE_FATAL);
}

archive_entry* ArchiveReader::next_entry() {
  if (can_seek_ && !archive_) {
    // libarchive looks for the directory only near the end, so it is shown a file that ends there.
    is_broken_ = true;  // If this throws.
    const std::optional<std::uint64_t> end = find_zip_end(bytes_);
    if (!end) throw damaged_archive({});
    is_broken_ = false;
    zip_end_ = *end;
    if (zip_end_ == empty_zip_size) return nullptr;
  }
  if (!archive_) open();
  for (;;) {
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(archive_.get(), &entry);
    if (status == ARCHIVE_EOF && !fence_.failed()) return nullptr;
    if ((status == ARCHIVE_OK || status == ARCHIVE_WARN) && !fence_.failed()) {
      is_in_damage_ = false;
      ++entries_;
      return entry;
    }
    // Behind a damaged header, tar tries one block after another. That is one fault.
    if (status != ARCHIVE_RETRY) throw failure(ARCHIVE_FATAL);
    if (!std::exchange(is_in_damage_, true)) throw lost_member();
  }
}

std::size_t ArchiveReader::read(char* buffer, std::size_t size) {
  std::size_t filled = 0;
  while (filled < size) {
    const auto count = archive_read_data(archive_.get(), buffer + filled, size - filled);
    if (count < 0 || fence_.failed()) throw failure(static_cast<int>(count));
    if (count == 0) break;
    filled += static_cast<std::size_t>(count);
  }
  return filled;
}

Container ArchiveReader::container() const {
  if (expected_.container == Container::zip) return Container::zip;
  const int format = archive_ ? archive_format(archive_.get()) : 0;
  return (format & ARCHIVE_FORMAT_BASE_MASK) == ARCHIVE_FORMAT_TAR ? Container::tar : Container::none;
}

std::size_t ArchiveReader::read_rest() {
  is_broken_ = true;  // If this throws.
  const std::size_t count = can_seek_ ? 0 : fill();
  is_broken_ = false;
  return count;
}

ArchiveEnd ArchiveReader::end() {
  if (expected_.container != Container::zip)
    return {content_end_ > static_cast<std::uint64_t>(archive_filter_bytes(archive_.get(), -1))};
  if (can_seek_) return read_zip_end(bytes_, zip_end_);
  // The last record may end in zeros itself.
  const std::uint64_t zeros = std::min(tail_zeros_, empty_zip_size);
  const auto end = read_zip_end(tail_.append(zeros, '\0'), offset_ - tail_zeros_ + zeros);
  // In a stream libarchive passes over whatever is no header.
  if (end && end->members <= entries_) return *end;
  is_broken_ = true;
  throw end ? lost_member() : damaged_archive({});
}

std::size_t ArchiveReader::fill() {
  const std::size_t count =
      can_seek_
          ? bytes_.read_at(offset_, buffer_.data(),
                           std::min<std::uint64_t>(buffer_.size(), zip_end_ - std::min(offset_, zip_end_)))
          : bytes_.read(buffer_.data(), buffer_.size());
  const std::string_view piece{buffer_.data(), count};
  if (expected_.container != Container::zip) {
    if (const auto last = piece.find_last_not_of('\0'); last != std::string_view::npos)
      content_end_ = offset_ + last + 1;
  } else if (!can_seek_) {
    add_to_tail(piece);
  }
  offset_ += count;
  return count;
}

void ArchiveReader::add_to_tail(std::string_view piece) {
  const std::size_t content = piece.find_last_not_of('\0') + 1;
  if (content > 0) {
    tail_.append(std::min<std::uint64_t>(std::exchange(tail_zeros_, 0), zip_tail_size), '\0');
    if (tail_.size() > 4 * zip_tail_size) tail_.erase(0, tail_.size() - zip_tail_size);
    tail_ += piece.substr(0, content);
  }
  tail_zeros_ += piece.size() - content;
}

la_ssize_t ArchiveReader::on_read(archive* /*handle*/, void* self, const void** block) noexcept {
  auto& reader = *static_cast<ArchiveReader*>(self);
  *block = reader.buffer_.data();
  std::size_t count = 0;
  return reader.fence_.run([&] { count = reader.fill(); }) ? static_cast<la_ssize_t>(count)
                                                           : la_ssize_t{ARCHIVE_FATAL};
}

la_int64_t ArchiveReader::on_seek(archive* /*handle*/, void* self, la_int64_t offset, int whence) noexcept {
  auto& reader = *static_cast<ArchiveReader*>(self);
  const std::uint64_t origin =
      whence == SEEK_END ? reader.zip_end_ : (whence == SEEK_CUR ? reader.offset_ : 0);
  const la_int64_t target = static_cast<la_int64_t>(origin) + offset;
  if (target < 0) return ARCHIVE_FATAL;
  reader.offset_ = static_cast<std::uint64_t>(target);
  return target;
}

Error ArchiveReader::failure(int status) {
  is_broken_ = status == ARCHIVE_FATAL || fence_.failed();
  fence_.rethrow();
  if (archive_errno(archive_.get()) == ENOMEM) throw std::bad_alloc{};
  const char* words = archive_error_string(archive_.get());
  const std::string_view cause = trim(words == nullptr ? "" : words);
  if (contains(lower(cause), "passphrase") || contains(lower(cause), "encrypt")) {
    return Error{say("the archive is protected by a password; pack it without one",
                     "das Archiv ist durch ein Passwort geschützt; packen Sie es ohne")};
  }
  if (contains(cause, "Unsupported ZIP compression method")) {
    return Error{
        say("this is packed by {}, which sujet cannot unpack; unpack the ZIP first, and name the folder",
            "das ist mit {} gepackt, was sujet nicht entpacken kann; entpacken Sie das ZIP zuerst und nennen "
            "Sie den Ordner",
            contains(cause, "deflation-64") ? "Deflate64" : after(cause, cause.find('('), 0))};
  }
  return damaged_archive(cause);
}

}  // namespace sujet
