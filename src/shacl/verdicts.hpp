#pragma once

#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "shacl/shapes.hpp"

namespace sujet::shacl {

/// Remembers a node's answers to numbered questions, such as whether it conforms to a shape, so that a node
/// cited by many is judged once.
class VerdictCache {
 public:
  explicit VerdictCache(std::size_t nodes) : first_(nodes, none) {}

  /// Calls `judge` where the verdict is not known yet. It may ask for other verdicts.
  template <class Judge>
  bool verdict(std::uint32_t question, TermId node, const Judge& judge) {
    const std::uint32_t block = block_of(question / 64, node);
    if ((blocks_[block].known & bit_of(question)) != 0)
      return (blocks_[block].conforms & bit_of(question)) != 0;
    const bool conforms = judge();
    blocks_[block].set(bit_of(question), conforms);
    return conforms;
  }

  void set(std::uint32_t question, TermId node, bool conforms) {
    const std::uint32_t block = block_of(question / 64, node);
    blocks_[block].set(bit_of(question), conforms);
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  static std::uint64_t bit_of(std::uint32_t question) { return std::uint64_t{1} << (question % 64); }

  std::uint32_t block_of(std::uint32_t group, TermId node) {
    std::uint32_t block = first_[node];
    while (block != none && blocks_[block].group != group) block = blocks_[block].next;
    if (block != none) return block;
    push_big(blocks_, {0, 0, group, first_[node]});
    return first_[node] = static_cast<std::uint32_t>(blocks_.size() - 1);
  }

  /// One node's verdicts on 64 questions.
  struct Block {
    std::uint64_t known;
    std::uint64_t conforms;
    std::uint32_t group;
    std::uint32_t next;

    void set(std::uint64_t bit, bool verdict) {
      known |= bit;
      if (verdict) conforms |= bit;
    }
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
