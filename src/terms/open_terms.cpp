#include <algorithm>
#include <set>
#include <unordered_map>

#include <sujet/terms.hpp>

#include "formats/catalogue/heading_maker.hpp"
#include "formats/table.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "run/document_builder.hpp"
#include "subject/identity.hpp"
#include "subject/placeholders.hpp"
#include "subject/rdf_spellings.hpp"
#include "subject/subject_set.hpp"
#include "subject/terms.hpp"
#include "terms/main_label.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::size_t candidates_per_term = 3;

/// A term as one subject has it.
struct Use {
  FreeTerm term;
  bool is_doubtful = false;  ///< Another source or an unread qualifier speaks against any safe match.
};

struct RecordTerms {
  std::string example;
  std::vector<Use> uses;
};

std::string key_of(const FreeTerm& term) {
  return sujet::key_of({term.text, language_key(term.language), name_of(term.kind)});
}

/// The terms of a run, which posted actions add to.
class Collection {
 public:
  void add(const RecordTerms& record) {
    ++records_;
    for (const Use& use : record.uses) {
      const auto [known, is_new] = by_key_.try_emplace(key_of(use.term), terms_.size());
      if (is_new) terms_.push_back({{use.term}});
      Entry& entry = terms_[known->second];
      if (entry.term.example.empty()) entry.term.example = record.example;
      if (std::exchange(entry.last_record, records_) != records_) ++entry.term.count;
      entry.term.term.is_body = entry.term.term.is_body || use.term.is_body;
      entry.is_doubtful = entry.is_doubtful || use.is_doubtful;
    }
  }

  std::vector<OpenTerm> finish(const Vocabulary* vocabulary, const std::function<void()>& on_progress) && {
    std::vector<OpenTerm> terms;
    terms.reserve(terms_.size());
    for (Entry& entry : terms_) {
      OpenTerm& open = terms.emplace_back(std::move(entry.term));
      if (vocabulary == nullptr) continue;
      open.candidates = vocabulary->match(open.term, candidates_per_term);
      if (entry.is_doubtful && !open.candidates.empty()) open.candidates[0].is_safe = false;
      if (terms.size() % 256 == 0) on_progress();
    }
    std::ranges::stable_sort(terms, std::greater{}, &OpenTerm::count);
    return terms;
  }

 private:
  struct Entry {
    OpenTerm term;
    std::uint64_t last_record = 0;
    bool is_doubtful = false;
  };

  std::vector<Entry> terms_;
  std::unordered_map<std::string, std::size_t> by_key_;
  std::uint64_t records_ = 0;
};

/// Nothing for a subject with a URI, and for a notation, which is no term to look up.
std::optional<Use> use_of(const Subject& subject) {
  if (!subject.uri.empty() || subject.labels.empty()) return std::nullopt;
  const Label& label = *main_label(subject.labels);
  const Identity identity = identify(subject);
  const bool is_notation =
      label.text == subject.code || (!identity.code.empty() && identity.scheme->is_classification);
  if (label.text.empty() || is_notation || (contains(label.text, "://") && is_absolute_iri(label.text)))
    return std::nullopt;
  return Use{{label.text, label.language, subject.kind},
             !subject.code.empty() || !allows_gnd(subject.scheme) || !allows_gnd(subject.scheme_uri)};
}

/// Those of the record's subjects without a URI of which more is said, such as years of life.
std::set<std::string> labels_with_details(const Graph& graph, const SubjectGraph& subjects, TermId record) {
  std::vector<Graph::Edge> links;
  subjects.links_of(record, links);
  std::set<std::string> labels;
  for (const Graph::Edge& link : links) {
    if (!graph.term(link.node).is_blank() || !may_be_qualified(graph, link.node)) continue;
    for (const TermId label : subjects.labels_of(link.node)) labels.insert(label_of(graph.term(label)).text);
  }
  return labels;
}

/// Those of the record's subjects without a URI whose property `fix` does not repair.
std::uint64_t count_out_of_reach(const ParsedDocument& content, const SubjectGraph& subjects, TermId record) {
  const Graph& graph = content.graph;
  const TermId dcterms_subject = content.is_edm ? no_term : graph.find_iri(ns::dcterms_subject);
  return static_cast<std::uint64_t>(
      std::ranges::count_if(graph.outgoing(record), [&](const Graph::Edge& link) {
        return (link.predicate == dcterms_subject || subjects.is_other_link(link.predicate)) &&
               !graph.term(link.node).is_iri();
      }));
}

class TermSink final : public DocumentBuilder {
 public:
  TermSink(const ReadSettings& settings, Account& account, Relay& relay, Collection& collection)
      : DocumentBuilder{settings, account, relay, Faults::warnings}, collection_{collection} {}

 private:
  void take(const Document& document) override {
    const ParsedDocument& content = document.content();
    if (content.error) return;
    content.holding == Holding::headings ? take_headings(content) : take_graph(content);
    if (std::holds_alternative<Unsupported>(entry_of(content.format).editing))
      ledger_.add(Remark::terms_not_writable, content.name);
    const std::size_t bytes = 200 * (records_.size() + subjects_);
    relay().post(
        [&collection = collection_, &account = account(), records = std::exchange(records_, {}),
         subjects = std::exchange(subjects_, 0), ledger = std::exchange(ledger_, {})] {
          for (const RecordTerms& record : records) collection.add(record);
          account.summary.records += records.size();
          account.summary.subjects += subjects;
          account.add(ledger);
        },
        bytes);
  }

