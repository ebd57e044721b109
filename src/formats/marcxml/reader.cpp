#include "formats/marcxml/reader.hpp"

#include <algorithm>

#include "formats/catalogue/heading_maker.hpp"
#include "formats/catalogue/reader.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::string_view subdivisions = "vxyz";

char code_of(XmlNode subfield) {
  const std::string_view code = subfield.attribute("code");
  return code.size() == 1 ? code[0] : '?';
}

char second_indicator(XmlNode field) {
  const std::string_view indicator = field.attribute("ind2");
  return indicator.empty() ? ' ' : indicator[0];
}

bool is_among(char code, std::string_view codes) { return codes.find(code) != std::string_view::npos; }

/// The trimmed text of the first.
std::string_view subfield_of(XmlNode field, char code) {
  for (const XmlNode subfield : field) {
    if (code_of(subfield) == code) return trim(subfield.text());
  }
  return {};
}

/// German catalogues mark the words that do not count in sorting.
std::string without_sorting_marks(std::string_view text) {
  std::string plain{text};
  if (contains(text, "<<") && contains(text, ">>"))
    plain = replace_all(replace_all(plain, "<<", ""), ">>", "");
  return contains(text, "\xC2") ? replace_all(replace_all(plain, "\u0098", ""), "\u009C", "") : plain;
}

/// A work may stand under the name of its creator, and the GND may have it in any class.
Kind kind_of(XmlNode field, std::string_view tag) {
  const bool is_work = !subfield_of(field, 't').empty();
  if (is_one_of(tag, "600 610 611")) return is_work ? Kind::unknown : Kind::agent;
  if (tag == "648") return Kind::time;
  if (tag == "650") return Kind::topic;
  if (tag == "651" || tag == "662") return Kind::place;
  constexpr std::array<Kind, 6> of_keywords{Kind::topic, Kind::agent, Kind::agent,
                                            Kind::agent, Kind::time,  Kind::place};
  if (const char type = second_indicator(field); tag == "653" && type >= '0' && type <= '5')
    return of_keywords.at(static_cast<std::size_t>(type - '0'));
  if (tag != "689" || is_work) return Kind::unknown;
  const std::string_view type =
      subfield_of(field, 'D').empty() ? subfield_of(field, 'A') : subfield_of(field, 'D');
  if (is_one_of(type, "p n b k f") && !subfield_of(field, 'D').empty()) return Kind::agent;
  if (type == "g") return Kind::place;
  if (type == "z") return Kind::time;
  return type == "s" ? Kind::topic : Kind::unknown;
}

/// By $2, else by the second indicator.
std::string_view scheme_of(XmlNode field, std::string_view tag) {
  if (tag == "080") return "UDC";
  if (tag == "082" || tag == "083") return "DDC";
  if (const std::string_view source = subfield_of(field, '2'); !source.empty()) return source;
  if (tag == "653" || tag == "689" || tag == "084") return {};
  constexpr std::array<std::string_view, 7> thesauri{"lcsh", "cyac", "mesh", "nal", "", "cash", "rvm"};
  const char indicator = second_indicator(field);
  return indicator >= '0' && indicator <= '6' ? thesauri.at(static_cast<std::size_t>(indicator - '0')) : "";
}

/// The headings of one `datafield`.
class FieldReader {
 public:
  FieldReader(XmlNode field, SourceRecord& record)
      : field_{field}, tag_{field.attribute("tag")}, record_{record}, maker_{field, record} {}

  void run() && {
    const std::size_t first = record_.headings.size();
    if (tag_ == "653" || tag_.starts_with('0')) {
      read_each();
    } else if (tag_ != "689" || !closes_chain()) {
      has_ids_of_parts() ? read_parts() : read_whole();
    }
    for (const XmlNode subfield : field_) {
      if (is_about_heading(subfield)) maker_.use(subfield);
    }
    maker_.finish([](XmlNode element) {
      if (!element.parent()) return std::string{element.attribute("tag")};
      return fmt::format("{} ${}", element.parent().attribute("tag"), element.attribute("code"));
    });
    const auto holds_more = [&](XmlNode subfield) {
      return !is_about_heading(subfield) && !trim(subfield.text()).empty();
    };
    // A template that nobody has filled in has its source and its kind.
    if (record_.headings.size() == first + 1 && !field_.any_child(holds_more) && !field_.has_own_text())
      record_.headings[first].must_stay = false;
  }

 private:
  /// True for one that says what the heading is, or where it is from.
  [[nodiscard]] bool is_about_heading(XmlNode subfield) const {
    return is_among(code_of(subfield), tag_ == "689" ? "2DA5" : "2");
  }

