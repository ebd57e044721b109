#include "vocab/details.hpp"

#include <algorithm>

#include "subject/scheme.hpp"
#include "text/text.hpp"
#include "vocab/schema.hpp"

namespace sujet {
namespace {

constexpr std::size_t most_of_a_kind = 3;

/// It stands for the start of a GND URI, which ten million entries would repeat.
constexpr char gnd_mark = '\1';

/// Of a date such as 1749-08-28, -0043 or 17XX.
std::string_view year_of(std::string_view date) { return date.substr(0, date.find('-', 1)); }

/// Empty for the URI of an entry that the index lacks.
std::string name_for(Database& database, std::string_view value) {
  std::string uri = value.starts_with(gnd_mark) ? known_schemes()[0].term_start + std::string{value.substr(1)}
                                                : std::string{value};
  if (!contains(uri, "://")) return uri;
  Rows rows = database.query("SELECT labels FROM entry WHERE uri = ?", current_uri(database, uri));
  for (std::string_view lines = rows.next() ? rows.text(0) : ""; const auto line = take_label_line(lines);) {
    if (line->is_preferred) return std::string{line->text};
  }
  return {};
}

}  // namespace

void append_detail(std::string& lines, Detail detail, std::string_view value) {
  const std::string& gnd = known_schemes()[0].term_start;
  const bool is_date = detail == Detail::birth || detail == Detail::death;
  std::string text = tidy(is_date ? year_of(trim(value)) : value);
  std::ranges::replace_if(text, is_control, ' ');
  if (text.starts_with(gnd)) text.replace(0, gnd.size(), 1, gnd_mark);
  std::size_t count = 0;
  for (std::size_t at = 0; at < lines.size(); at = lines.find('\n', at) + 1)
    count += lines[at] == static_cast<char>(detail) ? 1U : 0U;
  if (!text.empty() && count < (is_date ? 1 : most_of_a_kind))
    lines.append(1, static_cast<char>(detail)).append(text).append("\n");
}

Details details_of(Database& database, std::string_view uri) {
  std::string lines;
  if (Rows rows = database.query("SELECT lines FROM detail WHERE uri = ?", uri); rows.next())
    lines = rows.text(0);
  Details details;
  std::vector<std::string> professions;
  std::vector<std::string> broader;
  for (const std::string_view line : split(lines, '\n')) {
    if (line.empty()) continue;
    const auto detail = static_cast<Detail>(line[0]);
    if (detail == Detail::birth || detail == Detail::death) {
      (detail == Detail::birth ? details.birth : details.death) = line.substr(1);
      continue;
    }
    std::vector<std::string>& names = detail == Detail::profession ? professions : broader;
    std::string name = name_for(database, line.substr(1));
    if (!name.empty() && std::ranges::count(names, name) == 0) names.push_back(std::move(name));
  }
  std::vector<std::string> parts;
  if (!details.birth.empty() || !details.death.empty()) parts.push_back(details.birth + "–" + details.death);
  if (!professions.empty()) parts.push_back(join(professions, ", "));
  if (!broader.empty()) parts.push_back("→ " + join(broader, ", "));
  details.in_words = join(parts, "; ");
  return details;
}

}  // namespace sujet
