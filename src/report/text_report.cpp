#include <map>

#include "check/finding.hpp"
#include "report/writer.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

class TextReport final : public Report::Writer {
 public:
  TextReport(Output& output, ReportOptions options) : output_{output}, options_{std::move(options)} {}

  void add(const Finding& finding) override {
    if (options_.most_per_rule > 0 && ++counts_[finding.rule] > options_.most_per_rule) return;
    constexpr std::array<std::string_view, 3> colours{"1;36", "1;33", "1;31"};
    text_.clear();
    paint("1", place_of(finding) + ":");
    text_ += ' ';
    paint(colours.at(static_cast<std::size_t>(finding.severity)),
          std::string{name_of(finding.severity)} + ":");
    append_printable(text_ += ' ', finding.message);
    text_ += ' ';
    paint("2", "[" + finding.rule + "]");
    text_ += '\n';
    if (!finding.excerpt.empty()) add_excerpt(finding);
    output_.write(text_);
    // Someone is watching.
    if (options_.colour || options_.most_per_rule > 0) output_.flush();
  }

  void finish(const CheckSummary& /*summary*/) override {
    for (const auto& [rule, count] : counts_) {
      if (count <= options_.most_per_rule) continue;
      const Message line =
          say("… and ", "… und ") + number(count - options_.most_per_rule) +
          say(" more of [{}]; `ReportOptions::most_per_rule = 0` lists them\n",
              " weitere zu [{}]; `ReportOptions::most_per_rule = 0` zeigt sie\n", printable(rule));
      output_.write(line.in(options_.language));
    }
  }

 private:
  void paint(std::string_view colour, std::string_view text) {
    if (options_.colour) text_.append("\x1B[").append(colour).append("m");
    append_printable(text_, text);
    if (options_.colour) text_ += "\x1B[0m";
  }

  void add_excerpt(const Finding& finding) {
    const std::size_t margin = finding.excerpt.find_first_not_of(" \t");
    std::uint32_t number = finding.line;
    for (const std::string_view line : split(finding.excerpt, '\n')) {
      paint("2", fmt::format("{:>6} |", number++));
      append_printable(text_ += ' ',
                       line.substr(std::min({margin, line.find_first_not_of(" \t"), line.size()})));
      text_ += '\n';
    }
  }

  Output& output_;
  ReportOptions options_;
  std::string text_;
  std::map<std::string, std::size_t> counts_;
};

}  // namespace

std::unique_ptr<Report::Writer> make_text_report(Output& output, const ReportOptions& options) {
  return std::make_unique<TextReport>(output, options);
}

}  // namespace sujet
