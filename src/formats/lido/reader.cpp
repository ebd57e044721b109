#include "formats/lido/reader.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "formats/catalogue/heading_maker.hpp"
#include "formats/catalogue/reader.hpp"
#include "formats/lido/terms.hpp"
#include "subject/language.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// An actor's type is a word, or a URI of the LIDO terminology: lido00165 is a group, lido00413 an
/// organisation.
bool is_type_of_body(std::string_view type) {
  return is_one_of(replace_all(search_key(type.substr(type.rfind('/') + 1)), " ", ""),
                   "corporation corporatebody institution organisation organization group groupofpersons "
                   "korperschaft koerperschaft firma gruppe personengruppe lido00165 lido00413");
}

/// A subject that has a form for display, and an element with its ids and names.
struct Entity {
  std::string_view subject;
  Kind kind;
  std::string_view display;
  std::string_view element;
  std::string_view id;  ///< With the usual prefix.
  std::string_view names;
};

// The GND may have an event or an object as a topic, an agent or a place.
constexpr auto entities = std::to_array<Entity>({
    {"subjectActor", Kind::agent, "displayActor", "actor", "lido:actorID", "nameActorSet"},
    {"subjectPlace", Kind::place, "displayPlace", "place", "lido:placeID", "namePlaceSet"},
    {"subjectEvent", Kind::unknown, "displayEvent", "event", "lido:eventID", "eventName"},
    {"subjectObject", Kind::unknown, "displayObject", "object", "lido:objectID", "objectNote"},
});

/// LIDO 1.0 has words for these, and LIDO 1.1 the URIs of its terminology.
bool is_preferred(XmlNode label) {
  const std::string_view pref = trim(label.attribute("pref"));
  return pref == "preferred" || pref.ends_with("/lido00169") || pref.ends_with("/preferred");
}

bool is_synonym(XmlNode label) {
  const std::string_view pref = trim(label.attribute("pref"));
  return trim(label.attribute("addedSearchTerm")) == "yes" || pref.starts_with("alternat") ||
         pref.ends_with("/lido00170") || contains(pref, "/alternat");
}

void add_children(XmlNode parent, std::string_view name, std::vector<XmlNode>& found) {
  for (const XmlNode child : parent) {
    if (child.name() == name && !trim(child.text()).empty()) found.push_back(child);
  }
}

std::vector<XmlNode> children_of(XmlNode parent, std::string_view name) {
  std::vector<XmlNode> found;
  add_children(parent, name, found);
  return found;
}

/// Leaves out the synonyms, unless there is nothing else, and in each language what is not preferred.
void keep_preferred(std::vector<XmlNode>& labels) {
  if (labels.size() < 2) return;
  if (!std::ranges::all_of(labels, is_synonym)) std::erase_if(labels, is_synonym);
  std::set<std::string> decided;
  for (const XmlNode label : labels) {
    if (is_preferred(label)) decided.insert(language_key(label.language()));
  }
  if (decided.empty()) return;
  std::erase_if(labels, [&](XmlNode label) {
    return !is_preferred(label) && decided.contains(language_key(label.language()));
  });
}

/// Names repeat for their variants, so the first in a language is the label.
void keep_first_names(std::vector<XmlNode>& names) {
  keep_preferred(names);
  if (names.size() < 2) return;
  std::set<std::string> seen;
  std::erase_if(names, [&](XmlNode name) { return !seen.insert(language_key(name.language())).second; });
}

/// The headings of one `subjectSet`.
class SubjectSetReader {
 public:
  SubjectSetReader(XmlNode root, SourceRecord& record) : root_{root}, record_{record}, maker_{root, record} {}

