#include "jsonld/json_values.hpp"

#include <algorithm>
#include <cmath>

#include "jsonld/context.hpp"
#include "rdf/literals.hpp"
#include "text/message.hpp"

namespace sujet::jsonld {
namespace {

std::u16string in_utf16(std::string_view text) {
  std::u16string units;
  while (!text.empty()) {
    const char32_t character = take_character(text);
    if (character > 0xFFFF) units += static_cast<char16_t>(0xD7C0 + (character >> 10U));
    units += static_cast<char16_t>(character > 0xFFFF ? 0xDC00 + (character & 0x3FFU) : character);
  }
  return units;
}

void append_string(std::string& out, std::string_view text) {
  out += '"';
  for (const char c : text) {
    const std::size_t known = is_control(c) || c == '"' || c == '\\'
                                  ? std::string_view{"\b\f\n\r\t\"\\"}.find(c)
                                  : std::string_view::npos;
    if (known != std::string_view::npos) {
      out += {'\\', "bfnrt\"\\"[known]};
    } else if (is_control(c)) {
      out += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      out += c;
    }
  }
  out += '"';
}

/// As ECMAScript writes it.
std::string number_text(double number) {
  if (number == 0) return "0";
  const std::string scientific = canonical_double(std::fabs(number));
  const std::size_t mark = scientific.find('E');
  const int exponent = std::stoi(scientific.substr(mark + 1));
  std::string digits = scientific[0] + scientific.substr(2, mark - 2);
  if (digits.ends_with('0')) digits.pop_back();
  std::size_t point = 1;
  std::string end;
  if (exponent >= 21 || exponent < -6) {
    end = fmt::format("e{:+}", exponent);
  } else if (exponent < 0) {
    digits.insert(0, static_cast<std::size_t>(-exponent), '0');
  } else {
    point += static_cast<std::size_t>(exponent);
    digits.resize(std::max(digits.size(), point), '0');
  }
  if (point < digits.size()) digits.insert(point, ".");
  return (number < 0 ? "-" : "") + digits + end;
}

void append_value(std::string& out, const Json& value) {
  if (is_string(value)) return append_string(out, value.text);
  if (!value.is_object() && !is_array(value)) {
    out += is_null(value)
               ? "null"
               : (value.type == Json::Type::number ? number_text(number_in(value.text)) : value.text);
    return;
  }
  std::vector<std::pair<std::u16string, const Json*>> items;
  items.reserve(value.items.size());
  for (const Json& item : value.items) items.emplace_back(in_utf16(item.key), &item);
  std::ranges::sort(items);
  out += value.is_object() ? '{' : '[';
  for (const auto& item : items) {
    if (&item != items.data()) out += ',';
    if (value.is_object()) {
      append_string(out, item.second->key);
      out += ':';
    }
    append_value(out, *item.second);
  }
  out += value.is_object() ? '}' : ']';
}

}  // namespace

const Json* member_of(const Json& object, std::string_view key) {
  if (!object.is_object()) return nullptr;
  const auto found = std::find_if(object.items.rbegin(), object.items.rend(),
                                  [&](const Json& each) { return each.key == key; });
  return found == object.items.rend() ? nullptr : &*found;
}

const std::string& string_in(const Json& member, std::string_view code) {
  if (is_string(member)) return member.text;
  throw invalid(code, say("a string is needed here", "hier wird eine Zeichenkette erwartet"),
                member.position);
}

bool boolean_in(const Json& member, std::string_view code) {
  if (member.type == Json::Type::boolean) return member.text == "true";
  throw invalid(code, say("true or false is needed here", "hier wird true oder false erwartet"),
                member.position);
}

double number_in(std::string_view text) { return as_double(Term::literal(text)); }

std::string canonical_json(const Json& value) {
  std::string text;
  append_value(text, value);
  return text;
}

}  // namespace sujet::jsonld
