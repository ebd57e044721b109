#pragma once

#include <string>
#include <vector>

#include <sujet/fix.hpp>

#include "input/source_reader.hpp"

namespace sujet {

/// What came of repairing one file.
struct RepairedFile {
  std::string original;
  std::optional<std::string> repaired;  ///< Nothing where the file stays as it is.
  std::vector<Change> changes;
  std::vector<Finding> before;
  std::vector<Finding> after;
  std::vector<Diagnostic> failures;
  SourceOutcome outcome;
  std::uint64_t documents = 0;
  std::uint64_t not_rdf = 0;
  bool is_lost = false;       ///< Not even its bytes could be read.
  bool is_rewritten = false;  ///< As Turtle is, rather than edited.

  [[nodiscard]] const std::string& bytes() const { return repaired ? *repaired : original; }
  /// Takes the repairs back, for this reason.
  void give_up(Diagnostic failure);
};

/// Repairs an open source in memory. A result is read again, and stands only if each document in it has the
/// graph that was planned, and needs no further repair.
RepairedFile repair_file(Source& source, const Checker& checker, const FixOptions& options);

}  // namespace sujet
