#pragma once

#include <httplib.h>

#include <functional>
#include <string>
#include <string_view>

#include "serve/connection.hpp"
#include "serve/server.hpp"

namespace sujet::serve {

/// A request and its answer.
struct Exchange {
  const httplib::Request& request;
  httplib::Response& response;
  const Connection& connection;
  const httplib::ContentReader* body;  ///< Null but for a POST.
  const Settings& settings;

  /// Hands on the body piece by piece. Throws the Refusal 413 beyond `largest` bytes, and 400 where it breaks
  /// off.
  void read_body(std::uint64_t largest, const std::function<void(std::string_view)>& take) const;
  void answer_json(const std::string& json) const { response.set_content(json, "application/json"); }
};

/// As a JSON string. Bytes that are no UTF-8 are replaced.
std::string in_quotes(std::string_view text);
/// For a header's value: nothing but letters, digits and `-._` stays.
std::string percent_encoded(std::string_view text);

}  // namespace sujet::serve
