#include "formats/json_fields.hpp"

#include <algorithm>

#include "formats/block_writer.hpp"
#include "formats/detection.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Type = Json::Type;

}  // namespace

bool has_key(const Json& object, std::string_view keys) {
  return object.is_object() &&
         std::ranges::any_of(object.items, [&](const Json& member) { return is_one_of(member.key, keys); });
}

MaybeField field_of(const Json& object, std::string_view key) {
  const Json* value = object.find(key, Type::string);
  return value == nullptr ? MaybeField{} : Field{value->text, value->position};
}

void note_unknown_keys(const Json& object, std::string_view known, SourceSubject& subject) {
  for (const Json& member : object.items) {
    if (!is_one_of(member.key, known)) subject.unknown.push_back({member.key, member.key_position});
  }
}

SourceSubject start_subject(const Json& object, std::string_view what, std::string_view known_keys) {
  object.demand(Type::object, what);
  SourceSubject subject;
  subject.position = object.position;
  note_unknown_keys(object, known_keys, subject);
  return subject;
}

std::string first_text(const Json& object, std::initializer_list<std::string_view> paths) {
  for (const std::string_view path : paths) {
    const Json* value = &object;
    for (const std::string_view key : split(path, '/'))
      value = value != nullptr && value->is_object() ? value->find(key) : nullptr;
    if (value != nullptr && value->type == Type::string) return value->text;
  }
  return {};
}

const Json& record_object(const Json& value) {
  const Json* record = &value;
  for (const std::string_view wrapper : {"data", "attributes"}) {
    const Json* inner =
        record->is_object() && !has_key(*record, "subject subjects") ? record->find(wrapper) : nullptr;
    if (inner != nullptr && inner->is_object()) record = inner;
  }
  return *record;
}

bool has_keys_of_record(const Json& value) {
  return has_key(value, "identifier subjects attributes doi title titles record metadata");
}

void read_json_record(const Json& value, std::string_view key, SourceSubject (*read_subject)(const Json&),
                      SourceRecord& record) {
  record.position = value.position;
  const Json& object = record_object(value);
  const bool is_block = value.type == Type::array;
  if (!is_block) {
    object.demand(Type::object, name_of(record.format));
    const std::string id =
        first_text(object, {"record", "doi", "identifier/id", "identifier/identifier", "id"});
    record.id = record_id_of(id.empty() ? first_text(value, {"id", "data/id"}) : id);
    // DataCite and RAiD each have a list of titles.
    for (const std::string_view name : {"titles", "title"}) {
      const Json* titles = object.find(name);
      if (titles != nullptr && titles->type == Type::array && !titles->items.empty())
        record.title = first_text(titles->items[0], {"title", "text"});
    }
  }
  for (const Json& subject : is_block ? value.items : object.items_of(key))
    record.subjects.push_back(read_subject(subject));
}

Json whole_json_record(std::string_view text, const FormatEntry& format) {
  if (!trim(text).starts_with('{')) throw not_one_record(format.name);
  MemorySource bytes{text};
  TextStream stream{bytes};
  std::vector<Json> values;
  parse_json(stream, [&](Json& value) { values.push_back(std::move(value)); });
  const Json& record = record_object(values.at(0));
  // A draft may have little more than a title.
  const bool is_draft =
      record.items.empty() || record.find("title") != nullptr || record.find("identifier") != nullptr;
  const Detection told = detect(values[0]);
  const bool fits = told.format == &format || (told.format == nullptr && !told.refusal && is_draft);
  if (values.size() > 1 || !fits) throw not_one_record(format.name, values.back().position);
  return std::move(values[0]);
}

}  // namespace sujet
