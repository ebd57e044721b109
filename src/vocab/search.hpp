#pragma once

#include <string>
#include <vector>

#include <sujet/vocabulary.hpp>

#include "vocab/sqlite.hpp"

namespace sujet {

/// The best entries of the schemes for a text. `is_filtered` says that the index has further schemes.
std::vector<VocabularyEntry> search_entries(Database& database, std::string_view text,
                                            const std::vector<std::string>& schemes, bool is_filtered,
                                            std::size_t limit);

}  // namespace sujet
