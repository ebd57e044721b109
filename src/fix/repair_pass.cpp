#include "fix/repair_pass.hpp"

#include <algorithm>
#include <future>

#include "check/engine.hpp"
#include "check/rule_ids.hpp"
#include "fix/heading_repair.hpp"
#include "fix/planner.hpp"
#include "fix/record_values.hpp"
#include "formats/editor.hpp"
#include "formats/table.hpp"
#include "rdf/compare.hpp"
#include "rdf/names.hpp"
#include "read/splitter.hpp"
#include "run/background_sink.hpp"
#include "run/document_builder.hpp"
#include "run/sliced_reading.hpp"
#include "subject/placeholders.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// Those of other properties have no theme.
using FaultsByTheme = std::map<std::optional<Theme>, RuleFaults>;

bool is_large(const ParsedDocument& content) {
  return content.threads > 1 && content.graph.triples().size() >= Graph::shared_from;
}

/// Work on a large graph gets a thread of its own, where the system has one to give.
std::launch launch_for(const ParsedDocument& content) {
  return is_large(content) ? std::launch::async | std::launch::deferred : std::launch::deferred;
}

class ImmediateRelay final : public Relay {
 public:
  void post(std::function<void()> action, std::size_t /*bytes*/) override { action(); }
};

class RepairPass final : public DocumentBuilder {
 public:
  RepairPass(const ReadSettings& settings, Account& account, Relay& relay, const PassSetup& setup,
             PassResult& result)
      : DocumentBuilder{settings, account, relay, Faults::findings}, setup_{setup}, result_{result} {}

  void make_next_version() {
    result_.repaired = encode_xml(std::move(file_.value()).result(result_.origins), encoding_);
  }

  void notice(const Notice& notice) override {
    if (notice.position.offset >= setup_.splitting.first_offset) DocumentBuilder::notice(notice);
  }

 private:
  void take(const Document& document) override {
    const ParsedDocument& content = document.content();
    FaultsByTheme faults;
    const auto take_fault = [&](std::string_view rule, TermId node, std::uint32_t statement) {
      if (statement >= content.graph.triples().size()) return;
      faults[theme_of(content.graph.statement(statement).predicate.value, content.is_edm)].emplace(node,
                                                                                                   rule);
    };
    const Census census = setup_.checker.engine().check(
        content, {[&](CheckItem&& item) { check_.items.push_back(std::move(item)); }, take_fault});
    check_.census.merge(census);
    if (setup_.survey) {
      if (setup_.splitting.is_slice) result_.account.mentions.add(content.graph);
      const bool has_place = !content.graph.triples().empty();
      setup_.survey({has_place ? content.graph.position(0).offset : Position::no_offset,
                     has_place && wants_repair(content, faults), content.error.has_value()},
                    std::exchange(check_, {}));
      if (!content.error) return;
    }
    if (content.error) return result_.account.failures.push_back(*content.error);
    if (options_.syntax) remove_space_before_declaration(content);
    const std::uint64_t error_count = census.findings.at(static_cast<std::size_t>(Severity::error));
    const auto& editing = entry_of(content.format).editing;
    if (const auto* of_headings = std::get_if<const HeadingEditing*>(&editing))
      return repair_record(content, **of_headings, error_count);
    // A top-level node is no document once its last statement is removed, so they all share one entry.
    if (!setup_.splitting.is_split) {
      for (auto* list : {&result_.errors, &result_.graphs_read, &result_.graphs_planned}) list->push_back(0);
    }
    result_.errors.back() += error_count;
    auto read_back = std::async(setup_.is_first ? std::launch::deferred : launch_for(content),
                                [&] { return fingerprint(content.graph); });
    std::optional<std::uint64_t> planned;
    if (std::holds_alternative<Unsupported>(editing)) {
      ledger_.add(Remark::not_rdf, content.name);
    } else {
      repair_document(content, std::get<GraphEditing>(editing), faults, planned);
    }
    const std::uint64_t read = planned && setup_.is_first ? 0 : read_back.get();
    result_.graphs_read.back() += read;
    result_.graphs_planned.back() += planned.value_or(read);
  }

  [[nodiscard]] bool has_all_themes() const {
    return is_whole() || linking_.is_wanted() || !options_.label_language.empty();
  }

  /// It may be true for a repair that no editor can make.
  bool wants_repair(const ParsedDocument& content, FaultsByTheme& faults) {
    if (has_all_themes() || content.has_mended_fault()) return true;
    const Citations placeholders = find_placeholders(content.graph, content.base);
    const PlanBasis basis{content, faults[Theme::subjects], placeholders, options_, setup_.joining, linking_};
    return !plan_repairs(basis, [](const Plan&, TermId, const Repair&) { return true; }).is_empty();
  }

