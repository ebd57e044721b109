#include "vocab/version.hpp"

#include <algorithm>
#include <set>

#include "subject/language.hpp"
#include "vocab/schema.hpp"

namespace sujet {
namespace {

using Lines = std::vector<LabelLine>;
using Languages = std::set<std::string>;

enum class Rank { nameless, stub, labels, typed, full };

Rank rank_of(const Version& version) {
  if (!version.has_name()) return Rank::nameless;
  if (version.is_stub()) return Rank::stub;
  if ((version.traits & trait::full_record) != 0) return Rank::full;
  return version.traits != 0 ? Rank::typed : Rank::labels;
}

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

Languages named_in(const Version& version) {
  Languages languages;
  for (const LabelLine& line : lines_of(version.label_lines)) {
    if (line.is_preferred) languages.insert(language_key(line.language));
  }
  return languages;
}

/// A label without a language may be in any.
bool covers(const Languages& languages, const std::string& language) {
  return languages.contains(language) || languages.contains("") || (language.empty() && !languages.empty());
}

bool is_newer_edition(const Version& later, const Version& earlier) {
  const Rank rank = rank_of(later);
  if (rank < Rank::labels || rank != rank_of(earlier) || (earlier.load == later.load && rank != Rank::full))
    return false;
  const Languages named = named_in(later);
  return std::ranges::any_of(named_in(earlier),
                             [&](const std::string& language) { return covers(named, language); });
}

}  // namespace

bool Version::has_name() const { return has_preferred_label(label_lines); }

bool Version::is_stub() const { return (traits & trait::stub) != 0; }

void Version::add_part(unsigned more_traits, std::string_view more_lines) {
  traits |= more_traits;
  if (!label_lines.empty() && !more_lines.empty()) traits |= trait::has_parts;
  label_lines += more_lines;
}

void Version::settle() {
  if ((traits & trait::has_parts) != 0) label_lines = text_of(lines_of(label_lines));
  if ((traits & trait::no_term) != 0) *this = {.source = source, .load = load};
  const bool is_cited_alone = (traits & (trait::cited | trait::cites | trait::full_record)) == trait::cited &&
                              std::ranges::all_of(lines_of(label_lines), &LabelLine::is_preferred);
  // A stub's skos:Concept says nothing: the citing vocabulary gives it to persons and places alike.
  traits = is_cited_alone ? (traits & trait::kinds) | trait::stub : traits & trait::stored;
}

Versions add_version(Versions& versions, Version later) {
  Versions replaced;
  const bool has_name = later.has_name();
  if (has_name) std::erase_if(versions, [](const Version& earlier) { return earlier.is_stub(); });
  if (const auto own = std::ranges::find(versions, later.source, &Version::source); own != versions.end()) {
    if (!own->is_stub()) replaced.push_back(*own);
    if (!later.is_stub()) {
      *own = std::move(later);
      return replaced;
    }
    versions.erase(own);
  }
  std::erase_if(versions, [&](const Version& earlier) {
    const bool is_outdated = is_newer_edition(later, earlier);
    if (is_outdated) replaced.push_back(earlier);
    return is_outdated;
  });
  if (!later.is_stub() || std::ranges::none_of(versions, &Version::has_name))
    versions.push_back(std::move(later));
  return replaced;
}

std::optional<Version> combined(const Versions& versions) {
  if (std::ranges::none_of(versions, &Version::has_name)) return std::nullopt;
  if (versions.size() == 1) return versions[0];
  Version entry;
  Lines lines;
  Languages named;
  for (const Rank rank : {Rank::full, Rank::typed, Rank::labels, Rank::stub, Rank::nameless}) {
    const Languages named_by_fuller = named;
    for (const Version& version : versions) {
      if (rank_of(version) != rank) continue;
      const bool has_class = (entry.traits & trait::kinds) != 0;
      entry.traits |= lines.empty() ? version.traits : (has_class ? 0 : version.traits & trait::kinds);
      for (const LabelLine& line : lines_of(version.label_lines)) {
        if (!line.is_preferred || !covers(named_by_fuller, language_key(line.language)))
          lines.push_back(line);
      }
      named.merge(named_in(version));
    }
  }
  entry.label_lines = text_of(lines);
  return entry;
}

}  // namespace sujet
