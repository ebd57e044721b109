#include "fix/origins.hpp"

#include <algorithm>

#include "text/text.hpp"

namespace sujet {

Position Origins::in_original(std::uint64_t offset) const {
  for (std::size_t count = versions_.size(); count > 0; --count) {
    const auto& version = versions_[count - 1];
    const auto behind = std::ranges::upper_bound(version, offset, {}, &Origin::begin);
    if (behind == version.begin() || offset == Position::no_offset) return {};
    const Origin& origin = *std::prev(behind);
    offset = origin.earlier_begin + (origin.is_copy ? offset - origin.begin : 0);
  }
  return {0, 0, offset};
}

void locate_changes(std::vector<Change>& changes, std::string_view text) {
  std::ranges::stable_sort(changes, {},
                           [](const Change& change) { return change.diagnostic.position.offset; });
  Position at{1, 1, 0};
  for (Change& change : changes) {
    Position& position = change.diagnostic.position;
    if (position.line != 0 || position.offset > text.size()) continue;
    for (; at.offset < position.offset; ++at.offset) {
      const char byte = text[at.offset];
      if (byte == '\n' || (byte == '\r' && !text.substr(at.offset).starts_with("\r\n"))) {
        ++at.line;
        at.column = 1;
      } else if (!is_continuation(byte)) {
        ++at.column;
      }
    }
    position = at;
  }
}

}  // namespace sujet
