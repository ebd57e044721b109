#include "io/exclusion.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace sujet {
bool is_excluded(const SourceFacts& source, std::span<const std::string> patterns) {
  return std::ranges::any_of(patterns, [&](std::string pattern) {
    while (pattern.starts_with("./")) pattern.erase(0, 2);
    while (pattern.ends_with('/')) pattern.pop_back();
    // The dot lets */old/* match old/a.xml.
    const std::string path = (pattern.starts_with("*/") ? "./" : "") + source.name;
    for (std::size_t start = 0;; start = path.find('/', start) + 1) {
      if (::fnmatch(pattern.c_str(), &path[start], FNM_LEADING_DIR) == 0) return true;
      if (path.find('/', start) == std::string::npos) return false;
    }
  });
}

}  // namespace sujet
