#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <sujet/document.hpp>

namespace sujet {

/// Only LIDO, MODS, MARCXML and EAD give a `time`.
enum class Kind { unknown, topic, agent, place, time };

/// `concept`, `agent`, `place`, `time` or nothing, as the CSV has it.
SUJET_API std::string_view name_of(Kind kind);

/// A value type.
struct Label {
  std::string text{};
  std::string language{};  ///< The tag as it was given; empty where there is none.

  bool operator==(const Label&) const = default;
};

/// What a record is about, in the terms that all the formats share. A value type; any part may be empty.
struct Subject {
  Kind kind = Kind::unknown;  ///< `topic` is skos:Concept, `agent` is dcterms:Agent.
  std::string uri{};
  std::vector<Label> labels{};
  std::string scheme{};  ///< The scheme's name.
  std::string scheme_uri{};
  std::string code{};          ///< The notation in that scheme.
  std::string keyword_of{};    ///< For a keyword of RAiD, the URI of its entry.
  bool is_raid_entry = false;  ///< RAiD gave it as an entry, in a scheme that sujet does not know.
  std::vector<std::string> exact_matches{};  ///< Further URIs of the same term, skos:exactMatch in RDF.

  bool operator==(const Subject&) const = default;
};

/// A resource with its subjects. A value type.
struct Record {
  std::string id{};  ///< Its IRI, relative to the file where it was given so; else an identifier, or empty.
  std::vector<Subject> subjects{};
};

/// The document's records in order. Text is trimmed and in NFC, known schemes are filled in, and subjects
/// without any content are left out. Document::notes() then counts what was. Throws the document's Error
/// where it is unreadable.
SUJET_API std::vector<Record> records(const Document& document);
/// The subjects of all of them, each once.
SUJET_API std::vector<Subject> subjects(const Document& document);

/// States the subjects in the model as the DDB prefers them: `dc:subject` with a typed node.
/// Throws Error where `record` is neither an absolute IRI nor a blank node.
SUJET_API void add_subjects(Model& model, const Term& record, const std::vector<Subject>& subjects);

}  // namespace sujet
