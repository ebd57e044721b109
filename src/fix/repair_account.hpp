#pragma once

#include <cstdint>
#include <vector>

#include <sujet/fix.hpp>

#include "account/account.hpp"
#include "check/census.hpp"
#include "check/check_item.hpp"
#include "fix/term_linking.hpp"
#include "run/cut_links.hpp"

namespace sujet {

/// What came of repairing a file, or the files of an archive.
struct RepairAccount {
  /// A check of one version.
  struct Check {
    Census census;
    std::vector<CheckItem> items;

    void merge(Check other);
  };

  Check before;
  Check after;
  std::vector<Change> changes;
  std::vector<Diagnostic> failures;
  std::vector<SourceOutcome> outcomes;
  CutLinks::Mentions mentions;  ///< Of a slice, for the links between it and others.

  Ledger ledger;
  RowAccount rows;
  std::uint64_t documents = 0;
  std::uint64_t statements = 0;
  std::uint64_t changed_files = 0;
  bool lacks_bytes = false;  ///< Not even the bytes of some file could be read.

  [[nodiscard]] bool is_skipped() const { return outcomes.size() == 1 && outcomes[0].is_skipped(); }

  /// Takes the repairs back, for this reason.
  void give_up(Diagnostic failure);
  void merge(RepairAccount other);
};

}  // namespace sujet
