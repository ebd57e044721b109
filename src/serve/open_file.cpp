#include "serve/open_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <system_error>

namespace sujet::serve {

Error system_fault(const Message& what) {
  const std::string cause = ": " + std::generic_category().message(errno);
  return Error{ErrorKind::machine, {.message = {what.english + cause, what.german + cause}}};
}

OpenFile::~OpenFile() {
  if (number_ >= 0) ::close(number_);
}

OpenFile OpenFile::temporary() {
  const char* given = std::getenv("TMPDIR");  // NOLINT(concurrency-mt-unsafe): nothing sets a variable.
  const std::string folder = given == nullptr || *given == '\0' ? "/var/tmp" : given;
  OpenFile file{::open(folder.c_str(), O_TMPFILE | O_EXCL | O_RDWR | O_CLOEXEC, 0600)};
  if (file.number_ >= 0) return file;
  std::string name = folder + "/sujet-XXXXXX";
  file = OpenFile{::mkostemp(name.data(), O_CLOEXEC)};
  if (file.number_ < 0 || ::unlink(name.c_str()) != 0)
    throw system_fault({"no temporary file can be made in " + folder,
                        "in " + folder + " lässt sich keine temporäre Datei anlegen"});
  return file;
}

std::uint64_t OpenFile::size() const {
  struct stat status {};
  if (::fstat(number_, &status) != 0)
    throw system_fault({"a temporary file is lost", "eine temporäre Datei ist verloren"});
  return static_cast<std::uint64_t>(status.st_size);
}

void OpenFile::append(std::string_view bytes) const {
  while (!bytes.empty()) {
    const auto count = ::write(number_, bytes.data(), bytes.size());
    if (count < 0)
      throw system_fault({"an upload cannot be stored", "eine hochgeladene Datei lässt sich nicht ablegen"});
    bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

std::string OpenFile::read_at(std::uint64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  const auto count = ::pread(number_, bytes.data(), size, static_cast<off_t>(offset));
  if (count < 0)
    throw system_fault({"a temporary file cannot be read", "eine temporäre Datei lässt sich nicht lesen"});
  bytes.resize(static_cast<std::size_t>(count));
  return bytes;
}

}  // namespace sujet::serve
