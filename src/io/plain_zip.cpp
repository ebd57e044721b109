#include "io/plain_zip.hpp"

#include <libdeflate.h>
#include <zlib.h>

#include <array>

#include "base/handle.hpp"
#include "base/limits.hpp"
#include "io/archive_reader.hpp"
#include "io/file_kinds.hpp"
#include "io/gzip_source.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

// The numbers of sections are those of PKWARE's APPNOTE.TXT 6.3.

namespace sujet {
namespace {

constexpr std::size_t largest_directory = 64 * limits::mebibyte;
constexpr std::uint64_t largest_whole_member = 2 * limits::mebibyte;
constexpr std::size_t local_size = 30;
constexpr std::size_t central_size = 46;
constexpr std::uint64_t in_zip64 = 0xFFFFFFFF;

std::uint64_t field(std::string_view bytes, std::size_t at, std::size_t size) {
  std::uint64_t number = 0;
  for (std::size_t index = std::min(at + size, bytes.size()); index-- > at;)
    number = (number << 8U) | static_cast<unsigned char>(bytes[index]);
  return number;
}

std::string bytes_at(ByteSource& source, std::uint64_t offset, std::size_t size) {
  std::string bytes(size, '\0');
  bytes.resize(source.read_at(offset, bytes.data(), size));
  return bytes;
}

struct Member {
  std::string_view name;
  bool is_deflated = false;
  std::uint32_t checksum = 0;
  std::uint64_t packed_size = 0;
  std::uint64_t size = 0;
  std::uint64_t offset = 0;
  std::size_t entry_size = 0;
};

/// 4.3.12. Nothing for an entry that is not plain.
std::optional<Member> member_at(std::string_view entry) {
  if (entry.size() < central_size || !entry.starts_with("PK\1\2")) return std::nullopt;
  const std::size_t name_size = field(entry, 28, 2);
  const std::size_t extra_size = field(entry, 30, 2);
  const std::uint64_t method = field(entry, 10, 2);
  Member member{entry.substr(central_size, name_size),
                method == Z_DEFLATED,
                static_cast<std::uint32_t>(field(entry, 16, 4)),
                field(entry, 20, 4),
                field(entry, 24, 4),
                field(entry, 42, 4),
                central_size + name_size + extra_size + field(entry, 32, 2)};
  if (member.entry_size > entry.size()) return std::nullopt;
  for (std::string_view extra = entry.substr(central_size + name_size, extra_size); extra.size() >= 4;) {
    const std::uint64_t kind = field(extra, 0, 2);
    if (kind == 0x7075) return std::nullopt;  // 4.6.9: another name.
    std::size_t at = 4;
    for (std::uint64_t* number : {&member.size, &member.packed_size, &member.offset}) {
      if (kind == 1 && *number == in_zip64) *number = field(extra, std::exchange(at, at + 8), 8);  // 4.5.3
    }
    extra.remove_prefix(std::min(extra.size(), 4 + field(extra, 2, 2)));
  }
  const std::uint64_t unix_type = field(entry, 40, 2) >> 12U;
  const bool is_folder = member.name.ends_with('/');
  const bool has_plain_type =
      is_folder || ((unix_type == 0 || unix_type == 8) && (field(entry, 38, 1) & 0x10U) == 0);
  const bool has_plain_name =
      !member.name.empty() && !member.name.starts_with("./") && !member.name.starts_with('/') &&
      member.name.find_first_of({"\\\0", 2}) == std::string_view::npos &&
      valid_utf8_length(member.name) == name_size && !has_archive_extension(std::string{member.name});
  const bool is_encrypted = (field(entry, 8, 2) & 0x2041U) != 0;
  const bool is_readable =
      !is_encrypted && (member.is_deflated || (method == 0 && member.size == member.packed_size));
  return has_plain_type && has_plain_name && is_readable ? std::optional{member} : std::nullopt;
}

/// 4.3.14 to 4.3.16. Empty where anything but the members and the directory is in the file.
std::string directory_of(ByteSource& zip) {
  constexpr std::size_t end_size = 22;
  constexpr std::size_t zip64_size = 76;
  const std::uint64_t size = zip.size().value_or(0);
  if (size < end_size + zip64_size) return {};
  const std::string tail = bytes_at(zip, size - end_size - zip64_size, end_size + zip64_size);
  if (tail.size() < end_size + zip64_size || tail.compare(zip64_size, 4, "PK\5\6") != 0 ||
      field(tail, zip64_size + 4, 4) != 0 || field(tail, zip64_size + 20, 2) != 0)
    return {};
  const bool is_zip64 = tail.starts_with("PK\6\6");
  const std::uint64_t length = is_zip64 ? field(tail, 40, 8) : field(tail, zip64_size + 12, 4);
  const std::uint64_t start = is_zip64 ? field(tail, 48, 8) : field(tail, zip64_size + 16, 4);
  if (length > largest_directory || start + length != size - end_size - (is_zip64 ? zip64_size : 0))
    return {};
  std::string directory = bytes_at(zip, start, length);
  // Members that overlap, or expand too far, are a bomb.
  std::uint64_t end = 0;
  std::uint64_t expanded = 0;
  for (std::string_view rest = directory; !rest.empty();) {
    const std::optional<Member> member = member_at(rest);
    if (!member || member->offset < end || (end == 0 && member->offset > 0) || member->offset > start ||
        member->packed_size > start)
      return {};
    end = member->offset + local_size + member->packed_size;
    expanded += std::min(member->size, UINT64_MAX / largest_directory);
    rest.remove_prefix(member->entry_size);
  }
  return end <= start && expanded / limits::archive_ratio < size / 2 ? directory : "";
}

/// A small member is unpacked at once, and a large one as it is read.
class MemberSource final : public ByteSource {
 public:
  MemberSource(std::shared_ptr<Source> archive, const Member& member)
      : archive_{std::move(archive)}, member_{member}, name_{member.name} {}

