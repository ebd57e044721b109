#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include <sujet/subject.hpp>

#include "account/ledger.hpp"
#include "rdf/citations.hpp"
#include "rdf/graph.hpp"

namespace sujet {

/// The class that a subject of the kind gets in RDF.
std::string_view class_of(Kind kind, bool is_edm = false);

/// The kind that a class stands for: the same classes as in ontologies/ddb.ttl and edm.ttl.
Kind kind_of_class(std::string_view iri);

/// Removes and counts those without a label, a URI and a code.
void drop_empty_subjects(std::vector<Subject>& subjects, Ledger& ledger);

enum class Cited { subjects, subjects_places_and_times };

/// Reads records and subjects out of an indexed graph, which must outlive it.
class SubjectGraph {
 public:
  explicit SubjectGraph(const Graph& graph, Cited cited = Cited::subjects);

  /// The nodes that have dc:subject or another of the links, in the order of their first such statement.
  [[nodiscard]] std::vector<TermId> records() const;
  [[nodiscard]] bool is_record(TermId node) const;
  [[nodiscard]] bool is_link(TermId predicate) const {
    return predicate == links_[0] || predicate == links_[1] || is_place_or_time(predicate) ||
           is_other_link(predicate);
  }
  /// True for `about` and `keywords` of schema.org, and for `keyword` and `theme` of DCAT. No profile checks
  /// them.
  [[nodiscard]] bool is_other_link(TermId predicate) const {
    return !other_links_.empty() && std::ranges::count(other_links_, predicate) > 0;
  }
  [[nodiscard]] bool is_place_or_time(TermId predicate) const {
    return predicate == links_[2] || predicate == links_[3];
  }
  [[nodiscard]] bool describes(TermId predicate) const { return predicate == type_ || predicate == label_; }

  /// Sets `links` to a record's edges to its subjects, in the order of the document.
  void links_of(TermId record, std::vector<Graph::Edge>& links) const;

  [[nodiscard]] Kind kind_of(TermId node) const;
  /// A node's preferred labels that are literals, in no order.
  [[nodiscard]] std::vector<TermId> labels_of(TermId node) const;

  /// The record's subjects, tidied and completed. The ledger counts what they do not take along.
  [[nodiscard]] std::vector<Subject> subjects_of(TermId record, const Citations& placeholders,
                                                 Ledger& ledger) const;

 private:
  [[nodiscard]] Subject subject_at(TermId node, Graph::Edges description, Ledger& ledger) const;

  void add_with_members(TermId node, Subject subject, std::vector<Subject>& subjects, Ledger& ledger) const;

  const Graph& graph_;
  std::array<TermId, 4> links_;      ///< dc:subject, dcterms:subject, dcterms:spatial and dcterms:temporal.
  std::vector<TermId> other_links_;  ///< Those that the graph has.
  TermId type_;
  TermId label_;
};

}  // namespace sujet
