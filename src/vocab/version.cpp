#include "vocab/version.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "subject/language.hpp"
#include "vocab/schema.hpp"

namespace sujet {
namespace {

using Lines = std::vector<LabelLine>;
using Languages = std::set<std::string>;

Lines lines_of(std::string_view text) {
  Lines lines;
  while (const auto line = take_label_line(text)) lines.push_back(*line);
  return lines;
}

/// Each label once.
std::string text_of(const Lines& lines) {
  std::string text;
  std::set<std::tuple<bool, std::string_view, std::string_view>> seen;
  for (const LabelLine& line : lines) {
    if (seen.emplace(line.is_preferred, line.language, line.text).second) append_label_line(text, line);
  }
  return text;
}

/// The languages of the preferred labels that are borrowed, or of the others.
Languages named_in(const Lines& lines, bool is_borrowed) {
  Languages languages;
  for (const LabelLine& line : lines) {
    if (line.is_preferred && line.is_borrowed == is_borrowed) languages.insert(language_key(line.language));
  }
  return languages;
}

/// A label without a language may be in any.
bool covers(const Languages& languages, const std::string& language) {
  return languages.contains(language) || languages.contains("") || (language.empty() && !languages.empty());
}

int rank_of(const Version& version) {
  if (!version.has_name()) return 0;
  if ((version.traits & trait::full_record) != 0) return 3;
  return version.traits != 0 ? 2 : 1;
}

/// The entry's lines, but for a borrowed translation into a language that `later` names the term in.
Lines without_outdated_loans(const Version& entry, const Languages& later) {
  Lines lines = lines_of(entry.label_lines);
  const Languages borrowed = named_in(lines, true);
  std::erase_if(lines, [&](const LabelLine& line) {
    const std::string language = language_key(line.language);
    return line.is_borrowed && borrowed.contains(language) && later.contains(language);
  });
  return lines;
}

Effect extend(Version& entry, const Version& later) {
  const Lines offered = lines_of(later.label_lines);
  Lines lines = without_outdated_loans(entry, named_in(offered, false));
  const Languages own = named_in(lines, false);
  for (LabelLine line : offered) {
    line.is_borrowed = true;
    if (!line.is_preferred || !covers(own, language_key(line.language))) lines.push_back(line);
  }
  const bool takes_class = (entry.traits & trait::kinds) == 0;
  Version extended{entry.traits | (takes_class ? later.traits & trait::kinds : 0), text_of(lines),
                   entry.source};
  if (extended.traits == entry.traits && extended.label_lines == entry.label_lines) return Effect::none;
  entry = std::move(extended);
  return Effect::extended;
}

Effect take_over(Version& entry, const Version& later) {
  Lines lines = lines_of(later.label_lines);
  const Languages named = named_in(lines, false);
  const Lines old = without_outdated_loans(entry, named);
  Languages others = entry.source == later.source ? Languages{} : named_in(old, false);
  std::erase_if(others, [&](const std::string& language) { return covers(named, language); });
  for (LabelLine line : old) {
    if (std::exchange(line.is_borrowed, true) || others.contains(language_key(line.language)))
      lines.push_back(line);
  }
  const bool keeps_class = !others.empty() && (later.traits & trait::kinds) == 0;
  entry = {later.traits | (keeps_class ? entry.traits & trait::kinds : 0), text_of(lines), later.source};
  return others.empty() ? Effect::replaced : Effect::translated;
}

}  // namespace

bool Version::has_name() const {
  for (std::string_view lines = label_lines; const auto line = take_label_line(lines);) {
    if (line->is_preferred) return true;
  }
  return false;
}

bool Version::is_stub() const { return (traits & trait::stub) != 0; }

void Version::add_part(unsigned more_traits, std::string_view more_lines) {
  traits |= more_traits;
  if (!label_lines.empty() && !more_lines.empty()) traits |= trait::has_parts;
  label_lines += more_lines;
}

void Version::settle() {
  if ((traits & trait::has_parts) != 0) label_lines = text_of(lines_of(label_lines));
  if ((traits & trait::no_term) != 0) *this = {.source = source};
  const bool is_cited_alone = (traits & (trait::cited | trait::cites | trait::full_record)) == trait::cited &&
                              std::ranges::all_of(lines_of(label_lines), &LabelLine::is_preferred);
  // A stub's skos:Concept says nothing: the citing vocabulary gives it to persons and places alike.
  traits = is_cited_alone ? (traits & trait::kinds) | trait::stub : traits & trait::stored;
}

Effect apply_version(Version& entry, const Version& later) {
  const bool is_own = entry.source == later.source;
  if (!later.has_name())
    return is_own || later.is_stub() || entry.is_stub() ? Effect::none : extend(entry, later);
  if (entry.is_stub() || (later.is_stub() && is_own)) {
    entry = later;
    return Effect::replaced;
  }
  if (later.is_stub()) return Effect::none;
  return is_own || rank_of(later) >= rank_of(entry) ? take_over(entry, later) : extend(entry, later);
}

}  // namespace sujet
