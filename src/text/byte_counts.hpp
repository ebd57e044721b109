#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace sujet {

/// Of the bytes of a text that look like tags.
struct TagCounts {
  std::size_t opening = 0;       ///< `<`
  std::size_t closing = 0;       ///< `>`
  std::size_t end_tags = 0;      ///< `</`
  std::size_t empty_tags = 0;    ///< `/>`
  std::size_t other_markup = 0;  ///< `<!`, `<?`, and the end tags that may have the given name.

  bool operator==(const TagCounts&) const = default;
};

/// The passes over a whole file beside its parser, for one instruction set.
struct ByteCounters {
  std::size_t (*line_feeds)(std::string_view text);
  /// Of the first `size` bytes. The text goes on for three more than the name is long.
  TagCounts (*tags)(std::string_view text, std::size_t size, std::string_view name);
  /// An index up to which the text is valid UTF-8, if it is so up to `at`. It may stop anywhere between two
  /// characters.
  std::size_t (*skip_utf8)(std::string_view text, std::size_t at);
};

extern const ByteCounters portable_counters;
/// Those with vector instructions that this processor has, the fastest first.
std::vector<ByteCounters> vector_counters();

/// False where SUJET_NO_SIMD is set in the environment.
bool may_use_vectors();
/// The fastest that may be used.
const ByteCounters& byte_counters();

}  // namespace sujet
