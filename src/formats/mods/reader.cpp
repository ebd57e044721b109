#include "formats/mods/reader.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "formats/catalogue/heading_maker.hpp"
#include "formats/catalogue/reader.hpp"
#include "formats/xml_fields.hpp"
#include "subject/language.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// Nothing for a child of `subject` that holds no term, as `cartographics` does not.
std::optional<Kind> kind_of(std::string_view child) {
  if (is_one_of(child, "topic genre occupation")) return Kind::topic;
  if (child == "geographic" || child == "hierarchicalGeographic") return Kind::place;
  if (child == "temporal") return Kind::time;
  if (child == "name") return Kind::agent;
  return child == "titleInfo" ? std::optional{Kind::unknown} : std::nullopt;
}

void append_part(std::string& text, std::string_view separator, std::string_view part) {
  if (part.empty()) return;
  // Parts that come from MARC bring their punctuation along.
  const bool has_separator = !text.empty() && text.back() == separator[0];
  text.append(text.empty() ? "" : (has_separator ? separator.substr(1) : separator)).append(part);
}

/// `part` gives the text of a child.
template <class Part>
std::string title_of(XmlNode title_info, Part part) {
  std::string title{part(title_info.child("nonSort"))};
  append_part(title, title.ends_with('\'') ? "'" : " ", part(title_info.child("title")));
  for (const XmlNode child : title_info) {
    if (child.name() == "subTitle") append_part(title, ": ", part(child));
    if (child.name() == "partNumber" || child.name() == "partName") append_part(title, ". ", part(child));
  }
  return title;
}

struct Name {
  std::string whole;
  std::string without_dates;
};

/// `part` gives the text of a `namePart`.
template <class Part>
Name name_of(XmlNode element, Part part) {
  const std::string_view separator =
      is_one_of(element.attribute("type"), "corporate conference") ? ". " : ", ";
  Name name;
  for (const std::string_view type : {"family", "", "given", "termsOfAddress", "date"}) {
    if (type == "date") name.without_dates = name.whole;
    for (const XmlNode child : element) {
      if (child.name() == "namePart" && child.attribute("type") == type)
        append_part(name.whole, separator, part(child));
    }
  }
  return name;
}

/// Empty unless the name is given in several, and each part says its own.
std::vector<std::string> languages_of_name(XmlNode name) {
  constexpr std::size_t most_languages = 32;
  std::vector<std::string> languages;
  for (const XmlNode part : name) {
    if (part.name() != "namePart" || trim(part.text()).empty()) continue;
    if (part.language().empty() || languages.size() > most_languages) return {};
    if (std::ranges::count(languages, part.language()) == 0) languages.emplace_back(part.language());
  }
  return languages.size() > 1 ? languages : std::vector<std::string>{};
}

/// True where the subject says more of where than one name, which may then be that of a namesake.
bool has_further_place(XmlNode subject) {
  int count = 0;
  return subject.any_child([&](XmlNode child) {
    return is_one_of(child.name(), "geographic hierarchicalGeographic geographicCode cartographics") &&
           ++count > 1;
  });
}

/// The headings of one `subject` or `classification`.
class SubjectReader {
 public:
  SubjectReader(XmlNode root, SourceRecord& record, bool has_value_uris)
      : root_{root}, record_{record}, maker_{root, record}, has_value_uris_{has_value_uris} {}

  void run() && {
    std::vector<XmlNode> terms;
    std::vector<XmlNode> blanks;
    for (const XmlNode child : root_) {
      if (kind_of(child.name())) (trim(child.text()).empty() ? blanks : terms).push_back(child);
    }
    // The id of the subject needs a term to stay with.
    if (terms.empty() && !blanks.empty()) {
      terms.push_back(blanks[0]);
      blanks.erase(blanks.begin());
    }
    if (!root_.has_children()) {
      read_plain();
    } else if (terms.size() == 1 || are_translations(terms)) {
      Heading& heading = read_term(terms[0]);
      for (const XmlNode translation : std::span{terms}.subspan(1)) maker_.add_label(heading, translation);
      add_uri(heading, root_);
      note_for_ddb(heading, terms[0]);
    } else {
      read_chain(terms);
    }
    for (const XmlNode blank : blanks) read_term(blank);
    maker_.finish();
  }

 private:
  static std::string_view source_of(XmlNode element) {
    const std::string_view name = trim(element.attribute("authority"));
    return name.empty() ? trim(element.attribute("authorityURI")) : name;
  }

  static bool has_link(XmlNode element) {
    return !trim(element.attribute("valueURI")).empty() || !trim(element.attribute("href")).empty();
  }

  /// True for terms of one kind under one URI, each in another language.
  [[nodiscard]] bool are_translations(const std::vector<XmlNode>& terms) const {
    std::set<std::string> languages{""};
    return has_link(root_) && !terms.empty() && std::ranges::all_of(terms, [&](XmlNode term) {
             return term.name() == terms[0].name() && !term.has_children() && !has_link(term) &&
                    languages.insert(language_key(term.language())).second;
           });
  }

