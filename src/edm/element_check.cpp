#include "edm/element_check.hpp"

#include <algorithm>

#include "edm/rule_ids.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet::edm {
namespace {

constexpr std::string_view schema_instance = "http://www.w3.org/2001/XMLSchema-instance";

/// What to write instead of a name that differs from EDM's in its case, its prefix or its namespace.
Message respelling(const XmlName& given, const Name& right) {
  const bool has_fitting_prefix =
      given.space == right.space || given.prefix == name_of(std::string{given.space} + "x").prefix;
  if (has_fitting_prefix && given.qualified() != right.qualified())
    return say("write {}", "schreiben Sie {}", right.qualified());
  return say("write {}, with the namespace {}", "schreiben Sie {} mit dem Namensraum {}", right.qualified(),
             right.space);
}

/// XML Schema's language: BCP 47's general form, with parts of up to eight characters.
bool is_schema_language(std::string_view tag) {
  const auto is_short = [](std::string_view part) { return part.size() <= 8; };
  return is_language_tag(tag) && (is_short(tag) || std::ranges::all_of(split(tag, '-'), is_short));
}

bool is_confidence(std::string_view text) {
  if (!is_schema_value("decimal", text)) return false;
  std::string_view digits = without_xml_space(text);
  const bool is_negative = digits.starts_with('-');
  digits.remove_prefix(std::min(digits.find_first_not_of("+-0"), digits.size()));
  const auto is_zero = [](std::string_view rest) {
    return rest.find_first_not_of(".0") == std::string_view::npos;
  };
  if (is_negative) return is_zero(digits);
  return digits.empty() || digits[0] == '.' || digits == "1" ||
         (digits.starts_with("1.") && is_zero(digits.substr(1)));
}

/// What to write instead; nothing for a sound value.
std::optional<Message> advice_on_value(unsigned attribute, std::string_view value, const Form* form) {
  const auto unless = [](bool is_sound, std::string_view english, std::string_view german) {
    return is_sound ? std::nullopt : std::optional{say(english, german)};
  };
  switch (attribute) {
    case Attribute::language:
      return unless(is_schema_language(without_xml_space(value)),
                    "write a language code such as de, or remove the attribute",
                    "schreiben Sie einen Sprachcode wie de oder entfernen Sie das Attribut");
    case Attribute::generated_by:
      return unless(value == "Person" || value == "SoftwareAgent", "write Person or SoftwareAgent",
                    "schreiben Sie Person oder SoftwareAgent");
    case Attribute::confidence:
      return unless(is_confidence(value), "write a number from 0 to 1, such as 0.8",
                    "schreiben Sie eine Zahl von 0 bis 1 wie 0.8");
    case Attribute::datatype:
      if (form->datatype.empty() || without_xml_space(value) == form->datatype) break;
      return say("write {}", "schreiben Sie {}", form->datatype);
    case Attribute::resource:
      if (value.empty())
        return say("give the URI, or remove the element",
                   "geben Sie den URI an oder entfernen Sie das Element");
      if (form->is_compared_exactly && without_xml_space(value) != value)
        return say("remove the space round the URI", "entfernen Sie den Leerraum um den URI");
      break;
    default: break;
  }
  return unless(is_any_uri(value),
                "a URI needs % before two hexadecimal digits, a number as its port, and [, ] and a second # "
                "written as %5B, %5D and %23",
                "ein URI verlangt nach % zwei Hexadezimalziffern, als Port eine Zahl und für [, ] und ein "
                "zweites # die Schreibung %5B, %5D und %23");
}

}  // namespace

Notice fault(std::string_view rule, std::string value, Message message) {
  return {Notice::Kind::edm_schema, {}, std::move(message), std::move(value), rule};
}

Notice unknown_class(const XmlName& name) {
  const auto is_like = [&](const Class& each) {
    return each.has_uri && equal_ignoring_case(each.name.local, name.local);
  };
  Message advice =
      say("use edm:ProvidedCHO, ore:Aggregation, edm:WebResource, skos:Concept, edm:Agent, edm:Place, "
          "edm:TimeSpan, cc:License or svcs:Service as the element",
          "verwenden Sie als Element edm:ProvidedCHO, ore:Aggregation, edm:WebResource, skos:Concept, "
          "edm:Agent, edm:Place, edm:TimeSpan, cc:License oder svcs:Service");
  if (is_one_of(name.local, "Proxy EuropeanaAggregation")) {
    advice =
        say("it belongs to the form in which Europeana publishes records, and a delivery describes the "
            "object in edm:ProvidedCHO",
            "es gehört zu der Form, in der Europeana Datensätze veröffentlicht; eine Lieferung beschreibt "
            "das Objekt in edm:ProvidedCHO");
  } else if (name.space != ns::rdf) {
    if (const auto like = std::ranges::find_if(classes(), is_like); like != classes().end())
      advice = respelling(name, like->name);
  }
  return fault(rule::class_unknown, name.qualified(),
               say("Europeana does not take <{}> in a delivery; ",
                   "Europeana nimmt <{}> in einer Lieferung nicht an; ", name.qualified()) +
                   advice);
}

