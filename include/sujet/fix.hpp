#pragma once

#include <functional>
#include <string>

#include <sujet/check.hpp>
#include <sujet/output.hpp>
#include <sujet/terms.hpp>

namespace sujet {

/// One repair, at its place in the original. It has no line where Turtle was written anew before it. A value
/// type.
struct Change {
  Diagnostic diagnostic{};
  std::string rule{};  ///< The rule that it answers, or `label-untrimmed`.
};

/// One line of JSON, with `file`, `line`, `column`, `rule` and `message`.
SUJET_API std::string to_json(const Change& change, Language language = Language::english);

struct FixOptions {
  ReadOptions read{};  ///< `split` applies to RDF/XML that is no EDM.
  Kind literals =
      Kind::unknown;  ///< `topic` or `agent` makes plain literals typed nodes; `unknown` keeps them.
  bool link = false;  ///< Give a label its GND URI where the match is safe.
  const Vocabulary* vocabulary = nullptr;
  Language language = Language::english;

  /// Called one at a time and in order, but on any thread. A remaining finding has its place in the result.
  std::function<void(const Change&)> on_change{};
  std::function<void(const Finding&)> on_remaining{};

  /// Empty to go by each document's format. With `ddb-record` or `europeana`, what is certain in the rest of
  /// a record is repaired too.
  std::string profile{};

  const DecisionTable* terms = nullptr;  ///< Its decisions go before `link`.
  std::string label_language{};          ///< For labels that have none.
  bool syntax = false;                   ///< Also write the mended faults outside subjects as they were read.
};

/// Where repaired files go. A value type that does not own the Output.
struct FixTarget {
  enum class Kind { document, diff, zip, folder, in_place, none };

  Kind kind = Kind::none;  ///< fix() refuses `none`.
  Output* output = nullptr;
  std::string path{};

  /// The one file that the inputs must be.
  static FixTarget document(Output& output) { return {Kind::document, &output}; }
  /// A unified diff of all the files.
  static FixTarget diff(Output& output) { return {Kind::diff, &output}; }
  /// These two get every file of the inputs, also those that are unchanged or no metadata. An archive in
  /// an input stays one file.
  static FixTarget zip(Output& output) { return {Kind::zip, &output}; }
  static FixTarget folder(std::string path) { return {Kind::folder, nullptr, std::move(path)}; }
  /// Each changed file is replaced atomically, and keeps its mode.
  static FixTarget in_place() { return {Kind::in_place}; }
};

/// Its counts of findings are those after the repairs. A value type.
struct FixSummary : CheckSummary {
  std::uint64_t changes = 0;
  std::uint64_t changed_files = 0;
  std::uint64_t errors_before = 0;
  std::uint64_t warnings_before = 0;
  std::uint64_t infos_before = 0;
};

/// Repairs the subjects of RDF, LIDO, MODS, MARCXML, EAD, and the XML of DataCite and OpenAIRE, and commits
/// the target's output. A file stays as it was, and counts as unreadable, where it cannot be read, its result
/// does not read back as planned, or it cannot be replaced in place. Throws Error for bad options and for
/// other output that cannot be written.
SUJET_API FixSummary fix(const Inputs& inputs, const FixTarget& target, const FixOptions& options = {});

}  // namespace sujet
