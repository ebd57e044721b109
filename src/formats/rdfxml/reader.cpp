#include "formats/rdfxml/reader.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/limits.hpp"
#include "formats/rdfxml/plain_names.hpp"
#include "formats/rdfxml/xml_literal.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"

// The section numbers are those of RDF 1.1 XML Syntax.

namespace sujet {
namespace {

using Role = RdfXmlRole;

/// What an open element may hold.
enum class Content {
  nodes,       ///< rdf:RDF
  properties,  ///< A node element, or parseType="Resource"
  value,       ///< A property element with text or one node to come
  nothing,     ///< A property element whose attributes gave its object
  node_read,   ///< A property element after its node
  items,       ///< parseType="Collection"
  xml          ///< parseType="Literal"
};

/// An open element. Frames are used again, so that their strings keep their memory.
struct Frame {
  Content content = Content::nodes;
  XmlName name;
  Position position;
  const std::string* base = nullptr;
  const std::string* language = nullptr;
  std::string own_base;
  std::string own_language;

  TermKind node_kind =
      TermKind::none;  ///< The subject of the properties inside, or a collection's last cell.
  std::string node;
  std::uint64_t items = 0;

  std::string_view predicate;
  std::string own_predicate;
  std::string datatype;
  std::string statement_iri;  ///< From rdf:ID on a property element.

  [[nodiscard]] Term node_term() const { return {node_kind, node}; }
};

/// The attributes of an element that the grammar gives a meaning.
struct Attributes {
  const XmlAttribute* id = nullptr;
  const XmlAttribute* about = nullptr;
  const XmlAttribute* resource = nullptr;
  const XmlAttribute* node_id = nullptr;
  const XmlAttribute* datatype = nullptr;
  const XmlAttribute* parse_type = nullptr;
  const XmlAttribute* property = nullptr;    ///< The first property attribute.
  const XmlAttribute* provenance = nullptr;  ///< One of EDM's, which `property` does not count.
};

class RdfXmlReader final : public XmlHandler {
 public:
  explicit RdfXmlReader(const StatementTarget& target)
      : sink_{target.sink},
        mender_{target.mender},
        labels_{target.labels},
        provenance_{target.provenance},
        notes_bare_nodes_{target.notes_bare_nodes} {
    frames_.push_back(std::make_unique<Frame>());
    top_ = frames_[0].get();
    top_->own_base = target.base;
    top_->base = &top_->own_base;
    top_->language = &top_->own_language;
  }

  void start(const XmlElement& element) override {
    Frame& parent = *top_;
    if (parent.content == Content::xml) return literal_.start(element);
    for (const XmlNamespace& declaration : element.declarations)
      sink_.prefix(declaration.prefix, declaration.iri);
    Frame& frame = push(element);
    plain_iri_ = plain_names_ ? plain_names_->iri_of(element.name) : "";
    if (plain_iri_.empty()) doubt_name(frame, element.name);
    const Attributes attributes = read_attributes(element, frame);
    if (parent.content == Content::properties) {
      start_property(element, attributes, parent, frame);
    } else if (depth_ == 1 && role_of_element(element.name) == Role::root) {
      start_root(element, frame);
    } else {
      start_node(element, attributes, parent, frame);
    }
  }

  void end(std::uint64_t offset) override {
    Frame& frame = *top_;
    if (frame.content == Content::xml && literal_.is_inside_element()) return literal_.end(offset);
    top_ = frames_[--depth_].get();
    if (frame.content == Content::value) {
      emit_property(*top_, frame, literal_of(frame));
    } else if (frame.content == Content::nothing) {
      if (!text_.empty()) keep_text_beside_attributes(*top_, frame);
    } else if (frame.content == Content::xml) {
      emit_property(*top_, frame, Term::typed(literal_.written(), ns::rdf_xml_literal));
    } else if (frame.content == Content::items) {
      link_cell(*top_, frame, Term::iri(ns::rdf_nil));
    } else if (top_->content == Content::nodes && frame.content == Content::properties) {
      if (!std::exchange(has_emitted_, false) && notes_bare_nodes_)
        mender_.remark({Notice::Kind::bare_node,
                        frame.position,
                        {},
                        frame.node_kind == TermKind::iri ? frame.node : ""});
      sink_.boundary();
    }
  }

