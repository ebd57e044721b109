#include "rdf/term.hpp"

#include <fmt/core.h>

#include "rdf/names.hpp"
#include "text/byte_stops.hpp"
#include "text/text.hpp"

namespace sujet {

std::string_view datatype_of(const Term& literal) {
  if (!literal.language.empty()) return ns::rdf_lang_string;
  return literal.datatype.empty() ? ns::xsd_string : literal.datatype;
}

void append_escaped_string(std::string& out, std::string_view text) {
  for (std::size_t at = StringStops::find(text); at < text.size(); at = StringStops::find(text)) {
    out += text.substr(0, at);
    switch (text[at]) {
      case '"': out += "\\\""; break;
      case '\\': out += "\\\\"; break;
      case '\n': out += "\\n"; break;
      case '\r': out += "\\r"; break;
      case '\t': out += "\\t"; break;
      default: out += fmt::format("\\u{:04X}", static_cast<unsigned>(text[at]));
    }
    text.remove_prefix(at + 1);
  }
  out += text;
}

void append_term(std::string& out, const Term& term) {
  if (term.is_iri()) {
    out += '<';
    out += term.value;
    out += '>';
  } else if (term.is_blank()) {
    out.append("_:").append(term.value);
  } else if (term.is_literal()) {
    out += '"';
    append_escaped_string(out, term.value);
    out += '"';
    if (!term.language.empty()) {
      out += '@';
      out += term.language;
    } else if (!term.datatype.empty()) {
      out.append("^^<").append(term.datatype).append(">");
    }
  }
}

bool operator==(const Term& left, const Term& right) {
  return left.kind == right.kind && left.value == right.value &&
         equal_ignoring_case(left.language, right.language) && datatype_of(left) == datatype_of(right);
}

std::string to_string(const Term& term) {
  std::string text;
  append_term(text, term);
  return text;
}

}  // namespace sujet
