#include "formats/ead/format.hpp"

#include "formats/ead/reader.hpp"
#include "formats/heading_editing.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

bool is_of_ead3(std::string_view space) { return contains(space, "ead3.archivists.org"); }

Likeness detect(const XmlElement& root) {
  const std::string_view space = root.name.space;
  const bool is_of_ead = space.empty() || space == "urn:isbn:1-931666-22-9" || is_of_ead3(space);
  return root.name.local == "ead" && is_of_ead ? Likeness::certain : Likeness::none;
}

bool is_in_ead3(XmlNode term) {
  return is_of_ead3(term.space()) || term.name() == "part" || term.child("part");
}

/// EAD(DDB) has a GND id bare, and EAD3 as a URI.
bool add_id(XmlPatch& patch, XmlNode term, const Heading& heading, const NewId& id) {
  if (id.scheme != nullptr && heading.scheme.empty())
    patch.set_attribute(term, "source", id.gnd_id.empty() ? id.scheme->id : "GND");
  if (is_in_ead3(term)) {
    patch.set_attribute(term, "identifier", id.uri);
  } else {
    patch.set_attribute(term, "authfilenumber", id.gnd_id.empty() ? id.uri : id.gnd_id);
  }
  return true;
}

std::string_view language_attribute(XmlNode element) { return is_in_ead3(element) ? "lang" : ""; }

constexpr HeadingEditing editing{.add_id = add_id,
                                 .language_attribute = language_attribute,
                                 .wrappers = "namegrp indexentry index controlaccess",
                                 .needy = "namegrp indexentry index controlaccess",
                                 .companions = "head listhead p note ptr ptrgrp ref"};

}  // namespace

constexpr FormatEntry ead_format{
    .format = Format::ead,
    .name = "ead",
    .extensions = "ead",
    .holding = Holding::headings,
    .reading =
        XmlReading{.detect = detect, .open = make_ead_reader, .units = {is_ead_unit, "eadid recordid"}},
    .writing = Unsupported{},
    .editing = &editing,
    .profile = "ead",
    .advice = "inSource",
};

}  // namespace sujet
