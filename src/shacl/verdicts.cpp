#include "shacl/verdicts.hpp"

#include <utility>

namespace sujet::shacl {

bool RecursionSolver::conforms(ShapeId shape, TermId node) {
  Goal& goal = goals_.try_emplace((std::uint64_t{shape} << 32U) | node, Goal{shape, node}).first->second;
  if (goal.state == State::new_goal) {
    stack_.push_back(&goal);
    if (current_ == nullptr) solve();
  } else if (current_ != nullptr && goal.conforms) {
    goal.dependents.push_back(current_);
  }
  return goal.conforms;
}

// A goal that meets new ones is judged again once they are settled. One that meets an open goal, in a cycle,
// takes it to conform, and is opened again if that proves wrong. Verdicts only turn from true to false, so it
// ends.
void RecursionSolver::solve() {
  while (!stack_.empty()) {
    current_ = stack_.back();
    if (current_->state == State::settled) {
      stack_.pop_back();
      continue;
    }
    current_->state = State::open;
    const std::size_t height = stack_.size();
    const bool verdict = judge_(current_->shape, current_->node);
    if (stack_.size() > height) continue;
    current_->state = State::settled;
    current_->conforms = verdict;
    if (verdict) continue;
    for (Goal* dependent : std::exchange(current_->dependents, {})) {
      if (dependent->state != State::settled || !dependent->conforms) continue;
      dependent->state = State::open;
      stack_.push_back(dependent);
    }
  }
  current_ = nullptr;
}

}  // namespace sujet::shacl
