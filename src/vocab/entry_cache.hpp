#pragma once

#include <optional>
#include <shared_mutex>

#include "rdf/term_table.hpp"
#include "vocab/packed_entry.hpp"

namespace sujet {

/// The results of recent look-ups by URI, empty ones included. They lie side by side, as a look-up's time is
/// that of waiting for memory. Threads may share it.
class EntryCache {
 public:
  /// It starts afresh when its URIs and entries pass this size.
  explicit EntryCache(std::size_t most_bytes = std::size_t{32} << 20U) : most_bytes_{most_bytes} {}

  [[nodiscard]] std::optional<PackedEntry> find(std::string_view uri) const;
  void add(std::string_view uri, const PackedEntry& entry);

 private:
  std::size_t most_bytes_;
  mutable std::shared_mutex mutex_;
  TermTable uris_;
  std::size_t uri_bytes_ = 0;
  BigVector<std::uint32_t> starts_{0};  ///< In `entries_`, by the URI's id; and then the end.
  BigVector<char> entries_;
};

}  // namespace sujet
