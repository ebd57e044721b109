#pragma once

#include <string_view>

namespace sujet {

/// The `type` of an id that is a URI, in LIDO's terminology.
inline constexpr std::string_view lido_uri_type = "http://terminology.lido-schema.org/lido00099";

}  // namespace sujet
