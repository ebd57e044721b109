#include <fmt/core.h>

#include "report/writer.hpp"
#include "text/escape.hpp"

namespace sujet {
namespace {

/// Programs read these lines, so a key is never removed or given another meaning.
class RecordsReport final : public Report::Writer {
 public:
  explicit RecordsReport(Output& output) : output_{output} {}

  void add(const Finding& /*finding*/) override {}

  void add_record(const RecordResult& result) override {
    std::string line =
        fmt::format(R"({{"file":{},"line":{},"record":{},"title":{},"errors":{},"warnings":{},"infos":{})",
                    json_string(result.file), result.line, json_string(result.record),
                    json_string(result.title), result.errors, result.warnings, result.infos);
    if (result.points) line += fmt::format(R"(,"points":{})", *result.points);
    if (const auto& tier = result.tier) {
      line += fmt::format(
          R"(,"tier":"{}","tier_language":"{}","tier_enabling":"{}","tier_contextual":"{}","next_tier":{})",
          name_of(tier->overall), name_of(tier->language), name_of(tier->enabling), name_of(tier->contextual),
          json_string(tier->next));
    }
    output_.write(line += "}\n");
  }

 private:
  Output& output_;
};

}  // namespace

std::unique_ptr<Report::Writer> make_records_report(Output& output) {
  return std::make_unique<RecordsReport>(output);
}

}  // namespace sujet
