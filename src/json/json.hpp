#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/text_stream.hpp"

namespace sujet {

/// A JSON value with its place in the text.
struct Json {
  enum class Type { null, boolean, number, string, array, object };

  Type type = Type::null;
  std::string key;          ///< Of an object's member.
  std::string text;         ///< Of a string, a number or a boolean.
  std::vector<Json> items;  ///< Elements or members, in their order.
  Position position;        ///< Of the value's first character.
  Position key_position;
  std::uint64_t end = 0;  ///< The offset behind a string, an array or an object.

  [[nodiscard]] bool is_object() const { return type == Type::object; }

  /// Null where the member is missing or `null`. Throws Error where it is given twice.
  [[nodiscard]] const Json* find(std::string_view name) const;
  /// As find(), and throws Error where the member is of another type.
  [[nodiscard]] const Json* find(std::string_view name, Type wanted) const;
  /// True also where the member is `null`.
  [[nodiscard]] bool has_key(std::string_view name) const;
  /// The text or the items of a member that find() gives; empty where it gives none.
  [[nodiscard]] std::string text_of(std::string_view name, Type wanted = Type::string) const;
  [[nodiscard]] const std::vector<Json>& items_of(std::string_view name, Type wanted = Type::array) const;

  /// Throws Error where this value, which is `what`, is of another type.
  void demand(Type wanted, std::string_view what) const;
};

/// How parse_json() goes through lists of documents.
struct JsonLists {
  /// An array at the top, or on a path of these space-separated keys, is such a list.
  std::string_view keys;
  std::function<void()> start;
  /// Gets each of its elements, which then is not kept. That bounds the memory.
  std::function<void(Json&)> take_element;
  /// Gets the fault of an element or of a line of JSON Lines, where the reading can go on behind that.
  std::function<void(const Error&)> refuse;
  /// False for an object at the top, as far as it is read, whose `keys` lead to no such list.
  std::function<bool(const Json& top)> may_be_page;
  /// Is called for each element of another array in the object at the top, and may take the elements out.
  std::function<void(const Json& top, Json& array)> drain;
};

/// Parses one value after another, as JSON Lines has them, and calls `take` with each. Throws Error at the
/// first fault that is not for `lists`.
void parse_json(TextStream& text, const std::function<void(Json&)>& take, const JsonLists* lists = nullptr);

}  // namespace sujet
