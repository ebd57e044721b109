#include "edm/schema_check.hpp"

#include <algorithm>

#include "edm/element_check.hpp"
#include "edm/rule_ids.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"

namespace sujet::edm {
namespace {

/// A document that is no EDM at all needs no fault for each of its nodes.
constexpr std::size_t most_faults_without_edm = 20;

/// A property's element in its class's.
struct Member {
  const Property* property;
  Position position;
};

/// An open element. Frames are used again, so that they keep their memory.
struct Frame {
  enum class Role { root, node, property, passed_over };

  Role role = Role::passed_over;
  XmlName name;
  Position position;
  const Class* of_class = nullptr;
  std::vector<Member> members;
  const Form* form = nullptr;
  bool has_resource = false;
  bool lacks_attribute = false;
  bool has_bad_attribute = false;
  bool has_child = false;
};

using Role = Frame::Role;

class SchemaCheck final : public XmlHandler {
 public:
  explicit SchemaCheck(FaultTaker take) : take_{std::move(take)} {}

  void start(const XmlElement& element) override {
    if (depth_ == frames_.size()) frames_.emplace_back();
    Frame& frame = frames_[depth_++];
    frame.role = Role::passed_over;
    frame.name = element.name;
    frame.position = element.position;
    if (depth_ == 1) return start_root(element, frame);
    Frame& parent = frames_[depth_ - 2];
    switch (parent.role) {
      case Role::root: return start_at_top(element, frame);
      case Role::node: return start_property(element, parent, frame);
      case Role::property: return start_nested(element, parent, frame);
      case Role::passed_over: return;
    }
  }

  void text(const XmlText& text) override {
    if (depth_ > 0 && frames_[depth_ - 1].role == Role::property) text_ += text.value;
  }

  void end(std::uint64_t /*offset*/) override {
    const Frame& frame = frames_[--depth_];
    if (frame.role == Role::property) end_property(frame);
    if (frame.role == Role::node) end_node(frame);
    if (depth_ == 0) demand_one_record(frame);
  }

 private:
  void report(const Position& position, Notice notice) const {
    notice.position = position;
    take_(notice);
  }

  /// Notes in the frame what it has found.
  void check_attributes(const XmlElement& element, const AttributeRules& rules, Frame& frame) const {
    unsigned present = 0;
    frame.has_bad_attribute = false;
    for (const XmlAttribute& attribute : element.attributes) {
      present |= attribute_named(attribute.name.space, attribute.name.local);
      if (auto found = check_attribute(element.name, attribute, rules)) {
        frame.has_bad_attribute = true;
        report(element.position, std::move(*found));
      }
    }
    frame.has_resource = (present & rules.allowed & Attribute::resource) != 0;
    frame.lacks_attribute = (rules.needed & ~present) != 0;
  }

  void start_root(const XmlElement& element, Frame& frame) {
    if (element.name.is(ns::rdf, "RDF")) {
      frame.role = Role::root;
      return check_attributes(element, {}, frame);
    }
    start_at_top(element, frame);
  }

  void start_at_top(const XmlElement& element, Frame& frame) {
    if (const Class* known = find_class(element.name.space, element.name.local))
      return start_node(element, *known, frame);
    if (has_edm_ || ++foreign_nodes_ <= most_faults_without_edm)
      report(element.position, unknown_class(element.name));
  }

  void start_node(const XmlElement& element, const Class& of_class, Frame& frame) {
    frame.role = Role::node;
    frame.of_class = &of_class;
    frame.members.clear();
    has_edm_ = true;
    const unsigned about = of_class.has_uri ? Attribute::about : 0U;
    const AttributeRules rules{.allowed = about, .needed = about};
    check_attributes(element, rules, frame);
    if (frame.lacks_attribute) report(element.position, missing_attribute(element.name, rules));
    const bool is_object = of_class.name.local == "ProvidedCHO";
    if (!is_object && of_class.name.local != "Aggregation") return;
    if (++(is_object ? objects_ : aggregations_) == 1) return;
    report(element.position,
           fault(rule::record_count, of_class.name.qualified(),
                 say("this is a further {}, and Europeana takes one record in each rdf:RDF; give each record "
                     "a file, or an OAI-PMH record, of its own",
                     "dies ist ein weiteres {}, doch Europeana nimmt je rdf:RDF einen Datensatz an; geben "
                     "Sie jedem eine eigene Datei oder einen eigenen OAI-PMH-Satz",
                     of_class.name.qualified())));
  }

  void start_property(const XmlElement& element, Frame& node, Frame& frame) {
    const Property* property = node.of_class->find(element.name.space, element.name.local);
    if (property == nullptr) return report(element.position, unknown_property(element.name, *node.of_class));
    node.members.push_back({property, element.position});
    frame.role = Role::property;
    frame.form = property->form;
    frame.has_child = false;
    text_.clear();
    check_attributes(element, rules_of(*frame.form), frame);
  }

  static AttributeRules rules_of(const Form& form) { return {form.allowed, form.needed, &form}; }

  void start_nested(const XmlElement& element, Frame& property, Frame& frame) {
    const bool is_first = !std::exchange(property.has_child, true);
    const Class* wanted = property.form->nested;
    if (is_first && wanted != nullptr && wanted->name.is(element.name.space, element.name.local))
      return start_node(element, *wanted, frame);
    if (is_first) report(property.position, nesting_fault(element, property));
    // What is wrong inside would be wrong beside the record too.
    const Class* known = find_class(element.name.space, element.name.local);
    if (known != nullptr && element.find(ns::rdf, "about") != nullptr) start_node(element, *known, frame);
  }

