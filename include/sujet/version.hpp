#pragma once

#include <string_view>

#include <sujet/export.hpp>

namespace sujet {

/// The version of the library that is loaded, such as `0.1.0`.
SUJET_API std::string_view version();

}  // namespace sujet