  /// True where each id stands before its words, and none behind the last.
  [[nodiscard]] bool are_ids_first() const {
    std::string codes;
    for (const XmlNode subfield : field_) {
      if (is_among(code_of(subfield), "0avxyz")) codes += code_of(subfield);
    }
    return codes.starts_with('0') && !codes.ends_with('0');
  }

  [[nodiscard]] bool closes_chain() const {
    return !field_.any_child([](XmlNode subfield) { return is_among(code_of(subfield), "at0"); });
  }

  /// True where an id stands between the words and a subdivision, and so belongs to those words alone.
  [[nodiscard]] bool has_ids_of_parts() const {
    bool has_words = false;
    bool has_id = false;
    for (const XmlNode subfield : field_) {
      const char code = code_of(subfield);
      if (has_id && is_among(code, subdivisions)) return true;
      has_id = has_id || (has_words && code == '0');
      has_words = has_words || code == 'a';
    }
    return false;
  }

  Heading& start(XmlNode element) {
    Heading& heading = maker_.add(element, tag_.starts_with('0') ? Kind::topic : kind_of(field_, tag_));
    heading.scheme = scheme_of(field_, tag_);
    heading.may_link = element.index() == field_.index();
    heading.is_body =
        is_one_of(tag_, "610 611") || (tag_ == "689" && is_one_of(subfield_of(field_, 'D'), "b k f"));
    return heading;
  }

  template <class Subfields>
  void read_ids(Heading& heading, const Subfields& subfields) {
    for (const XmlNode subfield : subfields) {
      if (is_among(code_of(subfield), "01")) maker_.add_id(heading, subfield, {}, heading.scheme);
    }
  }

  /// In a field of keywords or notations each $a stands for itself.
  void read_each() {
    std::vector<std::pair<XmlNode, XmlNode>> terms;  // Each with the $z that names its table.
    XmlNode table;
    for (const XmlNode subfield : field_) {
      if (code_of(subfield) == 'z' && tag_ == "083") table = subfield;
      if (code_of(subfield) == 'a') terms.emplace_back(subfield, std::exchange(table, {}));
    }
    for (const auto& [term, of_table] : terms) {
      Heading& heading = start(terms.size() == 1 ? field_ : term);
      maker_.add_label(heading, term);
      if (terms.size() == 1) read_ids(heading, field_);
      if (tag_ == "653") continue;
      heading.wants_uri = heading.may_link = false;
      if (looks_like_notation(term.text())) heading.code = trim(term.text());
      // In a Dewey number, slashes and primes only show where it may be cut.
      if (heading.scheme == "DDC") std::erase_if(heading.code, [](char c) { return c == '/' || c == '\''; });
      // A number from one of Dewey's tables is not the class of that number.
      if (heading.code.empty() || trim(of_table.text()).empty()) continue;
      maker_.use(of_table);
      heading.labels[0].text = heading.code = fmt::format("T{}--{}", trim(of_table.text()), heading.code);
    }
  }

  void read_whole() {
    Heading& heading = start(field_);
    read_label(heading, field_);
    // A work of that name is not a topic of that name.
    if (heading.kind == Kind::unknown && tag_ != "689") heading.is_qualified = true;
    std::size_t gnd_ids = 0;
    bool is_subdivided = false;
    for (const XmlNode subfield : field_) {
      is_subdivided = is_subdivided || is_among(code_of(subfield), subdivisions);
      gnd_ids += code_of(subfield) == '0' && trim(subfield.text()).starts_with("(DE-588)") ? 1U : 0U;
    }
    // Otherwise nothing tells which id is that of which part.
    if (!is_subdivided || gnd_ids < 2) read_ids(heading, field_);
  }

  void read_parts() {
    std::vector<std::vector<XmlNode>> parts;
    const bool has_ids_first = are_ids_first();
    bool has_words = false;
    for (const XmlNode subfield : field_) {
      const char code = code_of(subfield);
      const bool starts_part = is_among(code, subdivisions) || (has_ids_first && code == '0');
      if (parts.empty() || (starts_part && (has_words || !has_ids_first))) {
        parts.emplace_back();
        has_words = false;
      }
      has_words = has_words || is_among(code, "avxyz");
      parts.back().push_back(subfield);
    }
    for (const std::vector<XmlNode>& subfields : parts) {
      Heading& heading = start(subfields[0]);
      constexpr std::array kinds{Kind::unknown, Kind::topic, Kind::time, Kind::place};
      for (const XmlNode subfield : subfields) {
        if (const auto kind = subdivisions.find(code_of(subfield)); kind < kinds.size())
          heading.kind = kinds.at(kind);
      }
      heading.wants_uri = heading.kind != Kind::time;
      heading.must_stay = true;
      read_label(heading, subfields);
      read_ids(heading, subfields);
    }
  }

