#include "check/advice.hpp"

#include "check/profiles.hpp"
#include "formats/table.hpp"
#include "rdf/names.hpp"
#include "text/option_names.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

std::map<std::string, Message, std::less<>> advice_by_shape(const Model& profile, const Term& property) {
  std::map<std::string, Message, std::less<>> advice;
  for (const Statement& row : profile.match({.predicate = property})) {
    const std::vector<Term> texts = profile.objects(row.subject, property);
    advice[std::string{row.subject.value}] = {std::string{text_in(Language::english, texts)},
                                              std::string{text_in(Language::german, texts)}};
  }
  return advice;
}

}  // namespace

Advice::Advice(const Model& profile) {
  for (const FormatEntry* format : format_table()) {
    if (format->advice.empty() || by_property_.contains(format->advice)) continue;
    by_property_[format->advice] =
        advice_by_shape(profile, Term::iri(std::string{ns::sujet}.append(format->advice)));
  }
}

std::string Advice::fit(std::string_view message, std::string_view shape, Format format,
                        Language language) const {
  // A user's shapes have no advice, and their messages stay as they are.
  if (!is_empty() && contains(message, "`")) return with_option_names(message);
  const auto for_format = by_property_.find(entry_of(format).advice);
  if (for_format == by_property_.end()) return std::string{message};
  const auto& advice = for_format->second;
  const auto found = advice.find(shape);
  if (found == advice.end()) return std::string{message};
  return std::string{message.substr(0, message.find("; "))} + "; " + found->second.in(language);
}

}  // namespace sujet
