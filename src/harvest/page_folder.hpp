#pragma once

#include <dirent.h>

#include <cstdint>
#include <filesystem>
#include <string>

#include "base/handle.hpp"

namespace sujet::harvest {

/// The numbered pages of one harvest. They alone say how far it has come, and each is written whole or not at
/// all, so that a kill leaves nothing to mend. Every call throws Error where the folder fails.
class PageFolder {
 public:
  /// Makes the folder if need be, and locks it. It refuses one with the pages of another request, or with a
  /// gap.
  PageFolder(const std::string& path, std::string request);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// From 1.
  [[nodiscard]] std::string path_of(std::uint64_t number) const;
  [[nodiscard]] std::string read(std::uint64_t number) const;
  /// Replaces the page, or adds it behind the last.
  void save(std::uint64_t number, std::string_view page);

 private:
  void count_pages();

  std::filesystem::path path_;
  std::string request_;
  Handle<DIR, closedir> lock_;
  std::uint64_t size_ = 0;
};

}  // namespace sujet::harvest
