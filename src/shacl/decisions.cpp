#include "shacl/decisions.hpp"

#include <algorithm>

namespace sujet::shacl {
namespace {

constexpr std::array kinds{TermKind::iri, TermKind::blank, TermKind::literal};

/// The verdict that a constraint gives on every node of a kind, if it is the same for all.
std::optional<bool> verdict_by_kind(const Constraint& constraint, TermKind kind) {
  switch (constraint.component) {
    case Component::node_kind: return ((constraint.number >> static_cast<unsigned>(kind)) & 1U) != 0;
    case Component::datatype: return kind == TermKind::literal ? std::nullopt : std::optional{false};
    case Component::min_length:
    case Component::max_length:
    case Component::pattern: return kind == TermKind::blank ? std::optional{false} : std::nullopt;
    case Component::native: return constraint.test.group->is_idle ? std::optional{true} : std::nullopt;
    default: return std::nullopt;
  }
}

bool can_be_decided(const Shape& shape) {
  // Without a path the value is the focus node, so a test that looks at both needs no more than the value.
  return !shape.is_deferred && std::ranges::all_of(shape.constraints, [&](const Constraint& constraint) {
    return shape.path ? judges_value_alone(constraint) : constraint.component <= Component::property;
  });
}

/// Makes steps from the last to the first, so that each knows those that follow it.
class DecisionMaker {
 public:
  explicit DecisionMaker(Shapes& shapes) : shapes_{shapes}, uses_(shapes.shapes.size()) {
    for (const Shape& user : shapes.shapes) {
      for (const Constraint& constraint : user.constraints) {
        for (const ShapeId used : constraint.shapes) ++uses_[used];
      }
    }
  }

  /// Null for a shape that can have none.
  const Decision* decision_of(ShapeId id) {
    std::optional<Decision>& decision = shapes_.shapes[id].decision;
    if (!decision && can_be_decided(shapes_.shapes[id])) decision = decision_for({&id, 1}, Copied::trivial);
    return decision ? &*decision : nullptr;
  }

  /// A bundle's verdict is remembered, so a shape that only one member uses needs no memory of its own.
  Decision decision_of(const Bundle& bundle) { return decision_for(bundle.members, Copied::used_once); }

 private:
  /// The shapes whose steps are copied to where they are used. The others are asked, and so remembered.
  enum class Copied { trivial, used_once };
  struct Setting {
    TermKind kind;
    Copied copied;
  };

  Decision decision_for(std::span<const ShapeId> all, Copied copied) {
    Decision decision;
    for (const TermKind kind : kinds) {
      StepId first = Step::passed;
      for (std::size_t left = all.size(); left > 0; --left)
        first = steps_of(shapes_.shapes[all[left - 1]].constraints, {kind, copied}, {first, Step::failed});
      decision.first_steps.at(static_cast<std::size_t>(kind)) = first;
    }
    return decision;
  }

  StepId steps_of(const std::vector<Constraint>& constraints, Setting setting, Next next) {
    for (std::size_t left = constraints.size(); left > 0; --left)
      next.if_passed = steps_of(constraints[left - 1], setting, next);
    return next.if_passed;
  }

  StepId steps_of(const Constraint& constraint, Setting setting, Next next) {
    if (const auto verdict = verdict_by_kind(constraint, setting.kind)) return next.after(*verdict);
    const std::vector<ShapeId>& parts = constraint.shapes;
    switch (constraint.component) {
      case Component::not_shape: return steps_of(parts[0], setting, {next.if_failed, next.if_passed});
      case Component::node:
      case Component::property:
      case Component::and_shapes:
        for (std::size_t left = parts.size(); left > 0; --left)
          next.if_passed = steps_of(parts[left - 1], setting, next);
        return next.if_passed;
      case Component::or_shapes:
        for (std::size_t left = parts.size(); left > 0; --left)
          next.if_failed = steps_of(parts[left - 1], setting, next);
        return next.if_failed;
      default: return add({.constraint = &constraint, .next = next});
    }
  }

  StepId steps_of(ShapeId id, Setting setting, Next next) {
    const Shape& shape = shapes_.shapes[id];
    if (const Decision* own = shape.path ? nullptr : decision_of(id)) {
      if (const StepId first = own->first_step(setting.kind); Step::is_end(first))
        return next.after(first == Step::passed);
      if (shape.is_trivial || (setting.copied == Copied::used_once && uses_[id] == 1))
        return steps_of(shape.constraints, setting, next);
    }
    return add({.shape = id, .next = next});
  }

  StepId add(const Step& step) {
    if (step.next.if_passed == step.next.if_failed) return step.next.if_passed;
    shapes_.steps.push_back(step);
    return static_cast<StepId>(shapes_.steps.size() - 1);
  }

  Shapes& shapes_;
  std::vector<unsigned> uses_;
};

}  // namespace

bool judges_value_alone(const Constraint& constraint) {
  const bool needs_focus = constraint.component == Component::native && constraint.test.group->passes_at;
  return constraint.component <= Component::property && !needs_focus;
}

void add_decisions(Shapes& shapes) {
  DecisionMaker maker{shapes};
  for (std::vector<Bundle>& bundles : shapes.bundles) {
    for (Bundle& bundle : bundles) bundle.decision = maker.decision_of(bundle);
  }
  for (ShapeId id = 0; id < shapes.shapes.size(); ++id) maker.decision_of(id);
}

}  // namespace sujet::shacl
