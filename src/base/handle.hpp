#pragma once

#include <exception>
#include <memory>
#include <utility>

namespace sujet {

template <auto release>
struct Releaser {
  template <class T>
  void operator()(T* pointer) const noexcept {
    release(pointer);
  }
};

/// Owns a C library's object.
template <class T, auto release>
using Handle = std::unique_ptr<T, Releaser<release>>;

/// Carries the first exception of a C callback round the C frames to the caller.
class CallbackFence {
 public:
  /// Runs `work` unless an earlier call failed. False where it did, or this one does.
  template <class Work>
  bool run(Work&& work) noexcept {
    if (caught_) return false;
    try {
      work();
      return true;
    } catch (...) {
      caught_ = std::current_exception();
      return false;
    }
  }

  [[nodiscard]] bool failed() const { return static_cast<bool>(caught_); }

  void rethrow() {
    if (caught_) std::rethrow_exception(std::exchange(caught_, nullptr));
  }

 private:
  std::exception_ptr caught_;
};

}  // namespace sujet
