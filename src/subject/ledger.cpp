#include "subject/ledger.hpp"

#include <algorithm>
#include <array>

#include "base/message.hpp"
#include "base/text.hpp"

namespace sujet {
namespace {

struct Wording {
  std::string_view kind;
  bool is_warning;
  std::string_view english;  ///< `{}` stands for the count and the examples.
  std::string_view german;
};

constexpr std::array<Wording, 23> wordings{{
    {"empty-subject", false, "subjects left out, having no label, URI or code: {}",
     "ausgelassene Schlagwörter ohne Bezeichnung, URI und Notation: {}"},
    {"other-statement", false, "further statements about subjects left out: {}",
     "ausgelassene weitere Aussagen über Schlagwörter: {}"},
    {"kind-not-written", false, "agents and places that the target cannot tell from topics: {}",
     "Akteure und Orte, die das Zielformat nicht von Sachschlagwörtern unterscheidet: {}"},
    {"label-not-written", false, "labels left out, as a RAiD entry with an id has no key for one: {}",
     "ausgelassene Bezeichnungen, da ein RAiD-Eintrag mit id keine vorsieht: {}"},
    {"label-made-up", false,
     "subjects without a label, written with their code or URI as text: {}; --vocab fills in the labels that "
     "its index has",
     "Schlagwörter ohne Bezeichnung, mit Notation oder URI als Text geschrieben: {}; --vocab ergänzt "
     "die Bezeichnungen, die der Index enthält"},
    {"uri-not-written", false, "URIs left out, as the target does not take them: {}",
     "ausgelassene URIs, die das Zielformat nicht annimmt: {}"},
    {"uri-faulty", true,
     "URIs left out, as they are not valid: {}; see sujet check, for RAiD with --profile raid-service",
     "ausgelassene ungültige URIs: {}; siehe sujet check, für RAiD mit --profile raid-service"},
    {"scheme-not-written", false, "scheme names or URIs left out: {}",
     "ausgelassene Namen oder URIs von Vokabularen: {}"},
    {"code-not-written", false, "classification codes left out, as the target has no place for them: {}",
     "ausgelassene Notationen, für die das Zielformat kein Feld hat: {}"},
    {"language-not-written", false, "language tags left out, as the target has no code for them: {}",
     "ausgelassene Sprachangaben, für die das Zielformat keinen Code hat: {}"},
    {"keyword-repeated", false, "keywords left out, as they repeat a subject or another keyword: {}",
     "ausgelassene Stichwörter, die ein Schlagwort oder Stichwort wiederholen: {}"},
    {"keyword-link-not-written", false, "RAiD keywords that lose the tie to their entry: {}",
     "RAiD-Stichwörter, die den Bezug zu ihrem Eintrag verlieren: {}"},
    {"notation-not-written", false, "bare notations left out of the keywords: {}",
     "nicht als Stichwort übernommene Notationen: {}"},
    {"semicolon-splits", true, "labels with a semicolon, which OpenAIRE reads as several terms: {}",
     "Bezeichnungen mit Semikolon, die OpenAIRE als mehrere Begriffe liest: {}"},
    {"character-replaced", true,
     "values in which a control character that XML cannot hold became a space: {}",
     "Werte, in denen ein in XML unzulässiges Steuerzeichen zum Leerzeichen wurde: {}"},
    {"already-there", false, "subjects that the record has already: {}",
     "Schlagwörter, die der Datensatz schon enthält: {}"},
    {"field-derived", false,
     "Fields of Research derived from DDC numbers, by a broad, model-labelled concordance: {}",
     "aus DDC-Notationen abgeleitete Fields of Research, nach einer groben, von einem Modell erstellten "
     "Konkordanz: {}"},
    {"field-not-found", false, "DDC numbers that no Field of Research covers: {}",
     "DDC-Notationen ohne passendes Field of Research: {}"},
    {"mapped-added", false, "subjects added from mappings: {}", "aus Konkordanzen ergänzte Schlagwörter: {}"},
    {"schema-uri-updated", false,
     "outdated ids and schemaUris of the record rewritten, as the service refuses them: {}",
     "veraltete ids und schemaUris des Datensatzes ersetzt, da der Dienst sie ablehnt: {}"},
    {"scheme-refused", true,
     "entries that the RAiD service would refuse, as it accepts ANZSRC alone: {}; --raid-service writes only "
     "what it accepts",
     "Einträge, die der RAiD-Dienst ablehnen würde, da er nur ANZSRC annimmt: {}; --raid-service schreibt "
     "nur, was er annimmt"},
    {"entry-refused", true,
     "entries of the record that the RAiD service would refuse, as it accepts ANZSRC alone: {}; remove them "
     "from it",
     "Einträge des Datensatzes, die der RAiD-Dienst ablehnen würde, da er nur ANZSRC annimmt: {}; entfernen "
     "Sie sie dort"},
    {"id-missing", true,
     "blocks whose keywords have no entry with an id, which RAiD demands: {}; name a Field of Research with "
     "--subject-id, "
     "such as 4302 for heritage, archive and museum studies",
     "Blöcke, deren Stichwörter keinen Eintrag mit der von RAiD verlangten id haben: {}; nennen Sie mit "
     "--subject-id ein "
     "Field of Research, etwa 4302 für Kulturerbe-, Archiv- und Museumskunde"},
}};

}  // namespace

void Ledger::add_example(Remark remark, Entry& entry, std::string_view example) {
  const std::size_t most = remark == Remark::scheme_refused || remark == Remark::field_derived ? 30 : 3;
  if (example.empty() || entry.has_more_examples || std::ranges::count(entry.examples, example) > 0) return;
  if (entry.examples.size() < most) {
    entry.examples.emplace_back(example);
  } else {
    entry.has_more_examples = true;
  }
}

void Ledger::add(Remark remark, std::string_view example) {
  Entry& entry = entries_[remark];
  ++entry.count;
  add_example(remark, entry, example);
}

void Ledger::merge(const Ledger& other) {
  for (const auto& [remark, theirs] : other.entries_) {
    Entry& entry = entries_[remark];
    entry.count += theirs.count;
    for (const std::string& example : theirs.examples) add_example(remark, entry, example);
    entry.has_more_examples = entry.has_more_examples || theirs.has_more_examples;
  }
}

std::vector<Note> Ledger::notes() const {
  std::vector<Note> notes;
  for (const auto& [remark, entry] : entries_) {
    std::vector<std::string> examples;
    for (const std::string& example : entry.examples) examples.push_back(shorten(example, 70));
    if (entry.has_more_examples) examples.emplace_back("…");
    const Message amount = number(entry.count) + (examples.empty() ? "" : " (" + join(examples, "; ") + ")");
    const Wording& wording = wordings.at(static_cast<std::size_t>(remark));
    notes.push_back({std::string{wording.kind},
                     entry.count,
                     wording.is_warning,
                     {fmt::format(fmt::runtime(wording.english), amount.english),
                      fmt::format(fmt::runtime(wording.german), amount.german)}});
  }
  return notes;
}

}  // namespace sujet