Notice unknown_property(const XmlName& name, const Class& owner) {
  const auto like = std::ranges::find_if(owner.properties, [&](const Property& each) {
    return equal_ignoring_case(each.name.local, name.local);
  });
  std::vector<std::string> others;
  for (const Class& each : classes()) {
    if (each.has_uri && each.find(name.space, name.local) != nullptr) others.push_back(each.name.qualified());
  }
  Message advice =
      say("move its value to a property of that class, or remove it",
          "übertragen Sie den Wert in eine Eigenschaft dieser Klasse oder entfernen Sie das Element");
  if (name.is(ns::rdf, "type")) {
    advice = say("remove it, as the element's name gives the class",
                 "entfernen Sie es, da der Name des Elements die Klasse angibt");
  } else if (!others.empty()) {
    advice = say("EDM has it only in {}", "EDM kennt es nur in {}", join(others, ", "));
  } else if (like != owner.properties.end()) {
    advice = respelling(name, like->name);
  }
  return fault(rule::property_unknown, name.qualified(),
               say("Europeana does not take <{}> in {}; ", "Europeana nimmt <{}> in {} nicht an; ",
                   name.qualified(), owner.name.qualified()) +
                   advice);
}

std::optional<Notice> check_attribute(const XmlName& element, const XmlAttribute& attribute,
                                      const AttributeRules& rules) {
  const auto& [name, value] = attribute;
  const unsigned bit = attribute_named(name.space, name.local);
  if ((bit & rules.allowed) == 0) {
    if (name.space == schema_instance && is_one_of(name.local, "schemaLocation noNamespaceSchemaLocation"))
      return std::nullopt;
    Message advice = say("remove the attribute", "entfernen Sie das Attribut");
    if (bit == Attribute::resource && rules.form != nullptr) {
      advice = say("write the value as the element's text", "schreiben Sie den Wert als Text des Elements");
    } else if (bit == Attribute::language && rules.form == nullptr) {
      advice = say("give each text its own xml:lang", "geben Sie jedem Text sein eigenes xml:lang");
    }
    return fault(rule::attribute_invalid, name.qualified(),
                 say("Europeana does not take {} on <{}>; ", "Europeana nimmt {} an <{}> nicht an; ",
                     name.qualified(), element.qualified()) +
                     advice);
  }
  if (bit == Attribute::about && value.empty()) {
    return fault(
        rule::about_empty, "",
        say("the rdf:about of <{}> is empty, so nothing can refer to it; give it a URI",
            "das rdf:about von <{}> ist leer, sodass nichts darauf verweisen kann; geben Sie einen URI an",
            element.qualified()));
  }
  const std::optional<Message> advice = advice_on_value(bit, value, rules.form);
  if (!advice) return std::nullopt;
  return fault(
      rule::attribute_invalid, std::string{value},
      say("Europeana does not take {}=\"{}\" on <{}>; ", "Europeana nimmt {}=\"{}\" an <{}> nicht an; ",
          name.qualified(), shorten(value, 120), element.qualified()) +
          *advice);
}

Notice missing_attribute(const XmlName& element, const AttributeRules& rules) {
  const std::string name = element.qualified();
  if (rules.needed == Attribute::about) {
    return fault(
        rule::attribute_invalid, name,
        say("<{}> has no rdf:about; EDM has no nodes without a URI, so give it one",
            "<{}> hat kein rdf:about; EDM kennt keine Knoten ohne URI, geben Sie ihm daher einen", name));
  }
  if (rules.needed == Attribute::resource) {
    return fault(
        rule::value_invalid, name,
        say("<{0}> needs a URI and takes no text; write <{0} rdf:resource=\"…\"/>",
            "<{0}> braucht einen URI und nimmt keinen Text an; schreiben Sie <{0} rdf:resource=\"…\"/>",
            name));
  }
  return fault(rule::attribute_invalid, name,
               say("<{}> lacks its datatype; add rdf:datatype=\"{}\"",
                   "<{}> fehlt der Datentyp; ergänzen Sie rdf:datatype=\"{}\"", name, rules.form->datatype));
}

std::optional<Notice> check_text(const XmlName& element, const Form& form, std::string_view text,
                                 bool has_resource) {
  if (has_resource || !form.takes_text) {
    if (text.empty()) return std::nullopt;
    const std::string name = element.qualified();
    if (is_all_space(text)) {
      return fault(rule::value_invalid, name,
                   say("Europeana takes the white space inside <{0}> for text, which may not stand there; "
                       "write <{0} rdf:resource=\"…\"/>",
                       "Europeana hält den Leerraum in <{0}> für Text, der dort nicht stehen darf; schreiben "
                       "Sie <{0} rdf:resource=\"…\"/>",
                       name));
    }
    return fault(
        rule::value_invalid, std::string{trim(text)},
        say("Europeana does not take the text \"{1}\" in <{0}> here; write just <{0} rdf:resource=\"…\"/>",
            "Europeana nimmt den Text „{1}“ in <{0}> hier nicht an; schreiben Sie nur <{0} "
            "rdf:resource=\"…\"/>",
            name, shorten(trim(text))));
  }
  const bool is_sound = (!form.pattern || form.pattern->search(text)) &&
                        (form.lexical_form.empty() || is_schema_value(form.lexical_form, text));
  if (is_sound) return std::nullopt;
  return fault(
      rule::value_invalid, std::string{text},
      say("Europeana does not take \"{}\" in <{}>; write ",
          "Europeana nimmt „{}“ in <{}> nicht an; schreiben Sie ", shorten(text), element.qualified()) +
          form.description);
}

}  // namespace sujet::edm
