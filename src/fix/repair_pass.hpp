#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <sujet/fix.hpp>

#include "fix/label_claims.hpp"
#include "fix/origins.hpp"
#include "fix/repair_account.hpp"
#include "read/source_reader.hpp"
#include "text/encoding.hpp"

namespace sujet {

/// For a text whose top-level nodes are each a document.
struct Splitting {
  bool is_split = false;
  std::uint64_t first_offset = 0;  ///< Mended faults before it are not counted.
  bool is_slice = false;
  bool has_cut_links = false;  ///< Some node is known to refer to another's description.
};

struct SurveyedNode {
  std::uint64_t offset;  ///< Of its first statement, if it has one.
  bool wants_repair;
  bool is_unreadable;
};
using SurveyTaker = std::function<void(const SurveyedNode&, RepairAccount::Check)>;

struct PassSetup {
  const Checker& checker;
  const FixOptions& options;
  Splitting splitting{};
  Joining joining = Joining::allowed;
  std::string_view bytes{};  ///< What the source gives.
  bool is_first = true;      ///< Nothing is compared with `graphs_read` then.
  /// If set, nothing is edited, and this hears of each document's check in place of the result.
  SurveyTaker survey{};
};

struct PassResult {
  RepairAccount account;  ///< Its `before` is the check of the text that was read.
  TermLinking linking;
  // For all the records with headings, and then for each other document: fingerprints, and its errors.
  std::vector<std::uint64_t> graphs_read{0};
  std::vector<std::uint64_t> graphs_planned{0};
  std::vector<std::uint64_t> errors{0};
  /// The next version of the file, where there are changes.
  std::string repaired{};
  std::vector<Origin> origins{};
};

/// One reading of an open source: it checks each document, plans its repairs, and makes the next version.
PassResult run_pass(Source& source, const PassSetup& setup);

/// The text of a file in UTF-8, without a byte order mark. It may be a view of `buffer`. Throws Error.
std::string_view decode_file(std::string_view bytes, Encoding& encoding, std::string& buffer);

}  // namespace sujet
