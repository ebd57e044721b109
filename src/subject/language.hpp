#pragma once

#include <string>
#include <string_view>

namespace sujet {

/// True for a well-formed tag that starts with a code of any part of ISO 639.
bool is_known_language(std::string_view tag);

/// `deu` for `de`, `ger` and `de-AT`. Empty for an unknown code, and for a group of languages.
std::string iso_639_3(std::string_view tag);

/// `de` for `ger`, `de-AT` for `deu-AT`. An unknown tag stays.
std::string bcp_47(std::string_view tag);

/// Equal for the tags of one language.
std::string language_key(std::string_view tag);

}  // namespace sujet
