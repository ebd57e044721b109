#pragma once

#include <ctime>
#include <deque>

#include "sparql/query.hpp"
#include "sparql/store.hpp"

namespace sujet::sparql {

/// What the functions of one evaluator share: its count of steps, and the texts that they make.
class Workspace {
 public:
  /// The texts that are made during its life go with it.
  class Frame {
   public:
    explicit Frame(Workspace& workspace) : texts_{workspace.texts_}, size_{texts_.size()} {}
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame() {
      while (texts_.size() > size_) texts_.pop_back();
    }

   private:
    std::deque<std::string>& texts_;
    std::size_t size_;
  };

  Workspace(const Query& query, Budget& budget) : query_{query}, budget_{budget} {}

  /// Throws Error where the budget is spent.
  void spend(std::uint64_t steps = 1) {
    if (steps > at_hand_) refill(steps);
    at_hand_ -= steps;
  }
  /// Each byte is a step, which bounds the memory.
  std::string_view keep(std::string text);
  /// Null for a malformed one. It lasts until the next call.
  const Pattern* pattern(std::string_view expression, std::string_view flags);
  [[nodiscard]] const std::string& base() const { return query_.base; }
  [[nodiscard]] std::time_t start() const { return start_; }

  /// A blank node that is new, or the one that this solution has under that name.
  Term blank_node(std::optional<std::string_view> name);
  void start_solution() { ++solution_; }

 private:
  void refill(std::uint64_t steps);

  const Query& query_;
  Budget& budget_;
  std::time_t start_ = std::time(nullptr);
  std::uint64_t at_hand_ = 0;  ///< Withdrawn in lots, so that threads seldom meet.
  std::deque<std::string> texts_;
  std::deque<CompiledPattern> patterns_;  ///< The latest that were not known to the parser.
  std::uint64_t blank_nodes_ = 0;
  std::uint64_t solution_ = 0;
};

}  // namespace sujet::sparql
