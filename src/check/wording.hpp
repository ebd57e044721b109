#pragma once

#include <map>
#include <string>

#include <sujet/check.hpp>

#include "check/advice.hpp"
#include "document/parsed_document.hpp"
#include "record/records.hpp"
#include "shacl/validator.hpp"

namespace sujet {

/// Puts the violations in one graph into words. None of them depends on the order or syntax of the document.
class Wording {
 public:
  Wording(const ParsedDocument& document, shacl::Validator& validator, const CheckOptions& options,
          const Advice& advice)
      : document_{document},
        validator_{validator},
        graph_{validator.data().graph()},
        options_{options},
        advice_{advice} {}

  /// The shape's message with its placeholders filled, or else what the engine says.
  std::string message(const shacl::Violation& violation);
  /// For Finding::value.
  [[nodiscard]] std::string value(const shacl::Violation& violation) const;

 private:
  [[nodiscard]] std::string text_of(TermId node) const;
  [[nodiscard]] std::string text_of(const Term& term) const;
  [[nodiscard]] std::string_view property_of(const shacl::Violation& violation) const;
  [[nodiscard]] std::string name_of_subject(TermId node, std::string_view property) const;
  [[nodiscard]] Message licence_advice(TermId node, RecordModel portal) const;
  [[nodiscard]] std::optional<std::string> fill(std::string_view placeholder,
                                                const shacl::Violation& violation) const;
  [[nodiscard]] std::optional<std::string> fill_from_labels(std::string_view placeholder, TermId node) const;
  [[nodiscard]] std::optional<std::string> read_from_labels(std::string_view placeholder, TermId node) const;
  [[nodiscard]] std::optional<std::string> fill_from_fields(std::string_view placeholder,
                                                            const shacl::Violation& violation) const;
  [[nodiscard]] std::string quoted(std::string_view text) const;

  const ParsedDocument& document_;
  shacl::Validator& validator_;
  const Graph& graph_;
  const CheckOptions& options_;
  const Advice& advice_;
  /// For nodes with many statements. A placeholder URI has a label and a finding for each record that uses
  /// it.
  mutable std::map<std::pair<TermId, std::string>, std::optional<std::string>> from_labels_;
};

}  // namespace sujet
