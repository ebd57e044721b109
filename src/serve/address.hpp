#pragma once

#include <httplib.h>

#include <string>

#include "serve/server.hpp"

// Under which name and path the server is reached, directly or through a proxy.

namespace sujet::serve {

bool is_loopback(const std::string& host);

/// Throws the Refusal 403 for a Host that is not the server's. Another site could let its own name point
/// here.
void demand_own_host(const httplib::Request& request, const Settings& settings);
/// Throws the Refusal 403 for a request that a page of another site has made.
void demand_own_origin(const httplib::Request& request, const Settings& settings);

/// The path without the prefix of the public URL, which a proxy may or may not have removed. It is empty for
/// the bare prefix.
std::string route_of(const httplib::Request& request, const Settings& settings);
/// The page's URL, without a final slash.
std::string base_url_of(const httplib::Request& request, const Settings& settings);

}  // namespace sujet::serve