  std::size_t read(char* buffer, std::size_t size) override {
    const bool is_first = !std::exchange(is_started_, true);
    if (is_first && size > member_.size && member_.packed_size <= largest_whole_member)
      return read_whole(buffer);
    if (is_first)
      packed_.emplace(*archive_->bytes,
                      start_of_data(bytes_at(*archive_->bytes, member_.offset, local_size + name_.size())),
                      member_.packed_size);
    if (!packed_) return 0;
    const std::size_t count = member_.is_deflated ? inflate_into(buffer, size) : packed_->read(buffer, size);
    checksum_ = libdeflate_crc32(checksum_, buffer, count);
    done_ += count;
    if (done_ > member_.size || count < size) demand_whole(done_, checksum_);
    return count;
  }

  /// So that the first read asks for all of a small one.
  [[nodiscard]] std::size_t expected_size() const override { return member_.size; }

 private:
  /// 4.3.7
  [[nodiscard]] std::uint64_t start_of_data(std::string_view header) const {
    if (!header.starts_with("PK\3\4") || field(header, 26, 2) != name_.size() ||
        header.size() < local_size + name_.size())
      throw damaged_archive({});
    return member_.offset + local_size + name_.size() + field(header, 28, 2);
  }

  void demand_whole(std::uint64_t size, std::uint32_t checksum) const {
    if (size != member_.size || checksum != member_.checksum) throw damaged_archive("CRC");
  }

  std::size_t read_whole(char* buffer) const {
    constexpr std::size_t usual_extra = 64;
    thread_local const Handle<libdeflate_decompressor, libdeflate_free_decompressor> decompressor{
        libdeflate_alloc_decompressor()};
    if (!decompressor) throw std::bad_alloc{};
    std::string bytes = bytes_at(*archive_->bytes, member_.offset,
                                 local_size + name_.size() + usual_extra + member_.packed_size);
    const std::size_t start = start_of_data(bytes) - member_.offset;
    if (start + member_.packed_size > bytes.size())
      bytes = bytes_at(*archive_->bytes, member_.offset, start + member_.packed_size);
    const std::string_view packed =
        std::string_view{bytes}.substr(std::min(start, bytes.size()), member_.packed_size);
    std::size_t size = member_.is_deflated ? 0 : packed.copy(buffer, member_.size);
    if (member_.is_deflated && !packed.empty() &&
        libdeflate_deflate_decompress(decompressor.get(), packed.data(), packed.size(), buffer, member_.size,
                                      &size) != LIBDEFLATE_SUCCESS)
      throw damaged_archive({});
    demand_whole(size, libdeflate_crc32(0, buffer, size));
    return size;
  }

  std::size_t inflate_into(char* buffer, std::size_t size) {
    if (!inflater_) inflater_ = std::make_unique<Inflater>();
    z_stream& stream = inflater_->stream;
    stream.next_out = reinterpret_cast<Bytef*>(buffer);
    stream.avail_out = static_cast<uInt>(size);
    while (stream.avail_out > 0 && !inflater_->is_ended) {
      if (stream.avail_in == 0) {
        stream.next_in = reinterpret_cast<Bytef*>(inflater_->input.data());
        stream.avail_in =
            static_cast<uInt>(packed_.value().read(inflater_->input.data(), inflater_->input.size()));
      }
      const int status = inflate(&stream, Z_NO_FLUSH);
      if (status == Z_MEM_ERROR) throw std::bad_alloc{};
      if (status != Z_OK && status != Z_STREAM_END) throw damaged_archive({});
      inflater_->is_ended = status == Z_STREAM_END;
    }
    return size - stream.avail_out;
  }

  struct Inflater {
    Inflater() {
      if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) throw std::bad_alloc{};
    }
    Inflater(const Inflater&) = delete;
    Inflater& operator=(const Inflater&) = delete;
    ~Inflater() { inflateEnd(&stream); }

    z_stream stream{};
    std::array<char, 32768> input{};
    bool is_ended = false;
  };

  std::shared_ptr<Source> archive_;
  Member member_;
  std::string name_;
  bool is_started_ = false;
  std::optional<PartSource> packed_;
  std::unique_ptr<Inflater> inflater_;
  std::uint64_t done_ = 0;
  std::uint32_t checksum_ = 0;
};

}  // namespace

std::optional<PlainZip> PlainZip::take(Source& archive) {
  if (archive.depth > 0 || archive.is_in_collection || !is_zip(archive.bytes->head())) return std::nullopt;
  std::string directory = directory_of(*archive.bytes);
  if (directory.empty()) return std::nullopt;
  archive.budget = std::make_shared<ArchiveBudget>();
  archive.budget->read = archive.bytes->size().value_or(0);
  return PlainZip{std::move(archive), std::move(directory)};
}

PlainZip::PlainZip(Source archive, std::string directory)
    : archive_{std::make_shared<Source>(std::move(archive))}, directory_{std::move(directory)} {}

std::optional<Source> PlainZip::next() {
  while (at_ < directory_.size()) {
    const Member member = member_at(std::string_view{directory_}.substr(at_)).value();
    at_ += member.entry_size;
    if (member.name.ends_with('/')) continue;
    Source source;
    source.inner_name = source.entry.name = member.name;
    source.name = archive_->name + "/" + source.inner_name;
    source.entry.size = member.size;
    source.is_in_collection = true;
    source.depth = 1;
    source.budget = archive_->budget;
    source.origin = std::make_unique<MemberSource>(archive_, member);
    return source;
  }
  return std::nullopt;
}

}  // namespace sujet
