#pragma once

#include <map>
#include <string>
#include <string_view>

#include <sujet/error.hpp>
#include <sujet/format.hpp>
#include <sujet/model.hpp>

namespace sujet {

/// A profile's advice for the formats in which that of its messages cannot be followed.
class Advice {
 public:
  Advice() = default;
  explicit Advice(const Model& profile);

  /// The message of the shape with this IRI, with the advice for the format behind its first semicolon where
  /// there is some.
  [[nodiscard]] std::string fit(std::string_view message, std::string_view shape, Format format,
                                Language language) const;

  /// True for a user's shapes.
  [[nodiscard]] bool is_empty() const { return by_property_.empty(); }

 private:
  std::map<std::string_view, std::map<std::string, Message, std::less<>>>
      by_property_;  ///< And then by shape.
};

}  // namespace sujet
