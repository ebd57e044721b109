#include "fix/file_repair.hpp"

#include <algorithm>

#include "check/engine.hpp"
#include "check/rule_ids.hpp"
#include "fix/heading_repair.hpp"
#include "fix/origins.hpp"
#include "fix/planner.hpp"
#include "fix/record_values.hpp"
#include "formats/editor.hpp"
#include "formats/table.hpp"
#include "rdf/compare.hpp"
#include "rdf/names.hpp"
#include "run/document_builder.hpp"
#include "subject/placeholders.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// One repair can make way for another, as when two spellings of a URI become one node. A whole record takes
/// further passes for its places, its times, its order and its nesting.
constexpr int most_passes = 24;

/// The text of a file in UTF-8, without a byte order mark. It may be a view of `buffer`. Throws Error.
std::string_view decode(std::string_view bytes, Encoding& encoding, std::string& buffer) {
  encoding = detect_encoding(bytes);
  if (encoding.is_utf8()) return bytes.substr(encoding.byte_order_mark.size());
  MemorySource source{bytes};
  return buffer = read_text(source, &encoding);
}

/// Those of other properties have no theme.
using FaultsByTheme = std::map<std::optional<Theme>, RuleFaults>;

class ImmediateRelay final : public Relay {
 public:
  void post(std::function<void()> action, std::size_t /*bytes*/) override { action(); }
};

/// One reading of a file: it checks each document, plans its repairs, and makes the next version of the file.
class RepairPass final : public DocumentBuilder {
 public:
  RepairPass(const ReadSettings& settings, Account& account, Relay& relay, const Checker& checker,
             const FixOptions& options, Joining joining, std::string_view bytes)
      : DocumentBuilder{settings, account, relay, Faults::findings},
        linking{options},
        checker_{checker},
        options_{options},
        joining_{joining},
        bytes_{bytes} {}

  [[nodiscard]] std::string result(std::vector<Origin>& origins) && {
    return encode_xml(std::move(file_.value()).result(origins), encoding_);
  }

  RepairAccount::Check check;
  std::vector<Change> changes;
  std::vector<Diagnostic> failures;
  // For all the records with headings, and then for each other document: fingerprints, and its errors.
  std::vector<std::uint64_t> graphs_read{0};
  std::vector<std::uint64_t> graphs_planned{0};
  std::vector<std::uint64_t> errors{0};
  Ledger ledger;
  TermLinking linking;

 private:
  void take(const Document& document) override {
    const ParsedDocument& content = document.content();
    FaultsByTheme faults;
    const auto take_fault = [&](std::string_view rule, TermId node, std::uint32_t statement) {
      if (statement >= content.graph.triples().size()) return;
      faults[theme_of(content.graph.statement(statement).predicate.value, content.is_edm)].emplace(node,
                                                                                                   rule);
    };
    const Census census = checker_.engine().check(
        content, {[&](CheckItem&& item) { check.items.push_back(std::move(item)); }, take_fault});
    check.census.merge(census);
    if (content.error) return failures.push_back(*content.error);
    if (options_.syntax) remove_space_before_declaration(content);
    const std::uint64_t error_count = census.findings.at(static_cast<std::size_t>(Severity::error));
    const auto& editing = entry_of(content.format).editing;
    if (const auto* of_headings = std::get_if<const HeadingEditing*>(&editing))
      return repair_record(content, **of_headings, error_count);
    errors.push_back(error_count);
    graphs_read.push_back(fingerprint(content.graph));
    graphs_planned.push_back(graphs_read.back());
    if (std::holds_alternative<Unsupported>(editing)) return ledger.add(Remark::not_rdf, content.name);
    repair_document(content, std::get<GraphEditing>(editing), faults);
  }

  void remove_space_before_declaration(const ParsedDocument& content) {
    for (const Notice& notice : content.notices) {
      const std::uint64_t offset = notice.position.offset;
      if (!notice.breaks_xml || !open_text() || !is_all_space(file_.value().editor.text().substr(0, offset)))
        continue;
      file_.value().editor.replace({0, offset}, {});
      changes.push_back(
          {{content.name, notice.position,
            say("removed the space before the XML declaration", "Leerraum vor der XML-Deklaration entfernt")},
           std::string{rule::syntax}});
    }
  }

  /// A finding aid may be no record once its last subject is removed, so all such records share one entry.
  void repair_record(const ParsedDocument& content, const HeadingEditing& editing,
                     std::uint64_t error_count) {
    HeadingRepairs repairs = repair_headings(content, editing, options_, linking,
                                             [&] { return open_text() ? &file_.value().editor : nullptr; });
    errors[0] += error_count;
    graphs_read[0] += repairs.read;
    graphs_planned[0] += repairs.planned;
    std::ranges::move(repairs.changes, std::back_inserter(changes));
    if (repairs.is_partly_out_of_reach) ledger.add(Remark::not_editable, content.name);
  }