  Heading& start(XmlNode element, Kind kind) {
    Heading& heading = maker_.add(element, kind);
    const XmlNode named = source_of(element).empty() ? root_ : element;
    heading.scheme = trim(named.attribute("authority"));
    heading.scheme_uri = trim(named.attribute("authorityURI"));
    heading.may_link = heading.may_tag = has_value_uris_;
    add_uri(heading, element);
    return heading;
  }

  void add_uri(Heading& heading, XmlNode element) {
    if (!trim(element.attribute("href")).empty() && !maker_.add_id(heading, element, "href", {})) {
      maker_.pass_over(element, "href");
      heading.may_link = false;
      heading.must_stay = true;
    }
    const std::string_view value = trim(element.attribute("valueURI"));
    if (value.empty()) return;
    if (!maker_.add_id(heading, element, "valueURI",
                       heading.scheme.empty() ? heading.scheme_uri : heading.scheme)) {
      heading.ids.push_back({std::string{value}, HeadingId::Form::uri, element.index(), "valueURI"});
    } else if (heading.ids.back().form != HeadingId::Form::uri || value != element.attribute("valueURI")) {
      heading.facts.push_back({"bareId", std::string{element.attribute("valueURI")}, element.position()});
    }
  }

  /// A notation, or a subject that has its text or nothing in place of children.
  void read_plain() {
    Heading& heading = start(root_, root_.name() == "subject" ? Kind::unknown : Kind::topic);
    maker_.add_label(heading, root_);
    heading.may_link = false;
    if (root_.name() == "subject") return;
    if (looks_like_notation(root_.text())) heading.code = trim(root_.text());
    heading.wants_uri = false;
  }

  /// The URI of a `subject` with several terms is that of all of them together.
  void read_chain(const std::vector<XmlNode>& terms) {
    const std::size_t first = record_.headings.size();
    std::string whole;
    const bool is_linked = has_link(root_);
    for (const XmlNode term : terms) {
      Heading& part = read_term(term);
      if (is_linked) part.wants_uri = part.may_link = false;
      note_for_ddb(part, term);
      if (!part.labels.empty()) append_part(whole, " -- ", trim(part.labels[0].text));
    }
    if (!is_linked) return;
    if (whole.empty())
      return maker_.pass_over(root_, root_.attribute("valueURI").empty() ? "href" : "valueURI");
    Heading& heading = start(root_, Kind::unknown);
    heading.labels.push_back({whole, std::string{root_.language()}, root_.position()});
    std::rotate(record_.headings.begin() + static_cast<std::ptrdiff_t>(first), record_.headings.end() - 1,
                record_.headings.end());
  }

  Heading& read_term(XmlNode term) {
    Heading& heading = start(term, kind_of(term.name()).value_or(Kind::unknown));
    const auto part = [&](XmlNode element) { return maker_.take_part(heading, element); };
    std::string label;
    if (!term.has_children()) {
      maker_.add_label(heading, term);
    } else if (term.name() == "name") {
      label = read_name(heading, term);
      heading.is_body = is_one_of(term.attribute("type"), "corporate conference");
    } else if (term.name() == "titleInfo") {
      label = title_of(term, part);
    } else {
      label = read_hierarchy(heading, term);
    }
    if (!label.empty())
      heading.labels.push_back(
          {label, maker_.language_of_parts(heading, term), term.position(), term.index()});
    const auto has_other_language = [&](XmlNode child) { return child.language() != term.language(); };
    // The schema gives a hierarchy no language.
    if (term.name() == "hierarchicalGeographic" || (!label.empty() && term.any_child(has_other_language)))
      heading.may_tag = false;
    if (term.name() == "titleInfo" || (heading.kind == Kind::place && has_further_place_))
      heading.is_qualified = true;
    maker_.pass_over(term, "point");
    return heading;
  }

  /// Gives the label. The last level is the place itself.
  std::string read_hierarchy(Heading& heading, XmlNode hierarchy) {
    std::string label;
    XmlNode last;
    for (const XmlNode level : hierarchy) {
      append_part(label, " -- ", maker_.take_part(heading, level));
      maker_.pass_over(std::exchange(last, level), "valueURI");
    }
    if (!source_of(last).empty()) heading.scheme = source_of(last);
    add_uri(heading, last);
    heading.may_link = false;
    return label;
  }

  /// Gives the label that the parts make up, where there is no display form.
  std::string read_name(Heading& heading, XmlNode name) {
    for (const XmlNode id : name) {
      if (id.name() == "nameIdentifier" && id.attribute("invalid").empty())
        maker_.add_id(heading, id, {}, id.attribute("type"));
    }
    const bool has_display = maker_.add_label(heading, name.child("displayForm"));
    const auto part = [&](XmlNode each) {
      return has_display ? trim(each.text()) : maker_.take_part(heading, each);
    };
    const std::vector<std::string> languages =
        has_display ? std::vector<std::string>{} : languages_of_name(name);
    for (const std::string& language : languages) {
      const auto part_in_it = [&](XmlNode each) { return each.language() == language ? part(each) : ""; };
      heading.labels.push_back({name_of(name, part_in_it).whole, language, name.position()});
    }
    if (!languages.empty()) return {};
    auto [label, plain_name] = name_of(name, part);
    heading.plain_name = std::move(plain_name);
    if (!has_display) return std::move(label);
    // Parts that only repeat the display form are no loss.
    for (const XmlNode each : name) {
      if (each.name() == "namePart" && contains(heading.labels[0].text, trim(each.text()))) maker_.use(each);
    }
    return {};
  }

