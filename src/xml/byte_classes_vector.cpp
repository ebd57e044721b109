#include "xml/byte_classes.hpp"

#include "text/vector_targets.hpp"

#define HWY_TARGET_INCLUDE "xml/byte_classes_vector.cpp"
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
  SUJET_ADD_AVX2(classifiers, classify);
  SUJET_ADD_NARROW(classifiers, classify);
  return classifiers;
}

}  // namespace sujet
#endif
