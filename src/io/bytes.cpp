#include "io/bytes.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <istream>

#include "base/big_vector.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

Error read_failure() {
  return system_failure({}, say("cannot be read", "kann nicht gelesen werden"), ErrorKind::document);
}

std::optional<FileFacts> facts_in(const struct stat& status) {
  if (!S_ISREG(status.st_mode)) return std::nullopt;
  return FileFacts{{status.st_dev, status.st_ino}, status.st_mtime, status.st_mode & 0777U};
}

}  // namespace

std::optional<FileFacts> facts_of_open_file(int descriptor) {
  struct stat status {};
  return ::fstat(descriptor, &status) == 0 ? facts_in(status) : std::nullopt;
}

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

FileSource::FileSource(const std::string& path)
    : file_{path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                        : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)} {
  struct stat status {};
  if (!file_ || ::fstat(file_.get(), &status) != 0) {
    throw system_failure(path, say("cannot be opened", "kann nicht geöffnet werden"), ErrorKind::document);
  }
  facts_ = facts_in(status);
  if (facts_ && status.st_size > 0 && path != "-") size_ = status.st_size;
}

std::size_t FileSource::read(char* buffer, std::size_t size) {
  std::size_t filled = 0;
  // A known size saves the call that would only report the end.
  while (filled < size && done_ != size_) {
    const auto count = ::read(file_.get(), buffer + filled, size - filled);
    if (count == 0) break;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw read_failure();
    filled += static_cast<std::size_t>(count);
    done_ += static_cast<std::size_t>(count);
  }
  return filled;
}

std::size_t FileSource::read_at(std::uint64_t offset, char* buffer, std::size_t size) {
  const auto count = ::pread(file_.get(), buffer, size, static_cast<off_t>(offset));
  if (count < 0) throw read_failure();
  return static_cast<std::size_t>(count);
}

std::size_t MemorySource::read(char* buffer, std::size_t size) {
  const std::size_t count = read_at(done_, buffer, size);
  done_ += count;
  return count;
}

std::size_t MemorySource::read_at(std::uint64_t offset, char* buffer, std::size_t size) {
  return offset < bytes_.size() ? bytes_.copy(buffer, size, offset) : 0;
}

std::size_t StreamSource::read(char* buffer, std::size_t size) {
  if (stream_.eof()) return 0;
  try {
    stream_.read(buffer, static_cast<std::streamsize>(size));
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {
    // With exceptions switched on it throws at its end too. Its state tells the two apart.
  }
  if (stream_.bad() || (stream_.fail() && !stream_.eof())) {
    throw Error{stream_.bad() ? ErrorKind::machine : ErrorKind::document,
                {.message = say("the stream cannot be read", "der Datenstrom kann nicht gelesen werden")}};
  }
  return static_cast<std::size_t>(stream_.gcount());
}

std::size_t PartSource::read(char* buffer, std::size_t size) {
  const std::size_t count = read_at(done_, buffer, size);
  done_ += count;
  return count;
}

std::size_t PartSource::read_at(std::uint64_t offset, char* buffer, std::size_t size) {
  return offset < size_
             ? whole_.read_at(start_ + offset, buffer, std::min<std::uint64_t>(size, size_ - offset))
             : 0;
}

PeekedSource::PeekedSource(ByteSource& source, std::size_t head_size) : source_{source} { peek(head_size); }

void PeekedSource::peek(std::size_t head_size) {
  if (is_whole_) return;  // The source may be gone.
  for (std::size_t step = source_.expected_size() + 1; !is_whole_ && head_.size() < head_size;
       step = head_.size()) {
    const std::size_t start = head_.size();
    const std::size_t size = std::min(start + step, head_size);
    reserve_big(head_, size);
    head_.resize(size);
    const std::size_t count = source_.read(head_.data() + start, head_.size() - start);
    is_whole_ = start + count < head_.size();
    head_.resize(start + count);
  }
}

std::size_t PeekedSource::read(char* buffer, std::size_t size) {
  const std::size_t count = head_.copy(buffer, size, done_);
  done_ += count;
  return count == size || is_whole_ ? count : count + source_.read(buffer + count, size - count);
}

std::size_t PeekedSource::read_at(std::uint64_t offset, char* buffer, std::size_t size) {
  if (!is_whole_) return source_.read_at(offset, buffer, size);
  return MemorySource{head_}.read_at(offset, buffer, size);
}

std::string read_all(ByteSource& source) { return PeekedSource{source, SIZE_MAX}.take_head(); }

void read_in_pieces(ByteSource& source, const std::function<void(std::string_view)>& take) {
  constexpr std::uint64_t largest_piece = std::uint64_t{256} << 10U;
  std::string piece(std::min(source.size().value_or(largest_piece) + 1, largest_piece), '\0');
  while (const std::size_t count = source.read(piece.data(), piece.size())) take({piece.data(), count});
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const auto count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

}  // namespace sujet