  void text(const XmlText& text) override {
    const Content content = top_->content;
    if (content == Content::value || content == Content::nothing) {
      text_ += text.value;
      limit_size(text_);
    } else if (content == Content::xml) {
      literal_.text(text);
      limit_size(literal_.written());
    } else if (!is_all_space(text.value)) {
      refuse_text(*top_, text);
    }
  }

  void comment(std::string_view text) override {
    if (top_->content == Content::xml) literal_.comment(text);
  }

  void instruction(std::string_view target, std::string_view data) override {
    if (top_->content == Content::xml) literal_.instruction(target, data);
  }

 private:
  Frame& push(const XmlElement& element) {
    if (++depth_ == frames_.size()) frames_.push_back(std::make_unique<Frame>());
    Frame& frame = *frames_[depth_];
    frame.name = element.name;
    frame.position = element.position;
    frame.base = top_->base;
    frame.language = top_->language;
    frame.items = 0;
    top_ = &frame;
    return frame;
  }

  /// The commonest ones without a comparison of namespaces.
  Role role_of(const XmlName& attribute) {
    if (attribute.space.data() == rdf_space_ && attribute.local == "about") return Role::about;
    if (attribute.space.data() == rdf_space_ && attribute.local == "resource") return Role::resource;
    if (attribute.prefix == "xml" && attribute.local == "lang") return Role::language;
    if (attribute.space == ns::rdf) rdf_space_ = attribute.space.data();
    return role_of_attribute(attribute);
  }

  /// The IRI of the element that has just started, whose role is plain.
  std::string_view iri_of(const Frame& frame, std::string& buffer) {
    if (!plain_iri_.empty()) return plain_iri_;
    expand(frame, frame.name, buffer);
    // A small document would not earn the table.
    constexpr std::uint64_t names_in_front = 100;
    if (++expanded_ == names_in_front) plain_names_ = std::make_unique<PlainNames>();
    if (plain_names_ && frame.name.space != ns::rdf && is_absolute_iri(frame.name.space))
      plain_names_->add(frame.name, buffer);
    return buffer;
  }

  Attributes read_attributes(const XmlElement& element, Frame& frame) {
    Attributes found;
    for (const XmlAttribute& attribute : element.attributes) {
      switch (role_of(attribute.name)) {
        case Role::about: found.about = &attribute; break;
        case Role::resource: found.resource = &attribute; break;
        case Role::id: found.id = &attribute; break;
        case Role::node_id: found.node_id = &attribute; break;
        case Role::datatype: found.datatype = &attribute; break;
        case Role::parse_type: found.parse_type = &attribute; break;
        case Role::plain:
          doubt_name(frame, attribute.name);
          if (found.property == nullptr)
            (is_provenance(attribute.name) ? found.provenance : found.property) = &attribute;
          break;
        case Role::language: set_language(frame, attribute.value); break;
        case Role::base:
          resolve(frame, attribute.value, frame.own_base);
          frame.base = &frame.own_base;
          break;
        case Role::ignored: break;
        default: refuse(frame, &attribute);
      }
    }
    return found;
  }

  // 5.1
  void doubt_name(const Frame& frame, const XmlName& name) const {
    if (name.space != ns::rdf || name.local == "Description") return;
    const std::string_view known = known_rdf_name(name.local);
    if (known == name.local) return;
    const Message advice =
        known.empty() ? say("check its spelling and its prefix", "prüfen Sie Schreibweise und Präfix")
                      : say("write {}", "schreiben Sie {}", XmlName{{}, known, name.prefix}.qualified());
    mender_.remark({Notice::Kind::unknown_name, frame.position,
                    say("RDF has no name {}, so it is read as an ordinary property or class; ",
                        "RDF kennt den Namen {} nicht, daher wird er als gewöhnliches Prädikat oder als "
                        "Klasse gelesen; ",
                        name.qualified()) +
                        advice,
                    name.qualified()});
  }

