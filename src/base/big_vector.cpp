#include "base/big_vector.hpp"

#include <sys/mman.h>

#include <memory>

namespace sujet {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

/// With room for whole huge pages, wherever the mapping starts.
std::size_t mapped_size(std::size_t bytes) { return (bytes / huge_page + 2) * huge_page; }

}  // namespace

void* allocate_big(std::size_t bytes) {
  if (bytes < huge_page) return ::operator new(bytes);
  const std::size_t size = mapped_size(bytes);
  void* const mapping = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED)
    throw std::bad_alloc{};  // NOLINT(performance-no-int-to-ptr): the system's macro.
  void* start = mapping;
  std::size_t room = size;
  std::align(huge_page, size - huge_page, start, room);
  if (room < size) ::munmap(mapping, size - room);
  ::munmap(static_cast<char*>(start) + (size - huge_page), room - (size - huge_page));
  ::madvise(start, size - huge_page, MADV_HUGEPAGE);
  return start;
}

void reserve_big(std::string& text, std::size_t capacity) {
  text.reserve(capacity);
  void* start = text.data();
  std::size_t room = capacity;
  if (std::align(huge_page, huge_page, start, room) != nullptr)
    ::madvise(start, room / huge_page * huge_page, MADV_HUGEPAGE);
}

void free_big(void* memory, std::size_t bytes) noexcept {
  if (bytes < huge_page) return ::operator delete(memory);
  ::munmap(memory, mapped_size(bytes) - huge_page);
}

}  // namespace sujet
