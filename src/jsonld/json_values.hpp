#pragma once

#include <span>

#include "json/json.hpp"

namespace sujet::jsonld {

inline bool is_string(const Json& value) { return value.type == Json::Type::string; }
inline bool is_null(const Json& value) { return value.type == Json::Type::null; }
inline bool is_array(const Json& value) { return value.type == Json::Type::array; }

/// An array's elements, or any other value alone.
inline std::span<const Json> as_list(const Json& value) {
  return is_array(value) ? std::span{value.items} : std::span{&value, 1};
}

/// Unlike Json::find() it gives a member that is `null`, and the last of several.
const Json* member_of(const Json& object, std::string_view key);

/// These two throw the error of that name for a value of another type.
const std::string& string_in(const Json& member, std::string_view code);
bool boolean_in(const Json& member, std::string_view code);

double number_in(std::string_view text);

/// RFC 8785.
std::string canonical_json(const Json& value);

}  // namespace sujet::jsonld
