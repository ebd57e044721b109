#include "check/document_check.hpp"

#include <algorithm>
#include <list>

#include "check/reader_findings.hpp"
#include "check/record_rows.hpp"
#include "check/remedy.hpp"
#include "check/rule_ids.hpp"
#include "check/shapes_run.hpp"
#include "edm/schema_check.hpp"
#include "rdf/iri.hpp"

namespace sujet {
namespace {

/// A finding before it is put into words: a violation, a notice, a claim, or with none the document's error.
struct PendingFinding {
  Position position;
  ShapesRun* run = nullptr;
  const shacl::Violation* violation = nullptr;
  const RuledNotice* notice = nullptr;
  ClaimedText* claim = nullptr;

  [[nodiscard]] auto order() const {
    return std::tuple{position.line, position.column,
                      violation == nullptr ? std::string_view{} : violation->shape->name};
  }
};

class DocumentCheck {
 public:
  DocumentCheck(const ParsedDocument& document, const DocumentRules& rules, const CheckTakers& takers)
      : document_{document},
        rules_{rules},
        options_{rules.options},
        takers_{takers},
        model_{rules.profile == nullptr ? RecordModel::subjects : rules.profile->profile.model} {
    if (options_.baseline != nullptr) sieve_.emplace(*options_.baseline);
  }

  Census run() && {
    const bool has_rows = is_whole() || takers_.wants_rows;
    if (has_rows && !document_.error && !document_.counts_as_record()) records_.emplace(document_, model_);
    if (has_rows) rows_.emplace(document_, records_ ? &*records_ : nullptr);
    if (document_.error) {
      pending_.push_back({.position = document_.error->position});
    } else {
      run_shapes();
      gather();
    }
    for (const PendingFinding& each : pending_) hand_on(each);
    if (rows_) {
      for (RecordRow& row : std::move(*rows_).finish()) takers_.item(std::move(row));
    }
    return std::move(census_);
  }

 private:
  [[nodiscard]] bool is_whole() const { return model_ != RecordModel::subjects; }

  void run_shapes() {
    static const Advice no_advice;
    const CompiledProfile* compiled = rules_.profile;
    if (is_whole() && records_ && rows_) {
      descriptions_ = records_->descriptions();
      const std::array<shacl::GivenInstances, 4> given{
          {{"urn:sujet:Record", records_->nodes()},
           {"urn:sujet:Description", descriptions_},
           {"urn:sujet:Unused", records_->unused()},
           {"urn:sujet:EmptyReference", {&records_->nothing(), 1}}}};
      rows_->assess(*compiled,
                    runs_
                        .emplace_back(document_, compiled->shapes, shacl::DataGraph{document_.graph, given},
                                      options_, compiled->advice)
                        .validator());
      claims_ = claimed_texts(*records_, *compiled);
    } else if (compiled != nullptr) {
      runs_.emplace_back(
          document_, compiled->shapes,
          shacl::DataGraph{compiled->profile.is_for_rdf ? document_.graph : document_.transcript}, options_,
          compiled->advice);
    }
    if (const UserShapes* user = rules_.user_shapes) {
      const Graph& graph = user->background() == nullptr
                               ? document_.graph
                               : with_background_.emplace(user->background()->joined_to(document_.graph));
      const shacl::DataGraph data{.graph = graph, .own = &document_.graph};
      census_.met_roots =
          runs_.emplace_back(document_, user->shapes(), data, options_, no_advice).validator().met_roots();
    }
    census_.take(document_, compiled == nullptr ? nullptr : &compiled->profile,
                 is_whole() && records_ ? &*records_ : nullptr);
  }

  std::vector<RuledNotice> findings_on_xml() {
    Places errors;
    const ShapesRun& run = runs_.front();
    for (const shacl::Violation& violation : run.violations()) {
      if (violation.statement == shacl::no_statement || run.severity_of(violation) != Severity::error)
        continue;
      if (!is_ignored(violation.shape->name, options_))
        errors.emplace(run.position_of(violation).line, run.position_of(violation).column);
    }
    if (document_.has_edm_faults_noted) return europeana_findings(document_, document_.notices, errors);
    edm::check_as_xml(document_.graph, [&](const Notice& fault) { faults_of_graph_.push_back(fault); });
    return europeana_findings(document_, faults_of_graph_, errors);
  }

  void gather() {
    const auto add = [&](std::string_view rule, const PendingFinding& each) {
      if (is_ignored(rule, options_)) {
        ++census_.ignored;
      } else {
        pending_.push_back(each);
      }
    };
    notices_ = model_ == RecordModel::europeana ? findings_on_xml() : reader_findings(document_);
    for (const RuledNotice& each : notices_)
      add(each.rule, {.position = each.notice->position, .notice = &each});
    for (ShapesRun& run : runs_) {
      for (const shacl::Violation& violation : run.violations())
        add(violation.shape->name, {run.position_of(violation), &run, &violation});
    }
    for (ClaimedText& claim : claims_) pending_.push_back({.position = claim.text.position, .claim = &claim});
    std::ranges::stable_sort(pending_, {}, &PendingFinding::order);
  }

