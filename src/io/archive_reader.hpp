#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <memory>
#include <optional>
#include <vector>

#include "base/handle.hpp"
#include "io/bytes.hpp"
#include "io/file_kinds.hpp"
#include "io/zip_end.hpp"
#include "text/message.hpp"

namespace sujet {

/// The content of a compressed file. It throws Error where bytes follow that are no part of it.
std::unique_ptr<ByteSource> make_decompressor(ByteSource& packed, Packing::Compression compression);

/// libarchive on one layer of a file. As a ByteSource it is the current entry. Every call throws Error at
/// damage.
class ArchiveReader final : public ByteSource {
 public:
  /// Where a tar archive is expected and there is none, the content is the one entry. With a compression
  /// the container is `none`.
  ArchiveReader(ByteSource& bytes, Packing expected);

  /// Null at the end. After an Error it goes on with the next sound entry, unless it is broken.
  archive_entry* next_entry();
  std::size_t read(char* buffer, std::size_t size) override;

  [[nodiscard]] bool is_broken() const { return is_broken_; }
  /// Known after next_entry().
  [[nodiscard]] Packing::Container container() const;

  /// After the last entry: reads on by a piece, and gives its size. A checksum round the archive comes last.
  std::size_t read_rest();
  /// Once read_rest() gives 0.
  ArchiveEnd end();

 private:
  void open();
  std::size_t fill();
  void add_to_tail(std::string_view piece);
  Error failure(int status);
  static la_ssize_t on_read(archive* handle, void* self, const void** block) noexcept;
  static la_int64_t on_seek(archive* handle, void* self, la_int64_t offset, int whence) noexcept;

  ByteSource& bytes_;
  Packing expected_;
  bool can_seek_;
  bool is_broken_ = false;
  bool is_in_damage_ = false;
  std::uint64_t entries_ = 0;
  std::uint64_t offset_ = 0;
  std::uint64_t content_end_ = 0;  ///< Behind the last byte that is not zero.
  std::string tail_;               ///< Of a ZIP that is read as a stream.
  std::uint64_t tail_zeros_ = 0;   ///< Behind that. They may be padding of any length.
  std::uint64_t zip_end_ = 0;      ///< Of one that is not.
  std::vector<char> buffer_ = std::vector<char>(std::size_t{32} << 10U);
  CallbackFence fence_;
  Handle<archive, archive_read_free> archive_;
};

}  // namespace sujet