  void set_language(Frame& frame, std::string_view tag) {
    frame.language = &frame.own_language;
    if (tag == frame.own_language) return;
    if (tag.empty() || is_language_tag(tag)) {
      frame.own_language = tag;
    } else {
      frame.own_language = mender_.language_tag(tag, frame.position);
    }
  }

  // 7.2.9
  void start_root(const XmlElement& element, Frame& frame) {
    frame.content = Content::nodes;
    for (const XmlAttribute& attribute : element.attributes) {
      if (role_of_attribute(attribute.name) >= Role::language) continue;
      mender_.tolerate(
          frame.position,
          say("the attribute {} is not allowed on rdf:RDF; remove it",
              "das Attribut {} ist an rdf:RDF nicht erlaubt; entfernen Sie es", attribute.name.qualified()),
          say("passed over", "übergangen"));
    }
  }

  // 7.2.11
  void start_node(const XmlElement& element, const Attributes& attributes, Frame& parent, Frame& frame) {
    const Role role = plain_iri_.empty() ? role_of_element(element.name) : Role::plain;
    if (role != Role::plain && role != Role::description) refuse_name(frame);
    for (const auto* other : {attributes.resource, attributes.datatype, attributes.parse_type})
      refuse(frame, other);
    frame.content = Content::properties;
    frame.node_kind = TermKind::iri;
    if (attributes.about != nullptr) {
      for (const auto* other : {attributes.id, attributes.node_id}) refuse(frame, other, attributes.about);
      resolve(frame, attributes.about->value, frame.node);
    } else if (attributes.id != nullptr) {
      refuse(frame, attributes.node_id, attributes.id);
      resolve_id(frame, *attributes.id, frame.node);
    } else {
      set_blank_node(frame, attributes.node_id);
    }
    if (parent.content != Content::nodes) attach_node(parent, frame);
    if (role == Role::plain)
      emit(frame.node_term(), ns::rdf_type, Term::iri(iri_of(frame, scratch_)), frame.position);
    if (attributes.property != nullptr || attributes.provenance != nullptr)
      emit_property_attributes(element, frame, Provenance::kept);
  }

  // 7.2.15 and 7.2.19
  void attach_node(Frame& property, const Frame& node) {
    const Frame& owner = *frames_[depth_ - 2];
    if (property.content == Content::items) {
      labels_.make_anonymous(scratch_);
      link_cell(owner, property, Term::blank(scratch_));
      property.node_kind = TermKind::blank;
      property.node = scratch_;
      return emit(property.node_term(), ns::rdf_first, node.node_term(), node.position);
    }
    if (property.content != Content::value || !property.datatype.empty()) {
      throw Error{
          say("<{0}> has its value already, so <{1}> cannot stand in it; give each value a <{0}> of its own",
              "<{0}> hat schon einen Wert, daher darf <{1}> nicht darin stehen; geben Sie jedem Wert ein "
              "eigenes <{0}>",
              property.name.qualified(), node.name.qualified()),
          node.position};
    }
    if (!is_all_space(text_)) {
      throw Error{say("<{0}> holds both text and <{1}>; close it with </{0}> first, or keep one of the two",
                      "<{0}> enthält Text und <{1}>; schließen Sie es zuvor mit </{0}> oder behalten Sie "
                      "eines von beiden",
                      property.name.qualified(), node.name.qualified()),
                  property.position};
    }
    property.content = Content::node_read;
    emit_property(owner, property, node.node_term());
  }

  void link_cell(const Frame& owner, const Frame& collection, const Term& cell) {
    if (collection.node_kind == TermKind::none) return emit_property(owner, collection, cell);
    emit(collection.node_term(), ns::rdf_rest, cell, collection.position);
  }

