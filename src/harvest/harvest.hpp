#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>

#include <sujet/input.hpp>

namespace sujet::harvest {

/// What is asked of a repository. The last three may be empty.
struct Request {
  std::string url;
  std::string prefix;
  std::string set;
  std::string from;
  std::string until;
};

struct Limits {
  std::chrono::seconds timeout;  ///< For one page.
  std::uint64_t page_bytes = 0;  ///< Once it is unpacked.
  unsigned retries = 0;          ///< For one page.
};

struct Events {
  std::function<void(const Diagnostic&)> on_warning;
  std::function<void(const Message&)> on_progress;
};

/// Saves the pages of ListRecords in the folder, behind those that it has. The summary counts them all, as
/// `documents`. Throws Error where it cannot come to the list's end; the pages saved by then stay.
Summary harvest(const Request& request, const std::string& folder, const Limits& limits,
                const Events& events);

}  // namespace sujet::harvest
