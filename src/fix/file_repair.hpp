#pragma once

#include <string>
#include <vector>

#include <sujet/fix.hpp>

#include "fix/repair_pass.hpp"

namespace sujet {

/// What came of repairing one file.
struct RepairedFile {
  std::string original{};
  std::optional<std::string> repaired{};  ///< Nothing where the file stays as it is.
  RepairAccount account{};

  [[nodiscard]] const std::string& bytes() const { return repaired ? *repaired : original; }
  /// Takes the repairs back, for this reason.
  void give_up(Diagnostic failure) {
    repaired.reset();
    account.give_up(std::move(failure));
  }
};

/// Repairs an open source in memory. A result is read again, and stands only if each document in it has the
/// graph that was planned, needs no further repair, and has no more errors than before.
RepairedFile repair_file(Source& source, const Checker& checker, const FixOptions& options,
                         const Splitting& splitting = {});

}  // namespace sujet
