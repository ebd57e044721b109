#include "xml/byte_classes.hpp"

// Highway compiles this file once for each instruction set. Its library is not linked, as that measures the
// clock for 5 ms whenever a program starts. So the choice among them is made below.
// NOLINTBEGIN(cppcoreguidelines-macro-usage)
#define HWY_DISABLED_TARGETS \
  (HWY_SSE4 | HWY_AVX3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#define HWY_TARGET_INCLUDE "xml/byte_classes_vector.cpp"
// NOLINTEND(cppcoreguidelines-macro-usage)
#include <hwy/foreach_target.h>
// It has to follow that one.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sujet::HWY_NAMESPACE {

void classify(const char* bytes, std::size_t count, ByteBlock* blocks) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::CappedTag<std::uint8_t, ByteBlock::size> tag;
  for (std::size_t index = 0; index < count; ++index) {
    ByteBlock block;
    std::uint64_t tabs = 0;
    for (std::size_t bit = 0; bit < ByteBlock::size; bit += hn::Lanes(tag), bytes += hn::Lanes(tag)) {
      const auto lanes = hn::LoadU(tag, reinterpret_cast<const std::uint8_t*>(bytes));
      const auto is = [&](std::uint8_t byte) HWY_ATTR { return hn::Eq(lanes, hn::Set(tag, byte)); };
      const auto has_bits = [&](std::uint8_t mask, std::uint8_t value) HWY_ATTR {
        return hn::Eq(hn::And(lanes, hn::Set(tag, mask)), hn::Set(tag, value));
      };
      const auto mark = [&](std::uint64_t& bits, auto mask) HWY_ATTR {
        std::uint64_t own = 0;
        hn::StoreMaskBits(tag, mask, reinterpret_cast<std::uint8_t*>(&own));
        bits |= own << bit;
      };
      const auto control_or_bracket = hn::Or(has_bits(0xE0, 0), is('>'));
      mark(block.value_stops, hn::Or(hn::Or(hn::Or(control_or_bracket, is('<')), hn::Or(is('&'), is('"'))),
                                     hn::Or(is('\''), is(0xEF))));
      mark(block.name_ends, hn::Or(hn::Or(control_or_bracket, is(' ')), hn::Or(is('/'), is('='))));
      mark(block.line_feeds, is('\n'));
      mark(block.continuations, has_bits(0xC0, 0x80));
      mark(tabs, is('\t'));
    }
    block.markup = block.value_stops & ~(block.line_feeds | tabs);
    blocks[index] = block;
  }
}

}  // namespace sujet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sujet {

std::vector<Classifier> vector_classifiers() {
  std::vector<Classifier> classifiers;
#if HWY_TARGETS & HWY_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
    classifiers.push_back(N_AVX2::classify);
#endif
#if HWY_TARGETS & HWY_SSSE3
  if (__builtin_cpu_supports("ssse3")) classifiers.push_back(N_SSSE3::classify);
#endif
#if HWY_STATIC_TARGET == HWY_NEON
  if (std::endian::native == std::endian::little) classifiers.push_back(N_NEON::classify);
#endif
  return classifiers;
}

}  // namespace sujet
#endif
