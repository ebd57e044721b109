#include "formats/marcxml/format.hpp"

#include "formats/heading_editing.hpp"
#include "formats/marcxml/reader.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

bool is_of_marc(std::string_view space) { return contains(space, "loc.gov/MARC21"); }

Likeness detect(const XmlElement& root) {
  return root.name.local == "record" && is_of_marc(root.name.space) ? Likeness::certain : Likeness::none;
}

/// Without a namespace, only the fields tell a `record` of MARC from one of OAI-PMH.
bool is_field(const XmlName& name) {
  return is_one_of(name.local, "leader controlfield datafield") &&
         (name.space.empty() || is_of_marc(name.space));
}

/// Harvesters save records of OAI-PMH in a `collection` too, but never as a payload.
bool is_collection(const XmlName& name, bool is_payload) {
  return name.local == "collection" && (is_of_marc(name.space) || (is_payload && name.space.empty()));
}

bool add_id(XmlPatch& patch, XmlNode field, const Heading& /*heading*/, const NewId& id) {
  // The id follows the words of the heading, and stands before its source.
  XmlNode last;
  for (const XmlNode subfield : field) {
    const std::string_view code = subfield.attribute("code");
    if (!last || (!code.empty() && code[0] >= 'a' && code[0] <= 'z')) last = subfield;
  }
  patch.insert_behind(last, fmt::format(R"(<{0}subfield code="0">{1}</{0}subfield>)", field.prefix(),
                                        id.gnd_id.empty() ? xml_text(id.uri) : "(DE-588)" + id.gnd_id));
  return true;
}

constexpr HeadingEditing editing{.add_id = add_id, .wrappers = "datafield", .needy = "datafield"};

}  // namespace

constexpr FormatEntry marcxml_format{
    .format = Format::marcxml,
    .name = "marcxml",
    .extensions = "marcxml",
    .holding = Holding::headings,
    .reading = XmlReading{.detect = detect,
                          .open = make_marcxml_reader,
                          .is_telling_child = is_field,
                          .collection = {.is_root = is_collection, .member = "record"}},
    .writing = Unsupported{},
    .editing = &editing,
    .profile = "marcxml",
    .advice = "inSource",
};

}  // namespace sujet
