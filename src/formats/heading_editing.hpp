#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "document/source_record.hpp"
#include "subject/scheme.hpp"
#include "xml/xml_patch.hpp"

namespace sujet {

/// The id that a heading is to get.
struct NewId {
  std::string uri;
  const Scheme* scheme = nullptr;  ///< Null where it is none that sujet knows.
  std::string gnd_id{};            ///< Empty for any other scheme.
};

/// How `fix` writes into a format whose subjects are XML elements with labels and ids.
struct HeadingEditing {
  /// Gives the heading an id, where the schema wants it. False where there is no such place.
  bool (*add_id)(XmlPatch& patch, XmlNode element, const Heading& heading, const NewId& id);
  /// If given: true for an element whose bare GND id is to become a URI.
  bool (*wants_uri)(XmlNode element) = nullptr;
  /// If given, it changes what else has to change with that.
  void (*mark_as_uri)(XmlPatch& patch, XmlNode element) = nullptr;

  /// If given: the attribute that says the language of a label in this element; empty where there is none.
  std::string_view (*language_attribute)(XmlNode element) = nullptr;

  // These are local names between spaces.
  std::string_view wrappers{};    ///< They go with their last child.
  std::string_view needy{};       ///< The schema wants a child in them that is no companion.
  std::string_view companions{};  ///< Such as a headline.

  /// If given, the record has no headings of its own, and this makes them of its subjects.
  std::vector<Heading> (*headings_of)(const SourceRecord& record) = nullptr;
};

inline std::string_view xml_lang(XmlNode /*element*/) { return "xml:lang"; }

}  // namespace sujet
