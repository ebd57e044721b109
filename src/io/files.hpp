#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/bytes.hpp"

namespace sujet {

class Input;

bool is_folder(const std::string& path);
bool file_exists(const std::string& path);

/// Of a file or folder, through links; nothing where there is none.
std::optional<FileId> file_id(const std::string& path);
/// With all links followed, where it exists.
std::string real_path(const std::string& path);

/// What the names of unfinished output start with. No walk sees such a file or folder.
constexpr std::string_view unfinished_prefix = ".sujet-";

/// Creates the folder and its parents. Throws Error.
void make_folders(const std::string& path);

struct FolderEntry {
  std::string name;
  bool is_file;  ///< Known to be a regular one, which spares a call of stat().
};

/// In no order. Throws Error where the listing fails, at its start or midway.
std::vector<FolderEntry> list_folder(const std::string& path);

/// The path from the root, without `.` and `..`; links stay.
std::string absolute_path(std::string_view path);

std::string_view file_name_of(std::string_view path);
/// The folder that holds `path`; `.` for a bare name.
std::string folder_of(std::string_view path);
/// The last extension in lower case, without its dot.
std::string extension_of(std::string_view path);

/// All the bytes of a file, a stream or memory. Throws Error.
std::string bytes_of(const Input& input);

/// Where temporary files go. Throws Error.
std::string temporary_folder();

/// Bytes put aside in a nameless temporary file.
class Spool final : public ByteSource {
 public:
  /// Throws Error.
  Spool();

  /// For a library that only writes to a file by its name. What that writes is read through the same name.
  [[nodiscard]] std::string path() const { return "/proc/self/fd/" + std::to_string(file_.get()); }

  void append(std::string_view bytes);
  std::size_t read(char* buffer, std::size_t size) override;
  [[nodiscard]] std::optional<std::uint64_t> size() const override { return size_; }
  std::size_t read_at(std::uint64_t offset, char* buffer, std::size_t size) override;

 private:
  Descriptor file_;
  std::uint64_t size_ = 0;
  std::uint64_t done_ = 0;
};

}  // namespace sujet
