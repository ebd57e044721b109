#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include <sujet/check.hpp>

namespace sujet {

/// What the HTML report keeps of any number of findings, in bounded memory.
class Digest {
 public:
  /// The findings of one rule at one severity.
  struct Group {
    std::string rule;
    Severity severity = Severity::error;
    std::uint64_t count = 0;
    std::vector<Finding> rows;  ///< The first ones.
    std::map<Remedy, std::uint64_t> remedies;
  };

  struct Value {
    std::string text;
    const Group* group;
    std::uint64_t count;
  };

  void add(const Finding& finding);

  /// Errors first, then the more frequent.
  [[nodiscard]] std::vector<const Group*> groups() const;
  /// In the same order.
  [[nodiscard]] std::vector<Value> frequent_values(std::size_t most) const;
  /// True where there were too many values to count them all, so that the counts are lower bounds.
  [[nodiscard]] bool has_pruned_values() const { return has_pruned_values_; }

 private:
  std::map<std::pair<std::string, Severity>, Group> groups_;
  std::map<std::pair<const Group*, std::string>, std::uint64_t> values_;
  bool has_pruned_values_ = false;
  std::size_t rows_ = 0;
};

}  // namespace sujet
