#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include <sujet/check.hpp>
#include <sujet/output.hpp>

namespace sujet {

/// `records` is a line of JSON for each record, in place of the findings.
enum class ReportFormat { text, jsonl, csv, shacl, html, records, xlsx, sarif };

/// Throws Error, listing the names, for any but those of the enumerators.
SUJET_API ReportFormat report_format_named(std::string_view name);

struct ReportOptions {
  ReportFormat format = ReportFormat::text;
  Language language = Language::english;
  bool colour = false;  ///< Text: with a terminal's escape sequences.
  std::size_t most_per_rule =
      0;  ///< Text: the findings of a rule beyond this many are only counted; 0 lists all.
  std::vector<std::string> inputs{};  ///< HTML and xlsx: the names of what was checked.
  std::string date{};                 ///< The same: the day of the check, as in 2026-12-24.
};

/// Writes findings as they come. For one thread at a time.
class SUJET_API Report {
 public:
  /// The output must outlive the report.
  explicit Report(Output& output, const ReportOptions& options = {});
  Report(Report&& other) noexcept;
  Report& operator=(Report&& other) noexcept;
  ~Report();

  void add(const Finding& finding);
  /// Only the format `records` writes it.
  void add_record(const RecordResult& result);
  /// Ends the report, and commits the output.
  void finish(const CheckSummary& summary);

  /// The library's own view.
  class Writer;

 private:
  Output* output_;
  std::unique_ptr<Writer> writer_;
};

/// The summary as one line of JSON. Stored beside `jsonl` findings, it tells read_findings() what was
/// checked.
SUJET_API std::string to_json(const CheckSummary& summary, Language language = Language::english);

/// Reads the findings of `jsonl` reports in order, and counts them. Stored summaries among the inputs are
/// added up. Keys that it does not know are passed over. Throws Error at a line that is neither.
SUJET_API CheckSummary read_findings(const Inputs& inputs, const std::function<void(const Finding&)>& take);
/// The same for a caller that writes `outputs`; see ReadOptions::outputs.
SUJET_API CheckSummary read_findings(const Inputs& inputs, const std::function<void(const Finding&)>& take,
                                     const std::vector<const Output*>& outputs);

/// What is only counted of stored findings; see CheckOptions.
struct Muting {
  std::vector<std::string> ignore{};
  const Baseline* baseline = nullptr;
};

SUJET_API CheckSummary read_findings(const Inputs& inputs, const std::function<void(const Finding&)>& take,
                                     const std::vector<const Output*>& outputs, const Muting& muting);

/// The findings of `jsonl` reports. Throws Error as read_findings() does.
SUJET_API Baseline read_baseline(const Inputs& inputs, const std::vector<const Output*>& outputs = {});

}  // namespace sujet
