#pragma once

#include <span>
#include <vector>

#include "check/wording.hpp"

namespace sujet {

/// One set of shapes applied to one graph of a document.
class ShapesRun {
 public:
  ShapesRun(const ParsedDocument& document, const shacl::Shapes& shapes, const shacl::DataGraph& data,
            const CheckOptions& options, const Advice& advice);

  [[nodiscard]] const std::vector<shacl::Violation>& violations() const { return violations_; }
  [[nodiscard]] shacl::Validator& validator() { return validator_; }

  /// The statement that gives the value; else the first that says something of the focus node, or brings it
  /// in.
  [[nodiscard]] Position position_of(const shacl::Violation& violation) const;
  [[nodiscard]] Severity severity_of(const shacl::Violation& violation) const;

  /// Sets the rule, the severity, the value, the message and the SHACL result.
  void fill(Finding& finding, const shacl::Violation& violation);

  /// The focus node where it has subjects, else the nearest such node that leads to it, else the nearest IRI.
  /// It gives the node, which is no_term where the document's graph has none, and its name.
  [[nodiscard]] std::pair<TermId, std::string> record_of(TermId focus) const;

 private:
  const ParsedDocument& document_;
  const Graph& graph_;
  const CheckOptions& options_;
  shacl::Validator validator_;
  std::vector<shacl::Violation> violations_;
  Wording wording_;
};

}  // namespace sujet
