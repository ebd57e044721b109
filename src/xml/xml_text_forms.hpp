#pragma once

#include <string>
#include <string_view>

namespace sujet {

/// True for what XML Schema's anyURI takes, relative references and spaces included.
bool is_any_uri(std::string_view text);

/// True for a value of one of XML Schema's built-in types, such as `float`. Space round it is allowed.
bool is_schema_value(const std::string& type, std::string_view text);

/// Without the four characters that are white space to XML at either end.
std::string_view without_xml_space(std::string_view text);

/// The text without the leftovers of XML's and HTML's escaping, such as `&lt;`, `&auml;` and `&amp;amp;`. A
/// reference stays where its character would not: a control character, or a semicolon, which would part a
/// term.
std::string unescaped(std::string_view text);

/// The text that a fragment of XML or HTML shows: without its tags, and with its references replaced once.
std::string without_markup(std::string_view fragment);

}  // namespace sujet
