#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "shacl/shapes.hpp"

namespace sujet::shacl {

/// Remembers a node's answers to numbered questions, such as whether it conforms to a shape, so that a node
/// cited by many is judged once. Each thread has its own, and they share what they know without a lock: a
/// verdict that gets lost between two is only found again.
class VerdictCache {
 public:
  explicit VerdictCache(std::size_t nodes) : own_firsts_(nodes), firsts_{own_firsts_.data()} {}
  /// Both must live as long as either is used.
  explicit VerdictCache(VerdictCache* shared) : firsts_{shared->firsts_} {}

  /// Calls `judge` where the verdict is not known yet. It may ask for other verdicts.
  template <class Judge>
  bool verdict(std::uint32_t question, TermId node, const Judge& judge) {
    std::uint64_t& word = word_of(question, node);
    const std::uint64_t bits = std::atomic_ref{word}.load(std::memory_order_relaxed) >> shift_of(question);
    if ((bits & known) != 0) return (bits & conforming) != 0;
    const bool conforms = judge();
    set(word, question, conforms);
    return conforms;
  }

  void set(std::uint32_t question, TermId node, bool conforms) {
    set(word_of(question, node), question, conforms);
  }

 private:
  static constexpr std::uint64_t known = 1;
  static constexpr std::uint64_t conforming = 2;

  /// One node's verdicts on 128 questions, in two bits each.
  struct Block {
    std::array<std::uint64_t, 4> words;
    Block* next;
    std::uint32_t group;
  };

  static unsigned shift_of(std::uint32_t question) { return question % 32 * 2; }

  static void set(std::uint64_t& word, std::uint32_t question, bool conforms) {
    const std::atomic_ref bits{word};
    bits.store(bits.load(std::memory_order_relaxed) | (known | (conforms ? conforming : 0))
                                                          << shift_of(question),
               std::memory_order_relaxed);
  }

  std::uint64_t& word_of(std::uint32_t question, TermId node) {
    const std::atomic_ref first{firsts_[node]};
    Block* const latest = first.load(std::memory_order_acquire);
    Block* block = latest;
    while (block != nullptr && block->group != question / 128) block = block->next;
    if (block == nullptr) first.store(block = add({{}, latest, question / 128}), std::memory_order_release);
    return block->words[question / 32 % 4];
  }

  Block* add(const Block& block) {
    constexpr std::size_t most_doublings = 12;
    if (blocks_.empty() || blocks_.back().size() == blocks_.back().capacity())
      blocks_.emplace_back().reserve(std::size_t{16} << std::min(blocks_.size(), most_doublings));
    return &blocks_.back().emplace_back(block);
  }

  BigVector<Block*> own_firsts_;
  Block** firsts_;
  std::vector<BigVector<Block>> blocks_;  ///< None moves.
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
