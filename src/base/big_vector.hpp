#pragma once

#include <cstddef>
#include <new>
#include <string>
#include <vector>

namespace sujet {

void* allocate_big(std::size_t bytes);
void free_big(void* memory, std::size_t bytes) noexcept;

/// reserve() for a text that may be a whole large file, whose room then gets huge pages.
void reserve_big(std::string& text, std::size_t capacity);

/// Puts large arrays on huge pages. A large graph is read at random, and on small pages most of its time
/// goes into page faults and misses of the address cache.
template <class T>
struct BigAllocator {
  using value_type = T;

  BigAllocator() = default;
  template <class Other>
  explicit BigAllocator(const BigAllocator<Other>& /*other*/) noexcept {}

  // NOLINTBEGIN(bugprone-sizeof-expression): the elements may be pointers.
  T* allocate(std::size_t count) { return static_cast<T*>(allocate_big(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept { free_big(memory, count * sizeof(T)); }
  // NOLINTEND(bugprone-sizeof-expression)

  bool operator==(const BigAllocator&) const = default;
};

template <class T>
using BigVector = std::vector<T, BigAllocator<T>>;

/// push_back() that grows a vector of middling size eightfold: room that is never touched costs nothing,
/// while each move to a new place does.
template <class T>
void push_big(BigVector<T>& items, const T& item) {
  const std::size_t size = items.size();
  if (size == items.capacity() && size >= (1U << 14U) && size < (1U << 23U)) items.reserve(8 * size);
  items.push_back(item);
}

}  // namespace sujet
