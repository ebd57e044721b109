#pragma once

#include <vector>

#include "rdf/rdf_writer.hpp"
#include "rdf/term.hpp"

namespace sujet {

/// The common part of the writers that group and nest: it holds a bounded window of statements back, and
/// knows which blank nodes in it need no label.
class WindowWriter : public RdfWriter {
 public:
  /// With `whole_documents` the window has no bound.
  explicit WindowWriter(bool whole_documents) : whole_documents_{whole_documents} {}

  void statement(const Statement& statement) override;
  void boundary() override;
  void expect_part() override { is_first_window_ = false; }
  void end_document() override;

 protected:
  static constexpr int deepest_nesting = 16;

  /// Writes a subject's statements as a top-level block.
  virtual void write_block(TermId subject) = 0;
  /// The blocks of one window come between these two.
  virtual void start_window() {}
  virtual void end_window() {}
  /// False for a subject whose block waits, as it will likely be nested in another.
  [[nodiscard]] virtual bool comes_first(TermId subject) const { return !is_private(subject); }

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] Term graph_name() const { return graph_name_.view(); }
  [[nodiscard]] unsigned references(TermId node) const { return nodes_[node].references; }
  /// True for a blank node that nothing outside the window can name.
  [[nodiscard]] bool is_local(TermId node) const;
  /// True for a local node with a single use, where it can be nested without a label.
  [[nodiscard]] bool is_private(TermId node) const { return is_local(node) && references(node) == 1; }

  [[nodiscard]] bool is_written(TermId node) const { return nodes_[node].is_written; }
  void mark_written(TermId node) { nodes_[node].is_written = true; }
  [[nodiscard]] bool can_nest(TermId node) const { return is_private(node) && !is_written(node); }

  /// True for the head of an RDF list whose cells need no labels.
  [[nodiscard]] bool is_list(TermId cell) const;
  /// The members of such a list. It marks the cells as written.
  std::vector<TermId> take_list(TermId cell);

  /// A node's edges in the order of the document, those of a predicate together. One list lasts per depth.
  std::vector<Graph::Edge>& edges_of(TermId node, int depth);

 private:
  struct Node {
    std::uint8_t references = 0;  ///< Up to 2.
    bool is_written = false;
  };

  void flush(bool at_boundary);

  bool whole_documents_;
  Graph graph_;
  OwnedTerm graph_name_;
  TermId first_ = no_term;
  TermId rest_ = no_term;
  TermId nil_ = no_term;
  std::vector<Node> nodes_;
  std::vector<std::vector<Graph::Edge>> edges_by_depth_{deepest_nesting + 2};
  bool is_at_boundary_ = true;
  bool has_whole_blocks_ = true;  ///< The window starts and ends at boundaries.
  bool is_first_window_ = true;
  bool has_whole_document_ = false;
};

}  // namespace sujet
