#include <algorithm>

#include <sujet/baseline.hpp>
#include <sujet/check.hpp>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace sujet {
namespace {

std::array<std::uint64_t, 2> key_of(const Finding& finding) {
  const bool has_id = !finding.record.empty() && !finding.record.starts_with("_:");
  // A blank node's label depends on its place.
  const std::string value = finding.value.starts_with("_:") ? "_:" : finding.value;
  const std::string text = (has_id ? finding.record : finding.file) + '\0' + finding.rule + '\0' + value;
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

bool Baseline::has(const Finding& finding) const {
  return !finding.is_unreadable.value_or(false) && std::ranges::binary_search(keys_, key_of(finding));
}

}  // namespace sujet
