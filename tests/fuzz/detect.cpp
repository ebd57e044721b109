#include <sujet/check.hpp>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  // Whatever the bytes are taken for, a check ends in findings and throws nothing.
  static const sujet::Checker checker;
  checker.check({sujet::Input::memory({data, size})}, [](const sujet::Finding& /*finding*/) {}, {.jobs = 1});
  return 0;
}
