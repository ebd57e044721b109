#include "text/byte_counts.hpp"
#include "text/vector_targets.hpp"

#define HWY_TARGET_INCLUDE "text/byte_counts_vector.cpp"
#include <hwy/foreach_target.h>
// It has to follow that one.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sujet::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<std::uint8_t>;

HWY_INLINE auto load(std::string_view text, std::size_t at) {
  return hn::LoadU(Tag{}, reinterpret_cast<const std::uint8_t*>(text.data()) + at);
}

template <class Lanes>
HWY_INLINE auto has_bits(Lanes lanes, std::uint8_t mask, std::uint8_t value) {
  return hn::Eq(hn::And(lanes, hn::Set(Tag{}, mask)), hn::Set(Tag{}, value));
}

template <class Lanes>
HWY_INLINE auto is(Lanes lanes, char byte) {
  return hn::Eq(lanes, hn::Set(Tag{}, static_cast<std::uint8_t>(byte)));
}

std::size_t count_line_feeds(std::string_view text) {
  std::size_t count = 0;
  std::size_t at = 0;
  for (; at + hn::Lanes(Tag{}) <= text.size(); at += hn::Lanes(Tag{}))
    count += hn::CountTrue(Tag{}, is(load(text, at), '\n'));
  return count + portable_counters.line_feeds(text.substr(at));
}

TagCounts count_tags(std::string_view text, std::size_t size, std::string_view name) {
  const std::size_t whole = size - size % hn::Lanes(Tag{});
  TagCounts counts = portable_counters.tags(text.substr(whole), size - whole, name);
  for (std::size_t at = 0; at < whole; at += hn::Lanes(Tag{})) {
    const auto own = load(text, at);
    const auto next = load(text, at + 1);
    const auto behind = load(text, at + 2 + name.size());
    const auto opens = is(own, '<');
    const auto ends = hn::And(opens, is(next, '/'));
    const auto ends_name = hn::Or(hn::Or(is(behind, '>'), is(behind, ' ')), has_bits(behind, 0xE0, 0));
    const auto may_have_name = hn::And(hn::And(ends, is(load(text, at + 2), name[0])), ends_name);
    counts.opening += hn::CountTrue(Tag{}, opens);
    counts.closing += hn::CountTrue(Tag{}, is(own, '>'));
    counts.end_tags += hn::CountTrue(Tag{}, ends);
    counts.empty_tags += hn::CountTrue(Tag{}, hn::And(is(own, '/'), is(next, '>')));
    counts.other_markup +=
        hn::CountTrue(Tag{}, hn::Or(hn::And(opens, hn::Or(is(next, '!'), is(next, '?'))), may_have_name));
  }
  return counts;
}

/// It stops before the first bytes that have rules of their own: 0xE0, 0xED, and those of four bytes.
std::size_t skip_utf8(std::string_view text, std::size_t start) {
  if (start < 2) return start;
  std::size_t at = start;
  for (; at + hn::Lanes(Tag{}) <= text.size(); at += hn::Lanes(Tag{})) {
    const auto own = load(text, at);
    const auto must_continue =
        hn::Or(has_bits(load(text, at - 1), 0xC0, 0xC0), has_bits(load(text, at - 2), 0xE0, 0xE0));
    const auto is_special = hn::Or(hn::Or(has_bits(own, 0xFE, 0xC0), has_bits(own, 0xF0, 0xF0)),
                                   hn::Or(is(own, '\xE0'), is(own, '\xED')));
    if (!hn::AllFalse(Tag{}, hn::Or(hn::Xor(must_continue, has_bits(own, 0xC0, 0x80)), is_special))) break;
  }
  // The last character may be unfinished.
  while (at > start && (static_cast<unsigned char>(text[--at]) & 0xC0U) == 0x80) {
  }
  return at;
}

constexpr ByteCounters counters{count_line_feeds, count_tags, skip_utf8};

}  // namespace sujet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sujet {

std::vector<ByteCounters> vector_counters() {
  std::vector<ByteCounters> usable;
  SUJET_ADD_AVX2(usable, counters);
  SUJET_ADD_NARROW(usable, counters);
  return usable;
}

}  // namespace sujet
#endif
