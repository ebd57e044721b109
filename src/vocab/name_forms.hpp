#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sujet {

// The forms in which people write a name. A key is what search_key() gives, and what the index is sorted by.

/// Equal for names that differ only in case, in umlauts written out, in other accents, in hyphens, spaces and
/// commas, or in the kind of brackets. Bar and Bär differ, and so do C and C++.
std::string name_form(std::string_view name);
/// For two of one form. False where a comma or a bracket parts what is one in the other: "Auto, Bahn" is no
/// Autobahn.
bool has_same_parts(std::string_view term, std::string_view name);

/// True where the term has an accent that the name lacks, or ße for its sse: Rosé is no Rose, nor Maße Masse.
bool is_more_marked(std::string_view term, std::string_view name);

/// The keys under which a name of the same form may stand, beside its own.
std::vector<std::string> keys_of_same_form(std::string_view name);

/// The other orders of a person's name, such as `Gogh, Vincent van` for `Vincent van Gogh`.
std::vector<std::string> other_orders(std::string_view name);

struct QualifiedName {
  std::string_view name;
  std::string_view qualifier;  ///< What stands in brackets at the end; may be empty.
};
QualifiedName split_qualifier(std::string_view text);

struct DatedName {
  std::string_view name;
  std::string_view birth{};  ///< Empty where the text does not end in years of life.
  std::string_view death{};
};
DatedName split_years(std::string_view text);

/// The keys of German singulars, plurals and feminine forms that a key may belong with. Most are no words.
std::vector<std::string> inflected_keys(std::string_view key);
/// The same for old and new spellings, such as ph and f.
std::vector<std::string> respelled_keys(std::string_view key);

/// The keys that are one slip of the finger away, sorted. The slip is at byte `last` or before. None for a
/// short key, or one beyond ASCII.
std::vector<std::string> mistyped_keys(std::string_view key, std::size_t last);

}  // namespace sujet
