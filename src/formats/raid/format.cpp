#include "formats/raid/format.hpp"

#include "formats/intake.hpp"
#include "formats/json_fields.hpp"
#include "formats/raid/into.hpp"
#include "json/json_writer.hpp"
#include "subject/scheme.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

using Type = Json::Type;

Likeness detect(const Json& value) {
  const Json& record = record_object(value);
  if (has_key(record, "subject") || !first_text(record, {"identifier/id"}).empty()) return Likeness::possible;
  // Other formats have these keys too, but with a plain text as the title.
  const bool is_draft = has_key(record, "identifier title") && has_key(record, "access contributor date") &&
                        first_text(record, {"title", "identifier"}).empty();
  return is_draft ? Likeness::possible : Likeness::none;
}

bool is_bare_subject(const Json& element) {
  return has_key(element, "schemaUri keyword") && !has_keys_of_record(element) &&
         first_text(element, {"subject"}).empty();
}

SourceSubject read_keyword(const Json& object) {
  SourceSubject keyword = start_subject(object, "keyword[]", "text language annotations");
  keyword.text = field_of(object, "text");
  if (const Json* language = object.find("language", Type::object)) {
    note_unknown_keys(*language, "id schemaUri", keyword);
    keyword.language = field_of(*language, "id").value_or(Field{"", language->position});
    keyword.language_scheme = field_of(*language, "schemaUri").value_or(Field{"", language->position});
  }
  return keyword;
}

SourceSubject read_raid_entry(const Json& object) {
  SourceSubject entry = start_subject(object, "subject[]", "id schemaUri keyword");
  entry.is_entry = true;
  entry.value_uri = field_of(object, "id");
  entry.scheme_uri = field_of(object, "schemaUri");
  for (const Json& keyword : object.items_of("keyword")) entry.keywords.push_back(read_keyword(keyword));
  entry.has_null_for_keywords = object.has_key("keyword") && object.find("keyword") == nullptr;
  return entry;
}

void read(const Json& value, Intake& intake) {
  read_json_record(value, "subject", read_raid_entry, intake.start_record(Format::raid));
}

class RaidWriter final : public BlockWriter {
 public:
  explicit RaidWriter(const BlockSettings& given)
      : settings_{given.knowledge, {}, given.options.raid_service} {
    if (!given.options.subject_id.empty()) add_given_entry(given.options.subject_id);
    for (const std::string& id : given.options.further_subject_ids) add_given_entry(id);
  }

  [[nodiscard]] Json member(const std::vector<Subject>& subjects, Ledger& ledger) const override {
    Json array = json_array("subject");
    array.items.reserve(subjects.size());
    for (RaidEntry& entry : raid_entries(subjects, settings_, ledger))
      array.items.push_back(raid_entry_json(std::move(entry)));
    return array;
  }

  void add_to_record(TextEditor& editor, const std::vector<Subject>& subjects,
                     Ledger& ledger) const override {
    const Json root = whole_json_record(editor.text(), raid_format);
    SourceRecord for_its_faults{Format::raid};
    read_json_record(root, "subject", read_raid_entry, for_its_faults);
    into_raid(editor, root, subjects, settings_, ledger);
  }

 private:
  void add_given_entry(const std::string& id) {
    const RaidEntry& entry = settings_.given.emplace_back(raid_entry_for(id, settings_.for_service));
    if (settings_.lacks(entry.id))
      throw usage_error(
          say("{} has no code {}", "{} kennt den Code {} nicht", scheme_of_term(entry.id)->name, id));
  }

  RaidSettings settings_;
};

std::unique_ptr<BlockWriter> make_writer(const BlockSettings& settings) {
  return std::make_unique<RaidWriter>(settings);
}

}  // namespace

constexpr FormatEntry raid_format{
    .format = Format::raid,
    .name = "raid",
    .extensions = "",
    .holding = Holding::record,
    .reading = JsonReading{.detect = detect, .read = read, .is_bare_subject = is_bare_subject},
    .writing =
        BlockWriting{
            .make = make_writer, .extension = ".json", .start = "{\n  \"subject\": [", .has_entries = true},
    .editing = Unsupported{},
    .profile = "raid",
    .advice = "",
};

}  // namespace sujet
