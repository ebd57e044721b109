#pragma once

#include <span>
#include <string>

#include "io/source.hpp"

namespace sujet {

/// See ReadOptions::exclude.
bool is_excluded(const SourceFacts& source, std::span<const std::string> patterns);

}  // namespace sujet
