#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "document/plan.hpp"
#include "fix/plan_basis.hpp"
#include "subject/subject_graph.hpp"

namespace sujet {

using Reasons = std::vector<Repair::Reason>;

/// A subject while its repair is worked out.
struct DraftSubject {
  std::string iri{};
  Kind kind = Kind::unknown;
  std::vector<Label> labels{};  ///< Those with text.
  bool is_place = false;
  bool has_class_from_gnd = false;
  bool may_match = true;               ///< False for a term of another scheme, or with details.
  const Decision* decision = nullptr;  ///< The row of a table that has given it its IRI.
};

bool is_web_uri(std::string_view text);
/// True for text that can become a subject's IRI. A GND URI with a wrong id cannot.
bool is_usable_uri(std::string_view text);
/// A label's text as it should be. Markup keeps its entities, and no label is unescaped into a blank one.
std::string repaired_text(const Term& label);

/// Decides the IRIs of one document's subjects, and what follows from them. It remembers its decisions, so
/// that the subjects which end at one IRI fit together.
class Linker {
 public:
  /// Both must outlive it.
  Linker(const PlanBasis& basis, LabelClaims& claims) : basis_{basis}, claims_{claims} {}

  /// Gives a GND subject its canonical, current URI, and from the vocabulary its class and a missing label.
  void follow_gnd(DraftSubject& draft, Reasons& reasons) const;
  /// Gives a label the tag that the same text has for this IRI elsewhere: `de` beside `ger` would make two.
  void agree_on_tag(const std::string& iri, Label& label);
  /// Gives a subject without a URI the one that its label is, or that the GND has for that name, and what
  /// follows from that. It changes nothing where the result would lose a term, or be a node with an error.
  void try_iri(TermId node, DraftSubject& draft, Reasons& reasons);
  /// A label that repeats the node's URI goes, where another label or the GND's takes its place.
  void drop_own_uri(DraftSubject& draft, Reasons& reasons) const;
  /// False where the new IRI would make one node of a topic and an agent.
  bool can_merge(const DraftSubject& draft);
  /// For a node that cannot take an IRI: its row in the table has met it all the same.
  void pass_over(DraftSubject draft) const;

 private:
  /// Takes the IRI from a label that is one, from the table, or from the GND record of that name.
  void find_iri(DraftSubject& draft, Reasons& reasons) const;
  void follow_decision(const Decision& decision, DraftSubject& draft, Reasons& reasons) const;
  /// The table has said that the terms are one, and a document has one label for an IRI. That is the one
  /// which it has already, else the GND's name, else the first term.
  void share_label(DraftSubject& draft, Reasons& reasons);
  /// A place or a time gets the GND's class only where that is the one for its property.
  void take_class_of_theme(const VocabularyEntry& record, DraftSubject& draft) const;
  /// True where a record may cite the node that the document describes, in place of its own `labels`: the
  /// node has their text, and brings no error along that the GND will not put right.
  [[nodiscard]] bool can_stand_for(TermId known, const DraftSubject& draft,
                                   const std::vector<Label>& labels) const;

  const PlanBasis& basis_;
  const Graph& graph_ = basis_.document.graph;
  const FixOptions& options_ = basis_.options;
  SubjectGraph subjects_{graph_};
  LabelClaims& claims_;
  std::map<std::string, Kind> kind_by_iri_;
  std::map<std::string, std::vector<Label>> labels_by_iri_;       ///< Those that try_iri() has given.
  std::map<std::array<std::string, 3>, std::string> first_tags_;  ///< By IRI, text and language.
};

}  // namespace sujet
