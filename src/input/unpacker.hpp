#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "input/source.hpp"

namespace sujet {

/// Yields the members of an archive, and of the archives in it, without touching the disk.
class Unpacker {
 public:
  /// `archive` is open.
  explicit Unpacker(Source archive);
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;
  ~Unpacker();

  /// The next member, open or with a failure. Unless its bytes are whole, they last only until the next call.
  std::optional<Source> next();

 private:
  class Archive;
  struct Budget {
    std::uint64_t read = 0;
    std::uint64_t expanded = 0;

    [[nodiscard]] bool is_spent() const;
  };

  Budget budget_;
  std::vector<std::unique_ptr<Archive>> open_;
};

/// True for an open source that Unpacker should take.
bool needs_unpacking(const Source& source);

}  // namespace sujet