  // 7.2.14
  void start_property(const XmlElement& element, const Attributes& attributes, Frame& owner, Frame& frame) {
    const Role role = plain_iri_.empty() ? role_of_element(element.name) : Role::plain;
    if (role == Role::list_item) {
      frame.predicate = frame.own_predicate = fmt::format("{}_{}", ns::rdf, ++owner.items);
    } else if (role == Role::plain) {
      frame.predicate = iri_of(frame, frame.own_predicate);
    } else {
      refuse_name(frame);
    }
    refuse(frame, attributes.about);
    frame.statement_iri.clear();
    frame.datatype.clear();
    text_.clear();
    if (attributes.id != nullptr) resolve_id(frame, *attributes.id, frame.statement_iri);
    const bool names_node =
        attributes.resource != nullptr || attributes.node_id != nullptr || attributes.property != nullptr;
    if (attributes.provenance != nullptr && (!names_node || provenance_ == Provenance::dropped))
      mender_.remark({Notice::Kind::provenance_left_out, frame.position, {}, frame.name.qualified()});
    if (attributes.parse_type != nullptr) return start_parsed_property(attributes, owner, frame);
    if (attributes.datatype != nullptr) resolve(frame, attributes.datatype->value, frame.datatype);

    frame.content = Content::value;
    if (!names_node) return;
    // 7.2.21
    frame.content = Content::nothing;
    if (mender_.is_strict()) refuse(frame, attributes.datatype);
    if (attributes.resource != nullptr) {
      refuse(frame, attributes.node_id, attributes.resource);
      frame.node_kind = TermKind::iri;
      resolve(frame, attributes.resource->value, frame.node);
      giver_ = attributes.resource->name;
    } else {
      set_blank_node(frame, attributes.node_id);
      giver_ = (attributes.node_id != nullptr ? attributes.node_id : attributes.property)->name;
    }
    emit_property(owner, frame, frame.node_term());
    if (attributes.property != nullptr || attributes.provenance != nullptr)
      emit_property_attributes(element, frame, provenance_);
  }

  // 7.2.17 to 7.2.20
  void start_parsed_property(const Attributes& attributes, const Frame& owner, Frame& frame) {
    for (const auto* other :
         {attributes.resource, attributes.node_id, attributes.datatype, attributes.property}) {
      refuse(frame, other, attributes.parse_type);
    }
    if (attributes.parse_type->value == "Resource") {
      frame.content = Content::properties;
      set_blank_node(frame, nullptr);
      emit_property(owner, frame, frame.node_term());
    } else if (attributes.parse_type->value == "Collection") {
      frame.content = Content::items;
      frame.node_kind = TermKind::none;
    } else {
      frame.content = Content::xml;
      literal_.clear();
    }
  }

  void keep_text_beside_attributes(const Frame& owner, const Frame& frame) {
    const bool is_value = !is_all_space(text_);
    if (!is_value && !mender_.is_strict()) return;
    const Message advice =
        frame.node_kind == TermKind::iri
            ? say("make the text the skos:prefLabel of a typed node with that URI, or drop one of the two",
                  "machen Sie den Text zum skos:prefLabel eines typisierten Knotens mit diesem URI oder "
                  "streichen Sie eines von beiden")
            : say("remove the attribute", "entfernen Sie das Attribut");
    mender_.tolerate(
        frame.position,
        say("<{}> has both {} and the text \"{}\", which RDF/XML does not allow; ",
            "<{}> hat sowohl {} als auch den Text „{}“, was RDF/XML nicht erlaubt; ", frame.name.qualified(),
            giver_.qualified(), shorten(is_value ? trim(text_) : " ", 40)) +
            advice,
        say("read as two values", "als zwei Werte gelesen"));
    emit(owner.node_term(), frame.predicate, literal_of(frame), frame.position);
  }

