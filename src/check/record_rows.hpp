#pragma once

#include <optional>
#include <vector>

#include "check/check_item.hpp"
#include "check/compiled_profile.hpp"
#include "shacl/validator.hpp"

namespace sujet {

/// A text that no other record of the delivery should have.
struct ClaimedText {
  std::string_view rule;
  RecordText text;
  RepeatIndex::Key key;
  std::uint32_t record;
};

/// Those for which the profile has a rule.
std::vector<ClaimedText> claimed_texts(const Records& records, const CompiledProfile& profile);

/// The rows of one document, while its findings are counted.
class RecordRows {
 public:
  /// `records` is null for a document that is unreadable, or is itself one record. Without any record the
  /// document gets a row of its own.
  RecordRows(const ParsedDocument& document, const Records* records);

  /// A finding of no record counts for the first.
  void count(std::uint32_t record, Severity severity);
  /// Adds the points or the facts of the tier.
  void assess(const CompiledProfile& profile, shacl::Validator& validator);
  [[nodiscard]] const std::string& name_of(std::uint32_t record) const {
    return rows_.at(record).result.record;
  }

  std::vector<RecordRow> finish() &&;

 private:
  const ParsedDocument& document_;
  const Records* records_;
  std::vector<RecordRow> rows_;
  bool has_error_ = false;
};

}  // namespace sujet
