#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "edm/tier.hpp"

namespace sujet::edm {

/// The fewest changes that raise the record's tier by one, in words. Empty for C.
Message way_to_next_tier(const TierFacts& facts);

/// The names of those changes to a whole delivery that raise this record's tier, each by itself.
/// Summaries store them. The views last as long as the program.
std::vector<std::string_view> lifting_changes(const TierFacts& facts);

/// What to do for a change of that name; for an unknown one, the name.
Message change_in_words(std::string_view name);
/// A greater number for a change that takes more work.
int cost_of_change(std::string_view name);

}  // namespace sujet::edm
