#include "formats/inveniordm/format.hpp"

#include "formats/intake.hpp"
#include "formats/json_fields.hpp"
#include "rdf/iri.hpp"
#include "subject/identity.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Type = Json::Type;

/// A record has its fields in `metadata`. The file .zenodo.json has them at its top.
const Json& metadata_of(const Json& record) {
  const Json* metadata = record.is_object() ? record.find("metadata") : nullptr;
  return metadata != nullptr && metadata->is_object() ? *metadata : record;
}

Likeness detect(const Json& value) {
  const Json& metadata = metadata_of(value);
  if (has_key(metadata, "upload_type")) return Likeness::certain;
  if (&metadata == &value) {
    const bool is_upload = !first_text(value, {"title"}).empty() && has_key(value, "creators") &&
                           has_key(value, "keywords subjects");
    return is_upload ? Likeness::certain : Likeness::none;
  }
  const bool has_ids = has_key(value, "doi pids recid conceptrecid conceptdoi");
  const bool has_fields =
      has_key(metadata, "subjects keywords") ||
      (has_key(metadata, "title") && (has_ids || has_key(metadata, "creators resource_type")));
  return has_fields ? Likeness::certain : Likeness::none;
}

/// An id is a URI, a code of its scheme with or without a prefix such as `mesh:`, or a key of the repository.
/// Gives the URI, or nothing.
std::string uri_for(std::string_view id, std::string_view scheme) {
  id = trim(id);
  if (starts_ignoring_case(id, "http")) return std::string{id};
  const std::size_t colon = id.find(':');
  const auto named = schemes_with_name(colon == std::string_view::npos ? scheme : id.substr(0, colon));
  return named.size() == 1 ? named[0]->uri_of(id.substr(colon + 1)) : "";
}

void add_id(const Json& object, std::string_view key, SourceSubject& subject) {
  const MaybeField id = field_of(object, key);
  if (!id || is_all_space(id->value)) return;
  std::string uri = uri_for(id->value, object.text_of("scheme"));
  if (uri.empty()) {
    subject.unread.push_back({std::string{key}, id->position});
  } else if (subject.value_uri) {
    subject.further_uris.push_back({std::move(uri), id->position});
  } else {
    subject.value_uri = Field{std::move(uri), id->position};
  }
}

SourceSubject read_keyword(const Json& text) {
  text.demand(Type::string, "keywords[]");
  SourceSubject subject;
  subject.position = text.position;
  subject.text = Field{text.text, text.position};
  return subject;
}

SourceSubject read_subject(const Json& object) {
  if (object.type == Type::string) return read_keyword(object);
  SourceSubject subject =
      start_subject(object, "subjects[]", "subject term id identifier identifiers scheme");
  // Repositories add keys of their own, so another key is no fault.
  subject.unread = std::exchange(subject.unknown, {});
  subject.text = field_of(object, object.find("subject") != nullptr ? "subject" : "term");
  if (!names_kind_of_id(object.text_of("scheme"))) subject.scheme = field_of(object, "scheme");
  add_id(object, "id", subject);
  add_id(object, "identifier", subject);
  for (const Json& further : object.items_of("identifiers")) {
    further.demand(Type::object, "identifiers[]");
    add_id(further, "identifier", subject);
  }
  subject.needs_text = !subject.value_uri;  // The repository fills in that of a vocabulary's term.
  return subject;
}

void read(const Json& value, Intake& intake) {
  value.demand(Type::object, "inveniordm");
  SourceRecord& record = intake.start_record(Format::inveniordm);
  record.position = value.position;
  for (const std::string_view path :
       {"pids/doi/identifier", "doi", "metadata/doi", "links/self_html", "id"}) {
    if (record.id.empty()) record.id = record_id_of(first_text(value, {path}));
  }
  if (const Json* number = value.find("id"); number != nullptr && record.id.empty()) record.id = number->text;
  record.title = first_text(metadata_of(value), {"title"});
  for (const Json& member : metadata_of(value).items) {
    if (member.type == Type::null || (member.key != "subjects" && member.key != "keywords")) continue;
    member.demand(Type::array, member.key);
    for (const Json& item : member.items)
      record.subjects.push_back(member.key == "subjects" ? read_subject(item) : read_keyword(item));
  }
}

}  // namespace

constexpr FormatEntry inveniordm_format{
    .format = Format::inveniordm,
    .name = "inveniordm",
    .extensions = "",
    .holding = Holding::record,
    .reading = JsonReading{.detect = detect, .read = read},
    .writing = Unsupported{},
    .editing = Unsupported{},
    .profile = "datacite",
    .advice = "",
};

}  // namespace sujet
