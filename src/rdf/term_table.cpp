#include "rdf/term_table.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>

#include "rdf/names.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::size_t first_block = std::size_t{16} << 10U;
constexpr std::size_t largest_kept_block = std::size_t{1} << 20U;
/// Blocks double up to this many times, to the size of two huge pages.
constexpr std::size_t most_doublings = 8;

std::uint32_t hash_of(const Term& term) {
  std::uint64_t hash = XXH3_64bits(term.value.data(), term.value.size());
  for (const char c : term.language) hash = hash * 31 + static_cast<unsigned char>(to_lower(c));
  if (!term.datatype.empty() && term.datatype != ns::xsd_string) {
    hash ^= 3 * XXH3_64bits(term.datatype.data(), term.datatype.size());
  }
  return static_cast<std::uint32_t>(hash);
}

}  // namespace

std::size_t TermTable::probe(const Term& term, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot slot = slots_[at];
    if (slot.id == no_term) return at;
    if (slot.hash != hash) continue;
    const Entry& entry = entries_[slot.id];
    if (entry.kind() != term.kind) continue;
    if (term.is_literal() ? (*this)[slot.id] == term : std::string_view{entry.text, entry.size} == term.value)
      return at;
  }
}

TermId TermTable::find(const Term& term) const { return slots_[probe(term, hash_of(term))].id; }

TermTable::TermTable(const TermTable& other) {
  for (TermId id = 0; id < other.size(); ++id) intern(other[id]);
}

std::uint32_t TermTable::prefetch(const Term& term) const {
  const std::uint32_t hash = hash_of(term);
  __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]);
  return hash;
}

TermId TermTable::intern(const Term& term, std::uint32_t hash) {
  Slot& slot = slots_[probe(term, hash)];
  if (slot.id != no_term) return slot.id;

  const std::string_view tag = term.language.empty() ? term.datatype : term.language;
  char* text = allocate(term.value.size() + tag.size());
  std::copy(tag.begin(), tag.end(), std::copy(term.value.begin(), term.value.end(), text));
  const auto id = static_cast<TermId>(entries_.size());
  push_big(entries_, {text, static_cast<std::uint32_t>(term.value.size()),
                      static_cast<std::uint32_t>(tag.size()) & 0x1FFFFFFFU, term.language.empty() ? 0U : 1U,
                      static_cast<std::uint32_t>(term.kind) & 3U});
  slot = {hash, id};
  if (entries_.size() * 8 > slots_.size() * 5) grow();
  return id;
}

std::vector<TermId> TermTable::intern_all(const TermTable& other) {
  std::vector<std::uint32_t> hashes(other.size());
  for (const Slot slot : other.slots_) {
    if (slot.id != no_term) hashes[slot.id] = slot.hash;
  }
  const auto slot_for = [&](std::size_t id) -> const Slot& {
    return slots_[hashes[std::min(id, hashes.size() - 1)] & (slots_.size() - 1)];
  };
  // A term that is known takes three steps through memory: its slot, its entry and its text.
  constexpr std::size_t step = 6;
  std::vector<TermId> ids(other.size());
  for (TermId id = 0; id < ids.size(); ++id) {
    __builtin_prefetch(&slot_for(id + 3 * step));
    if (const TermId known = slot_for(id + 2 * step).id; known != no_term)
      __builtin_prefetch(&entries_[known]);
    const Slot& near = slot_for(id + step);
    if (near.id != no_term && near.hash == hashes[std::min(id + step, hashes.size() - 1)])
      __builtin_prefetch(entries_[near.id].text);
    ids[id] = intern(other[id], hashes[id]);
  }
  return ids;
}

void TermTable::grow() {
  BigVector<Slot> wider(slots_.size() * 2);
  const std::size_t mask = wider.size() - 1;
  for (const Slot slot : slots_) {
    if (slot.id == no_term) continue;
    std::size_t at = slot.hash & mask;
    while (wider[at].id != no_term) at = (at + 1) & mask;
    wider[at] = slot;
  }
  slots_ = std::move(wider);
}

char* TermTable::allocate(std::size_t size) {
  if (blocks_.empty() || block_used_ + size > blocks_.back().size()) {
    blocks_.emplace_back(
        std::max(size, blocks_.empty() ? first_block
                                       : std::min(2 * blocks_.back().size(), first_block << most_doublings)));
    block_used_ = 0;
  }
  block_used_ += size;
  return blocks_.back().data() + (block_used_ - size);
}

void TermTable::clear() {
  // The next document is likely of this one's size.
  std::size_t slots = first_slots;
  while (slots < std::min(entries_.size() * 2, slots_.size())) slots *= 2;
  slots_.assign(slots, {});
  entries_.clear();
  // The latest block is the largest. One of a slice's size is worth keeping.
  if (blocks_.size() > 1 && blocks_.back().size() <= largest_kept_block) blocks_.front().swap(blocks_.back());
  blocks_.resize(std::min<std::size_t>(blocks_.size(), 1));
  block_used_ = 0;
}

}  // namespace sujet
