#pragma once

#include "jsonld/expansion.hpp"
#include "rdf/blank_labels.hpp"
#include "rdf/mender.hpp"

namespace sujet::jsonld {

/// Makes statements of expanded nodes (8.1), in the order of the text. What is not valid in RDF is mended
/// where it has a plain reading. Otherwise, and where the mender is strict, it is left out with a notice, as
/// the specification asks.
class Statements {
 public:
  /// The first three must outlive it.
  Statements(StatementSink& sink, const Mender& mender, BlankLabels& labels, std::string base)
      : sink_{sink}, mender_{mender}, labels_{labels}, base_{std::move(base)} {}

  /// For a node at the top.
  void write(const Item& node);

 private:
  /// A subject with its graph. Nothing is stated where either is not valid.
  struct Place {
    Term subject;
    Term graph;
    bool has_valid_graph = true;
  };

  void describe(const Item& node, const Place& place);
  void write_value(const Place& place, const Term& predicate, bool is_reverse, const Item& value);
  void write_list(const Place& place, const Term& predicate, const Item& list);
  void state(const Place& place, const Term& predicate, const Term& object, const Position& position);
  // Each gives no term for what is not valid. The result may be a view of `buffer`.
  Term term_of(const Item& node, std::string& buffer);
  Term term_of(const Item::Name& name, std::string& buffer);
  Term literal_of(const Item& value, std::string& buffer);
  Term predicate_of(const Item::Name& name);
  Term refuse(std::string_view text, const Position& position);

  StatementSink& sink_;
  const Mender& mender_;
  BlankLabels& labels_;
  std::string base_;
};

}  // namespace sujet::jsonld
