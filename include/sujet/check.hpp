#pragma once

#include <functional>
#include <iosfwd>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <sujet/baseline.hpp>
#include <sujet/document.hpp>
#include <sujet/record_result.hpp>
#include <sujet/vocabulary.hpp>

namespace sujet {

enum class Severity { info, warning, error };

SUJET_API std::string_view name_of(Severity severity);
/// Throws Error for anything but `info`, `warning` and `error`.
SUJET_API Severity severity_named(std::string_view name);

/// What fix() needs to repair a finding. It still leaves the rare cases that it cannot decide.
enum class Remedy {
  none,        ///< It cannot, or that is not known.
  plain,       ///< Nothing but the profile of the check.
  spelling,    ///< The same, where the value is merely misspelt.
  vocabulary,  ///< An index that has the term.
  literals,    ///< FixOptions::literals.
  terms,       ///< FixOptions::terms or FixOptions::link.
  language,    ///< FixOptions::label_language.
  syntax       ///< FixOptions::syntax.
};

/// One breach of a rule. A value type.
struct Finding {
  std::string file{};
  std::uint32_t line = 0;  ///< 0 where the fault has no place, as with a missing file.
  std::uint32_t column = 0;
  std::string record{};
  std::string rule{};
  Severity severity = Severity::error;
  std::string value{};  ///< The faulty URI or text; for a blank node its label.
  std::string message{};

  std::string excerpt{};  ///< The source from `line` on, with CheckOptions::excerpts.
  std::string shacl{};    ///< The properties of the SHACL result in Turtle, with CheckOptions::shacl_results.
  /// For the rule `syntax`: true where the document could not be read, false for a fault that was mended.
  std::optional<bool> is_unreadable{};
  std::string title{};           ///< The record's, or else its `dc:identifier`, with CheckOptions::excerpts.
  Remedy remedy = Remedy::none;  ///< With CheckOptions::excerpts too.
};

/// `file:line:column: severity: message [rule]`. Safe to print on a terminal.
SUJET_API std::string to_string(const Finding& finding);
SUJET_API std::ostream& operator<<(std::ostream& stream, const Finding& finding);

/// A built-in rule, as the manual describes it. A value type.
struct Rule {
  std::string id{};
  Severity severity = Severity::error;
  Message title{};
  Message description{};
  Message basis{};  ///< The passage of the specification that it enforces.
  std::string wrong{};
  std::string right{};
};

/// `ddb`, `edm`, `datacite`, `openaire`, `raid` and `raid-service` for subjects; `ddb-record` and `europeana`
/// for whole records.
SUJET_API std::vector<std::string> profiles();
/// The profile's rules, errors first; with `none`, those that the readers report. Throws Error for an unknown
/// profile.
SUJET_API std::vector<Rule> rules(std::string_view profile);
/// The rules of all profiles as a Markdown page.
SUJET_API std::string rules_manual(Language language = Language::english);

struct CheckOptions {
  std::string profile{};              ///< Empty to go by each document's format; `none` for `shapes` alone.
  Inputs shapes{};                    ///< SHACL shapes, run beside the profile.
  std::vector<std::string> ignore{};  ///< Rule ids; for a shape its IRI, or the last part of that.
  Language language = Language::english;
  const Vocabulary* vocabulary = nullptr;  ///< Must outlive the Checker.
  bool excerpts = true;
  bool shacl_results = false;

  Inputs background{};  ///< Statements that `shapes` see beside each document, but that are no targets.
  Contexts contexts{};  ///< For `shapes` and `background` in JSON-LD.
  bool strict_shapes = false;  ///< Refuse a term of `sh:` that SHACL does not have.
  /// Gets what is passed over in `shapes`, with its place, while the Checker is made. The notes count it too.
  std::function<void(const Diagnostic&)> on_warning{};
  /// Its findings are counted as `known` alone, but still count for their record. Must outlive the Checker.
  const Baseline* baseline = nullptr;
};

/// How much of its input a check has covered. Only with `all` does a lack of findings mean that all is well.
enum class Coverage { unknown, nothing, part, all };

/// A value type.
struct CheckSummary : Summary {
  std::uint64_t errors = 0;
  std::uint64_t warnings = 0;
  std::uint64_t infos = 0;
  std::vector<std::string> profiles{};  ///< Those that were used.

  /// How the subjects are modelled. The last is by the name of the URI's scheme, empty for the unknown ones.
  std::uint64_t literals = 0;
  std::uint64_t blank_nodes = 0;
  std::map<std::string, std::uint64_t> uris_by_scheme{};
  Coverage coverage = Coverage::unknown;
  /// Those of `records` and `subjects` that no rule has looked at. The notes say why.
  std::uint64_t unchecked_records = 0;
  std::uint64_t unchecked_subjects = 0;
  std::uint64_t ignored = 0;                    ///< Findings that CheckOptions::ignore has muted.
  std::optional<WholeRecords> whole_records{};  ///< With `ddb-record` and `europeana`.
  std::uint64_t known = 0;                      ///< Findings that CheckOptions::baseline has.

  /// True where some finding is at or above `level`.
  [[nodiscard]] bool reaches(Severity level) const {
    return errors > 0 || (level <= Severity::warning && warnings > 0) ||
           (level == Severity::info && infos > 0);
  }
};

/// False where fewer records were checked. The summary then has the note `too-few-records`.
SUJET_API bool demand_records(CheckSummary& summary, std::uint64_t least);

/// Checks documents against a profile and shapes, which it compiles once. Threads may share one.
class SUJET_API Checker {
 public:
  /// Throws Error for an unknown profile or rule, and for shapes that are unreadable, broken or beyond SHACL
  /// Core and SHACL-SPARQL.
  explicit Checker(const CheckOptions& options = {});
  Checker(Checker&& other) noexcept;
  Checker& operator=(Checker&& other) noexcept;
  ~Checker();

  /// The findings in the order of the text. An unreadable document gives one, under the rule `syntax`.
  /// Document::notes() then says what was not checked.
  /// Throws Error where the profile is for another format, or a pattern or query needs too many steps.
  [[nodiscard]] std::vector<Finding> check(const Document& document) const;
  /// The same check, with a result for each record in place of the findings.
  [[nodiscard]] std::vector<RecordResult> check_records(const Document& document) const;

  /// Checks all the inputs on `options.jobs` threads, going on after unreadable documents. `take` gets the
  /// findings one at a time and in order, but on any thread. An exception from it ends the run and passes
  /// through.
  CheckSummary check(const Inputs& inputs, const std::function<void(const Finding&)>& take,
                     const ReadOptions& options = {}) const;
  /// The same, and `take_record` gets the results of a document's records behind its findings.
  CheckSummary check(const Inputs& inputs, const std::function<void(const Finding&)>& take,
                     const ReadOptions& options,
                     const std::function<void(const RecordResult&)>& take_record) const;

  /// The library's own view.
  class Engine;
  [[nodiscard]] const Engine& engine() const { return *engine_; }

 private:
  std::unique_ptr<Engine> engine_;
};

}  // namespace sujet
