#include <array>

#include <sujet/version.hpp>
#include "report/writer.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

std::unique_ptr<Report::Writer> make_writer(Output& output, const ReportOptions& options) {
  switch (options.format) {
    case ReportFormat::jsonl: return make_jsonl_report(output);
    case ReportFormat::csv: return make_csv_report(output);
    case ReportFormat::shacl: return make_shacl_report(output);
    case ReportFormat::html: return make_html_report(output, options);
    case ReportFormat::records: return make_records_report(output);
    case ReportFormat::xlsx: return make_workbook_report(output, options);
    case ReportFormat::sarif: return make_sarif_report(output, options.language);
    default: return make_text_report(output, options);
  }
}

}  // namespace

Message origin_of(const ReportOptions& options) {
  constexpr std::size_t most_names = 5;
  Message words;
  for (std::size_t index = 0; index < std::min(options.inputs.size(), most_names); ++index) {
    const std::string& name = options.inputs[index];
    words = words + verbatim(index == 0 ? "" : ", ") +
            (name == "-" ? say("standard input", "Standardeingabe") : verbatim(shorten(name, 200)));
  }
  if (options.inputs.size() > most_names)
    words = words + say(" and {} more", " und {} weitere", options.inputs.size() - most_names);
  if (!options.inputs.empty()) words = words + " · ";
  if (!options.date.empty()) words = words + verbatim(options.date + " · ");
  return words + verbatim("sujet " + std::string{version()});
}

ReportFormat report_format_named(std::string_view name) {
  constexpr std::array<std::string_view, 8> names{"text", "jsonl",   "csv",  "shacl",
                                                  "html", "records", "xlsx", "sarif"};
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names[index] == name) return static_cast<ReportFormat>(index);
  }
  throw usage_error(
      say("there is no report \"{}\"; choose text, jsonl, csv, xlsx, shacl, sarif, html or records",
          "es gibt keinen Bericht „{}“; zur Wahl stehen text, jsonl, csv, xlsx, shacl, sarif, html, records",
          name));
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
