#pragma once

#include <optional>
#include <string>

#include "vocab/sqlite.hpp"
#include "vocab/version.hpp"

namespace sujet {

/// A term's rows: its entry, and its versions where the entry is not simply the only one.
class StoredTerm {
 public:
  /// `may_exist` spares a first addition the look-up.
  StoredTerm(Database& database, std::string_view uri, bool may_exist);

  /// Writes the versions, and the entry that they make, or removes it. Call it once.
  void write(std::string_view scheme);
  /// As it is in the index.
  [[nodiscard]] const std::optional<Version>& entry() const { return entry_; }
  /// True where that is more than a stub.
  [[nodiscard]] bool has_record() const { return entry_ && !entry_->is_stub(); }

  Versions versions;

 private:
  void write_entry(std::string_view scheme, const std::optional<Version>& entry);

  Database& database_;
  std::string uri_;
  std::int64_t id_ = 0;
  std::optional<Version> entry_;
  bool has_version_rows_ = false;
};

}  // namespace sujet
