#include "base/text.hpp"
#include "rdf/names.hpp"
#include "syntax/rdfxml_reader.hpp"

namespace sujet {
namespace {

RdfXmlRole role_of_rdf_name(std::string_view local) {
  if (local == "about") return RdfXmlRole::about;
  if (local == "resource") return RdfXmlRole::resource;
  if (local == "Description") return RdfXmlRole::description;
  if (local == "datatype") return RdfXmlRole::datatype;
  if (local == "nodeID") return RdfXmlRole::node_id;
  if (local == "parseType") return RdfXmlRole::parse_type;
  if (local == "ID") return RdfXmlRole::id;
  if (local == "li") return RdfXmlRole::list_item;
  if (local == "RDF") return RdfXmlRole::root;
  if (local == "bagID" || local == "aboutEach" || local == "aboutEachPrefix") return RdfXmlRole::withdrawn;
  return RdfXmlRole::plain;
}

}  // namespace

RdfXmlRole role_of_element(const XmlName& name) {
  return name.space == ns::rdf ? role_of_rdf_name(name.local) : RdfXmlRole::plain;
}

RdfXmlRole role_of_attribute(const XmlName& name) {
  if (name.prefix == "xml") {
    if (name.local == "lang") return RdfXmlRole::language;
    return name.local == "base" ? RdfXmlRole::base : RdfXmlRole::ignored;
  }
  if (name.space == ns::rdf) return role_of_rdf_name(name.local);
  // RDF/XML 6.1.2 and 6.1.4: names that start with "xml" are reserved, and a few may lack their namespace.
  if (starts_ignoring_case(name.prefix.empty() ? name.local : name.prefix, "xml")) return RdfXmlRole::ignored;
  if (name.space.empty() && is_one_of(name.local, "ID about resource parseType"))
    return role_of_rdf_name(name.local);
  return RdfXmlRole::plain;
}

}  // namespace sujet
