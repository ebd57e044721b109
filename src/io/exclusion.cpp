#include "io/exclusion.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace sujet {
namespace {

/// The length of the path's end that lies below the folder or archive that was named, with its first slash.
std::size_t length_below_input(const SourceFacts& source) {
  std::size_t start = source.name.size();
  for (auto parts = std::ranges::count(source.inner_name, '/') + 1; parts > 0 && start > 0; --parts)
    start = std::min(source.name.rfind('/', start - 1), start - 1);
  return source.name.size() - start;
}

/// True where the pattern matches whole parts of the path, of which the last ends at `least_end` or later.
bool matches(const std::string& pattern, std::string path, std::size_t least_end) {
  for (;; path.resize(path.rfind('/'))) {
    for (std::size_t start = 0;; start = path.find('/', start) + 1) {
      if (::fnmatch(pattern.c_str(), &path[start], 0) == 0) return true;
      if (path.find('/', start) == std::string::npos) break;
    }
    if (path.rfind('/') == std::string::npos || path.rfind('/') < least_end) return false;
  }
}

}  // namespace

bool is_excluded(const SourceFacts& source, std::span<const std::string> patterns) {
  return std::ranges::any_of(patterns, [&](std::string pattern) {
    while (pattern.starts_with("./")) pattern.erase(0, 2);
    while (pattern.ends_with('/')) pattern.pop_back();
    // The dot lets */old/* match old/a.xml.
    const std::string path = (pattern.starts_with("*/") ? "./" : "") + source.name;
    // Where a delivery happens to lie must not exclude all of it.
    return matches(pattern, path, source.is_in_collection ? path.size() - length_below_input(source) : 0);
  });
}

}  // namespace sujet
