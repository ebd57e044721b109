#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace sujet {

/// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_{number} {}
  Descriptor(Descriptor&& other) noexcept : number_{std::exchange(other.number_, -1)} {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_ = -1;
};

/// What all the names and links of a file share.
struct FileId {
  std::uint64_t device = 0;
  std::uint64_t inode = 0;

  auto operator<=>(const FileId&) const = default;  // NOLINT(modernize-use-nullptr): it sees a 0 here.
};

struct FileFacts {
  FileId id;
  std::int64_t modified = 0;  ///< In seconds since 1970.
  unsigned mode = 0;
};

/// Of a regular file; nothing for a pipe, a device or a folder.
std::optional<FileFacts> facts_of_open_file(int descriptor);

/// Bytes to be read once, from the start.
class ByteSource {
 public:
  ByteSource() = default;
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;
  virtual ~ByteSource() = default;

  /// Fills the buffer, or returns less at the end. Throws Error.
  virtual std::size_t read(char* buffer, std::size_t size) = 0;

  /// The number of bytes, for a source that read_at() works on.
  [[nodiscard]] virtual std::optional<std::uint64_t> size() const { return std::nullopt; }
  virtual std::size_t read_at(std::uint64_t /*offset*/, char* /*buffer*/, std::size_t /*size*/) { return 0; }
  /// How much to ask for at first.
  [[nodiscard]] virtual std::size_t expected_size() const { return size().value_or(8191); }
  /// All its bytes, where it has them in memory and none has been read. They last as long as it does.
  [[nodiscard]] virtual std::optional<std::string_view> in_memory() const { return std::nullopt; }
};

class FileSource final : public ByteSource {
 public:
  /// `-` is standard input. Throws Error.
  explicit FileSource(const std::string& path);

  std::size_t read(char* buffer, std::size_t size) override;
  [[nodiscard]] std::optional<std::uint64_t> size() const override { return size_; }
  std::size_t read_at(std::uint64_t offset, char* buffer, std::size_t size) override;

  /// Nothing where it is no regular file.
  [[nodiscard]] const std::optional<FileFacts>& facts() const { return facts_; }

 private:
  Descriptor file_;
  std::optional<std::uint64_t> size_;
  std::optional<FileFacts> facts_;
  std::uint64_t done_ = 0;
};

class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::string_view bytes) : bytes_{bytes} {}

  std::size_t read(char* buffer, std::size_t size) override;
  [[nodiscard]] std::optional<std::uint64_t> size() const override { return bytes_.size(); }
  [[nodiscard]] std::optional<std::string_view> in_memory() const override {
    return done_ == 0 ? std::optional{bytes_} : std::nullopt;
  }
  std::size_t read_at(std::uint64_t offset, char* buffer, std::size_t size) override;

 private:
  std::string_view bytes_;
  std::uint64_t done_ = 0;
};

class StreamSource final : public ByteSource {
 public:
  explicit StreamSource(std::istream& stream) : stream_{stream} {}
  std::size_t read(char* buffer, std::size_t size) override;

 private:
  std::istream& stream_;
};

/// A stretch of a source that has read_at(), which several of these can go through at once.
class PartSource final : public ByteSource {
 public:
  PartSource(ByteSource& whole, std::uint64_t start, std::uint64_t size)
      : whole_{whole}, start_{start}, size_{size} {}

  std::size_t read(char* buffer, std::size_t size) override;
  [[nodiscard]] std::optional<std::uint64_t> size() const override { return size_; }
  std::size_t read_at(std::uint64_t offset, char* buffer, std::size_t size) override;

 private:
  ByteSource& whole_;
  std::uint64_t start_;
  std::uint64_t size_;
  std::uint64_t done_ = 0;
};

/// A source whose first bytes can be looked at before it is read.
class PeekedSource final : public ByteSource {
 public:
  PeekedSource(ByteSource& source, std::size_t head_size);

  /// Makes the head longer. Call it before read().
  void peek(std::size_t head_size);

  [[nodiscard]] std::string_view head() const { return head_; }
  [[nodiscard]] std::string take_head() && { return std::move(head_); }
  /// True where head() is all there is. The source is then not touched again.
  [[nodiscard]] bool is_whole() const { return is_whole_; }

  std::size_t read(char* buffer, std::size_t size) override;
  [[nodiscard]] std::optional<std::uint64_t> size() const override {
    return is_whole_ ? head_.size() : source_.size();
  }
  [[nodiscard]] std::optional<std::string_view> in_memory() const override {
    return done_ > 0 ? std::nullopt : (is_whole_ ? std::optional<std::string_view>{head_} : in_memory_);
  }
  std::size_t read_at(std::uint64_t offset, char* buffer, std::size_t size) override;

 private:
  ByteSource& source_;
  std::string head_;
  std::optional<std::string_view> in_memory_ = source_.in_memory();
  std::size_t done_ = 0;
  bool is_whole_ = false;
};

std::string read_all(ByteSource& source);

/// Hands the rest of a source over in pieces.
void read_in_pieces(ByteSource& source, const std::function<void(std::string_view)>& take);

/// Writes every byte. False, with errno set, where that fails.
bool write_all(int descriptor, std::string_view bytes);

}  // namespace sujet