  void emit_property_attributes(const XmlElement& element, const Frame& frame, Provenance provenance) {
    for (const auto& [name, value] : element.attributes) {
      if (role_of_attribute(name) != Role::plain) continue;
      if (provenance == Provenance::dropped && is_provenance(name)) continue;
      if (name.local == "type" && (name.space.empty() || name.space == ns::rdf)) {
        resolve(frame, value, scratch_);
        emit(frame.node_term(), ns::rdf_type, Term::iri(scratch_), frame.position);
        continue;
      }
      if (name.space.empty()) {
        mender_.tolerate(
            frame.position,
            say("the attribute {} of <{}> has no namespace; ",
                "das Attribut {} von <{}> hat keinen Namensraum; ", name.local, frame.name.qualified()) +
                (name.local == "lang" ? say("write xml:lang", "schreiben Sie xml:lang")
                                      : say("give it a prefix or remove it",
                                            "geben Sie ihm ein Präfix oder entfernen Sie es")),
            say("read in the element's namespace", "im Namensraum des Elements gelesen"));
      }
      expand(frame, {name.space.empty() ? frame.name.space : name.space, name.local, name.prefix}, scratch_);
      emit(frame.node_term(), scratch_, Term::literal(value, *frame.language), frame.position);
    }
  }

  [[nodiscard]] Term literal_of(const Frame& frame) const {
    return frame.datatype.empty() ? Term::literal(text_, *frame.language)
                                  : Term::typed(text_, frame.datatype);
  }

  void emit(const Term& subject, std::string_view predicate, const Term& object, const Position& position) {
    has_emitted_ = true;
    sink_.statement({subject, Term::iri(predicate), object, {}, position});
  }

  void emit_property(const Frame& owner, const Frame& property, const Term& object) {
    emit(owner.node_term(), property.predicate, object, property.position);
    if (property.statement_iri.empty()) return;
    // 7.3
    const Term statement = Term::iri(property.statement_iri);
    const std::string rdf{ns::rdf};
    emit(statement, ns::rdf_type, Term::iri(rdf + "Statement"), property.position);
    emit(statement, rdf + "subject", owner.node_term(), property.position);
    emit(statement, rdf + "predicate", Term::iri(property.predicate), property.position);
    emit(statement, rdf + "object", object, property.position);
  }

  void set_blank_node(Frame& frame, const XmlAttribute* node_id) {
    frame.node_kind = TermKind::blank;
    if (node_id == nullptr) return labels_.make_anonymous(frame.node);
    demand_name(frame, *node_id);
    labels_.named(node_id->value, frame.node);
  }

  void expand(const Frame& frame, const XmlName& name, std::string& iri) {
    // The parser keeps one copy of each namespace name, so its address tells whether it was checked.
    const bool is_checked = std::ranges::find(sound_spaces_, name.space.data()) != sound_spaces_.end();
    if (!is_checked) {
      if (name.space.empty()) {
        throw Error{
            say("<{}> has no namespace; RDF/XML needs a declared prefix, as in <dc:subject>",
                "<{}> hat keinen Namensraum; RDF/XML verlangt ein deklariertes Präfix wie in <dc:subject>",
                name.local),
            frame.position};
      }
      if (!is_absolute_iri(name.space)) {
        resolve(frame, name.space, iri);
        iri += name.local;
        return;
      }
      if (sound_spaces_.size() < 32) sound_spaces_.push_back(name.space.data());
    }
    iri.assign(name.space).append(name.local);
  }

  void resolve(const Frame& frame, std::string_view reference, std::string& iri) {
    std::string mended;
    if (!has_iri_characters(reference)) reference = mended = mender_.iri(reference, frame.position);
    if (has_scheme(reference)) {
      iri = reference;
    } else {
      resolve_iri(*frame.base, reference, iri);
    }
  }

  void resolve_id(const Frame& frame, const XmlAttribute& id, std::string& iri) {
    demand_name(frame, id);
    resolve_iri(*frame.base, "#" + std::string{id.value}, iri);
    if (ids_.insert(iri).second) return;
    mender_.tolerate(frame.position,
                     say("rdf:ID=\"{0}\" is given twice; write rdf:about=\"#{0}\"",
                         "rdf:ID=\"{0}\" kommt zweimal vor; schreiben Sie rdf:about=\"#{0}\"", id.value),
                     say("read as that", "so gelesen"));
  }

