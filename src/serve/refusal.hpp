#pragma once

#include <exception>
#include <utility>

#include <sujet/error.hpp>

namespace sujet::serve {

/// Ends a request with a status and `{"error": …}`.
struct Refusal : std::exception {
  Refusal(int code, Message cause) : status{code}, message{std::move(cause)} {}

  int status;
  Message message;
};

}  // namespace sujet::serve
