#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <sujet/statement.hpp>

#include "base/big_vector.hpp"

namespace sujet {

/// A term's number in its table. They count from 0, in the order first seen.
using TermId = std::uint32_t;
constexpr TermId no_term = UINT32_MAX;

/// Holds each term once. Equal terms that are spelled differently (`@DE`, `@de`) keep the first spelling.
class TermTable {
 public:
  TermTable() = default;
  /// The copy has the same ids.
  TermTable(const TermTable& other);
  TermTable& operator=(const TermTable& other) { return *this = TermTable{other}; }
  TermTable(TermTable&&) noexcept = default;
  TermTable& operator=(TermTable&&) noexcept = default;
  ~TermTable() = default;

  TermId intern(const Term& term) { return intern(term, prefetch(term)); }
  /// The same in two steps, so that other work can hide the wait for memory.
  [[nodiscard]] std::uint32_t prefetch(const Term& term) const;
  TermId intern(const Term& term, std::uint32_t hash);
  /// Gives the id here for each id there. It waits for the memory of many terms at once.
  std::vector<TermId> intern_all(const TermTable& other);

  /// no_term where the table lacks it.
  [[nodiscard]] TermId find(const Term& term) const;

  /// The views last until clear().
  [[nodiscard]] Term operator[](TermId id) const {
    const Entry& entry = entries_[id];
    Term term{entry.kind(), {entry.text, entry.size}};
    if (entry.tag_size > 0) {
      (entry.tag_is_language != 0 ? term.language : term.datatype) = {entry.text + entry.size,
                                                                      entry.tag_size};
    }
    return term;
  }

  [[nodiscard]] TermKind kind(TermId id) const { return entries_[id].kind(); }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }

  /// Empties the table, and keeps enough memory for a small document.
  void clear();

 private:
  /// `text` is the value and then the tag: a language or a datatype.
  struct Entry {
    const char* text;
    std::uint32_t size;
    std::uint32_t tag_size : 29;
    std::uint32_t tag_is_language : 1;
    std::uint32_t kind_bits : 2;

    [[nodiscard]] TermKind kind() const { return static_cast<TermKind>(kind_bits); }
  };
  struct Slot {
    std::uint32_t hash = 0;
    TermId id = no_term;
  };

  /// The slot that holds the term, or the free one where it belongs.
  [[nodiscard]] std::size_t probe(const Term& term, std::uint32_t hash) const;
  void grow();
  char* allocate(std::size_t size);

  static constexpr std::size_t first_slots = 128;

  BigVector<Entry> entries_;
  BigVector<Slot> slots_ = BigVector<Slot>(first_slots);
  std::vector<BigVector<char>> blocks_;
  std::size_t block_used_ = 0;
};

}  // namespace sujet
