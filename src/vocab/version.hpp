#pragma once

#include <cstdint>
#include <string>

namespace sujet {

/// What one file says of a term, or what the index holds of it. `source` is the file that owns it.
struct Version {
  unsigned traits = 0;
  std::string label_lines{};
  std::int64_t source = 0;

  [[nodiscard]] bool has_name() const;
  /// True for a mere label beside another vocabulary's link to the term.
  [[nodiscard]] bool is_stub() const;

  /// Adds a further statement of the same file.
  void add_part(unsigned more_traits, std::string_view more_lines);
  /// Turns the marks of the reading into what is stored, once all parts are in.
  void settle();
};

/// What a later version did to an entry.
enum class Effect {
  none,
  extended,    ///< It lent labels or classes to a fuller record.
  translated,  ///< It owns the entry now, which keeps its labels in other languages.
  replaced
};

/// Lays a settled version over an entry that has a name.
Effect apply_version(Version& entry, const Version& later);

}  // namespace sujet
