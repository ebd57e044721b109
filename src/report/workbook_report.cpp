#include <algorithm>
#include <map>

#include "report/writer.hpp"
#include "table/workbook_writer.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

class WorkbookReport final : public Report::Writer {
 public:
  WorkbookReport(Output& output, const ReportOptions& options)
      : output_{output}, language_{options.language}, origin_{origin_of(options)} {
    book_.start_table(say("Findings", "Befunde").in(language_), {{"file", 36},
                                                                 {"line", 8},
                                                                 {"column", 10},
                                                                 {"record", 34},
                                                                 {"rule", 22},
                                                                 {"severity", 11},
                                                                 {"value", 34},
                                                                 {"message", 120},
                                                                 {"title", 40}});
  }

  void add(const Finding& finding) override {
    book_.add_row({finding.file, finding.line, finding.column, finding.record, finding.rule,
                   name_of(finding.severity), finding.value, finding.message, finding.title});
    ++counts_[{finding.severity, finding.rule}];
  }

  void finish(const CheckSummary& summary) override {
    std::vector<std::pair<std::string, std::string>> rows;
    const auto add = [&](const Message& caption, const Message& text) {
      rows.emplace_back(caption.in(language_), text.in(language_));
    };
    add(say("Checked", "Geprüft"), origin_);
    add(say("Result", "Ergebnis"), summary.headline);
    for (const Note& note : summary.notes)
      add(note.is_warning ? say("Warning", "Warnung") : say("Note", "Hinweis"), note.message);
    for (const Severity severity : {Severity::error, Severity::warning, Severity::info}) {
      constexpr std::array<std::string_view, 3> english{"info|infos", "warning|warnings", "error|errors"};
      constexpr std::array<std::string_view, 3> german{"Hinweis|Hinweise", "Warnung|Warnungen", "Fehler"};
      const auto index = static_cast<std::size_t>(severity);
      for (const auto& [rule, count] : counts_) {
        if (rule.first == severity)
          add(verbatim(rule.second), counted(count, english.at(index), german.at(index)));
      }
    }
    const std::string title = say("Summary", "Zusammenfassung").in(language_);
    book_.add_page(title, title, rows);
    book_.finish(output_);
  }

 private:
  Output& output_;
  Language language_;
  Message origin_;
  WorkbookWriter book_;
  std::map<std::pair<Severity, std::string>, std::uint64_t> counts_;
};

}  // namespace

std::unique_ptr<Report::Writer> make_workbook_report(Output& output, const ReportOptions& options) {
  return std::make_unique<WorkbookReport>(output, options);
}

}  // namespace sujet
