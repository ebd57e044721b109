#pragma once

#include <array>
#include <cstdint>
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

  /// Never true for the finding of an unreadable document, which hides all else about it.
  [[nodiscard]] bool has(const Finding& finding) const;

 private:
  std::vector<std::array<std::uint64_t, 2>> keys_;  ///< Sorted.
};

}  // namespace sujet