  void run() && {
    const std::size_t before = record_.headings.size();
    read_parts(root_);
    const bool has_parts =
        std::any_of(record_.headings.begin() + static_cast<std::ptrdiff_t>(before), record_.headings.end(),
                    [](const Heading& each) { return !each.is_empty(); });
    // Beside them, the display form only says the same again.
    for (const XmlNode display : has_parts ? std::vector<XmlNode>{} : children_of(root_, "displaySubject")) {
      Heading& heading = maker_.add(display, Kind::unknown);
      maker_.add_label(heading, display);
      heading.id_field = "lido:conceptID";
      heading.may_link = false;
    }
    maker_.finish();
  }

 private:
  void read_parts(XmlNode parent) {
    for (const XmlNode part : parent) {
      const auto* entity = std::ranges::find(entities, part.name(), &Entity::subject);
      if (entity != entities.end()) read_entity(part, *entity);
      if (part.name() == "subject") read_parts(part);
      if (part.name() == "subjectConcept") read_concept(part);
      if (part.name() == "subjectDate") read_date(part);
    }
  }

  void add_labels(Heading& heading, XmlNode element, const std::vector<XmlNode>& labels) {
    for (const XmlNode label : labels) maker_.add_label(heading, label);
    // Some exports write the text straight into the subject.
    if (!element.has_children() && maker_.add_label(heading, element)) heading.may_link = false;
  }

  void read_concept(XmlNode element) {
    Heading& heading = maker_.add(element, Kind::topic);
    const XmlNode skos = element.child("Concept");
    std::vector<XmlNode> terms = children_of(element, "term");
    if (terms.empty()) add_children(skos, "prefLabel", terms);
    keep_preferred(terms);
    add_labels(heading, element, terms);
    maker_.add_id(heading, skos, "about", {});
    read_ids(heading, element, "lido:conceptID");
    for (const XmlNode link : skos) {
      if (link.name() == "exactMatch") maker_.add_id(heading, link, "resource", {});
    }
  }

  void read_entity(XmlNode element, const Entity& entity) {
    Heading& heading = maker_.add(element, entity.kind);
    const XmlNode body = element.child(entity.element);
    std::vector<XmlNode> names;
    for (const XmlNode set : children_of(body, entity.names))
      set.has_children() ? add_children(set, "appellationValue", names) : names.push_back(set);
    std::vector<XmlNode> displays = children_of(element, entity.display);
    const bool is_named = entity.kind != Kind::unknown;
    std::vector<XmlNode>& labels = names.empty() || (!is_named && !displays.empty()) ? displays : names;
    keep_first_names(labels);
    add_labels(heading, element, labels);
    for (const XmlNode other : &labels == &names ? displays : names) {
      const auto is_same = [&](XmlNode label) { return trim(label.text()) == trim(other.text()); };
      if (std::ranges::any_of(labels, is_same)) maker_.take_part(heading, other);
    }
    read_ids(heading, body, entity.id);
    if (!is_named) heading.may_link = false;
    heading.is_body = is_type_of_body(body.attribute("type"));
  }

  void read_date(XmlNode element) {
    Heading& heading = maker_.add(element, Kind::time);
    heading.may_link = false;
    heading.id_field = "lido:conceptID";
    std::vector<XmlNode> displays = children_of(element, "displayDate");
    keep_first_names(displays);
    add_labels(heading, element, displays);
    if (!heading.labels.empty()) return;
    const XmlNode date = element.child("date");
    const std::string earliest{maker_.take_part(heading, date.child("earliestDate"))};
    const std::string latest{maker_.take_part(heading, date.child("latestDate"))};
    if (earliest.empty() && latest.empty()) return;
    // ISO 8601 writes an open end as two dots.
    const std::string span = (earliest.empty() ? ".." : earliest) + "/" + (latest.empty() ? ".." : latest);
    heading.labels.push_back({earliest == latest ? earliest : span, {}, date.position()});
  }

