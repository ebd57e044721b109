#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include <sujet/error.hpp>

namespace sujet::serve {

/// With the system's words for errno.
Error system_fault(const Message& what);

/// Owns a descriptor. Its members throw Error for a fault of the machine.
class OpenFile {
 public:
  explicit OpenFile(int number = -1) : number_{number} {}
  OpenFile(OpenFile&& other) noexcept : number_{std::exchange(other.number_, -1)} {}
  OpenFile& operator=(OpenFile&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~OpenFile();

  /// It has no name, so nobody else can open it, and it is gone however the process ends.
  static OpenFile temporary();

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] std::uint64_t size() const;
  void append(std::string_view bytes) const;
  /// Gives fewer bytes at the end.
  [[nodiscard]] std::string read_at(std::uint64_t offset, std::size_t size) const;

 private:
  int number_;
};

}  // namespace sujet::serve
