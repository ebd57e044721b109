#pragma once

#include <memory>

#include <sujet/report.hpp>

namespace sujet {

/// One format of report.
class SUJET_HIDDEN Report::Writer {
 public:
  Writer() = default;
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  virtual ~Writer() = default;

  virtual void add(const Finding& finding) = 0;
  virtual void add_record(const RecordResult& /*result*/) {}
  virtual void finish(const CheckSummary& /*summary*/) {}
};

/// What was checked, on which day and by which version.
Message origin_of(const ReportOptions& options);

std::unique_ptr<Report::Writer> make_text_report(Output& output, const ReportOptions& options);
std::unique_ptr<Report::Writer> make_jsonl_report(Output& output);
std::unique_ptr<Report::Writer> make_csv_report(Output& output);
std::unique_ptr<Report::Writer> make_records_report(Output& output);
std::unique_ptr<Report::Writer> make_sarif_report(Output& output, Language language);
std::unique_ptr<Report::Writer> make_shacl_report(Output& output);
std::unique_ptr<Report::Writer> make_workbook_report(Output& output, const ReportOptions& options);
std::unique_ptr<Report::Writer> make_html_report(Output& output, const ReportOptions& options);

}  // namespace sujet
