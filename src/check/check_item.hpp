#pragma once

#include <optional>
#include <variant>

#include <sujet/check.hpp>

#include "edm/tier.hpp"
#include "record/repeat_index.hpp"

namespace sujet {

/// A record's claim to an id, a title or a description. It becomes a finding where an earlier record has the
/// same.
struct Claim {
  RepeatIndex::Key key{};
  Finding finding;           ///< Without its message.
  std::uint32_t record = 0;  ///< Its number in the document.
  bool is_ignored = false;
  bool is_known = false;
};

/// A record's result, but for its claims.
struct RecordRow {
  RecordResult result;
  std::uint32_t number = 0;
  bool can_pass = false;  ///< It is a whole record, and was checked as a portal would get it.
  std::optional<edm::TierFacts> tier_facts{};
};

/// The check of a document gives its findings and claims in the order of the text, and then its rows.
using CheckItem = std::variant<Finding, Claim, RecordRow>;

}  // namespace sujet
