#include <algorithm>

#include <sujet/baseline.hpp>
#include <sujet/check.hpp>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "io/files.hpp"

namespace sujet {
namespace {

/// A blank node's label depends on its place.
std::string lasting(const std::string& name) { return name.starts_with("_:") ? "" : name; }

std::array<std::uint64_t, 2> key_of(const Finding& finding) {
  const std::string record = lasting(finding.record);
  const std::string text = (record.empty() ? absolute_path(finding.file) : record) + '\0' + finding.rule +
                           '\0' + lasting(finding.value);
  const XXH128_hash_t hash = XXH3_128bits(text.data(), text.size());
  return {hash.high64, hash.low64};
}

}  // namespace

void Baseline::Builder::add(const Finding& finding) { keys_.push_back(key_of(finding)); }

Baseline Baseline::Builder::finish() && {
  Baseline baseline;
  baseline.keys_ = std::move(keys_);
  std::ranges::sort(baseline.keys_);
  return baseline;
}

bool Baseline::Sieve::is_known(const Finding& finding) {
  const auto key = key_of(finding);
  const auto [first, last] = std::equal_range(baseline_->keys_.begin(), baseline_->keys_.end(), key);
  if (first == last || finding.is_unreadable.value_or(false)) return false;
  const bool is_distinct = !lasting(finding.record).empty() && !lasting(finding.value).empty();
  return is_distinct || ++met_[key] <= static_cast<std::size_t>(last - first);
}

}  // namespace sujet
