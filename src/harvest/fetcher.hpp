#pragma once

#include <string>

#include "base/handle.hpp"
#include "harvest/curl.hpp"
#include "harvest/harvest.hpp"

namespace sujet::harvest {

struct Response {
  std::string body;
  long status = 0;
  Message failure;        ///< Empty where a response has come whole, whatever its status.
  bool may_pass = false;  ///< The failure or the status is one that a later request may not meet.
  std::chrono::seconds retry_after{};
};

/// Gets URLs by HTTP or HTTPS, over one connection where the server allows it.
class Fetcher {
 public:
  explicit Fetcher(const Limits& limits);

  Response get(const std::string& url);
  /// For a value in a query.
  [[nodiscard]] std::string escape(const std::string& text) const;

 private:
  Limits limits_;
  Handle<CURL, end_curl> curl_;
};

}  // namespace sujet::harvest
