#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace sujet {

/// A ByteSet for the hottest loops: the members, and all bytes below `bound`. It looks at 16 bytes at once,
/// which the compiler spells for any processor.
template <unsigned char bound, char... members>
class ByteStops {
 public:
  static constexpr bool has(char c) { return table[static_cast<unsigned char>(c)]; }

  /// The index of the first member at or after `at`, or the size of `text`.
  static std::size_t find(std::string_view text, std::size_t at = 0) {
    using Bytes = unsigned char __attribute__((vector_size(16)));
    constexpr bool is_little_endian = std::endian::native == std::endian::little;
    while (is_little_endian && at < text.size() && text.size() >= sizeof(Bytes)) {
      // The last step overlaps the one before.
      const std::size_t start = std::min(at, text.size() - sizeof(Bytes));
      Bytes bytes;
      std::memcpy(&bytes, text.data() + start, sizeof bytes);
      const auto hits = ((bytes < bound) | ... | (bytes == static_cast<unsigned char>(members)));
      const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2>>(hits);
      if ((low | high) == 0) {
        at = start + sizeof bytes;
        continue;
      }
      const std::size_t first =
          start +
          static_cast<std::size_t>(low != 0 ? std::countr_zero(low) : 64 + std::countr_zero(high)) / 8;
      if (first >= at) return first;
      break;
    }
    while (at < text.size() && !has(text[at])) ++at;
    return at;
  }

 private:
  static constexpr std::array<bool, 256> table = [] {
    std::array<bool, 256> is_member{};
    for (std::size_t byte = 0; byte < is_member.size(); ++byte)
      is_member[byte] = byte < bound || ((byte == static_cast<unsigned char>(members)) || ...);
    return is_member;
  }();
};

/// What a string of N-Triples or JSON cannot hold as it is.
using StringStops = ByteStops<' ', '"', '\\', '\x7F'>;

}  // namespace sujet
