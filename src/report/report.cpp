#include <array>

#include "report/writer.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

std::unique_ptr<Report::Writer> make_writer(Output& output, const ReportOptions& options) {
  switch (options.format) {
    case ReportFormat::jsonl: return make_jsonl_report(output);
    case ReportFormat::csv: return make_csv_report(output);
    case ReportFormat::shacl: return make_shacl_report(output);
    case ReportFormat::html: return make_html_report(output, options.language);
    case ReportFormat::records: return make_records_report(output);
    case ReportFormat::xlsx: return make_workbook_report(output, options.language);
    default: return make_text_report(output, options);
  }
}

}  // namespace

ReportFormat report_format_named(std::string_view name) {
  constexpr std::array<std::string_view, 7> names{"text", "jsonl", "csv", "shacl", "html", "records", "xlsx"};
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names[index] == name) return static_cast<ReportFormat>(index);
  }
  throw usage_error(
      say("there is no report \"{}\"; choose text, jsonl, csv, xlsx, shacl, html or records",
          "es gibt keinen Bericht „{}“; zur Wahl stehen text, jsonl, csv, xlsx, shacl, html, records", name));
}

Report::Report(Output& output, const ReportOptions& options)
    : output_{&output}, writer_{make_writer(output, options)} {}
Report::Report(Report&&) noexcept = default;
Report& Report::operator=(Report&&) noexcept = default;
Report::~Report() = default;

void Report::add(const Finding& finding) { writer_->add(finding); }
void Report::add_record(const RecordResult& result) { writer_->add_record(result); }

void Report::finish(const CheckSummary& summary) {
  writer_->finish(summary);
  output_->commit();
}

}  // namespace sujet
