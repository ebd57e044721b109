#include "report/digest.hpp"

#include <algorithm>

#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_rows_per_rule = 5000;
constexpr std::size_t most_rows = 50'000;
constexpr std::size_t most_values = 100'000;

}  // namespace

void Digest::add(const Finding& finding) {
  Group& group = groups_[{finding.rule, finding.severity}];
  if (group.count++ == 0) std::tie(group.rule, group.severity) = std::tie(finding.rule, finding.severity);
  if (group.rows.empty() || (group.rows.size() < most_rows_per_rule && rows_ < most_rows)) {
    ++rows_;
    group.rows.push_back({.file = shorten(finding.file, 300),
                          .line = finding.line,
                          .column = finding.column,
                          .record = shorten(finding.record, 200),
                          .message = shorten(finding.message, 600),
                          .excerpt = shorten(finding.excerpt, 600),
                          .title = shorten(finding.title, 160)});
  }
  if (finding.remedy != Remedy::none) ++group.remedies[finding.remedy];
  if (trim(finding.value).empty()) return;
  // The rarest values make room, so that a frequent one still counts when it first comes late.
  if (values_.size() >= most_values) {
    has_pruned_values_ = true;
    for (std::uint64_t rarest = 1; values_.size() > most_values / 2; rarest *= 2) {
      std::erase_if(values_, [&](const auto& value) {
        // The few values of errors are not to drown among the many of hints.
        return value.second * (value.first.first->severity == Severity::error ? 16 : 1) <= rarest;
      });
    }
  }
  ++values_[{&group, shorten(finding.value, 160)}];
}

std::vector<const Digest::Group*> Digest::groups() const {
  std::vector<const Group*> ordered;
  ordered.reserve(groups_.size());
  for (const auto& [key, group] : groups_) ordered.push_back(&group);
  std::ranges::stable_sort(ordered, std::greater{}, [](const Group* group) {
    return std::pair{group->severity, group->count};
  });
  return ordered;
}

std::vector<Digest::Value> Digest::frequent_values(std::size_t most) const {
  std::vector<Value> values;
  values.reserve(values_.size());
  for (const auto& [key, count] : values_) values.push_back({key.second, key.first, count});
  std::ranges::sort(values, [](const Value& a, const Value& b) {
    return std::tie(b.group->severity, b.count, a.text, a.group->rule) <
           std::tie(a.group->severity, a.count, b.text, b.group->rule);
  });
  values.resize(std::min(values.size(), most));
  return values;
}

}  // namespace sujet
