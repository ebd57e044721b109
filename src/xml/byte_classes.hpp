#pragma once

#include <bit>
#include <cstdint>
#include <string_view>
#include <vector>

namespace sujet {

/// What the tokenizer needs to know of 64 bytes: a bit for each, the first byte's being the lowest.
struct ByteBlock {
  static constexpr std::size_t size = 64;

  /// `< > & " '`, control characters but the line feed and the tab, and 0xEF, with which the non-characters
  /// start.
  std::uint64_t markup = 0;
  std::uint64_t value_stops = 0;  ///< The same, with the line feed and the tab.
  std::uint64_t name_ends = 0;    ///< `/ = >`, the space and all control characters.
  std::uint64_t line_feeds = 0;
  std::uint64_t continuations = 0;  ///< Of UTF-8.

  bool operator==(const ByteBlock&) const = default;
};

/// Fills `count` blocks from as many times 64 bytes.
using Classifier = void (*)(const char* bytes, std::size_t count, ByteBlock* blocks);

void classify_portably(const char* bytes, std::size_t count, ByteBlock* blocks);
/// Those with vector instructions that this processor has, the fastest first.
std::vector<Classifier> vector_classifiers();

/// The classes of a text's bytes. Behind its end every byte is markup and ends a name.
class ByteClasses {
 public:
  using Class = std::uint64_t ByteBlock::*;

  /// With the fastest classifier, or the portable one where SUJET_NO_SIMD is set in the environment.
  void classify(std::string_view text);

  /// The first byte of the class from `at` on, which is at most the text's size.
  template <Class bits>
  [[nodiscard]] std::size_t find(std::size_t at) const {
    const ByteBlock* block = &blocks_[at / ByteBlock::size];
    if (const std::uint64_t rest = block->*bits >> (at % ByteBlock::size); rest != 0)
      return at + static_cast<std::size_t>(std::countr_zero(rest));
    while ((++block)->*bits == 0) {
    }
    return static_cast<std::size_t>(block - blocks_.data()) * ByteBlock::size +
           static_cast<std::size_t>(std::countr_zero(block->*bits));
  }

  /// Moves a line and a column over the bytes from `begin` to before `end`.
  void count(std::size_t begin, std::size_t end, std::uint32_t& line, std::uint32_t& column) const {
    while (begin < end) {
      const ByteBlock& block = blocks_[begin / ByteBlock::size];
      const std::size_t skipped = begin % ByteBlock::size;
      const std::size_t length = std::min(end - begin, ByteBlock::size - skipped);
      const std::uint64_t within = UINT64_MAX >> (ByteBlock::size - length);
      std::uint64_t continuations = block.continuations >> skipped & within;
      column += static_cast<std::uint32_t>(length);
      if (std::uint64_t feeds = block.line_feeds >> skipped & within; feeds != 0) {
        const auto last = static_cast<std::size_t>(std::bit_width(feeds)) - 1;
        for (; feeds != 0; feeds &= feeds - 1) ++line;
        column = static_cast<std::uint32_t>(length - last);
        continuations >>= last;
      }
      for (; continuations != 0; continuations &= continuations - 1) --column;
      begin += length;
    }
  }

 private:
  std::vector<ByteBlock> blocks_;
};

}  // namespace sujet