  /// The DDB takes no other id for a `valueURI`, nor the parts of a name for its display form.
  static void note_for_ddb(Heading& heading, XmlNode term) {
    const auto value_uris = std::ranges::count(heading.ids, "valueURI", &HeadingId::attribute);
    if (value_uris == 0 && !heading.ids.empty() && heading.wants_uri)
      heading.facts.push_back({"strayId", heading.ids[0].uri, term.position()});
    if (term.name() == "name" && !heading.labels.empty() && trim(term.child("displayForm").text()).empty())
      heading.facts.push_back({"undisplayedName", heading.labels[0].text, term.position()});
  }

  XmlNode root_;
  SourceRecord& record_;
  HeadingMaker maker_;
  bool has_value_uris_;
  bool has_further_place_ = has_further_place(root_);
};

class ModsReader final : public CatalogueReader {
 public:
  explicit ModsReader(Intake& intake) : CatalogueReader{intake, Format::mods, "mods"} {}

 private:
  Step choose(const XmlElement& element) override {
    const std::string_view name = element.name.local;
    if (!is_in_record()) return choose_in_mets(element);
    const bool is_subject = name == "subject" || name == "classification";
    if (!is_subject) has_more_than_subjects_ = true;
    if (name == "relatedItem") return Step::enter;
    if (is_at_record())
      return is_subject || is_one_of(name, "titleInfo recordInfo identifier") ? Step::keep : Step::skip;
    if (is_subject) record().unread_parts.push_back("relatedItem/" + std::string{name});
    return Step::skip;
  }

  Step choose_in_mets(const XmlElement& element) {
    const std::string_view name = element.name.local;
    if (name == "mods" || name == "mets" || name == "mdWrap") note_version(element);
    if (name == "mods") {
      open_record(element);
      return Step::enter;
    }
    if (name == "dmdSec") section_ = attribute_of(element, "ID");
    if (name == "mdRef" || name == "binData" || (parent() == "xmlData" && name != "modsCollection"))
      intake().pass_over("dmdSec/" + std::string{name});
    return parent() == "mets" && name != "dmdSec" ? Step::skip : Step::enter;
  }

  /// MODS 3.4 brought valueURI. What an element further in says of the version counts more.
  void note_version(const XmlElement& element) {
    for (const auto& [name, value] : element.attributes) {
      const auto schema = name.local == "schemaLocation" ? value.find("/mods-3-") : std::string_view::npos;
      if (schema != std::string_view::npos) has_value_uris_ = whole_number(value.substr(schema + 8)) >= 4;
    }
    const std::string version =
        attribute_of(element, element.name.local == "mods" ? "version" : "MDTYPEVERSION");
    if (version.starts_with("3.")) has_value_uris_ = whole_number(version.substr(2)) >= 4;
  }

  void take(XmlNode element, SourceRecord& record) override {
    if (element.name() == "recordInfo") {
      if (record.id.empty()) record.id = tidy_line(element.child("recordIdentifier").text());
    } else if (element.name() == "identifier") {
      if (identifier_.empty() && element.attribute("invalid").empty())
        identifier_ = tidy_line(element.text());
    } else if (element.name() == "titleInfo") {
      if (!record.title.empty() && (has_main_title_ || !element.attribute("type").empty())) return;
      record.title = tidy_line(title_of(element, [](XmlNode part) { return trim(part.text()); }));
      has_main_title_ = element.attribute("type").empty();
    } else {
      SubjectReader{element, record, has_value_uris_}.run();
    }
  }

  /// The chapters in METS have no ids of their own, so they are named after the first record.
  bool finish(SourceRecord& record) override {
    if (record.id.empty()) record.id = identifier_;
    if (first_id_.empty()) first_id_ = record.id;
    if (record.id.empty() && !section_.empty()) record.id = first_id_ + "#" + section_;
    identifier_.clear();
    // The schema has no empty `mods`.
    const bool needs_a_subject = !std::exchange(has_more_than_subjects_, false) && !record.headings.empty();
    if (needs_a_subject && std::ranges::all_of(record.headings, &Heading::is_empty))
      record.headings[0].must_stay = true;
    return true;
  }

  bool has_value_uris_ = true;
  bool has_more_than_subjects_ = false;
  bool has_main_title_ = false;
  std::string identifier_;
  std::string section_;
  std::string first_id_;
};

}  // namespace

std::unique_ptr<XmlHandler> make_mods_reader(Intake& intake) { return std::make_unique<ModsReader>(intake); }

}  // namespace sujet
