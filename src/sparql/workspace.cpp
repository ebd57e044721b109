#include "sparql/workspace.hpp"

#include <algorithm>

#include "text/message.hpp"

namespace sujet::sparql {

void Workspace::refill(std::uint64_t steps) {
  constexpr std::uint64_t lot = 4096;
  budget_.withdraw(steps + lot);
  at_hand_ += steps + lot;
}

std::string_view Workspace::keep(std::string text) {
  spend(text.size());
  return texts_.emplace_back(std::move(text));
}

const Pattern* Workspace::pattern(std::string_view expression, std::string_view flags) {
  constexpr std::size_t most_kept = 32;
  constexpr std::uint64_t steps_to_compile = 500;
  const auto is_it = [&](const CompiledPattern& each) {
    return each.expression == expression && each.flags == flags;
  };
  if (const auto found = std::ranges::find_if(query_.patterns, is_it); found != query_.patterns.end())
    return &found->pattern;
  if (const auto found = std::ranges::find_if(patterns_, is_it); found != patterns_.end())
    return &found->pattern;
  spend(steps_to_compile + expression.size());
  if (patterns_.size() == most_kept) patterns_.pop_front();
  try {
    patterns_.push_back({std::string{expression}, std::string{flags}, Pattern{expression, flags}});
  } catch (const Error&) {
    return nullptr;
  }
  return &patterns_.back().pattern;
}

Term Workspace::blank_node(std::optional<std::string_view> name) {
  return Term::blank(keep(name ? fmt::format("made-{}-{:x}", solution_, std::hash<std::string_view>{}(*name))
                               : fmt::format("made-{}", ++blank_nodes_)));
}

}  // namespace sujet::sparql