  static Notice nesting_fault(const XmlElement& element, const Frame& property) {
    const std::string outer = property.name.qualified();
    Message advice = say("write the value as text", "schreiben Sie den Wert als Text");
    if ((property.form->allowed & Attribute::resource) != 0) {
      const Message beside =
          say("name its URI in rdf:resource of <{}>, and describe it beside the record",
              "nennen Sie seinen URI in rdf:resource von <{}> und beschreiben Sie ihn neben dem Datensatz",
              outer);
      const bool can_be_text = property.form->takes_text && element.find(ns::rdf, "about") == nullptr;
      advice = can_be_text ? advice + say(", or ", ", oder ") + beside : beside;
    }
    return fault(rule::node_nested, element.name.qualified(),
                 say("Europeana takes no node inside a property, as <{}> is in <{}>; ",
                     "Europeana nimmt keinen Knoten in einer Eigenschaft an wie hier <{}> in <{}>; ",
                     element.name.qualified(), outer) +
                     advice);
  }

  void end_property(const Frame& frame) const {
    if (frame.has_child) return;
    if (const Class* wanted = frame.form->nested) {
      return report(frame.position, lack(frame.name.qualified(), wanted->name));
    }
    if (frame.lacks_attribute)
      return report(frame.position, missing_attribute(frame.name, rules_of(*frame.form)));
    // The attribute may well hold the value that is missing here.
    if (frame.has_bad_attribute && text_.empty()) return;
    if (auto found = check_text(frame.name, *frame.form, text_, frame.has_resource))
      report(frame.position, std::move(*found));
  }

  static Notice lack(const std::string& owner, const Name& missing) {
    return fault(
        rule::property_missing, missing.qualified(),
        say("{} lacks <{}>; add it", "in {} fehlt <{}>; ergänzen Sie es", owner, missing.qualified()));
  }

  void end_node(const Frame& frame) {
    const std::vector<Property>& properties = frame.of_class->properties;
    counts_.assign(properties.size(), 0);
    for (const auto& [property, position] : frame.members) {
      if (++counts_[static_cast<std::size_t>(property - properties.data())] <= property->most) continue;
      report(position,
             fault(rule::property_repeated, property->name.qualified(),
                   say("Europeana takes at most {} <{}> in {}; remove this one",
                       "Europeana nimmt höchstens {} <{}> in {} an; entfernen Sie dieses", property->most,
                       property->name.qualified(), frame.of_class->name.qualified())));
    }
    for (std::size_t index = 0; index < properties.size(); ++index) {
      if (properties[index].is_needed && counts_[index] == 0)
        report(frame.position, lack(frame.name.qualified(), properties[index].name));
    }
    if (!std::ranges::is_sorted(frame.members, {}, order_of)) report_disorder(frame);
  }

  static std::uint32_t order_of(const Member& member) { return member.property->order; }

  void report_disorder(const Frame& frame) const {
    std::vector<std::uint32_t> orders;
    std::ranges::transform(frame.members, std::back_inserter(orders), order_of);
    const std::vector<bool> must_move = out_of_order(orders);
    std::vector<Member> staying;
    for (std::size_t index = 0; index < orders.size(); ++index) {
      if (!must_move[index]) staying.push_back(frame.members[index]);
    }
    for (std::size_t index = 0; index < orders.size(); ++index) {
      if (!must_move[index]) continue;
      const auto next = std::ranges::upper_bound(staying, orders[index], {}, order_of);
      const std::string name = frame.members[index].property->name.qualified();
      const Message place =
          next == staying.end()
              ? say("behind <{}>", "hinter <{}>", staying.back().property->name.qualified())
              : say("right before <{}>", "direkt vor <{}>", next->property->name.qualified());
      report(frame.members[index].position,
             fault(rule::property_order, name,
                   say("<{}> is out of the order that Europeana demands in {}; put it ",
                       "<{}> verletzt die Reihenfolge, die Europeana in {} verlangt; setzen Sie es ", name,
                       frame.of_class->name.qualified()) +
                       place));
    }
  }

  void demand_one_record(const Frame& root) const {
    const auto refuse = [&](std::string value, Message message) {
      report(root.position, fault(rule::record_count, std::move(value), std::move(message)));
    };
    if (root.role != Role::root) {
      return refuse("rdf:RDF", say("Europeana needs <rdf:RDF> round a record, with one edm:ProvidedCHO and "
                                   "one ore:Aggregation in it",
                                   "Europeana verlangt um einen Datensatz <rdf:RDF> mit einem "
                                   "edm:ProvidedCHO und einer ore:Aggregation darin"));
    }
    if (objects_ == 0)
      refuse("edm:ProvidedCHO",
             say("the record has no edm:ProvidedCHO; add one that describes the object",
                 "der Datensatz hat kein edm:ProvidedCHO; ergänzen Sie eines, das das Objekt beschreibt"));
    if (aggregations_ == 0) {
      refuse(
          "ore:Aggregation",
          say("the record has no ore:Aggregation; add one with the provider, the links and the licence",
              "der Datensatz hat keine ore:Aggregation; ergänzen Sie eine mit Datengeber, Links und Lizenz"));
    }
  }

  FaultTaker take_;
  std::vector<Frame> frames_;
  std::size_t depth_ = 0;
  std::string text_;  ///< Of the open property.
  std::vector<std::uint32_t> counts_;
  std::size_t objects_ = 0;
  std::size_t aggregations_ = 0;
  std::size_t foreign_nodes_ = 0;
  bool has_edm_ = false;
};

}  // namespace

std::unique_ptr<XmlHandler> make_schema_check(FaultTaker take) {
  return std::make_unique<SchemaCheck>(std::move(take));
}

}  // namespace sujet::edm
