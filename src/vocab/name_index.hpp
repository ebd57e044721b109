#pragma once

#include "vocab/sqlite.hpp"

namespace sujet {

/// Makes the entries with a higher id than this searchable, stubs aside.
void index_names(Database& database, std::int64_t last_old_id);

/// For an entry that is deleted.
void forget_names(Database& database, std::int64_t id, std::string_view scheme, std::string_view label_lines);

}  // namespace sujet
