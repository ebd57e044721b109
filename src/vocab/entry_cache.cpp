#include "vocab/entry_cache.hpp"

#include <mutex>

namespace sujet {
namespace {

/// A check of a few records stays below this, and so is spared the price of a huge page.
constexpr std::size_t few_bytes = std::size_t{128} << 10U;

}  // namespace

std::optional<PackedEntry> EntryCache::find(std::string_view uri) const {
  const std::shared_lock lock{mutex_};
  const TermId id = uris_.find(Term::iri(uri));
  if (id == no_term) return std::nullopt;
  return PackedEntry{std::string_view{entries_.data() + starts_[id], starts_[id + 1] - starts_[id]}};
}

void EntryCache::add(std::string_view uri, const PackedEntry& entry) {
  const std::string_view bytes = entry.bytes();
  const std::lock_guard lock{mutex_};
  if (uri_bytes_ + entries_.size() + uri.size() + bytes.size() > most_bytes_) {
    uris_.clear();
    uri_bytes_ = 0;
    starts_.resize(1);
    entries_.clear();
  }
  if (uris_.intern(Term::iri(uri)) + 1 < starts_.size()) return;  // Another thread was quicker.
  uri_bytes_ += uri.size();
  if (entries_.size() > few_bytes) entries_.reserve(most_bytes_);
  entries_.insert(entries_.end(), bytes.begin(), bytes.end());
  push_big(starts_, static_cast<std::uint32_t>(entries_.size()));
}

}  // namespace sujet
