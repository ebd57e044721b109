#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/files.hpp"

namespace sujet {

/// Tells whether a run has met a text before, and where. It keeps about ten bytes of memory for each text.
/// The places go to a temporary file once they are many.
class RepeatIndex {
 public:
  /// A 128-bit hash stands for the text.
  using Key = std::array<std::uint64_t, 2>;

  struct Place {
    std::string file;
    std::uint32_t line = 0;
  };

  /// Texts of different kinds are never the same.
  static Key key_of(std::string_view kind, std::string_view text);

  /// The first place of the key. Where there is none, this one becomes it. Throws Error where the temporary
  /// file fails.
  std::optional<Place> claim(const Key& key, std::string_view file, std::uint32_t line);

  /// The bytes of the tables.
  [[nodiscard]] std::size_t memory() const;

 private:
  /// 24 bits of the key, and the entry's offset in the log plus one. The key's first byte has chosen the
  /// shard.
  using Slot = std::uint64_t;

  /// Small tables grow one at a time, so that growing needs little memory.
  struct Shard {
    std::vector<Slot> slots;
    std::size_t used = 0;

    [[nodiscard]] std::size_t home_of(Slot slot) const;
    void grow();
  };

  struct Entry {
    Key key;
    std::uint64_t file_offset;
    std::uint32_t file_size;
    std::uint32_t line;
  };

  /// Gives the offset.
  std::uint64_t append(std::string_view bytes);
  std::string read(std::uint64_t offset, std::size_t size);

  std::vector<Shard> shards_;
  std::optional<Spool> spool_;
  std::uint64_t spooled_ = 0;
  std::string tail_;  ///< Of the log, behind the spool.
  std::string last_file_;
  std::uint64_t last_file_offset_ = 0;
};

}  // namespace sujet
