#include "formats/detection.hpp"

#include <array>

#include "formats/json_fields.hpp"
#include "formats/table.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "xml/xml.hpp"

namespace sujet {
namespace {

template <class Reading, class Payload>
Detection likeliest(const Payload& payload) {
  Detection best;
  for (const FormatEntry* entry : format_table()) {
    const auto* reading = entry->read_by<Reading>();
    const Likeness likeness = reading == nullptr ? Likeness::none : reading->detect(payload);
    if (likeness > best.likeness) best = {entry, likeness};
    if (likeness == Likeness::certain) break;
  }
  return best;
}

Message not_read(std::string_view kind) {
  return say(
      "this is {}, which sujet does not read; deliver RDF, Dublin Core, LIDO, MODS, MARCXML, EAD or DataCite",
      "das ist {}, das sujet nicht liest; liefern Sie RDF, Dublin Core, LIDO, MODS, MARCXML, EAD oder "
      "DataCite",
      kind);
}

struct OtherXml {
  std::string_view kind;
  std::string_view space;  ///< A part of its namespaces.
  std::string_view roots;  ///< The elements that tell it without one.
};

// A kind leaves these two lists when it gets a folder and a line in the table of formats.
constexpr auto other_xml = std::to_array<OtherXml>({
    {"OAI MARC", "openarchives.org/OAI/1.1/oai_marc", "oai_marc"},
    {"MarcXchange", "info:lc/xmlns/marcxchange", ""},
    {"TEI", "tei-c.org/ns", "TEI"},
    {"Crossref XML", "crossref.org/", "doi_batch doi_records"},
    {"DDI", "ddi:", "codeBook"},
    {"ISO 19139", "isotc211.org/2005/gmd", ""},
    {"PICA XML", "info:srw/schema/5/picaXML", ""},
});

struct OtherJson {
  std::string_view kind;
  std::string_view keys;  ///< Any of them tells it.
};

constexpr auto other_json = std::to_array<OtherJson>({
    {"Crossref or CSL JSON", "message-type DOI"},
    {"Dataverse JSON", "datasetVersion latestVersion metadataBlocks"},
    {"OpenAlex JSON", "authorships"},
    {"Figshare JSON", "figshare_url defined_type"},
});

}  // namespace

Detection detect(const XmlElement& root) {
  Detection best = likeliest<XmlReading>(root);
  if (best.likeness == Likeness::certain) return best;
  const XmlName& name = root.name;
  for (const OtherXml& other : other_xml) {
    if (name.space.empty() ? is_one_of(name.local, other.roots)
                           : best.format == nullptr && contains(name.space, other.space))
      return {.refusal = verbatim("<" + name.qualified() + ">: ") + not_read(other.kind)};
  }
  return best;
}

Detection detect(const Json& value) {
  if (const FormatEntry* declared = format_declared_by(value)) return {declared, Likeness::certain};
  const Json& record = record_object(value);
  if (has_key(record, "metadataSchema")) {
    return {.refusal = say(
                "this RAiD has the obsolete layout of version 1; fetch it again from the service",
                "dieser RAiD hat den veralteten Aufbau der Version 1; rufen Sie ihn erneut vom Dienst ab")};
  }
  for (const OtherJson& other : other_json) {
    if (has_key(record, other.keys)) return {.refusal = not_read(other.kind)};
  }
  return likeliest<JsonReading>(value);
}

Detection detect(const TextHead& head) { return likeliest<TextReading>(head); }

const FormatEntry* format_with_child(const XmlName& child) {
  for (const FormatEntry* entry : format_table()) {
    const auto* reading = entry->read_by<XmlReading>();
    if (reading != nullptr && reading->is_telling_child != nullptr && reading->is_telling_child(child))
      return entry;
  }
  return nullptr;
}

const FormatEntry* format_with_collection(const XmlName& root, bool is_payload) {
  for (const FormatEntry* entry : format_table()) {
    const auto* reading = entry->read_by<XmlReading>();
    if (reading == nullptr || reading->collection.is_root == nullptr) continue;
    if (reading->collection.is_root(root, is_payload)) return entry;
  }
  return nullptr;
}

const FormatEntry* format_declared_by(const Json& value) {
  for (const FormatEntry* entry : format_table()) {
    const auto* reading = entry->read_by<JsonReading>();
    if (reading != nullptr && reading->nodes.open != nullptr && value.has_key(reading->nodes.declaration))
      return entry;
  }
  return nullptr;
}

const FormatEntry* format_with_bare_subject(const Json& element) {
  for (const FormatEntry* entry : format_table()) {
    const auto* reading = entry->read_by<JsonReading>();
    if (reading != nullptr && reading->is_bare_subject != nullptr && reading->is_bare_subject(element))
      return entry;
  }
  return nullptr;
}

Message unknown_payload(const XmlName& root) {
  if (root.local == "RDF") {
    return say(R"(<{}> has the namespace "{}"; that of RDF is "{}")",
               "<{}> hat den Namensraum „{}“; der von RDF ist „{}“", root.qualified(), root.space, ns::rdf);
  }
  return say(
      "<{}> is XML, but not RDF/XML, DataCite, OpenAIRE, Dublin Core, LIDO, METS, MODS, MARCXML, EAD, "
      "OAI-PMH or SRU",
      "<{}> ist XML, aber nicht RDF/XML, DataCite, OpenAIRE, Dublin Core, LIDO, METS, MODS, MARCXML, EAD, "
      "OAI-PMH oder SRU",
      root.qualified());
}

Message unknown_payload(const Json& value) {
  if (has_key(value, "@id @type")) {
    return say(
        R"(this looks like JSON-LD, but has no "@context" that gives its keys a meaning)",
        "das sieht nach JSON-LD aus, hat aber keinen „@context“, der seinen Schlüsseln eine Bedeutung gibt");
  }
  return say(
      R"(this JSON is neither RAiD, with "subject", nor DataCite, with "subjects", nor another kind that sujet reads)",
      "dieses JSON ist weder RAiD (mit „subject“) noch DataCite (mit „subjects“) noch von einer anderen Art, "
      "die sujet liest");
}

}  // namespace sujet