  static void demand_name(const Frame& frame, const XmlAttribute& attribute) {
    if (is_ncname(attribute.value)) return;
    throw Error{
        say("{}=\"{}\" is no XML name: it must start with a letter, and hold no space, colon or slash",
            "{}=\"{}\" ist kein XML-Name: Er beginnt mit einem Buchstaben und enthält weder Leerzeichen noch "
            "Doppelpunkt oder Schrägstrich",
            attribute.name.qualified(), shorten(attribute.value)),
        frame.position};
  }

  void limit_size(const std::string& text) const {
    if (text.size() <= limits::term_bytes) return;
    throw Error{say("the text is longer than the limit of {} MiB",
                    "der Text überschreitet die Grenze von {} MiB", limits::term_bytes / limits::mebibyte),
                top_->position};
  }

  /// Throws where `attribute` is there.
  static void refuse(const Frame& frame, const XmlAttribute* attribute,
                     const XmlAttribute* beside = nullptr) {
    if (attribute != nullptr) throw misplaced(frame, attribute->name, beside);
  }

  static Error misplaced(const Frame& frame, const XmlName& attribute, const XmlAttribute* beside) {
    Message message = say("{} is not allowed on <{}>", "{} ist an <{}> nicht erlaubt", attribute.qualified(),
                          frame.name.qualified());
    if (beside != nullptr) {
      message = message + say(" together with {}", ", wenn auch {} dort steht", beside->name.qualified());
    } else if (attribute.local == "about") {
      message = message + say("; a property takes rdf:resource", "; ein Prädikat erhält rdf:resource");
    } else if (attribute.local == "resource") {
      message = message + say("; a node takes rdf:about", "; ein Knoten erhält rdf:about");
    }
    return Error{message, frame.position};
  }

  [[noreturn]] static void refuse_name(const Frame& frame) {
    throw Error{say("<{}> is not allowed here: in RDF/XML, nodes and properties take turns",
                    "<{}> ist hier nicht erlaubt: In RDF/XML wechseln sich Knoten und Prädikate ab",
                    frame.name.qualified()),
                frame.position};
  }

  [[noreturn]] static void refuse_text(const Frame& frame, const XmlText& text) {
    if (frame.name.local == "prefLabel" && frame.content == Content::properties) {
      throw Error{say("<{}> stands where a node belongs; put <skos:Concept> or <dcterms:Agent> around it",
                      "<{}> steht an der Stelle eines Knotens; umschließen Sie es mit <skos:Concept> oder "
                      "<dcterms:Agent>",
                      frame.name.qualified()),
                  frame.position};
    }
    throw Error{say("the text \"{}\" cannot stand directly in <{}>, which holds elements; put it into a "
                    "property such as "
                    "<skos:prefLabel>",
                    "der Text „{}“ darf nicht direkt in <{}> stehen, das Elemente enthält; setzen Sie ihn in "
                    "ein Prädikat "
                    "wie <skos:prefLabel>",
                    shorten(trim(text.value), 40), frame.name.qualified()),
                text.locate()};
  }

  StatementSink& sink_;
  const Mender& mender_;
  BlankLabels& labels_;
  Provenance provenance_;
  bool notes_bare_nodes_;
  bool has_emitted_ = false;                    ///< Since the last boundary.
  std::vector<std::unique_ptr<Frame>> frames_;  ///< The first stands for what is around the root.
  std::size_t depth_ = 0;
  Frame* top_;
  std::string text_;
  std::string scratch_;
  XmlName giver_;  ///< The attribute that gave the open property element its object.
  XmlLiteralWriter literal_;
  std::vector<const char*> sound_spaces_;
  const char* rdf_space_ = ns::rdf.data();
  std::unique_ptr<PlainNames> plain_names_;
  std::uint64_t expanded_ = 0;
  std::string_view plain_iri_;  ///< Of the element that has just started, if `plain_names_` has it.
  std::unordered_set<std::string> ids_;
};

}  // namespace

std::unique_ptr<XmlHandler> make_rdfxml_reader(const StatementTarget& target) {
  return std::make_unique<RdfXmlReader>(target);
}

}  // namespace sujet
