#include "json/json_writer.hpp"

#include "text/escape.hpp"

namespace sujet {
namespace {

Json make(Json::Type type, std::string key) {
  Json value;
  value.type = type;
  value.key = std::move(key);
  return value;
}

void append_json(std::string& text, const Json& value, const Layout& layout);

void append_all(std::string& text, const std::vector<Json>& items, bool with_keys, const Layout& layout) {
  for (const Json& item : items) {
    if (&item != items.data()) text += ',';
    if (!layout.line_break.empty()) text += layout.line_break;
    if (with_keys) {
      append_json_string(text, item.key);
      text += layout.line_break.empty() ? std::string_view{":"} : ": ";
    }
    append_json(text, item, layout);
  }
}

void append_json(std::string& text, const Json& value, const Layout& layout) {
  if (value.type == Json::Type::string) return append_json_string(text, value.text);
  if (value.type == Json::Type::boolean) {
    text += value.text;
    return;
  }
  text += value.is_object() ? '{' : '[';
  if (layout.line_break.empty()) {
    append_all(text, value.items, value.is_object(), layout);
  } else if (!value.items.empty()) {
    append_all(text, value.items, value.is_object(), layout.deeper());
    text += layout.line_break;
  }
  text += value.is_object() ? '}' : ']';
}

std::string format_items(const std::vector<Json>& items, bool with_keys, const Layout& layout) {
  std::string text;
  append_all(text, items, with_keys, layout);
  return text;
}

std::size_t start_of(const Json& value) {
  return value.key.empty() ? value.position.offset : value.key_position.offset;
}

/// The layout of the line on which a value starts.
Layout layout_at(const TextEditor& editor, const Json& root, const Json& value) {
  const std::string step = root.items.empty() ? "  " : editor.indent_step(0, start_of(root.items[0]));
  return {editor.line_break_before(start_of(value)), step};
}

}  // namespace

Json json_text(std::string key, std::string text) {
  Json value = make(Json::Type::string, std::move(key));
  value.text = std::move(text);
  return value;
}

Json json_boolean(std::string key, bool value) {
  Json json = make(Json::Type::boolean, std::move(key));
  json.text = value ? "true" : "false";
  return json;
}

Json json_array(std::string key, std::vector<Json> elements) {
  Json value = make(Json::Type::array, std::move(key));
  value.items = std::move(elements);
  return value;
}

Json json_object(std::string key, std::vector<Json> members) {
  Json value = json_array(std::move(key), std::move(members));
  value.type = Json::Type::object;
  return value;
}

std::string format_json(const Json& value, const Layout& layout) {
  constexpr std::size_t usual_size = 1000;
  std::string text;
  text.reserve(usual_size);
  append_json(text, value, layout);
  return text;
}

void append_items(TextEditor& editor, const Json& root, const Json& container,
                  const std::vector<Json>& items) {
  if (items.empty()) return;
  const std::size_t closing = container.end - 1;
  if (container.items.empty()) {
    const Layout layout = layout_at(editor, root, container);
    editor.replace({container.position.offset + 1, closing},
                   format_items(items, container.is_object(), layout.deeper()) + layout.line_break);
    return;
  }
  editor.insert(
      editor.end_of_text_before(closing),
      "," + format_items(items, container.is_object(), layout_at(editor, root, container.items.back())));
}

void append_to_member(TextEditor& editor, const Json& root, const Json& object, const std::string& key,
                      std::vector<Json> elements) {
  if (const Json* array = object.find(key, Json::Type::array))
    return append_items(editor, root, *array, elements);
  const Json array = json_array(key, std::move(elements));
  for (const Json& member : object.items) {
    if (member.key == key) {
      return editor.replace({member.position.offset, member.end},
                            format_json(array, layout_at(editor, root, member)));
    }
  }
  append_items(editor, root, object, {array});
}

}  // namespace sujet
