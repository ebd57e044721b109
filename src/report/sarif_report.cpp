#include <algorithm>
#include <map>

#include <sujet/version.hpp>

#include "report/writer.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

std::string_view level_of(Severity severity) {
  return severity == Severity::info ? "note" : name_of(severity);
}

/// A relative path stays one, as that is how a code host finds the file.
std::string uri_of(std::string_view path) {
  while (path.starts_with("./")) path.remove_prefix(2);
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool is_plain = is_alphanumeric(c) || std::string_view{"/-._~"}.find(c) != std::string_view::npos;
    uri += is_plain ? std::string{c} : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

/// SARIF takes braces for placeholders (3.11.5) and `[text](target)` for a link (3.11.6).
std::string message_of(std::string_view text) {
  const bool may_have_link = contains(text, "](");
  std::string escaped;
  for (const char c : text) {
    if (c == '{' || c == '}') escaped += c;
    if (may_have_link && (c == '[' || c == ']' || c == '\\')) escaped += '\\';
    escaped += c;
  }
  return fmt::format(R"({{"text":{}}})", json_string(escaped));
}

/// The results come first, as the rules are known only once they have all been seen.
class SarifReport final : public Report::Writer {
 public:
  SarifReport(Output& output, Language language) : output_{output}, language_{language} {
    output_.write(R"({"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0",)"
                  R"("runs":[{"columnKind":"unicodeCodePoints","results":[)");
  }

  void add(const Finding& finding) override {
    const std::string_view separator = met_rules_.empty() ? "" : ",";
    met_rules_.try_emplace(finding.rule, finding.severity);
    // Code hosts need a line even where the fault is the whole file's.
    output_.write(
        fmt::format("{}\n"
                    R"({{"ruleId":{},"level":"{}","message":{},"locations":[{{"physicalLocation":{{)"
                    R"("artifactLocation":{{"uri":"{}"}},"region":{{"startLine":{},"startColumn":{}}}}}}}],)"
                    R"("properties":{{"record":{},"value":{}}}}})",
                    separator, json_string(finding.rule), level_of(finding.severity),
                    message_of(finding.message), uri_of(finding.file), std::max(finding.line, 1U),
                    std::max(finding.column, 1U), json_string(finding.record), json_string(finding.value)));
  }

  void finish(const CheckSummary& summary) override {
    std::vector<std::string> notes;
    for (const Note& note : summary.notes) {
      notes.push_back(fmt::format(R"({{"level":"{}","message":{}}})", note.is_warning ? "warning" : "note",
                                  message_of(note.message.in(language_))));
    }
    output_.write(fmt::format(
        "\n"
        R"(],"tool":{{"driver":{{"name":"sujet","version":"{}","rules":[{}]}}}},)"
        "\n"
        R"("invocations":[{{"executionSuccessful":{},"toolExecutionNotifications":[{}]}}]}}]}})"
        "\n",
        version(), join(described_rules(summary), ","), summary.unreadable == 0, join(notes, ",")));
  }

 private:
  [[nodiscard]] std::vector<std::string> described_rules(const CheckSummary& summary) const {
    std::vector<Rule> built_in = rules("none");
    for (const std::string& profile : profiles()) {
      // Stored findings need not say which profile they are of.
      if (summary.coverage == Coverage::unknown || std::ranges::count(summary.profiles, profile) > 0)
        std::ranges::move(rules(profile), std::back_inserter(built_in));
    }
    std::vector<std::string> described;
    for (const auto& [id, severity] : met_rules_) {
      const auto rule = std::ranges::find(built_in, id, &Rule::id);
      const std::string title = message_of(rule == built_in.end() ? id : rule->title.in(language_));
      const std::string text = rule == built_in.end() ? title : message_of(rule->description.in(language_));
      described.push_back(fmt::format(
          "\n"
          R"({{"id":{},"shortDescription":{},"fullDescription":{},"help":{},"defaultConfiguration":{{"level":"{}"}}}})",
          json_string(id), title, text, text, level_of(severity)));
    }
    return described;
  }

  Output& output_;
  Language language_;
  std::map<std::string, Severity> met_rules_;
};

}  // namespace

std::unique_ptr<Report::Writer> make_sarif_report(Output& output, Language language) {
  return std::make_unique<SarifReport>(output, language);
}

}  // namespace sujet
