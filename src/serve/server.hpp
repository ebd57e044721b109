#pragma once

#include <functional>
#include <string>
#include <vector>

#include <sujet/error.hpp>

namespace sujet::serve {

struct Settings {
  std::string host{};
  int port = 0;
  std::string public_url{};
  std::uint64_t largest_upload = 0;
  unsigned jobs = 0;                      ///< At once; 0 is one for each core.
  Language language = Language::english;  ///< For requests that name none.
  std::string vocabulary{};               ///< The paths are absolute.
  std::vector<std::string> shapes{};
  std::vector<std::string> background{};
  std::vector<std::string> contexts{};  ///< As URL=PATH.
};

struct Events {
  std::function<void(const std::string& address)> on_start;
  std::function<void(const Message&)> on_warning;  ///< Called on any thread.
};

/// Serves until the process is ended. Throws Error where it cannot listen.
void run_server(const Settings& settings, const Events& events);

}  // namespace sujet::serve
