#pragma once

#include <string>
#include <string_view>

#include "vocab/sqlite.hpp"

namespace sujet {

/// What tells an entry from its namesakes. `detail.lines` has a line for each, which starts with this letter.
enum class Detail : char { birth = 'b', death = 'd', profession = 'p', broader = 'o' };

/// `value` is a date, a text or the URI of another entry. Only the first few of a kind are kept.
void append_detail(std::string& lines, Detail detail, std::string_view value);

struct Details {
  std::string birth;  ///< These two are years.
  std::string death;
  std::string in_words;  ///< Such as `1749–1832; Schriftsteller, Maler`, or `→ Tasteninstrument`.
};

/// For an index that has the table. Entries that it lacks are not named.
Details details_of(Database& database, std::string_view uri);

}  // namespace sujet
