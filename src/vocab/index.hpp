#pragma once

#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include <sujet/vocabulary.hpp>

#include "vocab/entry_cache.hpp"
#include "vocab/sqlite.hpp"

namespace sujet {

/// An open index. It is one connection behind a lock: a query takes microseconds, and the cache answers most
/// calls.
class SUJET_HIDDEN Vocabulary::Index {
 public:
  explicit Index(const std::string& path);

  /// As Vocabulary::find().
  PackedEntry find(std::string_view uri);

  /// As Vocabulary::is_deleted().
  bool is_deleted(std::string_view uri);
  /// For a canonical URI, by one who holds `mutex`.
  bool is_deleted_unlocked(const std::string& uri);

  std::mutex mutex;  ///< Guards `database`.
  Database database;
  std::vector<VocabularyStats::Scheme> schemes;
  bool has_details = false;
  std::unordered_map<std::string, std::string> safe_matches;  ///< The latest ones, guarded by `mutex`.

 private:
  PackedEntry load(const std::string& uri);

  EntryCache cache_;
  bool has_deletions_ = false;
};

}  // namespace sujet
