#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "report/writer.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

/// A file's name may have bytes that are not UTF-8.
std::string literal(std::string_view text) {
  return to_string(
      Term::literal(valid_utf8_length(text) == text.size() ? std::string{text} : printable(text)));
}

std::string iri_or_literal(std::string_view text) {
  return is_absolute_iri(text) ? to_string(Term::iri(text)) : literal(text);
}

/// For a finding that did not come straight from a shape: a fault of syntax, or one read from JSON Lines.
std::string properties_of(const Finding& finding) {
  constexpr std::array<std::string_view, 3> severities{"Info", "Warning", "Violation"};
  std::string text = fmt::format("    sh:focusNode {} ;\n",
                                 iri_or_literal(finding.record.empty() ? finding.file : finding.record));
  if (!finding.value.empty()) text += fmt::format("    sh:value {} ;\n", iri_or_literal(finding.value));
  return text + fmt::format(
                    "    sh:resultSeverity sh:{} ;\n    sh:sourceConstraintComponent "
                    "sujet:RuleConstraintComponent ;\n",
                    severities.at(static_cast<std::size_t>(finding.severity)));
}

/// A validation report (SHACL 3.6) in Turtle. The verdict comes last, as the results stream.
class ShaclReport final : public Report::Writer {
 public:
  explicit ShaclReport(Output& output) : output_{output} {
    output.write(fmt::format("@prefix sh: <{}> .\n@prefix sujet: <{}> .\n\n[] a sh:ValidationReport ;\n",
                             ns::sh, ns::sujet));
  }

  void add(const Finding& finding) override {
    conforms_ = false;
    output_.write(
        fmt::format("  sh:result [\n    a sh:ValidationResult ;\n{}    sh:resultMessage {} ;\n    sujet:rule "
                    "{} ;\n    sujet:file {} ;\n"
                    "    sujet:line {} ;\n    sujet:column {}\n  ] ;\n",
                    finding.shacl.empty() ? properties_of(finding) : finding.shacl, literal(finding.message),
                    literal(finding.rule), literal(finding.file), finding.line, finding.column));
  }

  /// SHACL has a report conform whenever it has no result, so the report also says what that leaves out.
  void finish(const CheckSummary& summary) override {
    if (summary.coverage == Coverage::nothing || summary.coverage == Coverage::part)
      output_.write(fmt::format("  sujet:coverage \"{}\" ;\n",
                                summary.coverage == Coverage::part ? "part" : "nothing"));
    if (summary.known > 0) output_.write(fmt::format("  sujet:known {} ;\n", summary.known));
    output_.write(fmt::format("  sh:conforms {} .\n", conforms_));
  }

 private:
  Output& output_;
  bool conforms_ = true;
};

}  // namespace

std::unique_ptr<Report::Writer> make_shacl_report(Output& output) {
  return std::make_unique<ShaclReport>(output);
}

}  // namespace sujet
