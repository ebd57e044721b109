#pragma once

#include <string>
#include <string_view>

namespace sujet {

/// The unified diff that `patch -p0` takes; empty where the two are equal.
std::string unified_diff(std::string_view name, std::string_view before, std::string_view after);

}  // namespace sujet
