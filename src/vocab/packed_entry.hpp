#pragma once

#include <string>
#include <string_view>

#include <sujet/vocabulary.hpp>

#include "vocab/sqlite.hpp"

namespace sujet {

/// An entry of the index in one run of bytes, or none. A check reads it as it is: a VocabularyEntry would
/// cost an allocation for each label, and a person may have hundreds.
class PackedEntry {
 public:
  PackedEntry() = default;
  /// From the columns uri, scheme, traits and labels.
  explicit PackedEntry(const Rows& row);
  /// From the bytes() of another.
  explicit PackedEntry(std::string_view bytes) : bytes_{bytes} {}

  explicit operator bool() const { return !bytes_.empty(); }
  [[nodiscard]] std::string_view bytes() const { return bytes_; }

  // The rest needs an entry.
  [[nodiscard]] std::string_view uri() const;
  [[nodiscard]] std::string_view scheme() const;
  [[nodiscard]] bool is_stub() const;
  /// True for its preferred labels and its variants.
  [[nodiscard]] bool has_name(std::string_view text) const;
  /// An entry with nothing but the kinds set.
  [[nodiscard]] VocabularyEntry kinds() const;
  [[nodiscard]] VocabularyEntry unpack() const;

 private:
  /// It is followed by the URI, the scheme and the label lines.
  struct Head {
    std::uint32_t traits;
    std::uint32_t uri_size;
    std::uint32_t scheme_size;
  };

  [[nodiscard]] Head head() const;
  [[nodiscard]] std::string_view label_lines() const;

  std::string bytes_;
};

}  // namespace sujet
