#include "xml/byte_classes.hpp"

#include <array>

#include "text/byte_counts.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

Classifier chosen_classifier() {
  const std::vector<Classifier> with_vectors = vector_classifiers();
  return may_use_vectors() && !with_vectors.empty() ? with_vectors[0] : classify_portably;
}

}  // namespace

void classify_portably(const char* bytes, std::size_t count, ByteBlock* blocks) {
  static constexpr ByteSet value_stops{"<>&\"'\xEF", ByteSet::with_controls};
  static constexpr ByteSet name_ends{"/=> ", ByteSet::with_controls};
  for (std::size_t index = 0; index < count; ++index) {
    ByteBlock block;
    std::uint64_t tabs = 0;
    for (std::size_t bit = 0; bit < ByteBlock::size; ++bit) {
      const char byte = *bytes++;
      const auto mark = [&](std::uint64_t& bits, bool is_set) {
        bits |= static_cast<std::uint64_t>(is_set) << bit;
      };
      mark(block.value_stops, value_stops.has(byte));
      mark(block.name_ends, name_ends.has(byte));
      mark(block.line_feeds, byte == '\n');
      mark(block.continuations, is_continuation(byte));
      mark(tabs, byte == '\t');
    }
    block.markup = block.value_stops & ~(block.line_feeds | tabs);
    blocks[index] = block;
  }
}

void ByteClasses::classify(std::string_view text) {
  static const Classifier classifier = chosen_classifier();
  const std::size_t whole = text.size() / ByteBlock::size;
  if (blocks_.size() <= whole) blocks_.resize(whole + 1);
  classifier(text.data(), whole, blocks_.data());
  std::array<char, ByteBlock::size> last{};
  text.copy(last.data(), last.size(), whole * ByteBlock::size);
  classifier(last.data(), 1, &blocks_[whole]);
}

}  // namespace sujet
