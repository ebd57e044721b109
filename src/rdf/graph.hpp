#pragma once

#include <optional>
#include <span>
#include <vector>

#include "rdf/term_table.hpp"

namespace sujet {

/// The statements of one document, compact and with their positions: add() them, index(), then ask.
/// Look-ups see the union of all named graphs, and each triple once. Threads may share an
/// indexed one of `shared_from` statements or more.
class Graph {
 public:
  struct Triple {
    TermId subject;
    TermId predicate;
    TermId object;
  };

  /// A triple as one of its two nodes sees it.
  struct Edge {
    TermId predicate;
    TermId node;
    std::uint32_t statement;  ///< The first that makes the triple.
  };
  using Edges = std::span<const Edge>;

  static constexpr std::size_t shared_from = 50'000;

  void add(const Statement& statement);
  /// For terms that have their ids, in the default graph.
  void add(const Triple& triple, const Position& position) {
    push_big(triples_, triple);
    push_big(positions_, position);
  }
  /// Adds all the statements and blocks of another, as if they had been added here.
  void append(const Graph& part);
  /// Gives a term an id without any statement.
  TermId mention(const Term& term) { return terms_.intern(term); }
  /// The same for all those of another graph. It gives the id here for each id there.
  std::vector<TermId> mention_all(const Graph& other) { return terms_.intern_all(other.terms_); }
  /// The statements since the last call are a block: one top-level node with all that is nested in it.
  void end_block() { block_ends_.push_back(static_cast<std::uint32_t>(triples_.size())); }
  void index();
  /// The same, while a second thread prepares incoming().
  void index_both_ways();
  void clear();

  [[nodiscard]] const TermTable& terms() const { return terms_; }
  [[nodiscard]] Term term(TermId id) const { return terms_[id]; }
  [[nodiscard]] TermId find(const Term& term) const { return terms_.find(term); }
  [[nodiscard]] TermId find_iri(std::string_view iri) const { return terms_.find(Term::iri(iri)); }

  /// As they were added, repeats included.
  [[nodiscard]] std::span<const Triple> triples() const { return triples_; }
  [[nodiscard]] Statement statement(std::size_t index) const;
  /// no_term for a statement in the default graph.
  [[nodiscard]] TermId graph_of(std::size_t index) const {
    return index < graphs_.size() ? graphs_[index] : no_term;
  }
  [[nodiscard]] const Position& position(std::size_t index) const { return positions_[index]; }

  /// For each block, the number of statements up to its end. Empty where the order means nothing.
  [[nodiscard]] std::span<const std::uint32_t> block_ends() const { return block_ends_; }

  /// Sorted by predicate and node. An id that the graph lacks has none.
  [[nodiscard]] Edges outgoing(TermId subject) const { return by_subject_.of(subject); }
  [[nodiscard]] Edges incoming(TermId object) const;
  [[nodiscard]] Edges objects(TermId subject, TermId predicate) const {
    return with(outgoing(subject), predicate);
  }
  [[nodiscard]] Edges subjects(TermId predicate, TermId object) const {
    return with(incoming(object), predicate);
  }
  [[nodiscard]] bool has(TermId subject, TermId predicate, TermId object) const;

  /// The first statement about the node, else the first that cites it.
  [[nodiscard]] std::optional<std::uint32_t> first_mention(TermId node) const;

  /// The first object in the order of the document, or no_term.
  [[nodiscard]] TermId object(TermId subject, TermId predicate) const;
  /// The text of that object; empty where there is none, or it is a blank node.
  [[nodiscard]] std::string_view text(TermId subject, TermId predicate) const;

 private:
  struct Index {
    BigVector<std::uint32_t> starts;
    BigVector<Edge> edges;

    void build(const Graph& graph, TermId Triple::*from, TermId Triple::*to);
    [[nodiscard]] Edges of(TermId node) const {
      if (std::size_t{node} + 1 >= starts.size()) return {};
      return {edges.data() + starts[node], edges.data() + starts[node + 1]};
    }
  };

  static Edges with(Edges edges, TermId predicate);

  TermTable terms_;
  BigVector<Triple> triples_;
  BigVector<Position> positions_;
  std::vector<TermId> graphs_;  ///< As long as `triples_` up to the last statement in a named graph.
  std::vector<std::uint32_t> block_ends_;
  Index by_subject_;
  mutable Index by_object_;  ///< Built on first use, which most runs never make.
  mutable bool has_by_object_ = false;
};

/// Sets `sorted` to the edges in the order of the document.
void in_document_order(Graph::Edges edges, std::vector<Graph::Edge>& sorted);

}  // namespace sujet
