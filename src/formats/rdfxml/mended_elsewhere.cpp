#include "formats/rdfxml/mended_elsewhere.hpp"

#include <algorithm>
#include <set>

#include "formats/rdfxml/markup.hpp"
#include "formats/rdfxml/reader.hpp"
#include "formats/rdfxml/spelling.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using Element = XmlTree::Element;
using Attribute = XmlTree::Attribute;

/// With its colon, if there is one.
std::string_view prefix_in(std::string_view name) { return name.substr(0, name.find(':') + 1); }

RdfXmlRole role_of(const Attribute& attribute) {
  const std::string_view prefix = prefix_in(attribute.name);
  return role_of_attribute({attribute.space, attribute.local, prefix.substr(0, prefix.size() - 1)});
}

class FaultWriter {
 public:
  FaultWriter(const ParsedDocument& document, const XmlTree& tree, TextEditor& editor)
      : document_{document}, tree_{tree}, editor_{editor} {}

  std::vector<FormChange> run() && {
    std::set<std::uint64_t> offsets;
    for (const Notice& notice : document_.notices) {
      if (notice.kind == Notice::Kind::mended) offsets.insert(notice.position.offset);
    }
    for (const std::uint64_t offset : offsets) {
      const Element* element = tree_.at(offset);
      if (element == nullptr) continue;
      const std::size_t before = changes_.size();
      for (const Attribute& attribute : element->attributes) write_attribute(*element, attribute);
      if (changes_.size() == before) part_text_from_link(*element);
    }
    return std::move(changes_);
  }

 private:
  void change(const Element& element, Span span, std::string text, Message what) {
    if (span.end == 0) return;
    editor_.replace(span, std::move(text));
    changes_.push_back({element.whole.begin, {"syntax", std::move(what)}});
  }

  void write_attribute(const Element& element, const Attribute& attribute) {
    const auto [whole, value] = tree_.spans_of(element, attribute);
    const RdfXmlRole role = role_of(attribute);
    const bool is_type = attribute.local == "type" && (attribute.space.empty() || attribute.space == ns::rdf);
    const bool is_iri = is_type || role == RdfXmlRole::about || role == RdfXmlRole::resource ||
                        role == RdfXmlRole::datatype || role == RdfXmlRole::base;
    const std::string given{attribute.value};
    const std::string sound = role == RdfXmlRole::language
                                  ? mend_language_tag(given)
                                  : (is_iri && !has_iri_characters(given) ? mend_iri(given) : given);
    if (element.space == ns::rdf && element.local == "RDF" && role < RdfXmlRole::language) {
      change(
          element, whole, "",
          say("removed the attribute {} from rdf:RDF", "Attribut {} von rdf:RDF entfernt", attribute.name));
    } else if (sound != given && sound.empty() && role == RdfXmlRole::language && document_.is_edm) {
      // Europeana takes no empty language, and without any the text might inherit one.
      if (inherited(element.parent, "lang").empty())
        change(element, whole, "", say("removed the blank xml:lang", "leeres xml:lang entfernt"));
    } else if (sound != given) {
      change(element, value, attribute_text(sound),
             say("wrote \"{}\" as it was read", "„{}“ so geschrieben, wie es gelesen wurde",
                 shorten(sound, 120)));
    } else if (role == RdfXmlRole::plain && attribute.space.empty() && !is_type) {
      add_prefix(element, attribute, whole);
    } else if (role == RdfXmlRole::id && is_repeated_id(element, attribute)) {
      change(element, whole,
             fmt::format(" {}about=\"#{}\"", prefix_in(attribute.name), attribute_text(given)),
             say("wrote the repeated rdf:ID as rdf:about", "wiederholtes rdf:ID als rdf:about geschrieben"));
    }
  }

  /// `lang` was meant to be xml:lang, which is not how it was read.
  void add_prefix(const Element& element, const Attribute& attribute, Span whole) {
    const std::string_view prefix = prefix_in(element.name);
    const bool is_taken = element.find(element.space, attribute.local) != nullptr;
    if (attribute.local == "lang" || prefix.empty() || element.space == ns::rdf || is_taken || whole.end == 0)
      return;
    const std::size_t name = editor_.text().find(attribute.name, whole.begin);
    change(element, {name, name}, std::string{prefix},
           say("gave the attribute {} its element's prefix",
               "dem Attribut {} das Präfix seines Elements gegeben", attribute.name));
  }

  /// On a property element, rdf:ID names the statement, and rdf:about cannot stand for it.
  [[nodiscard]] bool is_repeated_id(const Element& element, const Attribute& id) {
    if (first_ids_.empty()) {
      for (const Element& each : tree_.elements()) {
        if (const Attribute* own = rdf_attribute_of(each, "ID")) first_ids_.try_emplace(own->value, &each);
      }
    }
    const bool is_node = to_lower(element.local[0]) != element.local[0];
    return is_node && first_ids_[id.value] != &element;
  }

  /// The text of a subject or place is its label, and EDM would not take a second value everywhere.
  void part_text_from_link(const Element& element) {
    const Attribute* link = rdf_attribute_of(element, "resource");
    const auto is_other = [&](const Attribute& each) {
      return &each != link && role_of(each) != RdfXmlRole::language;
    };
    if (link == nullptr || is_all_space(link->value) || is_all_space(element.text) ||
        std::ranges::any_of(element.attributes, is_other) || !element.declarations.empty() ||
        document_.is_edm || is_one_of(element.local, "subject spatial temporal"))
      return;
    const Span span = tree_.spans_of(element, *link).first;
    if (span.end == 0) return;
    editor_.insert(element.whole.begin, fmt::format("<{}{}/>{}", element.name,
                                                    editor_.text().substr(span.begin, span.end - span.begin),
                                                    editor_.line_break_before(element.whole.begin)));
    change(element, span, "",
           say("made two values of the link and the text of <{}>",
               "aus Link und Text von <{}> zwei Werte gemacht", element.name));
  }

  const ParsedDocument& document_;
  const XmlTree& tree_;
  TextEditor& editor_;
  std::vector<FormChange> changes_;
  std::map<std::string_view, const Element*> first_ids_;
};

}  // namespace

std::vector<FormChange> write_mended_faults(const ParsedDocument& document, const XmlTree& tree,
                                            TextEditor& editor) {
  return FaultWriter{document, tree, editor}.run();
}

}  // namespace sujet
