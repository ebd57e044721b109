#pragma once

#include "shacl/shapes.hpp"

namespace sujet {

/// Statements that the user's shapes see beside those of each document. Threads may share it.
class Background {
 public:
  /// `statements` are indexed. The shapes must outlive it.
  Background(Graph statements, const shacl::Shapes& shapes);

  /// The document's terms and statements, under their own ids, and then those of the background that can
  /// matter.
  [[nodiscard]] Graph joined_to(const Graph& document) const;

 private:
  Graph statements_;
  /// Only an inverse path or a query can come upon a statement that nothing leads to.
  bool is_all_needed_;
  std::vector<TermId> named_by_shapes_;  ///< As their target nodes.
};

}  // namespace sujet
