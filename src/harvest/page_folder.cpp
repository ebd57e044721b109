#include "harvest/page_folder.hpp"

#include <sys/file.h>

#include <fstream>
#include <sstream>

#include <sujet/error.hpp>
#include <sujet/output.hpp>

namespace sujet::harvest {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t digits = 7;
/// A reading passes over names that start so.
constexpr const char* request_file = ".sujet-harvest";

[[noreturn]] void refuse(const std::string& path, Message message) {
  throw Error{ErrorKind::usage, {.file = path, .message = std::move(message)}};
}

std::string text_of(const fs::path& path) {
  const std::ifstream file{path, std::ios::binary};
  if (!file) refuse(path, {"cannot be read", "kann nicht gelesen werden"});
  std::ostringstream text;
  text << file.rdbuf();
  return std::move(text).str();
}

void write_file(const fs::path& path, std::string_view text) {
  Output output = Output::file(path);
  output.write(text);
  output.commit();
}

}  // namespace

PageFolder::PageFolder(const std::string& path, std::string request)
    : path_{path}, request_{std::move(request)} {
  std::error_code error;
  fs::create_directories(path_, error);
  lock_.reset(::opendir(path.c_str()));
  if (!lock_) refuse(path, {"cannot be used as a folder", "kann nicht als Ordner verwendet werden"});
  if (::flock(::dirfd(lock_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    refuse(path, {"another harvest is writing to this folder",
                  "eine andere Abholung schreibt gerade in diesen Ordner"});
  count_pages();
  if (size_ > 0 && (!fs::exists(path_ / request_file) || text_of(path_ / request_file) != request_ + '\n'))
    refuse(path,
           {"has the pages of another harvest; repeat the URL and options of that one, or name a new folder",
            "enthält die Seiten einer anderen Abholung; wiederholen Sie deren URL und Optionen oder nennen "
            "Sie einen neuen Ordner"});
}

void PageFolder::count_pages() {
  for (const fs::directory_entry& entry : fs::directory_iterator{path_}) {
    const std::string name = entry.path().filename();
    if (name.starts_with("page-") && name.ends_with(".xml")) ++size_;
  }
  for (std::uint64_t number = 1; number <= size_; ++number) {
    if (!fs::exists(path_of(number)))
      refuse(path_of(number),
             {"is missing, but the folder has other pages; remove the later ones, or name a new folder",
              "fehlt, obwohl der Ordner andere Seiten enthält; entfernen Sie die späteren oder nennen Sie "
              "einen neuen Ordner"});
  }
}

std::string PageFolder::path_of(std::uint64_t number) const {
  const std::string text = std::to_string(number);
  return path_ / ("page-" + std::string(digits - std::min(digits, text.size()), '0') + text + ".xml");
}

std::string PageFolder::read(std::uint64_t number) const { return text_of(path_of(number)); }

void PageFolder::save(std::uint64_t number, std::string_view page) {
  if (size_ == 0) write_file(path_ / request_file, request_ + '\n');
  write_file(path_of(number), page);
  size_ = number;
}

}  // namespace sujet::harvest