  /// Makes the first kind of change that the document needs. The others wait for a later pass.
  void repair_document(const ParsedDocument& content, GraphEditing edit, FaultsByTheme& faults) {
    const bool has_all_themes = is_whole() || linking.is_wanted() || !options_.label_language.empty();
    const Citations placeholders = find_placeholders(
        content.graph, content.base, has_all_themes ? Cited::subjects_places_and_times : Cited::subjects);
    // Most documents need no repair, and so no editor.
    std::optional<std::unique_ptr<DocumentEditor>> made;
    const auto editor = [&] {
      if (!made) made = open_text() ? edit({content, placeholders, file_.value(), ledger}) : nullptr;
      return made->get();
    };
    const std::size_t changes_before = changes.size();
    for (const Theme theme : {Theme::subjects, Theme::places, Theme::times}) {
      const bool is_checked = theme == Theme::subjects || is_whole();
      const auto can_repair = [&](const Plan& so_far, TermId node, const Repair& wanted) {
        return (is_checked || is_asked_for(wanted)) && editor() != nullptr &&
               editor()->can_repair(so_far, node, wanted);
      };
      const PlanBasis basis{content,  faults[theme], placeholders, options_,
                            joining_, linking,       theme,        is_whole()};
      linking.contested.clear();
      Plan plan = plan_repairs(basis, can_repair);
      // Only now is it known which URIs need a label that all their terms can share.
      if (!linking.contested.empty()) plan = plan_repairs(basis, can_repair);
      if (theme == Theme::subjects && is_whole()) {
        plan.new_objects = plan_record_values(content, faults[std::nullopt], portal_);
        std::erase_if(plan.new_objects, [&](const auto& each) {
          return editor() == nullptr || !editor()->can_set_object(each.first, each.second.term.view());
        });
      }
      if (!plan.is_empty()) {
        const Graph planned = apply(content.graph, plan);
        graphs_planned.back() = fingerprint(planned);
        list_changes(content, plan, editor()->carry_out(plan, planned));
      } else if (is_checked && content.has_mended_fault() && editor() != nullptr) {
        list_changes(content, plan, editor()->carry_out(plan, content.graph));
      }
      if (changes.size() > changes_before) return;
      if (!has_all_themes) break;
    }
    std::vector<FormChange> of_form;
    if (options_.syntax && content.has_mended_fault() && editor() != nullptr)
      of_form = editor()->write_mended_faults();
    const bool breaks_edm = std::ranges::count(content.notices, Notice::Kind::edm_schema, &Notice::kind) > 0;
    if (of_form.empty() && breaks_edm && editor() != nullptr) of_form = editor()->shape_as_edm();
    for (const auto& [offset, reason] : of_form)
      changes.push_back({{content.name, {0, 0, offset}, reason.what}, std::string{reason.rule}});
  }

  /// True for the repair of a place or time that an option wants, whatever the profile.
  static bool is_asked_for(const Repair& repair) {
    return std::ranges::any_of(repair.reasons, [](const Repair::Reason& reason) {
      return reason.rule == rule::uri_missing || reason.rule == rule::language_missing;
    });
  }

  [[nodiscard]] bool is_whole() const { return portal_ != RecordModel::subjects; }

  /// Decodes the file for its first repair. False where it has bytes that are not in its encoding.
  bool open_text() {
    if (std::exchange(has_tried_text_, true)) return file_.has_value();
    std::string_view text;
    try {
      text = decode(bytes_, encoding_, decoded_);
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::document) throw;
      return false;  // The reading reports it.
    }
    if (!encoding_.is_utf8() && encode_xml(decoded_, encoding_) != bytes_) {
      throw Error{
          say("the file cannot be repaired without changing other bytes of its encoding {}; save it as UTF-8",
              "die Datei lässt sich nicht reparieren, ohne andere Bytes ihrer Kodierung {} zu ändern; "
              "speichern Sie sie als UTF-8",
              encoding_.name)};
    }
    file_.emplace(text);
    return true;
  }

  void list_changes(const ParsedDocument& content, const Plan& plan,
                    const std::vector<std::uint32_t>& respelled) {
    const auto first = static_cast<std::ptrdiff_t>(changes.size());
    for (const std::uint32_t link : respelled) {
      changes.push_back({{content.name, content.graph.position(link),
                          say("mended a URI or language tag", "URI oder Sprachcode berichtigt")},
                         std::string{rule::syntax}});
    }
    const auto add = [&](std::size_t statement, const Repair::Reason& reason) {
      changes.push_back(
          {{content.name, content.graph.position(statement), reason.what}, std::string{reason.rule}});
    };
    for (const auto& [statement, object] : plan.new_objects) add(statement, object.reason);
    std::map<std::pair<TermId, TermId>, const Repair::Reason*> of_labels;
    for (const auto& [node, repair] : plan.repairs) {
      for (const Repair::Reason& reason : repair.reasons) {
        if (reason.label != no_term) {
          of_labels[{node, reason.label}] = &reason;
          continue;
        }
        for (const std::uint32_t link : plan.links.at(node)) add(link, reason);
      }
    }
    const TermId label = content.graph.find_iri(ns::skos_pref_label);
    for (std::size_t statement = 0; !of_labels.empty() && statement < content.graph.triples().size();
         ++statement) {
      const auto [subject, predicate, object] = content.graph.triples()[statement];
      const auto reason = predicate == label ? of_labels.find({subject, object}) : of_labels.end();
      if (reason != of_labels.end()) add(statement, *reason->second);
    }
    std::ranges::stable_sort(changes.begin() + first, changes.end(), {},
                             [](const Change& change) { return change.diagnostic.position.offset; });
  }

  const Checker& checker_;
  const FixOptions& options_;
  RecordModel portal_ = checker_.engine().record_model();
  Joining joining_;
  std::string_view bytes_;
  bool has_tried_text_ = false;
  std::string decoded_;  ///< Of a file that is not UTF-8.
  Encoding encoding_;
  std::optional<EditedFile> file_;
};

