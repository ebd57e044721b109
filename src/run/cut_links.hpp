#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "rdf/graph.hpp"

namespace sujet {

/// Notices where --split parts a record from the description of a subject that it cites. Its memory is
/// constant, so it may forget a node once tens of thousands of others have come in between.
class CutLinks {
 public:
  enum class Use : std::uint8_t { cited_bare, described };

  /// The nodes of some parts that may be cited from others.
  struct Mentions {
    struct Mention {
      std::uint64_t hash;
      Use use;
      Position position;
      TermKind kind;
      std::size_t end;  ///< Of its name in `names`.
    };

    void add(const Graph& part);

    std::vector<Mention> list;
    std::string names;
  };

  struct Cut {
    std::string node;
    Position position;
  };

  void start_file();
  /// Takes those of the file's next parts. It gives one cut for a file at most.
  std::optional<Cut> first_in(const Mentions& mentions);

 private:
  /// True where an earlier part had the node in the other use.
  bool meet(std::uint64_t node, Use use);

  /// A node's hash picks its slot, which holds the rest of that hash, and the use in the lowest bit.
  std::vector<std::uint64_t> slots_;
  std::uint64_t file_ = 0;  ///< Part of each hash, which spares clearing the slots.
  bool has_cut_ = false;
};

}  // namespace sujet
