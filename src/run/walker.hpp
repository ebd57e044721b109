#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <sujet/input.hpp>

#include "io/plain_zip.hpp"
#include "io/unpacker.hpp"
#include "read/slicer.hpp"
#include "run/output_guard.hpp"

namespace sujet {

struct Walk {
  OutputGuard& guard;
  Slicing slicing{};
  /// All is to be copied: archives that are merely found stay whole, and folders without a file are sources
  /// too.
  bool copies = false;
  std::span<const std::string> exclude{};

  /// Makes a remark of a source that is excluded, unless it is to be copied.
  void sift(Source& source) const;
  /// True for an open source whose members take its place.
  [[nodiscard]] bool unpacks(const Source& source) const;
  [[nodiscard]] Unpacker::Depth depth() const {
    return copies ? Unpacker::Depth::own_entries : Unpacker::Depth::all_files;
  }
};

/// Yields the sources of a run in order: it walks lists and folders, and opens what is named like an archive.
/// Other files are left for the workers to open.
class Walker {
 public:
  /// The inputs must outlive it.
  Walker(const Inputs& inputs, const Walk& walk);
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;
  ~Walker();

  /// What cannot be opened comes as a source with a failure. Throws Error where a folder cannot be listed.
  std::optional<Source> next();

 private:
  struct Folder;
  class PathList;

  std::optional<Source> step();
  std::optional<Source> take_input(const Input& input);
  std::optional<Source> take_entry();
  std::optional<Source> enter_folder(Source source, FileId id);
  std::optional<Source> take_path(Source source, bool is_known_file);

  const Inputs& inputs_;
  Walk walk_;
  std::optional<Slicer> slicer_;
  std::size_t next_input_ = 0;
  std::uint64_t count_ = 0;
  std::unique_ptr<PathList> list_;
  std::vector<Folder> folders_;
  std::optional<Unpacker> unpacker_;
  std::optional<PlainZip> zip_;
};

}  // namespace sujet
