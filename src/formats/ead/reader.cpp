#include "formats/ead/reader.hpp"

#include "formats/catalogue/heading_maker.hpp"
#include "formats/catalogue/reader.hpp"
#include "formats/xml_fields.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// Nothing for an element that is no index term. A `genreform` is the type of the object.
std::optional<Kind> kind_of(XmlNode element) {
  const std::string_view name = element.name();
  if (name == "subject") return Kind::topic;
  if (name == "geogname") return Kind::place;
  if (name == "persname" || name == "corpname" || name == "famname") return Kind::agent;
  // In a list or a paragraph, these are as often the captions of fields.
  if (!is_one_of(element.parent().name(), "controlaccess indexentry namegrp")) return std::nullopt;
  if (name == "occupation" || name == "function") return Kind::topic;
  return name == "name" || name == "title" ? std::optional{Kind::unknown} : std::nullopt;
}

/// An entry of an index needs a term of its own before the entries in it.
bool heads_further_entries(XmlNode term) {
  const XmlNode entry = term.parent().name() == "namegrp" ? term.parent().parent() : term.parent();
  return entry.name() == "indexentry" && entry.child("indexentry");
}

/// The headings of one `index` or `controlaccess`.
class IndexReader {
 public:
  /// `is_needed` is for one that may be all the content of the element round it.
  IndexReader(XmlNode root, bool is_needed, SourceRecord& record)
      : root_{root}, is_needed_{is_needed}, maker_{root, record} {}

  void run() && {
    read_children(root_);
    maker_.finish();
  }

 private:
  void read_children(XmlNode parent) {
    for (const XmlNode child : parent) {
      if (const auto kind = kind_of(child)) {
        read_term(child, *kind);
      } else if (child.name() == "head") {
        maker_.use(child);
      } else {
        read_children(child);
      }
    }
  }

  void read_term(XmlNode term, Kind kind) {
    Heading& heading = maker_.add(term, kind);
    std::vector<XmlNode> parts;
    for (const XmlNode part : term) {
      if (part.name() == "part") parts.push_back(part);
    }
    heading.id_field = parts.empty() ? "authfilenumber" : "identifier";
    read_label(heading, term, parts);
    read_id(heading, term);
    for (const XmlNode part : parts)
      parts.size() == 1 ? read_id(heading, part) : maker_.pass_over(part, "identifier");
    heading.must_stay = is_needed_ || heads_further_entries(term);
    heading.may_link = heading.code.empty();
    heading.is_body = term.name() == "corpname";
    heading.is_qualified = !heading.plain_name.empty() || term.name() == "title";
    maker_.pass_over(term, "role");
    maker_.pass_over(term, "relator");
  }

  void read_label(Heading& heading, XmlNode term, const std::vector<XmlNode>& parts) {
    std::string label;
    if (parts.size() < 2) maker_.add_label(heading, parts.empty() ? term : parts[0]);
    for (const XmlNode part : parts.size() < 2 ? std::vector<XmlNode>{} : parts) {
      const std::string_view text = maker_.take_part(heading, part);
      const bool is_name = heading.kind == Kind::agent;
      if (!label.empty() && !text.empty()) label += !is_name ? " -- " : (label.ends_with(',') ? " " : ", ");
      label += text;
    }
    const std::string_view normal = trim(term.attribute("normal"));
    if (heading.labels.empty() && label.empty()) label = normal;
    if (!label.empty())
      heading.labels.push_back({label, maker_.language_of_parts(heading, term), term.position()});
    if (heading.labels.empty() || trim(heading.labels[0].text) == normal) return;
    heading.plain_name = normal;
    maker_.pass_over(term, "normal");
  }

  void read_id(Heading& heading, XmlNode element) {
    const std::string_view source = trim(element.attribute("source"));
    // This is the name that the examples of EAD(DDB) have for GeoNames.
    if (heading.scheme.empty()) heading.scheme = source == "GEO" ? "GeoNames" : source;
    for (const std::string_view name : {"authfilenumber", "identifier"}) {
      if (trim(element.attribute(name)).empty() || maker_.add_id(heading, element, name, heading.scheme))
        continue;
      if (heading.code.empty()) {
        heading.code = trim(element.attribute(name));
      } else {
        maker_.pass_over(element, name);
      }
    }
  }

  XmlNode root_;
  bool is_needed_;
  HeadingMaker maker_;
};

class EadReader final : public CatalogueReader {
 public:
  explicit EadReader(Intake& intake) : CatalogueReader{intake, Format::ead, "ead"} {}

 private:
  Step choose(const XmlElement& element) override {
    const std::string_view name = element.name.local;
    if (name == "ead") {
      has_units_ = false;
      open_record(element);
    }
    if (!is_in_record()) return Step::enter;
    if (is_ead_unit(name)) {
      has_units_ = true;
      // A unit's own subjects stand before the units in it.
      hand_on_early();
      open_record(element).id = tidy_line(attribute_of(element, "id"));
    }
    if (name == "index" || name == "controlaccess") return Step::keep;
    if (name == "unittitle") return parent() == "did" && record().title.empty() ? Step::keep : Step::skip;
    const bool is_id = name == "eadid" || name == "recordid" || (name == "unitid" && parent() == "did");
    return is_id && record().id.empty() ? Step::keep : Step::enter;
  }

  void take(XmlNode element, SourceRecord& record) override {
    if (element.name() == "index" || element.name() == "controlaccess")
      return IndexReader{element, parent() == "descgrp", record}.run();
    (element.name() == "unittitle" ? record.title : record.id) = tidy_line(element.text());
  }

  /// Beside its units, a finding aid is a record only for the sake of its subjects.
  bool finish(SourceRecord& record) override {
    return is_nested() || !has_units_ || !record.headings.empty();
  }

  bool has_units_ = false;
};

}  // namespace

bool is_ead_unit(std::string_view name) {
  return name.starts_with('c') && (name.size() == 1 || (name.size() == 3 && all_digits(name.substr(1))));
}

std::unique_ptr<XmlHandler> make_ead_reader(Intake& intake) { return std::make_unique<EadReader>(intake); }

}  // namespace sujet
