#include "base/buffers.hpp"

#include <array>
#include <mutex>

namespace sujet {
namespace {

constexpr std::size_t smallest = std::size_t{128} << 10U;
constexpr std::size_t largest = std::size_t{2} << 20U;

struct Spares {
  std::mutex mutex;
  std::array<std::string, 24> buffers;
};

Spares& spares() {
  static Spares all;
  return all;
}

}  // namespace

std::string take_buffer(std::size_t capacity) {
  std::string buffer;
  const std::lock_guard lock{spares().mutex};
  for (std::string& spare : spares().buffers) {
    if (spare.capacity() < capacity || spare.capacity() >= 2 * capacity) continue;
    buffer.swap(spare);
    return buffer;
  }
  buffer.reserve(capacity);
  return buffer;
}

void give_back(std::string buffer) noexcept {
  if (buffer.capacity() < smallest || buffer.capacity() > largest) return;
  const std::lock_guard lock{spares().mutex};
  for (std::string& spare : spares().buffers) {
    if (spare.capacity() < smallest) return spare.swap(buffer);
  }
}

}  // namespace sujet
