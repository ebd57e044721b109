#include "text/byte_counts.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>

namespace sujet {
namespace {

std::size_t count_line_feeds(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

TagCounts count_tags(std::string_view text, std::size_t size, std::string_view name) {
  TagCounts counts;
  for (std::size_t at = 0; at < size; ++at) {
    const char next = text[at + 1];
    if (text[at] == '>') ++counts.closing;
    if (text[at] == '/' && next == '>') ++counts.empty_tags;
    if (text[at] != '<') continue;
    ++counts.opening;
    if (next == '/') ++counts.end_tags;
    const auto behind = static_cast<unsigned char>(text[at + 2 + name.size()]);
    const bool may_have_name = next == '/' && text[at + 2] == name[0] && (behind == '>' || behind <= ' ');
    if (next == '!' || next == '?' || may_have_name) ++counts.other_markup;
  }
  return counts;
}

std::size_t skip_ascii(std::string_view text, std::size_t at) {
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    if ((word & 0x8080808080808080U) != 0) break;
  }
  return at;
}

}  // namespace

const ByteCounters portable_counters{count_line_feeds, count_tags, skip_ascii};

bool may_use_vectors() {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): the library sets no variable.
  return std::getenv("SUJET_NO_SIMD") == nullptr;
}

const ByteCounters& byte_counters() {
  static const ByteCounters chosen =
      may_use_vectors() && !vector_counters().empty() ? vector_counters()[0] : portable_counters;
  return chosen;
}

}  // namespace sujet
