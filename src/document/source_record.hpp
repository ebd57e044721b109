#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <sujet/format.hpp>
#include <sujet/subject.hpp>

#include "document/heading.hpp"
#include "rdf/graph.hpp"
#include "text/notice.hpp"

namespace sujet {

/// An attribute's or a key's value, as it was written.
struct Field {
  std::string value;
  Position position;
};
using MaybeField = std::optional<Field>;

/// A subject as its format has it: a `subject` of DataCite or Dublin Core, or an entry or a keyword of RAiD.
struct SourceSubject {
  Position position;
  Kind kind = Kind::unknown;
  MaybeField text;
  MaybeField language;  ///< A keyword's is empty where its `language` has no `id`.
  MaybeField language_scheme;
  MaybeField scheme;
  MaybeField scheme_uri;
  MaybeField value_uri;
  std::vector<Field> further_uris;  ///< Of the same term. Any of them may be chosen over `value_uri`.
  MaybeField code;
  std::vector<Field> unknown;    ///< The names of attributes or keys that the format does not have.
  std::vector<Field> unread;     ///< The names of those that are no fault, but have no place in a Subject.
  std::vector<Field> too_new;    ///< The names of those that only a later version of the schema has.
  bool is_list = false;          ///< As free text it holds several terms between semicolons.
  bool text_may_be_uri = false;  ///< In place of a label, where it has no other URI.
  bool needs_text = true;        ///< Otherwise its format lets its URI stand for a missing one.
  bool is_entry = false;         ///< It is an id with `keywords`, rather than a text.
  std::vector<SourceSubject> keywords;
  bool has_null_for_keywords = false;
};

/// A record of a subject format, before anything is tidied.
struct SourceRecord {
  Format format{};
  std::string id{};
  Position position{};
  std::vector<SourceSubject> subjects{};
  std::vector<Field> unread{};   ///< The names of fields that look like subjects, but are not of its format.
  bool has_weak_id = false;      ///< The envelope's identifier, if there is one, says more.
  bool lacks_namespace = false;  ///< What it has needs one.
  bool is_for_editing = false;   ///< So a reader of XML keeps the subjects' elements in any case.

  // A record of a catalogue format has these in place of `subjects`.
  std::string title{};
  std::vector<Heading> headings{};
  XmlFragments elements{};
  std::vector<std::string> unread_parts{};  ///< The names of what its subjects hold beside that.
};

struct PlacedSubject {
  Subject subject;
  Position position;
};

/// The record's subjects in the common model. `warn` hears of each value that is not taken along, and whether
/// a rule of the format reports it too.
std::vector<PlacedSubject> subjects_of(const SourceRecord& record,
                                       const std::function<void(const Notice&, bool is_fault)>& warn);
/// The same, without places and warnings.
std::vector<Subject> subjects_in(const SourceRecord& record);

/// The record field by field as statements, for the rules of its format. ontologies/sujet.ttl has the terms.
void transcribe(const SourceRecord& record, std::string_view format, Graph& graph);

/// The IRI for a DOI, given bare or with `doi:`; any other identifier as it is.
std::string record_id_of(std::string_view identifier);

}  // namespace sujet
