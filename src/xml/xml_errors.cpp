#include "xml/xml_errors.hpp"

#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

std::string or_empty(const char* text) { return text == nullptr ? "" : shorten(text); }

}  // namespace

bool is_fault(const xmlError& error) {
  // libxml2 takes namespace names for URIs, while they may be IRIs.
  if (error.code == XML_WAR_NS_URI || error.code == XML_WAR_NS_URI_RELATIVE) return false;
  return error.level != XML_ERR_WARNING || error.code == XML_WAR_UNDECLARED_ENTITY;
}

Message describe(const xmlError& error, bool at_end_of_text) {
  const std::string first = or_empty(error.str1);
  switch (error.code) {
    case XML_ERR_TAG_NAME_MISMATCH:
      return say("<{0}> of line {1} is closed by </{2}>; write </{0}>",
                 "<{0}> aus Zeile {1} wird mit </{2}> geschlossen; schreiben Sie </{0}>", first, error.int1,
                 or_empty(error.str2));
    case XML_NS_ERR_UNDEFINED_NAMESPACE:
      return say("the prefix \"{0}\" is not declared; add xmlns:{0}=\"…\" to the root element",
                 "das Präfix „{0}“ ist nicht deklariert; ergänzen Sie xmlns:{0}=\"…\" im Wurzelelement",
                 first);
    case XML_ERR_UNDECLARED_ENTITY:
    case XML_WAR_UNDECLARED_ENTITY:
      return say(
          "the entity &{}; is not declared in the file, and no external DTD is loaded; write the character "
          "itself",
          "die Entität &{}; ist in der Datei nicht deklariert, und externe DTDs werden nicht geladen; "
          "schreiben Sie das Zeichen selbst",
          first);
    case XML_ERR_ENTITY_LOOP:
      return say("an entity refers to itself, or its expansion is beyond the limit",
                 "eine Entität verweist auf sich selbst oder überschreitet die Grenze für Ersetzungen");
    case XML_ERR_DOCUMENT_END:
      return say("there is more after the end of the root element; remove it",
                 "nach dem Ende des Wurzelelements folgt weiterer Inhalt; entfernen Sie ihn");
    default: break;
  }
  if (at_end_of_text) {
    return say("the file ends in the middle of the XML; it seems to be cut off",
               "die Datei endet mitten im XML; sie scheint abgeschnitten zu sein");
  }
  const std::string_view words = error.message == nullptr ? "" : error.message;
  if (error.code == XML_ERR_ENTITYREF_SEMICOL_MISSING ||
      (error.code == XML_ERR_NAME_REQUIRED && contains(words, "EntityRef"))) {
    return say("a bare \"&\" is not allowed in XML; write &amp;",
               "ein einzelnes „&“ ist in XML nicht erlaubt; schreiben Sie &amp;");
  }
  if (error.code == XML_ERR_LT_IN_ATTRIBUTE ||
      (error.code == XML_ERR_NAME_REQUIRED && contains(words, "StartTag"))) {
    return say("a bare \"<\" is not allowed in XML text; write &lt;",
               "ein einzelnes „<“ ist in XML-Text nicht erlaubt; schreiben Sie &lt;");
  }
  if (error.code == XML_ERR_INVALID_CHAR) {
    return say("the text has a control character that XML does not allow; remove it ({})",
               "der Text enthält ein Steuerzeichen, das XML nicht erlaubt; entfernen Sie es ({})",
               trim(words));
  }
  // libxml2 counts lines from where it began, which need not be the start of the file.
  return say("not well-formed XML: {}", "kein wohlgeformtes XML: {}",
             shorten(trim(words.substr(0, std::min(words.find('\n'), words.find(" line ")))), 200));
}

}  // namespace sujet
