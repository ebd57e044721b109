#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include <sujet/output.hpp>

#include "io/output_folder.hpp"
#include "io/source.hpp"

namespace sujet {

/// Keeps a run's outputs and its inputs apart. Every input is opened through it, and the output of a
/// conversion or a repair is committed through it. It knows files by their FileId, so no link or list gets
/// past it. An output may replace an input only as a new version of it, and is otherwise refused with an
/// Error. Once the outputs are named, threads may share it.
class OutputGuard {
 public:
  /// The input that an output can be a new version of, if the command vouches for it.
  enum class Renewal { none, rdf_file, document, zip };

  /// These outputs renew nothing. They must outlive the guard, as must all the others.
  explicit OutputGuard(const std::vector<const Output*>& outputs);

  void watch(const Output& output, Renewal renewal);
  /// A walk that comes upon a folder of blocks passes over it. One of repairs is refused there, as they would
  /// replace its files unread.
  enum class Files { blocks, repairs };
  void watch(const OutputFolder& folder, Files files);
  /// For `report`, to which stored findings are input rather than earlier output.
  void expect_findings() { expects_findings_ = true; }

  /// For an index that is being written, and its journal. Closing a file would drop SQLite's locks on it.
  void keep_unopened(const std::string& database) { database_ = database; }

  /// For a file that is read beside the inputs, such as shapes or a list.
  void protect(const std::optional<FileId>& file, std::string_view name);
  /// The same for the record of --into, which `output` may replace. True where it does.
  bool protect_record(const std::string& path, const Output& output);

  /// Opens the source. One that is an output becomes a remark instead.
  void open(Source& source);
  /// For a source that is excluded, which an output may no more replace than any other.
  void pass_over(Source& source);
  /// Spares a run that the walk would refuse only once it has come that far.
  void demand_folder_outside(const std::string& input) const;
  /// False for a folder inside an input that the walk has to pass over.
  [[nodiscard]] bool may_enter(FileId folder, std::string_view name) const;
  [[nodiscard]] bool has_made(FileId folder) const { return folder == folder_id_ && folder_->is_new(); }

  /// The output holds all of the source that has `is_replaced`.
  void vouch() { is_vouched_ = true; }
  /// The output lacks something of the input, whatever is vouched.
  void veto() { is_vetoed_ = true; }

  void commit(Output& output) const;
  /// `is_own_kind`, if given, says from a file's first bytes whether it may be replaced at all.
  void commit(OutputFolder& folder, bool (*is_own_kind)(std::string_view head) = nullptr);

 private:
  struct Watched {
    const Output* output;
    Renewal renewal;
    bool is_record = false;
  };

  /// False for a source that is passed over.
  bool admit(Source& source, const Watched& watched);

  std::vector<Watched> watched_;  ///< Those that have a file.
  const OutputFolder* folder_ = nullptr;
  std::optional<FileId> folder_id_;
  Files files_ = Files::blocks;
  bool expects_findings_ = false;
  std::string database_;

  std::mutex mutex_;
  std::vector<FileId> read_;  ///< Kept only where a folder with files gets more.
  std::string replaced_;
  std::atomic<bool> is_vouched_ = false;
  bool is_vetoed_ = false;
};

}  // namespace sujet
