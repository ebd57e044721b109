#pragma once

#include <string_view>
#include <vector>

#include <sujet/fix.hpp>

#include "text/text_editor.hpp"

namespace sujet {

/// Leads from a place in a later version of a file back to the original.
class Origins {
 public:
  /// Those of the next version; none where it was written anew.
  void add_version(std::vector<Origin> origins) { versions_.push_back(std::move(origins)); }

  /// For an offset in the latest version. Only the result's offset is set, and not even that where nothing
  /// leads back.
  [[nodiscard]] Position in_original(std::uint64_t offset) const;

 private:
  std::vector<std::vector<Origin>> versions_;
};

/// Sorts the changes by their offsets in the decoded text, and gives those that have only an offset a line
/// and a column.
void locate_changes(std::vector<Change>& changes, std::string_view text);

}  // namespace sujet
