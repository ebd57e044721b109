#include "io/exclusion.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace sujet {
namespace {

/// True also for a folder or archive that the path starts with.
bool matches(const std::string& pattern, const char* path) {
  return ::fnmatch(pattern.c_str(), path, FNM_LEADING_DIR) == 0;
}

}  // namespace

bool is_excluded(const SourceFacts& source, std::span<const std::string> patterns) {
  return std::ranges::any_of(patterns, [&](std::string pattern) {
    while (pattern.starts_with("./")) pattern.erase(0, 2);
    while (pattern.ends_with('/')) pattern.pop_back();
    // A bare name is not meant for the folders above the one that was named.
    if (pattern.find('/') != std::string::npos &&
        (matches(pattern, source.name.c_str()) || matches("./" + pattern, source.name.c_str()) ||
         matches(pattern, ("./" + source.name).c_str())))
      return true;
    const std::string path = '/' + source.inner_name;
    for (std::size_t slash = 0; slash != std::string::npos; slash = path.find('/', slash + 1)) {
      if (matches(pattern, &path[slash + 1])) return true;
    }
    return false;
  });
}

}  // namespace sujet
