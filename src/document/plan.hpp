#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <sujet/subject.hpp>

#include "rdf/graph.hpp"
#include "rdf/term.hpp"

namespace sujet {

struct Property {
  std::string predicate;
  OwnedTerm value;

  bool operator==(const Property& other) const {
    return predicate == other.predicate && value.view() == other.value.view();
  }
};

/// A subject as it is to be written out. A blank node's label is given when it is.
struct NewSubject {
  OwnedTerm term;
  std::vector<Property> description;
  bool is_place = false;
};

/// What happens to one value of dc:subject, wherever it is cited.
struct Repair {
  struct Reason {
    std::string_view rule;  ///< One of the constants.
    Message what;
    TermId label = no_term;  ///< If it is about one label, which is then its place, rather than the links.
  };

  /// If set, these stand in its place, and the node goes. The other members then do not apply.
  std::optional<std::vector<NewSubject>> replacements;
  std::vector<TermId> replaced_members;  ///< Blank nodes that go with it.

  std::string new_iri;
  /// Other properties use the node too, and keep it: the subject gets a copy under the new IRI.
  bool is_copy = false;
  /// Each use has a description of its own, so none may be written anew from what the graph says of the node.
  bool is_placeholder = false;
  bool moves = false;  ///< To dcterms:spatial.
  std::string new_class;
  std::vector<TermId> dropped_classes;
  std::map<TermId, std::string> label_edits;  ///< Empty text removes the label.
  std::vector<Label> new_labels;
  TermId tagged_label = no_term;  ///< One without a language that gets `new_language`.
  std::string new_language;

  std::vector<Reason> reasons;
};

/// The right value of a statement that is about no subject, such as a licence.
struct NewObject {
  OwnedTerm term;
  Repair::Reason reason;
};

/// The repairs of one document, in terms of its graph.
struct Plan {
  std::map<TermId, Repair> repairs;
  /// By value, the statements that cite it as a subject, repeats included.
  std::map<TermId, std::vector<std::uint32_t>> links;
  /// Statements of text beside rdf:resource that has become that node's label.
  std::set<std::uint32_t> absorbed;
  std::map<std::uint32_t, NewObject> new_objects;  ///< By statement.

  [[nodiscard]] bool is_empty() const { return repairs.empty() && new_objects.empty(); }
};

/// The node under its final name, with all its statements after the repair.
NewSubject repaired_subject(const Graph& graph, TermId node, const Repair& repair);

/// The graph that the plan must give, not indexed.
Graph apply(const Graph& graph, const Plan& plan);
/// Its fingerprint, for which most statements need no copy.
std::uint64_t fingerprint_after(const Graph& graph, const Plan& plan);

}  // namespace sujet
