#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace sujet {

/// A compiled regular expression in XPath's dialect (SHACL 4.4.3). Threads may share one.
class Pattern {
 public:
  /// `flags` are XPath's: s, m, i, x and q. Throws Error where either is malformed.
  explicit Pattern(std::string_view expression, std::string_view flags = {});
  Pattern(Pattern&& other) noexcept;
  Pattern& operator=(Pattern&& other) noexcept;
  ~Pattern();

  /// True where some part of `text`, which is valid UTF-8, matches. The time is bounded: an expression
  /// that needs backtracking, and too much of it, throws Error.
  [[nodiscard]] bool search(std::string_view text) const;
  /// XPath's fn:replace. Nothing where the expression matches empty text, or the replacement is malformed.
  /// Throws Error where it needs too many steps, or where the result would be longer than `longest`.
  [[nodiscard]] std::optional<std::string> replace(std::string_view text, std::string_view replacement,
                                                   std::size_t longest) const;

 private:
  struct Engines;
  std::unique_ptr<Engines> engines_;
};

}  // namespace sujet