enum class Result { sound, adds_error, not_as_planned };

/// Repairs `file.original` until no repair is left, and fills in the rest of `file`.
Result repair_in_passes(RepairedFile& file, Source& source, const Checker& checker, const FixOptions& options,
                        Joining joining) {
  ReadSettings settings{.options = options.read,
                        .keeps_text = true,
                        .transcribes = true,
                        .checks_fields = true,
                        .finds_places = true};
  settings.options.split = false;
  settings.checks_edm = checker.engine().record_model() == RecordModel::europeana;
  settings.notes_bare_nodes = checker.engine().record_model() == RecordModel::ddb;
  const ReadOptions silent;
  RepairAccount& result = file.account = {};
  file.repaired.reset();
  std::vector<std::uint64_t> planned;
  std::vector<std::uint64_t> errors;
  Origins origins;
  for (int count = 0; count < most_passes; ++count) {
    Account account{silent};
    ImmediateRelay relay;
    RepairPass pass{settings, account, relay, checker, options, joining, file.bytes()};
    source.read_from(std::make_unique<MemorySource>(file.bytes()));
    SourceOutcome outcome = SourceReader{settings, pass}.read(source);
    if (count == 0) {
      result.outcomes = {std::move(outcome)};
      result.before = pass.check;
      result.failures = pass.failures;
      result.documents = account.summary.documents;
      result.statements = account.summary.statements;
      result.ledger = pass.ledger;
      result.ledger.merge(account.ledger());
      errors = pass.errors;
    } else if (pass.graphs_read != planned || pass.failures.size() != result.failures.size()) {
      break;
    }
    result.after = std::move(pass.check);
    result.rows.add_pass(pass.linking.rows);
    if (pass.changes.empty())
      return std::ranges::equal(pass.errors, errors, std::less_equal{}) ? Result::sound : Result::adds_error;
    for (Change& change : pass.changes) {
      if (count > 0) change.diagnostic.position = origins.in_original(change.diagnostic.position.offset);
      result.changes.push_back(std::move(change));
    }

    planned = std::move(pass.graphs_planned);

    result.changed_files = 1;
    std::vector<Origin> of_version;
    file.repaired = std::move(pass).result(of_version);
    origins.add_version(std::move(of_version));
  }
  return Result::not_as_planned;
}

}  // namespace

RepairedFile repair_file(Source& source, const Checker& checker, const FixOptions& options) {
  RepairedFile file;
  try {
    if (!source.failure) file.original = read_all(*source.bytes);
  } catch (const Error& error) {
    source.failure = fault_of_document(error, source.name);
  }
  Result result = repair_in_passes(file, source, checker, options, Joining::allowed);
  // A subject that is joined with another node takes on that one's faults.
  if (result == Result::adds_error)
    result = repair_in_passes(file, source, checker, options, Joining::forbidden);
  if (result != Result::sound) {
    const Message reason =
        result == Result::adds_error
            ? say("the repairs would add an error", "die Reparaturen würden einen Fehler hinzufügen")
            : say("the repairs do not read back as planned",
                  "die Reparaturen lassen sich nicht wie geplant zurücklesen");
    file.give_up({source.name,
                  {},
                  reason + say(", so the file stays as it was", ", daher bleibt die Datei unverändert")});
  }
  if (std::ranges::any_of(file.account.changes,
                          [](const Change& change) { return change.diagnostic.position.line == 0; })) {
    Encoding encoding;
    std::string buffer;
    locate_changes(file.account.changes, decode(file.original, encoding, buffer));
  }
  file.account.lacks_bytes = source.failure.has_value();
  return file;
}

}  // namespace sujet