  void take_headings(const ParsedDocument& content) {
    RecordTerms& record = records_.emplace_back();
    record.example = content.record_title.empty() ? content.record_id : content.record_title;
    for (const Heading& heading : content.source->headings) {
      ++subjects_;
      std::optional<Use> use =
          heading.wants_uri || heading.kind == Kind::time ? use_of(subject_of(heading)) : std::nullopt;
      if (!use) continue;
      use->is_doubtful =
          !heading.may_link || heading.is_qualified || (heading.claims_source && use->is_doubtful);
      use->term.is_body = heading.is_body;
      record.uses.push_back(std::move(*use));
    }
  }

  void take_graph(const ParsedDocument& content) {
    const Graph& graph = content.graph;
    const SubjectGraph subjects{graph, Cited::subjects_places_and_times};
    const Citations placeholders = find_placeholders(graph, content.base, Cited::subjects_places_and_times);
    const std::vector<TermId> nodes = subjects.records();
    content.count_passed_over(ledger_, !nodes.empty());
    Ledger unused;
    for (const TermId node : nodes) {
      RecordTerms& record = records_.emplace_back();
      record.example = content.title_of_record(node);
      if (record.example.empty()) record.example = content.name_of_record(node);
      ledger_.add(Remark::links_not_writable, {}, count_out_of_reach(content, subjects, node));
      const std::set<std::string> qualified = labels_with_details(graph, subjects, node);
      for (const Subject& subject : subjects.subjects_of(node, placeholders, unused)) {
        ++subjects_;
        std::optional<Use> use = use_of(subject);
        if (!use) continue;
        use->is_doubtful = use->is_doubtful || qualified.contains(use->term.text);
        add_parts(*use, subject, content, record);
      }
    }
    if (nodes.empty() && content.counts_as_record()) records_.emplace_back();
  }

  /// In RDF, `fix` splits a list of subjects before it links them.
  static void add_parts(const Use& use, const Subject& subject, const ParsedDocument& content,
                        RecordTerms& record) {
    const bool may_be_list = content.holding == Holding::statements && subject.kind <= Kind::agent &&
                             subject.labels.size() == 1 && subject.scheme.empty() &&
                             subject.scheme_uri.empty();
    if (!may_be_list) return record.uses.push_back(use);
    for (std::string& text : split_terms(use.term.text))
      record.uses.push_back({{std::move(text), use.term.language, use.term.kind}, use.is_doubtful});
  }

  Collection& collection_;
  std::vector<RecordTerms> records_;
  std::uint64_t subjects_ = 0;
  Ledger ledger_;
};

Message terms_in_words(const OpenTerms& result, const Summary& summary, bool has_vocabulary) {
  Message words = verbatim(", ") + counted(summary.records, "record|records", "Datensatz|Datensätze") + ": " +
                  counted(result.terms.size(), "term|terms", "Begriff|Begriffe") +
                  say(" without a URI", " ohne URI");
  if (!has_vocabulary || result.terms.empty()) return words;
  const auto count = [&](auto fits) {
    return number(static_cast<std::uint64_t>(std::ranges::count_if(result.terms, fits)));
  };
  const auto is_safe = [](const OpenTerm& term) {
    return !term.candidates.empty() && term.candidates[0].is_safe;
  };
  return words + say("; a safe match for ", "; sicherer Treffer für ") + count(is_safe) +
         say(", candidates for a further ", ", Vorschläge für weitere ") +
         count([&](const OpenTerm& term) { return !term.candidates.empty() && !is_safe(term); });
}

}  // namespace

OpenTerms open_terms(const Inputs& inputs, const TermsOptions& options) {
  const ReadSettings settings{.options = options.read, .states_headings = false, .slices = true};
  Account account{options.read};
  OutputGuard guard{options.read.outputs};
  Collection collection;
  read_inputs(inputs, settings, guard, account,
              [&](Relay& relay) { return std::make_unique<TermSink>(settings, account, relay, collection); });
  const bool has_gnd = options.vocabulary != nullptr && options.vocabulary->has_scheme("gnd");
  OpenTerms result{std::move(collection).finish(has_gnd ? options.vocabulary : nullptr, [&] {
    account.add_statements(0);
  })};
  if (!has_gnd && !result.terms.empty()) {
    account.summary.notes.push_back({"no-candidates", 1, options.vocabulary != nullptr,
                                     say("the table has no candidates; they come from an index with GND "
                                         "records, which `Options::vocabulary` names",
                                         "die Tabelle enthält keine Vorschläge; sie stammen aus einem Index "
                                         "mit GND-Sätzen, den `Options::vocabulary` nennt")});
  }
  result.summary = account.finish(terms_in_words(result, account.summary, has_gnd));
  return result;
}

}  // namespace sujet
