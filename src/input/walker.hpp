#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <sujet/input.hpp>

#include "input/slicer.hpp"
#include "input/unpacker.hpp"

namespace sujet {

/// Yields the sources of a run in order: it walks lists and folders, and opens what is named like an archive.
/// Other files are left for the workers to open.
class Walker {
 public:
  /// The inputs must outlive it. With `slices` it cuts large RDF/XML files up.
  Walker(const Inputs& inputs, bool slices);
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;
  ~Walker();

  /// What cannot be walked comes as a source with a failure.
  std::optional<Source> next();

 private:
  struct Folder;
  class PathList;

  std::optional<Source> step();
  std::optional<Source> take_input(const Input& input);
  std::optional<Source> take_entry();
  std::optional<Source> take_path(Source source, bool is_known_file);

  const Inputs& inputs_;
  bool slices_;
  std::optional<Slicer> slicer_;
  std::size_t next_input_ = 0;
  std::uint64_t count_ = 0;
  std::unique_ptr<PathList> list_;
  std::vector<Folder> folders_;
  std::optional<Unpacker> unpacker_;
};

}  // namespace sujet
