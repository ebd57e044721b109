#include "record/repeat_index.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <cstring>
#include <utility>

#include "text/message.hpp"

namespace sujet {
namespace {

constexpr std::size_t shard_count = 256;
constexpr unsigned offset_bits = 40;
constexpr std::uint64_t offset_mask = (std::uint64_t{1} << offset_bits) - 1;
constexpr std::size_t most_tail = std::size_t{1} << 20U;

}  // namespace

RepeatIndex::Key RepeatIndex::key_of(std::string_view kind, std::string_view text) {
  const XXH128_hash_t hash =
      XXH3_128bits_withSeed(text.data(), text.size(), XXH3_64bits(kind.data(), kind.size()));
  return {hash.low64, hash.high64};
}

std::size_t RepeatIndex::Shard::home_of(Slot slot) const {
  return (slot >> offset_bits) * slots.size() >> (64 - offset_bits);
}

void RepeatIndex::Shard::grow() {
  const std::vector<Slot> old = std::exchange(slots, std::vector<Slot>(slots.size() + slots.size() / 4 + 8));
  for (const Slot slot : old) {
    if (slot == 0) continue;
    std::size_t at = home_of(slot);
    while (slots[at] != 0) at = (at + 1) % slots.size();
    slots[at] = slot;
  }
}

std::optional<RepeatIndex::Place> RepeatIndex::claim(const Key& key, std::string_view file,
                                                     std::uint32_t line) {
  shards_.resize(shard_count);
  Shard& shard = shards_[key[0] % shard_count];
  if (100 * (shard.used + 1) > 85 * shard.slots.size()) shard.grow();
  const Slot tag = key[0] & ~offset_mask;
  std::size_t at = shard.home_of(tag);
  for (; shard.slots[at] != 0; at = at + 1 == shard.slots.size() ? 0 : at + 1) {
    if ((shard.slots[at] & ~offset_mask) != tag) continue;
    Entry entry{};
    std::memcpy(&entry, read((shard.slots[at] & offset_mask) - 1, sizeof entry).data(), sizeof entry);
    if (entry.key == key) return Place{read(entry.file_offset, entry.file_size), entry.line};
  }
  if (file != last_file_) last_file_offset_ = append(last_file_ = file);
  const Entry entry{key, last_file_offset_, static_cast<std::uint32_t>(file.size()), line};
  std::array<char, sizeof entry> bytes{};
  std::memcpy(bytes.data(), &entry, sizeof entry);
  shard.slots[at] = tag | (append({bytes.data(), bytes.size()}) + 1);
  ++shard.used;
  return std::nullopt;
}

std::uint64_t RepeatIndex::append(std::string_view bytes) {
  if (tail_.size() + bytes.size() > most_tail) {
    if (!spool_) spool_.emplace();
    spool_->append(tail_);
    spooled_ += tail_.size();
    tail_.clear();
  }
  tail_ += bytes;
  return spooled_ + tail_.size() - bytes.size();
}

std::string RepeatIndex::read(std::uint64_t offset, std::size_t size) {
  if (!spool_ || offset >= spooled_) return tail_.substr(offset - spooled_, size);
  std::string bytes(size, '\0');
  if (spool_->read_at(offset, bytes.data(), size) != size)
    throw machine_fault(say("a temporary file was cut short", "eine temporäre Datei wurde gekürzt"));
  return bytes;
}

std::size_t RepeatIndex::memory() const {
  std::size_t bytes = 0;
  for (const Shard& shard : shards_) bytes += shard.slots.capacity() * sizeof(Slot);
  return bytes;
}

}  // namespace sujet
