#pragma once

#include <string>

namespace sujet {

// Each slice of a file needs some large buffers for a moment. Given back to the allocator, they go back to
// the kernel, and its page faults for the next ones would double the time of a conversion. Threads share
// these.

/// A string of at least that capacity. Its size and content are those of its last use.
std::string take_buffer(std::size_t capacity);
/// Only a few are kept, and none that is small or huge.
void give_back(std::string buffer) noexcept;

}  // namespace sujet
