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
/// It is a record as its own vocabulary publishes it.
constexpr unsigned full_record = 64;
/// It is just a label beside another vocabulary's link. It is not counted, searched or checked against.
constexpr unsigned stub = 128;
constexpr unsigned stored = 255;

// These mark the parts of a term while a dump is read.
constexpr unsigned cited = 256;       ///< Another vocabulary links to it.
constexpr unsigned cites = 512;       ///< It has links of its own.
constexpr unsigned no_term = 1024;    ///< It is a scheme or a collection.
constexpr unsigned has_parts = 2048;  ///< Its labels may repeat.
}  // namespace trait

/// True for a file without any table.
bool is_blank(Database& database);
void create_tables(Database& database);
/// The tables `deletion` and `detail` are optional in format 1: an addition makes them, and a sujet that does
/// not know them passes them over.
void create_optional_tables(Database& database);
bool has_detail_table(Database& database);
bool has_deletions(Database& database);
/// Throws Error for a foreign file, and for one of a newer format.
void demand_known_format(Database& database);

/// `entry.labels` has a line for each label: `p` or `v` for preferred or variant, the language, a tab, the
/// text.
struct LabelLine {
  bool is_preferred = false;

  std::string_view language;
  std::string_view text;
};
void append_label_line(std::string& lines, const LabelLine& line);
/// The same for a label as a dump gives it: it is tidied, and left out if it is blank.
void append_label(std::string& lines, bool is_preferred, std::string_view language, std::string_view text);
/// Takes the first label off the lines; nothing at their end.
std::optional<LabelLine> take_label_line(std::string_view& lines);

bool has_preferred_label(std::string_view lines);

/// Where the redirects lead; the URI itself where there are none, or they go round.
std::string current_uri(Database& database, const std::string& uri);

/// A mapping that several files give counts once.
std::int64_t count_links(Database& database);

/// What stands for a scheme in the full-text index, which would part `anzsrc-for` at its hyphen.
std::string scheme_token(std::string_view scheme);

}  // namespace sujet
