#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sujet {

/// What one file says of a term.
struct Version {
  unsigned traits = 0;
  std::string label_lines{};
  std::int64_t source = 0;
  std::int64_t load = 0;

  [[nodiscard]] bool has_name() const;
  /// True for a mere label beside another vocabulary's link to the term.
  [[nodiscard]] bool is_stub() const;

  /// Adds a further statement of the same file.
  void add_part(unsigned more_traits, std::string_view more_lines);
  /// Turns the marks of the reading into what is stored, once all parts are in.
  void settle();
};

/// The versions that make an entry, in the order in which their files first had the term. A stub is there
/// only while no other has a name.
using Versions = std::vector<Version>;

/// Adds a settled version. Gives the records that it takes the place of: its own file's, or else those of its
/// rank that name the term in one of its languages. Files of one addition that have no full records are parts
/// of one vocabulary, and replace nothing.
Versions add_version(Versions& versions, Version later);

/// The entry: all the variants, and for each language the preferred labels of the fullest versions that have
/// some. Nothing where none has a name. Its `source` is 0 if it is made from several.
std::optional<Version> combined(const Versions& versions);

}  // namespace sujet
