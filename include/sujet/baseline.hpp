#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include <sujet/export.hpp>

namespace sujet {

struct Finding;

/// Findings that are known, each by its record, rule and value. The file stands in for a record that has no
/// id. It takes 16 bytes for each. A value type; threads may share one that no longer changes.
class SUJET_API Baseline {
 public:
  /// Collects findings for a Baseline.
  class SUJET_API Builder {
   public:
    void add(const Finding& finding);
    [[nodiscard]] Baseline finish() &&;

   private:
    std::vector<std::array<std::uint64_t, 2>> keys_;
  };

  /// Goes through the findings of one document or report. The baseline must outlive it.
  class SUJET_API Sieve {
   public:
    explicit Sieve(const Baseline& baseline) : baseline_{&baseline} {}

    /// Findings without an id or a value look alike, so only as many are known as the baseline has. That of
    /// an unreadable document never is, as it hides all else.
    bool is_known(const Finding& finding);

   private:
    const Baseline* baseline_;
    std::map<std::array<std::uint64_t, 2>, std::size_t> met_;
  };

 private:
  std::vector<std::array<std::uint64_t, 2>> keys_;  ///< Sorted.
};

}  // namespace sujet
