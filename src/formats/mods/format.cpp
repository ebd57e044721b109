#include "formats/mods/format.hpp"

#include "formats/heading_editing.hpp"
#include "formats/mods/reader.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

bool is_named(const XmlName& name, std::string_view local, std::string_view space) {
  return name.local == local && (name.space.empty() || contains(lower(name.space), space));
}

Likeness detect(const XmlElement& root) {
  const bool is_it =
      is_named(root.name, "mods", "loc.gov/mods") || is_named(root.name, "mets", "loc.gov/mets");
  return is_it ? Likeness::certain : Likeness::none;
}

bool is_collection(const XmlName& name, bool /*is_payload*/) {
  return is_named(name, "modsCollection", "loc.gov/mods");
}

/// The DDB asks for the URI on the child of `subject`.
bool add_id(XmlPatch& patch, XmlNode term, const Heading& heading, const NewId& id) {
  if (id.scheme != nullptr && heading.scheme.empty()) patch.set_attribute(term, "authority", id.scheme->id);
  if (id.scheme != nullptr && heading.scheme_uri.empty())
    patch.set_attribute(term, "authorityURI", id.scheme->uri);
  patch.set_attribute(term, "valueURI", id.uri);
  return true;
}

bool wants_uri(XmlNode element) { return element.name() != "nameIdentifier"; }

constexpr HeadingEditing editing{.add_id = add_id,
                                 .wants_uri = wants_uri,
                                 .language_attribute = xml_lang,
                                 .wrappers = "subject",
                                 .needy = "subject"};

}  // namespace

constexpr FormatEntry mods_format{
    .format = Format::mods,
    .name = "mods",
    .extensions = "mods mets",
    .holding = Holding::headings,
    .reading = XmlReading{.detect = detect,
                          .open = make_mods_reader,
                          .collection = {.is_root = is_collection, .member = "mods", .shelter = "extension"}},
    .writing = Unsupported{},
    .editing = &editing,
    .profile = "mods",
    .advice = "inSource",
};

}  // namespace sujet
