#include "xml/xml_decoding.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "text/byte_stops.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr auto npos = std::string_view::npos;

bool is_xml_character(std::uint32_t code) {
  return code == '\t' || code == '\n' || code == '\r' || (code >= 0x20 && code <= 0xD7FF) ||
         (code >= 0xE000 && code <= 0xFFFD) || (code >= 0x10000 && code <= 0x10FFFF);
}

/// `name` is what stands between the ampersand and the semicolon.
bool append_reference(std::string_view name, std::string& out) {
  constexpr std::array<std::pair<std::string_view, char>, 5> entities{
      {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};
  if (!name.starts_with('#')) {
    const auto* entity = std::ranges::find(entities, name, &std::pair<std::string_view, char>::first);
    if (entity != entities.end()) out += entity->second;
    return entity != entities.end();
  }
  const bool is_hex = name.starts_with("#x");
  name.remove_prefix(is_hex ? 2 : 1);
  std::uint32_t code = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), code, is_hex ? 16 : 10);
  if (error != std::errc{} || end != name.data() + name.size() || !is_xml_character(code)) return false;
  append_utf8(out, code);
  return true;
}

/// Takes ` name="value"` off the text and gives the value, or leaves the text and gives nothing.
std::string_view take_setting(std::string_view& text, std::string_view name) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == 0 || start == npos || !text.substr(start).starts_with(name)) return {};
  const std::string_view rest = text.substr(start + name.size());
  const std::size_t close = rest.starts_with("=\"") || rest.starts_with("='") ? rest.find(rest[1], 2) : npos;
  if (close == npos || close == 2) return {};
  text = rest.substr(close + 1);
  return rest.substr(2, close - 2);
}

}  // namespace

bool decode_xml(std::string_view written, XmlPlaceOfText place, std::string& out) {
  using Special = ByteStops<' ', '&', '<', '>', '\xEF'>;
  constexpr std::size_t longest_reference = 12;
  for (std::size_t at = 0; at < written.size();) {
    const std::size_t stop = Special::find(written, at);
    out.append(written, at, stop - at);
    if (stop == written.size()) break;
    const char c = written[stop];
    const std::string_view rest = written.substr(stop);
    at = stop + 1;
    if (is_control(c)) {
      if (!is_space(c)) return false;
      if (rest.starts_with("\r\n")) continue;
      out += place == XmlPlaceOfText::attribute ? ' ' : (c == '\r' ? '\n' : c);
    } else if (c == '&' && place != XmlPlaceOfText::verbatim) {
      const std::size_t semicolon = rest.substr(0, longest_reference).find(';');
      if (semicolon == npos || !append_reference(rest.substr(1, semicolon - 1), out)) return false;
      at += semicolon;
    } else {
      const bool ends_section =
          c == '>' && place == XmlPlaceOfText::content && written.substr(0, stop).ends_with("]]");
      const bool is_no_character = rest.starts_with("\xEF\xBF\xBE") || rest.starts_with("\xEF\xBF\xBF");
      if (ends_section || is_no_character || (c == '<' && place != XmlPlaceOfText::verbatim)) return false;
      out += c;
    }
  }
  return true;
}

std::size_t length_of_declaration(std::string_view text) {
  if (!text.starts_with("<?xml") || (text.size() > 5 && !is_space(text[5]))) return 0;
  std::string_view rest = text.substr(5);
  if (take_setting(rest, "version") != "1.0") return npos;
  const std::string_view encoding = take_setting(rest, "encoding");
  const auto is_of_name = [](char c) { return is_alphanumeric(c) || c == '.' || c == '_' || c == '-'; };
  if (!encoding.empty() && (!is_letter(encoding[0]) || !std::ranges::all_of(encoding, is_of_name)))
    return npos;
  const std::string_view standalone = take_setting(rest, "standalone");
  if (!standalone.empty() && standalone != "yes" && standalone != "no") return npos;
  rest.remove_prefix(std::min(rest.find_first_not_of(" \t\r\n"), rest.size()));
  return rest.starts_with("?>") ? text.size() - rest.size() + 2 : npos;
}

}  // namespace sujet
