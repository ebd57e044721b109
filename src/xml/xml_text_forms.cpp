#include "xml/xml_text_forms.hpp"

#include <libxml/HTMLparser.h>
#include <libxml/uri.h>
#include <libxml/xmlschemastypes.h>

#include <algorithm>
#include <charconv>

#include "base/handle.hpp"
#include "rdf/iri.hpp"
#include "text/encoding.hpp"
#include "text/skipping.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::size_t longest_reference = 12;

/// The offset of the ">" that ends the tag at the start; npos where there is none.
std::size_t end_of_tag(std::string_view text) {
  std::size_t at = text.find_first_of("\">");
  while (at != std::string_view::npos && text[at] == '"') {
    at = text.find('"', at + 1);
    if (at != std::string_view::npos) at = text.find_first_of("\">", at + 1);
  }
  return at;
}

/// 0 for a byte that Windows-1252 does not use.
char32_t windows_character(std::uint32_t code) {
  const char byte = static_cast<char>(code);
  std::string_view bytes{&byte, 1};
  std::string text;
  if (!Transcoder{"WINDOWS-1252", "UTF-8"}.convert(bytes, text) || text.empty()) return 0;
  std::string_view character = text;
  return take_character(character);
}

/// The character for what stands between `&` and `;`, or 0.
char32_t character_named(std::string_view name) {
  std::uint32_t code = 0;
  if (name.starts_with('#')) {
    const bool is_hexadecimal = starts_ignoring_case(name, "#x");
    name.remove_prefix(is_hexadecimal ? 2 : 1);
    const char* end = name.data() + name.size();
    if (std::from_chars(name.data(), end, code, is_hexadecimal ? 16 : 10).ptr != end) return 0;
  } else if (const htmlEntityDesc* entity =
                 htmlEntityLookup(reinterpret_cast<const xmlChar*>(std::string{name}.c_str()))) {
    code = entity->value;
  }
  // HTML reads these numbers as Windows-1252, which has quotation marks and dashes there.
  if (code >= 0x80 && code < 0xA0) code = windows_character(code);
  const bool is_control = code < 0x20 || (code >= 0x7F && code < 0xA0);
  const bool is_character =
      code < 0xD800 || (code >= 0xE000 && code < 0xFFFE) || (code >= 0x10000 && code <= 0x10FFFF);
  return is_character && !is_control && code != ';' ? code : 0;
}

}  // namespace

std::string_view without_xml_space(std::string_view text) {
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  return text;
}

bool is_schema_value(const std::string& type, std::string_view text) {
  static const bool initialised = (xmlSchemaInitTypes(), true);
  static_cast<void>(initialised);
  const auto xml = [](const char* characters) { return reinterpret_cast<const xmlChar*>(characters); };
  xmlSchemaType* known =
      xmlSchemaGetPredefinedType(xml(type.c_str()), xml("http://www.w3.org/2001/XMLSchema"));
  const std::string value{without_xml_space(text)};
  return xmlSchemaValidatePredefinedType(known, xml(value.c_str()), nullptr) == 0;
}

bool is_any_uri(std::string_view text) {
  // Most are web addresses without a character that could be misplaced.
  static constexpr ByteSet delicate{":%#[]@"};
  const std::size_t host = text.starts_with("http://") ? 7 : (text.starts_with("https://") ? 8 : 0);
  if (delicate.find(text, host) == text.size()) return true;
  // XML Schema has these escaped before the reference is parsed (XLink 5.4).
  std::string escaped{trim(text)};
  std::ranges::replace_if(
      escaped, [](char c) { return not_in_iri.has(c) || !is_ascii(c) || c == '\x7F'; }, '_');
  return escaped.empty() || Handle<xmlURI, xmlFreeURI>{xmlParseURI(escaped.c_str())} != nullptr;
}

std::string without_markup(std::string_view fragment) {
  std::string text;
  while (!fragment.empty()) {
    const std::size_t semicolon =
        fragment[0] == '&' ? fragment.substr(0, longest_reference).find(';') : std::string_view::npos;
    const bool is_tag =
        fragment.size() > 1 && fragment[0] == '<' && !is_space(fragment[1]) && !is_digit(fragment[1]);
    if (is_tag) {
      const std::string_view name = fragment.substr(1, fragment.find_first_of(" />", 2) - 1);
      if (is_one_of(lower(name), "br p div li td")) text += '\n';
      fragment = fragment.starts_with("<!--") ? after(fragment, fragment.find("-->"), 3)
                                              : after(fragment, end_of_tag(fragment));
    } else if (const char32_t character = semicolon == std::string_view::npos
                                              ? 0
                                              : character_named(fragment.substr(1, semicolon - 1))) {
      append_utf8(text, character);
      fragment.remove_prefix(semicolon + 1);
    } else {
      text += fragment[0];
      fragment.remove_prefix(1);
    }
  }
  return text;
}

std::string unescaped(std::string_view text) {
  if (!contains(text, "&")) return std::string{text};
  // A reference is looked for in the result, so that one pass also undoes a repeated escaping.
  std::string result;
  for (const char c : text) {
    const std::string_view tail =
        std::string_view{result}.substr(result.size() - std::min(result.size(), longest_reference));
    const auto start = c == ';' ? tail.rfind('&') : std::string_view::npos;
    const char32_t character = start == std::string_view::npos ? 0 : character_named(tail.substr(start + 1));
    if (character == 0) {
      result += c;
    } else {
      result.resize(result.size() - (tail.size() - start));
      append_utf8(result, character);
    }
  }
  return result;
}

}  // namespace sujet
