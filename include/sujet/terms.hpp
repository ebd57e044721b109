#pragma once

#include <memory>
#include <string>
#include <vector>

#include <sujet/output.hpp>
#include <sujet/vocabulary.hpp>

namespace sujet {

/// A subject, place or time that has no URI. A value type.
struct OpenTerm {
  FreeTerm term{};          ///< As it was written, trimmed and in NFC.
  std::uint64_t count = 0;  ///< The records that have it.
  std::string example{};    ///< The title of one of them, or else its id.
  /// Up to three, the likeliest first. Only the first can be safe.
  std::vector<Candidate> candidates{};
};

struct TermsOptions {
  ReadOptions read{};
  const Vocabulary* vocabulary = nullptr;  ///< Without it there are no candidates.
};

/// A value type.
struct OpenTerms {
  std::vector<OpenTerm> terms{};  ///< The commonest first.
  Summary summary{};
};

/// Lists each different term that has no URI. An unreadable document is counted, and the reading goes on.
/// Throws Error for bad options.
SUJET_API OpenTerms open_terms(const Inputs& inputs, const TermsOptions& options = {});

enum class TableFormat { csv, xlsx };

/// Writes the table in which a person decides on the terms, and commits the output.
SUJET_API void write_terms(Output& output, const std::vector<OpenTerm>& terms, TableFormat format,
                           Language language = Language::english);

/// The decisions in such a table, for FixOptions::terms. Threads may share one.
class SUJET_API DecisionTable {
 public:
  /// Reads a workbook, or CSV as a spreadsheet saves it, with the columns `term` and `uri`. With a
  /// vocabulary, a deleted term is a wrong cell. Throws Error with the row of the first wrong cell, after
  /// `on_warning` has heard of the others.
  explicit DecisionTable(const Input& input, const Vocabulary* vocabulary = nullptr,
                         const std::function<void(const Diagnostic&)>& on_warning = {});
  DecisionTable(DecisionTable&& other) noexcept;
  DecisionTable& operator=(DecisionTable&& other) noexcept;
  ~DecisionTable();

  /// The library's own view.
  class Decisions;
  [[nodiscard]] const Decisions& decisions() const { return *decisions_; }

 private:
  std::unique_ptr<Decisions> decisions_;
};

}  // namespace sujet
