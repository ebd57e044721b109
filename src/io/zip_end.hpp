#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "io/bytes.hpp"

namespace sujet {

/// What an archive has beside its members.
struct ArchiveEnd {
  bool has_other_bytes = false;  ///< Before or behind it, padding aside.
  bool has_comment = false;
  std::uint64_t members = 0;  ///< As a ZIP's last record counts them; 0 where it does not tell.
};

/// A ZIP's last record and its longest comment fit into this.
constexpr std::size_t zip_tail_size = 66'000;

/// The offset behind the fixed part of a ZIP's last record, however much padding or comment follows.
/// Nothing where the source, which has read_at(), has no such record.
std::optional<std::uint64_t> find_zip_end(ByteSource& zip);

/// Reads a ZIP's last record (APPNOTE 4.3.16), of which libarchive tells nothing. `tail` is the end of a file
/// of `size` bytes. Nothing where it has no such record.
std::optional<ArchiveEnd> read_zip_end(std::string_view tail, std::uint64_t size);
/// The same for the record that find_zip_end() has found.
ArchiveEnd read_zip_end(ByteSource& zip, std::uint64_t end);

}  // namespace sujet