  void remove_space_before_declaration(const ParsedDocument& content) {
    for (const Notice& notice : content.notices) {
      const std::uint64_t offset = notice.position.offset;
      if (!notice.breaks_xml || !open_text() || !is_all_space(file_.value().editor.text().substr(0, offset)))
        continue;
      file_.value().editor.replace({0, offset}, {});
      changes_.push_back(
          {{content.name, notice.position,
            say("removed the space before the XML declaration", "Leerraum vor der XML-Deklaration entfernt")},
           std::string{rule::syntax}});
    }
  }

  /// A finding aid may be no record once its last subject is removed, so all such records share one entry.
  void repair_record(const ParsedDocument& content, const HeadingEditing& editing,
                     std::uint64_t error_count) {
    HeadingRepairs repairs = repair_headings(content, editing, options_, linking_,
                                             [&] { return open_text() ? &file_.value().editor : nullptr; });
    result_.errors[0] += error_count;
    result_.graphs_read[0] += repairs.read;
    result_.graphs_planned[0] += repairs.planned;
    std::ranges::move(repairs.changes, std::back_inserter(changes_));
    if (repairs.is_partly_out_of_reach) ledger_.add(Remark::not_editable, content.name);
  }

  /// Makes the first kind of change that the document needs. The others wait for a later pass.
  void repair_document(const ParsedDocument& content, GraphEditing edit, FaultsByTheme& faults,
                       std::optional<std::uint64_t>& fingerprint_planned) {
    std::future<void> preparing = prepare_editing(content);
    const Citations placeholders = find_placeholders(
        content.graph, content.base, has_all_themes() ? Cited::subjects_places_and_times : Cited::subjects);
    // Most documents need no repair, and so no editor.
    std::optional<std::unique_ptr<DocumentEditor>> made;
    const auto editor = [&] {
      if (preparing.valid()) preparing.get();
      if (!made)
        made = open_text() ? edit({content, placeholders, file_.value(), ledger_, setup_.splitting.is_split})
                           : nullptr;
      return made->get();
    };
    const std::size_t changes_before = changes_.size();
    for (const Theme theme : {Theme::subjects, Theme::places, Theme::times}) {
      const bool is_checked = theme == Theme::subjects || is_whole();
      bool may_move = true;
      const auto can_repair = [&](const Plan& so_far, TermId node, const Repair& wanted) {
        return (is_checked || is_asked_for(wanted)) && (may_move || !wanted.moves) &&
               !may_cut_link(content.graph, node, wanted) && editor() != nullptr &&
               editor()->can_repair(so_far, node, wanted);
      };
      const PlanBasis basis{content,        faults[theme], placeholders, options_,
                            setup_.joining, linking_,      theme,        is_whole()};
      linking_.contested.clear();
      Plan plan = plan_repairs(basis, can_repair);
      // Only now is it known which URIs need a label that all their terms can share, and what a move costs.
      may_move = portal_ != RecordModel::europeana || !costs_a_tier(content, plan);
      if (!linking_.contested.empty() || !may_move) plan = plan_repairs(basis, can_repair);
      if (theme == Theme::subjects && is_whole()) {
        plan.new_objects = plan_record_values(content, faults[std::nullopt], portal_);
        std::erase_if(plan.new_objects, [&](const auto& each) {
          return editor() == nullptr || !editor()->can_set_object(each.first, each.second.term.view());
        });
      }
      if (!plan.is_empty()) {
        auto sum = std::async(launch_for(content), [&] { return fingerprint_after(content.graph, plan); });
        list_changes(content, plan, editor()->carry_out(plan));
        fingerprint_planned = sum.get();
      } else if (is_checked && content.has_mended_fault() && editor() != nullptr) {
        list_changes(content, plan, editor()->carry_out(plan));
      }
      if (changes_.size() > changes_before) return;
      if (!has_all_themes()) break;
    }
    std::vector<FormChange> of_form;
    if (options_.syntax && content.has_mended_fault() && editor() != nullptr)
      of_form = editor()->write_mended_faults();
    const bool breaks_edm = std::ranges::count(content.notices, Notice::Kind::edm_schema, &Notice::kind) > 0;
    if (of_form.empty() && breaks_edm && editor() != nullptr) of_form = editor()->shape_as_edm();
    for (const auto& [offset, reason] : of_form)
      changes_.push_back({{content.name, {0, 0, offset}, reason.what}, std::string{reason.rule}});
  }

