#pragma once

#include <string>
#include <string_view>

namespace sujet {

/// Where characters stand. XML 1.0, 2.11 and 3.3.3 say what becomes of line ends in each.
enum class XmlPlaceOfText {
  content,
  attribute,
  verbatim  ///< A comment, an instruction or a CDATA section, which have no references.
};

/// Appends what the characters stand for. False where they are not well-formed without a DTD.
bool decode_xml(std::string_view written, XmlPlaceOfText place, std::string& out);

/// The length of the XML declaration that the text starts with, 0 where it has none, or npos where that is
/// not of version 1.0 and plainly well-formed.
std::size_t length_of_declaration(std::string_view text);

}  // namespace sujet
