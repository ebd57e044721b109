#include "formats/lido/format.hpp"

#include "formats/heading_editing.hpp"
#include "formats/lido/reader.hpp"
#include "formats/lido/terms.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

bool is_of_lido(std::string_view space) { return contains(space, "lido-schema.org"); }

bool is_named(const XmlName& name, std::string_view local) {
  return name.local == local && (name.space.empty() || is_of_lido(name.space));
}

Likeness detect(const XmlElement& root) {
  return is_named(root.name, "lido") ? Likeness::certain : Likeness::none;
}

bool is_collection(const XmlName& name, bool /*is_payload*/) { return is_named(name, "lidoWrap"); }

/// LIDO's attributes are in its namespace, so they need a prefix even where its elements have none.
bool needs_own_prefix(XmlNode element) { return element.prefix().empty() && is_of_lido(element.space()); }

/// For a new child or descendant of `parent`.
std::string id_element(XmlNode parent, std::string_view name, const NewId& id) {
  const std::string declaration =
      needs_own_prefix(parent) ? fmt::format(" xmlns:lido=\"{}\"", xml_text(parent.space())) : "";
  const std::string_view prefix = declaration.empty() ? parent.prefix() : "lido:";
  const std::string source =
      id.scheme == nullptr ? "" : fmt::format(R"( {}source="{}")", prefix, id.scheme->name);
  return fmt::format(R"(<{0}{1}{2} {3}type="{4}"{5}>{6}</{0}{1}>)", parent.prefix(), name, declaration,
                     prefix, lido_uri_type, source, xml_text(id.uri));
}

/// Ids stand behind a skos:Concept, and before all else.
bool insert_id(XmlPatch& patch, XmlNode parent, std::string_view name, const NewId& id) {
  XmlNode last;
  for (const XmlNode child : parent) {
    if (child.name() != name && child.name() != "Concept") {
      patch.insert_before(child, id_element(parent, name, id));
      return true;
    }
    last = child;
  }
  if (last) patch.insert_behind(last, id_element(parent, name, id));
  return static_cast<bool>(last);
}

/// An actor cannot do without a name.
std::string name_set(XmlNode subject, const Heading& heading, const Layout& layout) {
  std::string names;
  for (const HeadingLabel& label : heading.labels) {
    std::string language;
    if (label.language != subject.language()) append_xml_attribute(language, "xml:lang", label.language);
    names += fmt::format("{0}<{1}appellationValue{2}>{3}</{1}appellationValue>", layout.deeper().line_break,
                         subject.prefix(), language, xml_text(trim(label.text)));
  }
  return fmt::format("{0}<{1}nameActorSet>{2}{0}</{1}nameActorSet>", layout.line_break, subject.prefix(),
                     names);
}

bool add_id(XmlPatch& patch, XmlNode subject, const Heading& heading, const NewId& id) {
  if (heading.kind == Kind::topic) return insert_id(patch, subject, "conceptID", id);
  const std::string entity = heading.kind == Kind::agent ? "actor" : "place";
  if (const XmlNode body = subject.child(entity)) return insert_id(patch, body, entity + "ID", id);
  XmlNode last;
  for (const XmlNode child : subject) last = child;
  const Layout layout = patch.layout_at(last);
  patch.insert_behind(last, fmt::format("<{0}{1}>{2}{3}{4}{5}</{0}{1}>", subject.prefix(), entity,
                                        layout.deeper().line_break, id_element(subject, entity + "ID", id),
                                        entity == "actor" ? name_set(subject, heading, layout.deeper()) : "",
                                        layout.line_break));
  return true;
}

void mark_as_uri(XmlPatch& patch, XmlNode id) {
  // A bare id has a source, and the prefix of that attribute serves.
  const std::string_view source = id.attribute_name("source");
  patch.set_attribute(id, "type", lido_uri_type, source.substr(0, source.find(':') + 1));
}

constexpr HeadingEditing editing{.add_id = add_id,
                                 .wants_uri = [](XmlNode /*id*/) { return true; },
                                 .mark_as_uri = mark_as_uri,
                                 .language_attribute = xml_lang,
                                 .wrappers = "subject subjectSet"};

}  // namespace

constexpr FormatEntry lido_format{
    .format = Format::lido,
    .name = "lido",
    .extensions = "lido",
    .holding = Holding::headings,
    .reading = XmlReading{.detect = detect,
                          .open = make_lido_reader,
                          .collection = {.is_root = is_collection, .member = "lido"}},
    .writing = Unsupported{},
    .editing = &editing,
    .profile = "lido",
    .advice = "inSource",
};

}  // namespace sujet
