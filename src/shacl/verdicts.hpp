#pragma once

#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "shacl/shapes.hpp"

namespace sujet::shacl {

/// Remembers whether a node conforms to a shape, so that a node cited by many is judged once.
class VerdictCache {
 public:
  explicit VerdictCache(std::size_t nodes) : first_(nodes, none) {}

  /// The place of a node's verdict on a shape. It stays valid.
  struct Place {
    std::uint32_t block;
    std::uint64_t bit;
  };

  Place place_of(ShapeId shape, TermId node) {
    const std::uint32_t group = shape / 64;
    std::uint32_t block = first_[node];
    while (block != none && blocks_[block].group != group) block = blocks_[block].next;
    if (block == none) {
      block = static_cast<std::uint32_t>(blocks_.size());
      push_big(blocks_, {0, 0, group, first_[node]});
      first_[node] = block;
    }
    return {block, std::uint64_t{1} << (shape % 64)};
  }

  [[nodiscard]] bool is_known(Place place) const { return (blocks_[place.block].known & place.bit) != 0; }
  [[nodiscard]] bool verdict(Place place) const { return (blocks_[place.block].conforms & place.bit) != 0; }

  void set(Place place, bool conforms) {
    blocks_[place.block].known |= place.bit;
    if (conforms) blocks_[place.block].conforms |= place.bit;
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// One node's verdicts on 64 shapes.
  struct Block {
    std::uint64_t known;
    std::uint64_t conforms;
    std::uint32_t group;
    std::uint32_t next;
  };

  BigVector<std::uint32_t> first_;
  BigVector<Block> blocks_;
};

/// Finds verdicts on recursive shapes with a stack of its own, so that no chain in the data is too long.
/// SHACL leaves recursion open: here a node conforms unless something shows that it does not.
class RecursionSolver {
 public:
  /// `judge` gives a verdict from those that it asks conforms() for.
  explicit RecursionSolver(std::function<bool(ShapeId, TermId)> judge) : judge_{std::move(judge)} {}

  bool conforms(ShapeId shape, TermId node);

 private:
  enum class State : std::uint8_t { new_goal, open, settled };
  struct Goal {
    ShapeId shape;
    TermId node;
    State state = State::new_goal;
    bool conforms = true;
    std::vector<Goal*> dependents{};  ///< Those that have taken it to conform.
  };

  void solve();

  std::function<bool(ShapeId, TermId)> judge_;
  std::unordered_map<std::uint64_t, Goal> goals_;
  std::vector<Goal*> stack_;
  Goal* current_ = nullptr;
};

}  // namespace sujet::shacl
