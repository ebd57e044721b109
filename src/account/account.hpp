#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include <sujet/input.hpp>

#include "account/harvests.hpp"
#include "account/ledger.hpp"
#include "text/notice.hpp"

namespace sujet {

/// What came of reading a source, beside its documents.
struct SourceOutcome {
  Ledger ledger;
  std::uint64_t deleted = 0;
  std::vector<Diagnostic> warnings;
  std::vector<HarvestPage> pages;
  bool is_plain_rdf = false;  ///< It is one sound RDF document, and nothing round it.

  [[nodiscard]] bool is_skipped() const {
    return ledger.has(Remark::skipped) || ledger.has(Remark::link_not_followed) ||
           ledger.has(Remark::excluded);
  }
  [[nodiscard]] bool empty() const {
    return ledger.empty() && deleted == 0 && warnings.empty() && pages.empty();
  }
};

/// Counts a notice under its remark. A mended fault has none, as the summary has a count of its own for it.
void count_notice(Ledger& ledger, const Notice& notice);

/// The one account of a run, which every command keeps: what was processed, and the cause for all that was
/// not. Only actions on a Relay may touch it, until the run has ended.
class Account {
 public:
  explicit Account(const ReadOptions& options) : options_{options} {}

  void add_statements(std::uint64_t count);
  void add_document(std::uint64_t statements);
  void add_failure(const Diagnostic& failure);
  void add(std::string_view file, const Notice& notice);
  void add(const SourceOutcome& outcome);
  void add(const Ledger& remarks);
  void add(Remark remark, std::string_view example = {}, std::uint64_t count = 1);

  [[nodiscard]] const Ledger& ledger() const { return ledger_; }
  /// True where some of the input was not read, or not checked.
  [[nodiscard]] bool has_gap() const;

  /// The headline counts documents, goes on with `done`, and ends with what was not read. `failed` says what
  /// became of those documents, if it is not just that they are unreadable.
  Summary finish(const Message& done, const Message& failed = {"unreadable", "unlesbar"});

  /// A command sets its own counts here, and adds the notes that are no Remark.
  Summary summary;

 private:
  void report_progress() const;

  const ReadOptions& options_;
  Ledger ledger_;
  std::set<std::string> dropped_keys_;  ///< Those that have had a warning.
  Harvests harvests_;
};

}  // namespace sujet
