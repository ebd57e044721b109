#pragma once

#include <optional>
#include <string>
#include <unordered_set>

#include <sujet/fix.hpp>

#include "account/account.hpp"
#include "fix/file_repair.hpp"
#include "io/archive_writer.hpp"
#include "run/output_guard.hpp"

namespace sujet {

/// Puts repaired files where a FixTarget says. Every call throws Error where that cannot be done.
class Destination {
 public:
  /// All three must outlive it.
  Destination(const FixTarget& target, OutputGuard& guard, Account& account);

  /// True where files that are no metadata go along.
  [[nodiscard]] bool takes_every_file() const { return zip_ || folder_; }

  /// A file that cannot be replaced in place is given up, so that the others still get their turn.
  /// It may take the file's bytes.
  void put(const SourceFacts& source, RepairedFile& file);
  /// `is_changed` is true once any slice of the file is.
  void put_slice(const SourceFacts& source, const Slice& slice, const RepairedFile& file, bool is_changed);

  /// For a file that comes in pieces, where every file is taken. The source's entry has the size of the copy.
  void start_copy(const SourceFacts& source, bool is_changed);
  void append(std::string_view bytes);
  void end_copy();
  /// In place of end_copy(), where the rest cannot be read.
  void drop_copy();

  /// False where the output is not written, as it would lack a file that could not be read.
  bool finish();

 private:
  void put_document(const SourceFacts& source, const RepairAccount& account, std::string bytes);
  void claim_name(const SourceFacts& source);

  const FixTarget& target_;
  OutputGuard& guard_;
  Account& account_;
  std::optional<ArchiveWriter> zip_;
  std::optional<OutputFolder> folder_;
  std::unordered_set<std::string> inner_names_;
  bool is_copying_ = false;
  std::optional<std::int64_t> date_of_copy_;
  bool lacks_file_ = false;
  bool has_document_ = false;
  std::optional<std::string> document_;
  std::optional<Output> in_place_;  ///< Of the sliced file at hand.
};

}  // namespace sujet
