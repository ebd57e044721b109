#include "io/zip_end.hpp"

#include "text/skipping.hpp"

namespace sujet {
namespace {

using namespace std::string_view_literals;

constexpr auto npos = std::string_view::npos;
/// From the end of the file, as far as libarchive looks.
constexpr std::size_t usual_distance = 16384;
constexpr std::size_t end_size = 22;
constexpr std::size_t zip64_locator_size = 20;
constexpr std::size_t zip64_end_size = 56;

std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t number = 0;
  for (; !bytes.empty(); bytes.remove_suffix(1))
    number = (number << 8U) | static_cast<unsigned char>(bytes.back());
  return number;
}

bool is_padding(std::string_view bytes) { return bytes.find_first_not_of("\0\r\n \x1A"sv) == npos; }

std::size_t last_record_in(std::string_view bytes) {
  return bytes.size() < end_size ? npos : bytes.rfind("PK\5\6"sv, bytes.size() - end_size);
}

/// Where the record at `at` should stand in its file, by the offsets that it gives.
std::uint64_t expected_place(std::string_view bytes, std::size_t at) {
  const auto field = [&](std::size_t offset, std::size_t size) {
    return little_endian(bytes.substr(offset, size));
  };
  const bool is_zip64 =
      at >= zip64_locator_size && bytes.substr(at - zip64_locator_size).starts_with("PK\6\7"sv);
  return is_zip64 ? field(at - 12, 8) + zip64_end_size + zip64_locator_size
                  : field(at + 16, 4) + field(at + 12, 4);
}

std::uint64_t member_count(std::string_view bytes, std::size_t at) {
  constexpr std::size_t distance = zip64_end_size + zip64_locator_size;
  if (at >= distance && bytes.substr(at - distance).starts_with("PK\6\6"sv))
    return little_endian(bytes.substr(at - distance + 32, 8));
  return little_endian(bytes.substr(at + 10, 2));
}

}  // namespace

std::optional<std::uint64_t> find_zip_end(ByteSource& zip) {
  const std::uint64_t size = zip.size().value_or(0);
  std::string piece;
  for (std::uint64_t end = size;; end -= zip_tail_size) {
    // The pieces overlap by a record and its ZIP64 locator.
    const std::uint64_t start =
        end - std::min<std::uint64_t>(end, zip_tail_size + end_size + zip64_locator_size);
    piece.resize(end - start);
    piece.resize(zip.read_at(start, piece.data(), piece.size()));
    for (auto at = last_record_in(piece); at != npos;
         at = last_record_in(std::string_view{piece}.substr(0, at + end_size - 1))) {
      // Far from the end, a record with other offsets is more likely that of a member.
      if (size - (start + at) <= usual_distance || expected_place(piece, at) == start + at)
        return start + at + end_size;
    }
    if (start == 0) return std::nullopt;
  }
}

std::optional<ArchiveEnd> read_zip_end(std::string_view tail, std::uint64_t size) {
  const std::size_t at = last_record_in(tail);
  if (at == npos) return std::nullopt;
  const std::uint64_t comment = little_endian(tail.substr(at + 20, 2));
  const bool has_bytes_behind = !is_padding(after(tail, at, end_size + comment));
  const bool has_bytes_before = expected_place(tail, at) < size - tail.size() + at;
  return ArchiveEnd{has_bytes_before || has_bytes_behind, comment > 0, member_count(tail, at)};
}

ArchiveEnd read_zip_end(ByteSource& zip, std::uint64_t end) {
  const std::uint64_t start = end - std::min<std::uint64_t>(end, end_size + zip64_locator_size);
  std::string record(end - start, '\0');
  zip.read_at(start, record.data(), record.size());
  ArchiveEnd result = read_zip_end(record, end).value_or(ArchiveEnd{});
  const std::uint64_t rest =
      std::min(end + little_endian(record.substr(record.size() - 2)), zip.size().value_or(0));
  PartSource behind{zip, rest, zip.size().value_or(0) - rest};
  read_in_pieces(behind, [&](std::string_view piece) {
    result.has_other_bytes = result.has_other_bytes || !is_padding(piece);
  });
  return result;
}

}  // namespace sujet