  template <class Subfields>
  void read_label(Heading& heading, const Subfields& subfields) {
    const bool is_meeting = tag_ == "611" || subfield_of(field_, 'D') == "f";
    // $e names a role, but in a meeting a part of it.
    const std::string_view parts = is_meeting ? "abcdefghklnpqstuvxyz" : "abcdfghklmnopqrstuvxyz";
    std::string label;
    for (const XmlNode subfield : subfields) {
      const char code = code_of(subfield);
      const std::string text =
          is_among(code, parts) ? without_sorting_marks(maker_.take_part(heading, subfield)) : "";
      if (text.empty()) continue;
      append_part(label, code, text);
      if (code != 'd' || tag_ == "662") append_part(heading.plain_name, code, text);
    }
    for (std::string* name : {&label, &heading.plain_name}) {
      if (name->ends_with(',')) name->pop_back();
    }
    if (heading.plain_name == label) heading.plain_name.clear();
    if (!label.empty()) heading.labels.push_back({label, {}, field_.position()});
  }

  void append_part(std::string& label, char code, const std::string& text) const {
    if (label.empty()) {
      label = text;
    } else if (is_among(code, subdivisions) || tag_ == "662") {
      label += " -- " + text;
    } else if (is_among(label.back(), ",.:;") || text.starts_with('(') || code == 'q') {
      label += " " + text;  // The record has its own punctuation.
    } else if (code == 'g') {
      label += " <" + text + ">";
    } else {
      const bool is_person = tag_ == "600" || is_one_of(subfield_of(field_, 'D'), "p n");
      label += code == 'b' && is_person ? " " : (is_among(code, "betp") ? ". " : ", ");
      label += text;
    }
  }

  XmlNode field_;
  std::string_view tag_;
  SourceRecord& record_;
  HeadingMaker maker_;
};

class MarcxmlReader final : public CatalogueReader {
 public:
  explicit MarcxmlReader(Intake& intake) : CatalogueReader{intake, Format::marcxml, "record"} {}

 private:
  Step choose(const XmlElement& element) override {
    const std::string_view name = element.name.local;
    if (name == "record") open_record(element);
    if (name != "datafield" && name != "controlfield" && name != "leader") return Step::enter;
    if (parent().empty()) return Step::enter;
    if (!is_in_record()) open_parent_as_record();
    const XmlAttribute* attribute = element.find("", "tag");
    const std::string_view tag = attribute == nullptr ? "" : attribute->value;
    // 655 is the genre, which the DDB takes for the type of the object.
    const bool is_wanted =
        tag.starts_with('6') ? tag != "655" : is_one_of(tag, "001 080 082 083 084 245 880");
    return is_wanted || name == "leader" ? Step::keep : Step::skip;
  }

  void take(XmlNode field, SourceRecord& record) override {
    const std::string_view tag = field.attribute("tag");
    if (field.name() == "leader") {
      refuse_authority_record(field);
    } else if (tag == "001") {
      record.id = tidy_line(field.text());
    } else if (tag == "245") {
      const std::string title = tidy_line(without_sorting_marks(subfield_of(field, 'a')));
      record.title = title.substr(0, title.find_last_not_of(" /:;=,") + 1);
    } else if (is_one_of(tag, "650 689 600 610 611 630 647 648 651 653 662 080 082 083 084")) {
      FieldReader{field, record}.run();
    } else if (tag != "880" || subfield_of(field, '6').starts_with('6')) {
      // 880 repeats a field in another script.
      record.unread_parts.emplace_back(tag);
    }
  }

  static void refuse_authority_record(XmlNode leader) {
    if (leader.text().size() != 24 || leader.text()[6] != 'z') return;
    throw Error{
        say("this is a MARC authority record, which describes a term and has no subjects; sujet reads "
            "bibliographic records",
            "das ist ein MARC-Normdatensatz, der einen Begriff beschreibt und keine Schlagwörter hat; "
            "sujet liest Titeldatensätze"),
        leader.position()};
  }
};

}  // namespace

std::unique_ptr<XmlHandler> make_marcxml_reader(Intake& intake) {
  return std::make_unique<MarcxmlReader>(intake);
}

}  // namespace sujet
