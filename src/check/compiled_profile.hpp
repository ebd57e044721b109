#pragma once

#include <map>
#include <optional>
#include <vector>

#include "check/advice.hpp"
#include "check/profiles.hpp"
#include "shacl/shapes.hpp"

namespace sujet {

/// A profile's shapes, and what else its files say. It does not change, so threads may share it.
struct CompiledProfile {
  /// A criterion of quality: a record that conforms to the shape earns them.
  struct Points {
    shacl::ShapeId shape;
    std::uint32_t count;
  };

  /// The native tests must outlive it.
  CompiledProfile(const Profile& source, const shacl::NativeTests& native_tests);

  /// Nothing for a rule that the profile does not have.
  [[nodiscard]] std::optional<Severity> severity_of_rule(std::string_view id) const;

  const Profile& profile;
  shacl::Shapes shapes;
  Advice advice;
  std::vector<Points> points;
  std::map<std::string, Severity, std::less<>> severities;
};

}  // namespace sujet