  [[nodiscard]] std::uint32_t owner_of(const PendingFinding& each) const {
    if (!records_) return Records::none;
    if (each.claim != nullptr) return each.claim->record;
    const std::uint32_t owner =
        each.violation == nullptr ? Records::none : records_->owner_of(each.violation->focus);
    return owner == Records::none ? records_->owner_at(each.position) : owner;
  }

  /// Of the statement that stands just there, if the shapes have seen one.
  [[nodiscard]] TermId subject_at(const Position& position) const {
    const Graph& graph = document_.graph;
    std::size_t first = 0;
    for (std::size_t behind = runs_.empty() ? 0 : graph.triples().size(); first < behind;) {
      const std::size_t middle = first + (behind - first) / 2;
      if (graph.position(middle).offset == position.offset) return graph.triples()[middle].subject;
      graph.position(middle).offset < position.offset ? first = middle + 1 : behind = middle;
    }
    return no_term;
  }

  void hand_on(const PendingFinding& each) {
    Finding finding{document_.name, each.position.line, each.position.column, document_.record_id};
    const std::uint32_t owner = owner_of(each);
    TermId record = no_term;
    if (is_whole() && records_ && rows_ && owner != Records::none) {
      record = records_->nodes()[owner];
      finding.record = rows_->name_of(owner);
    } else if (each.violation != nullptr) {
      std::tie(record, finding.record) = each.run->record_of(each.violation->focus);
    } else if (const TermId node = subject_at(each.position); node != no_term && finding.record.empty()) {
      std::tie(record, finding.record) = runs_.front().record_of(node);
    }
    if (options_.excerpts) {
      finding.excerpt = document_.excerpt(each.position);
      finding.title = document_.title_of_record(record);
    }
    if (each.claim != nullptr) return hand_on(*each.claim, std::move(finding));
    if (each.violation == nullptr) {
      fill_from_reading(finding, each.notice);
    } else {
      each.run->fill(finding, *each.violation);
      if (takers_.fault)
        takers_.fault(each.violation->shape->name, each.violation->value, each.violation->statement);
    }
    if (options_.excerpts) finding.remedy = remedy_for(finding, document_);
    if (finding.rule == rule::uri_missing || finding.rule == rule::subject_literal) ++census_.unlinked;
    if (rows_) rows_->count(owner, finding.severity);
    if (rows_ && records_ && each.violation != nullptr) {
      for (const std::uint32_t sharer : records_->sharers_of(each.violation->focus))
        rows_->count(sharer, finding.severity);
    }
    if (is_known(finding)) {
      ++census_.known;
      return;
    }
    ++census_.findings.at(static_cast<std::size_t>(finding.severity));
    takers_.item(std::move(finding));
  }

  bool is_known(const Finding& finding) { return sieve_ && sieve_->is_known(finding); }

  void hand_on(ClaimedText& claim, Finding finding) {
    finding.rule = claim.rule;
    finding.severity = rules_.profile->severity_of_rule(claim.rule).value_or(Severity::error);
    finding.value = std::move(claim.text.text);
    const bool was_known = is_known(finding);
    takers_.item(
        Claim{claim.key, std::move(finding), claim.record, is_ignored(claim.rule, options_), was_known});
  }

  /// Without a notice it is the document's error.
  void fill_from_reading(Finding& finding, const RuledNotice* ruled) const {
    finding.rule = ruled == nullptr ? rule::syntax : ruled->rule;
    finding.severity = ruled == nullptr ? Severity::error : ruled->severity;
    finding.message =
        (ruled == nullptr ? document_.error.value().message : ruled->notice->message).in(options_.language);
    if (finding.rule == rule::syntax) finding.is_unreadable = ruled == nullptr;
    if (ruled != nullptr) finding.value = ruled->notice->name;
  }

  const ParsedDocument& document_;
  const DocumentRules& rules_;
  const CheckOptions& options_;
  const CheckTakers& takers_;
  RecordModel model_;
  Census census_;
  std::optional<Baseline::Sieve> sieve_;
  std::optional<Records> records_;
  std::optional<RecordRows> rows_;
  std::vector<TermId> descriptions_;
  std::optional<Graph> with_background_;
  std::list<ShapesRun> runs_;
  std::vector<Notice> faults_of_graph_;
  std::vector<RuledNotice> notices_;
  std::vector<ClaimedText> claims_;
  std::vector<PendingFinding> pending_;
};

}  // namespace

Census check_document(const ParsedDocument& document, const DocumentRules& rules, const CheckTakers& takers) {
  return DocumentCheck{document, rules, takers}.run();
}

bool is_named(std::string_view rule, std::string_view name) {
  return rule == name || (has_scheme(rule) && local_name(rule) == name);
}

bool is_ignored(std::string_view rule, const CheckOptions& options) {
  return std::ranges::any_of(options.ignore, [&](const std::string& name) { return is_named(rule, name); });
}

}  // namespace sujet
