#pragma once

#include <map>
#include <optional>

#include <sujet/check.hpp>

#include "check/background.hpp"
#include "io/bytes.hpp"

namespace sujet {

/// CheckOptions::shapes with their background, read and compiled. It does not change, so threads may share
/// it.
class UserShapes {
 public:
  /// Throws Error for what is unreadable or broken. The native tests must outlive it.
  UserShapes(const CheckOptions& options, const shacl::NativeTests& native_tests);
  UserShapes(const UserShapes&) = delete;
  UserShapes& operator=(const UserShapes&) = delete;
  ~UserShapes() = default;

  [[nodiscard]] const shacl::Shapes& shapes() const { return shapes_; }
  [[nodiscard]] const Background* background() const { return background_ ? &*background_ : nullptr; }
  /// All that were read.
  [[nodiscard]] const std::map<FileId, std::string>& files() const { return files_; }
  [[nodiscard]] const std::vector<Note>& notes() const { return notes_; }

 private:
  class Loader;

  shacl::Shapes shapes_;
  std::optional<Background> background_;
  std::map<FileId, std::string> files_;
  std::vector<Note> notes_;
};

}  // namespace sujet