  /// True where the node would go or get another name, though another part of the file may use this one.
  [[nodiscard]] bool may_cut_link(const Graph& graph, TermId node, const Repair& repair) const {
    if (!setup_.splitting.is_split || (!repair.replacements && repair.new_iri.empty())) return false;
    const Term term = graph.term(node);
    return term.is_blank() ? !BlankLabels::is_anonymous(term.value)
                           : term.is_iri() && setup_.splitting.has_cut_links;
  }

  /// While the repairs of a large file are planned, another thread finds its top-level elements.
  std::future<void> prepare_editing(const ParsedDocument& content) {
    const bool is_worth_it = setup_.is_first && is_large(content) && content.xml_place != nullptr &&
                             !content.is_edm && detect_encoding(setup_.bytes).is_utf8();
    if (!is_worth_it || !open_text()) return {};
    return std::async(launch_for(content), [this] { file_.value().prepare_lazy_tree(); });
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
      text = decode_file(setup_.bytes, encoding_, decoded_);
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::document) throw;
      return false;  // The reading reports it.
    }
    if (!encoding_.is_utf8() && encode_xml(decoded_, encoding_) != setup_.bytes) {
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
    const auto first = static_cast<std::ptrdiff_t>(changes_.size());
    for (const std::uint32_t link : respelled) {
      changes_.push_back({{content.name, content.graph.position(link),
                           say("mended a URI or language tag", "URI oder Sprachcode berichtigt")},
                          std::string{rule::syntax}});
    }
    const auto add = [&](std::size_t statement, const Repair::Reason& reason) {
      changes_.push_back(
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
    std::ranges::stable_sort(changes_.begin() + first, changes_.end(), {},
                             [](const Change& change) { return change.diagnostic.position.offset; });
  }

  const PassSetup& setup_;
  const FixOptions& options_ = setup_.options;
  RecordModel portal_ = setup_.checker.engine().record_model();

  PassResult& result_;
  RepairAccount::Check& check_ = result_.account.before;
  std::vector<Change>& changes_ = result_.account.changes;
  Ledger& ledger_ = result_.account.ledger;
  TermLinking& linking_ = result_.linking;

  bool has_tried_text_ = false;
  std::string decoded_;  ///< Of a file that is not UTF-8.
  Encoding encoding_;
  std::optional<EditedFile> file_;
};

/// A pass with all that it counts in.
struct PassRun {
  PassRun(const ReadSettings& settings, const PassSetup& setup)
      : result{.account = {}, .linking = TermLinking{setup.options}},
        pass{settings, account, relay, setup, result} {}

  PassResult finish() && {
    result.account.documents = account.summary.documents;
    result.account.statements = account.summary.statements;
    result.account.ledger.merge(account.ledger());
    if (!result.account.changes.empty()) pass.make_next_version();
    return std::move(result);
  }

  const ReadOptions silent;
  Account account{silent};
  ImmediateRelay relay;
  PassResult result;
  RepairPass pass;
};

ReadSettings settings_for(const Checker& checker, const FixOptions& options, bool is_split) {
  ReadSettings settings{.options = options.read,
                        .keeps_text = true,
                        .transcribes = true,
                        .checks_fields = true,
                        .finds_places = true};
  settings.options.split = is_split;
  settings.checks_edm = checker.engine().record_model() == RecordModel::europeana;
  settings.notes_bare_nodes = checker.engine().record_model() == RecordModel::ddb;
  return settings;
}

}  // namespace

std::string_view decode_file(std::string_view bytes, Encoding& encoding, std::string& buffer) {
  encoding = detect_encoding(bytes);
  if (encoding.is_utf8()) return bytes.substr(encoding.byte_order_mark.size());
  MemorySource source{bytes};
  return buffer = read_text(source, &encoding);
}

PassResult run_pass(Source& source, const PassSetup& setup) {
  const ReadSettings settings = settings_for(setup.checker, setup.options, setup.splitting.is_split);
  if (!source.failure && may_be_read_in_slices(setup.bytes, settings)) {
    PassRun run{settings, setup};
    if (read_in_slices(source, setup.bytes, settings, run.account, run.pass)) return std::move(run).finish();
  }
  PassRun run{settings, setup};
  std::unique_ptr<DocumentSink> adapter;
  if (settings.options.split) {
    adapter = make_splitter(run.pass, true);
  } else if (thread_count(settings.options.jobs) > 1) {
    adapter = make_background_sink(run.pass);
  }
  run.result.account.outcomes = {SourceReader{settings, adapter ? *adapter : run.pass}.read(source)};
  return std::move(run).finish();
}

}  // namespace sujet
