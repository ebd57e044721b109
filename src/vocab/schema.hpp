#pragma once

#include <optional>
#include <string>

#include "vocab/sqlite.hpp"

namespace sujet {

/// The version of the file's format. A change needs a migration and a fixture in tests/vocab/formats/.
constexpr int vocabulary_format = 1;

/// The bits of `entry.traits`.
namespace trait {
constexpr unsigned topic = 1;
constexpr unsigned agent = 2;
constexpr unsigned place = 4;
constexpr unsigned kinds = topic | agent | place;
/// The same three, shifted by this, are hints that count only where no class tells.
constexpr unsigned hint_shift = 3;
/// It is a full record, not just a label beside a link in another record.
constexpr unsigned full_record = 64;
}  // namespace trait

/// True for a file without any table.
bool is_blank(Database& database);
void create_tables(Database& database);
/// Throws Error for a foreign file, and for one of a newer format.
void demand_known_format(Database& database);

/// `entry.labels` has a line for each label: `p` or `v` for preferred or variant, the language, a tab, the
/// text.
void append_label_line(std::string& lines, bool is_preferred, std::string_view language,
                       std::string_view text);

struct LabelLine {
  bool is_preferred;
  std::string_view language;
  std::string_view text;
};
/// Takes the first label off the lines; nothing at their end.
std::optional<LabelLine> take_label_line(std::string_view& lines);

/// Where the redirects lead; the URI itself where there are none, or they go round.
std::string current_uri(Database& database, const std::string& uri);

/// What stands for a scheme in the full-text index, which would part `anzsrc-for` at its hyphen.
std::string scheme_token(std::string_view scheme);

}  // namespace sujet
