#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "document/source_record.hpp"
#include "subject/scheme.hpp"
#include "xml/xml_patch.hpp"

namespace sujet {

/// How `fix` writes into a format whose subjects are XML elements with labels and ids.
struct HeadingEditing {
  /// Gives the heading a GND id, where the schema wants it. False where there is no such place.
  bool (*add_id)(XmlPatch& patch, XmlNode element, const Heading& heading, const SchemeTerm& term);
  /// If given: true for an element whose bare GND id is to become a URI.
  bool (*wants_uri)(XmlNode element) = nullptr;
  /// If given, it changes what else has to change with that.
  void (*mark_as_uri)(XmlPatch& patch, XmlNode element) = nullptr;

  // These are local names between spaces.
  std::string_view wrappers{};    ///< They go with their last child.
  std::string_view needy{};       ///< The schema wants a child in them that is no companion.
  std::string_view companions{};  ///< Such as a headline.

  /// If given, the record has no headings of its own, and this makes them of its subjects.
  std::vector<Heading> (*headings_of)(const SourceRecord& record) = nullptr;
};

}  // namespace sujet
