#include "io/files.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include <sujet/input.hpp>
#include "base/handle.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

namespace fs = std::filesystem;

Error spool_failure() {
  return system_failure({}, say("the temporary folder ($TMPDIR) cannot be used",
                                "der temporäre Ordner ($TMPDIR) ist nicht nutzbar"));
}

}  // namespace

bool is_folder(const std::string& path) {
  std::error_code error;
  return fs::is_directory(path, error);
}

bool file_exists(const std::string& path) { return ::access(path.c_str(), F_OK) == 0; }

std::optional<FileId> file_id(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return std::nullopt;
  return FileId{status.st_dev, status.st_ino};
}

std::string real_path(const std::string& path) {
  const Handle<char, std::free> resolved{::realpath(path.c_str(), nullptr)};
  return resolved ? resolved.get() : path;
}

void make_folders(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (!error) return;
  errno = error.value();
  throw system_failure(path, say("the folder cannot be made", "der Ordner kann nicht angelegt werden"),
                       ErrorKind::usage);
}

std::vector<FolderEntry> list_folder(const std::string& path) {
  const Handle<DIR, closedir> listing{::opendir(path.c_str())};
  std::vector<FolderEntry> entries;
  while (listing) {
    errno = 0;
    const dirent* entry = ::readdir(listing.get());  // NOLINT(concurrency-mt-unsafe): no other thread has it.
    if (entry == nullptr && errno == 0) return entries;
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..") entries.push_back({std::string{name}, entry->d_type == DT_REG});
  }
  throw system_failure(path,
                       say("the folder cannot be listed", "der Inhalt des Ordners lässt sich nicht lesen"));
}

std::string absolute_path(std::string_view path) {
  std::error_code error;
  const fs::path full = fs::absolute(path, error);
  return (error ? "/" / fs::path{path} : full).lexically_normal().string();
}

std::string_view file_name_of(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string folder_of(std::string_view path) {
  const auto slash = path.rfind('/');
  if (slash == std::string_view::npos) return ".";
  return std::string{path.substr(0, slash == 0 ? 1 : slash)};
}

std::string extension_of(std::string_view path) {
  const std::string_view name = file_name_of(path);
  const auto dot = name.rfind('.');
  return dot == std::string_view::npos ? "" : lower(name.substr(dot + 1));
}

std::string bytes_of(const Input& input) {
  if (input.kind() == Input::Kind::memory) return std::string{input.bytes()};
  if (input.kind() == Input::Kind::stream) {
    StreamSource stream{*input.source_stream()};
    return read_all(stream);
  }
  FileSource file{input.path()};
  return read_all(file);
}

std::string temporary_folder() {
  std::error_code error;
  std::string folder = fs::temp_directory_path(error).string();
  errno = error.value();
  if (error) throw spool_failure();
  return folder;
}

Spool::Spool() {
  std::string path = temporary_folder() + "/sujet-XXXXXX";
  file_ = Descriptor{::mkostemp(path.data(), O_CLOEXEC)};
  if (!file_) throw spool_failure();
  ::unlink(path.c_str());
}

void Spool::append(std::string_view bytes) {
  if (!write_all(file_.get(), bytes)) throw spool_failure();
  size_ += bytes.size();
}

std::size_t Spool::read(char* buffer, std::size_t size) {
  const std::size_t count = read_at(done_, buffer, size);
  done_ += count;
  return count;
}

std::size_t Spool::read_at(std::uint64_t offset, char* buffer, std::size_t size) {
  size = std::min<std::uint64_t>(size, size_ - std::min(offset, size_));
  if (::pread(file_.get(), buffer, size, static_cast<off_t>(offset)) != static_cast<ssize_t>(size))
    throw spool_failure();
  return size;
}

}  // namespace sujet
