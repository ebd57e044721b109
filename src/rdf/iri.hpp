#pragma once

#include <string>
#include <string_view>

#include "text/byte_stops.hpp"
#include "text/text.hpp"

namespace sujet {

/// The bytes that no IRI holds (RFC 3987, and Turtle's IRIREF).
inline constexpr ByteStops<'!', '<', '>', '"', '{', '}', '|', '^', '`', '\\'> not_in_iri;

inline bool has_iri_characters(std::string_view text) { return not_in_iri.find(text) == text.size(); }

bool has_scheme(std::string_view reference);

inline bool is_absolute_iri(std::string_view text) { return has_scheme(text) && has_iri_characters(text); }

/// Without white space around it, and with the other bytes that no IRI holds percent-encoded.
std::string mend_iri(std::string_view text);

/// Sets `out` to the relative reference, resolved by RFC 3986 5.2.
void resolve_iri(std::string_view base, std::string_view reference, std::string& out);

/// The `file:` IRI of an absolute path.
std::string file_iri(std::string_view path);

/// A relative reference for a `file:` IRI, where `base` is one too; else `iri`.
std::string relative_iri(std::string_view base, std::string_view iri);

/// What follows the last `#`, `/` or `:`.
std::string_view local_name(std::string_view iri);

/// True for a tag of BCP 47's general form, as the RDF syntaxes demand it.
bool is_language_tag(std::string_view tag);

/// The tag that `de_DE` or ` de` plainly means; empty where it means none.
std::string mend_language_tag(std::string_view tag);

}  // namespace sujet
