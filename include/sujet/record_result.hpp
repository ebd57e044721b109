#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include <sujet/export.hpp>

namespace sujet {

/// Europeana's metadata tiers, from the lowest up.
enum class Tier { zero, a, b, c };

/// `0`, `A`, `B` or `C`.
SUJET_API std::string_view name_of(Tier tier);

/// A record's metadata tier. It is an estimate, since Europeana first fetches what the record's URIs name.
/// A value type.
struct TierEstimate {
  Tier overall = Tier::zero;  ///< The lowest of the three parts.
  Tier language = Tier::zero;
  Tier enabling = Tier::zero;
  Tier contextual = Tier::zero;
  std::string next{};  ///< The least that would raise it, in words. Empty for C.
};

/// How one record has fared in a check. A value type.
struct RecordResult {
  std::string file{};
  std::uint32_t line = 0;
  std::string record{};  ///< As in its findings. Empty for a document in which no record could be read.
  std::string title{};
  std::uint64_t errors = 0;
  std::uint64_t warnings = 0;
  std::uint64_t infos = 0;
  std::optional<std::uint32_t> points{};  ///< With the profile `ddb-record`.
  std::optional<TierEstimate> tier{};     ///< With the profile `europeana`.
};

/// What a profile for whole records has found in all of them. A value type.
struct WholeRecords {
  std::uint64_t without_errors = 0;
  std::uint64_t points = 0;              ///< With `ddb-record`, the sum.
  std::array<std::uint64_t, 4> tiers{};  ///< With `europeana`, the records by Tier.
  /// For each single change, such as `add dcterms:created`, the records whose tier it would raise.
  std::map<std::string, std::uint64_t> lifted_by{};
};

}  // namespace sujet