  void read_ids(Heading& heading, XmlNode parent, std::string_view field) {
    heading.id_field = field;
    heading.claims_source = false;
    const std::string_view name = field.substr(field.find(':') + 1);
    XmlNode local;
    for (const XmlNode id : parent) {
      if (id.name() == "sameAs" && !maker_.add_id(heading, id, "resource", {}))
        maker_.add_id(heading, id, {}, {});
      if (id.name() != name || trim(id.text()).empty()) continue;
      if (!maker_.add_id(heading, id, {}, id.attribute("source"))) {
        if (!local) local = id;
        continue;
      }
      if (heading.ids.size() == 1) heading.scheme = id.attribute("source");
      if (heading.ids.back().form != HeadingId::Form::uri) {
        heading.facts.push_back({"bareId", std::string{trim(id.text())}, id.position()});
      } else if (trim(id.attribute("type")) != lido_uri_type) {
        heading.facts.push_back({"untypedId", heading.ids.back().uri, id.position()});
      }
    }
    if (!local || !heading.ids.empty()) return;
    maker_.use(local);
    heading.code = local.text();
    heading.scheme = local.attribute("source");
    // A number of the house says nothing against a GND id beside it; that of another vocabulary does.
    if (scheme_of_source(heading.scheme) != nullptr) heading.is_qualified = true;
  }

  XmlNode root_;
  SourceRecord& record_;
  HeadingMaker maker_;
};

class LidoReader final : public CatalogueReader {
 public:
  explicit LidoReader(Intake& intake) : CatalogueReader{intake, Format::lido, "lido"} {}

 private:
  Step choose(const XmlElement& element) override {
    const std::string_view name = element.name.local;
    if (name == "lido") open_record(element);
    if (!is_in_record()) return Step::enter;
    if (name == "subjectSet" || name == "subject" || name == "objectWorkType") return Step::keep;
    if (name == "lidoRecID") return record().id.empty() ? Step::keep : Step::skip;
    if (name == "titleSet") return record().title.empty() ? Step::keep : Step::skip;
    const bool is_about_others =
        name == "eventWrap" || name == "relatedWorksWrap" || name == "administrativeMetadata";
    return is_about_others ? Step::skip : Step::enter;
  }

  void take(XmlNode element, SourceRecord& record) override {
    if (element.name() == "lidoRecID") {
      record.id = tidy_line(element.text());
    } else if (element.name() == "titleSet") {
      std::vector<XmlNode> titles = children_of(element, "appellationValue");
      keep_preferred(titles);
      if (!titles.empty()) record.title = tidy_line(titles[0].text());
    } else if (element.name() == "objectWorkType") {
      for (const XmlNode part : element) object_types_.emplace_back(trim(part.text()));
    } else {
      SubjectSetReader{element, record}.run();
    }
  }

  bool finish(SourceRecord& record) override {
    bool has_untyped_id = false;
    for (Heading& heading : record.headings) {
      // An export writes all its ids in one way, so one finding for a record says enough.
      std::erase_if(heading.facts, [&](const HeadingFact& fact) {
        return fact.property == "untypedId" && std::exchange(has_untyped_id, true);
      });
      if (heading.kind == Kind::topic && !heading.labels.empty() && repeats_object_type(heading)) {
        heading.facts.push_back(
            {"objectType", heading.labels[0].text, record.elements[heading.element].position()});
      }
    }
    object_types_.clear();
    return true;
  }

  [[nodiscard]] bool repeats_object_type(const Heading& heading) const {
    return std::ranges::any_of(object_types_, [&](const std::string& type) {
      if (contains(type, "://")) {
        const std::string uri = heading.ids.empty() ? "" : canonical_uri(type);
        return std::ranges::any_of(heading.ids,
                                   [&](const HeadingId& id) { return canonical_uri(id.uri) == uri; });
      }
      return std::ranges::any_of(heading.labels, [&](const HeadingLabel& label) {
        return equal_ignoring_case(trim(label.text), type);
      });
    });
  }

  std::vector<std::string> object_types_;  ///< The terms and ids of the open record.
};

}  // namespace

std::unique_ptr<XmlHandler> make_lido_reader(Intake& intake) { return std::make_unique<LidoReader>(intake); }

}  // namespace sujet
