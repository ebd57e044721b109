#include "formats/datacite/editing.hpp"

#include "formats/catalogue/heading_maker.hpp"
#include "formats/datacite/xml_reader.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// Kernel 4 brought valueURI.
bool has_value_uris(XmlNode subject) {
  const int kernel = datacite_kernel(subject.space());
  return kernel == 0 || kernel >= 4;
}

void read_subject(XmlNode subject, SourceRecord& record) {
  HeadingMaker maker{subject.parent() ? subject.parent() : subject, record};
  Heading& heading = maker.add(subject, Kind::unknown);
  maker.add_label(heading, subject);
  heading.scheme = trim(subject.attribute("subjectScheme"));
  heading.scheme_uri = trim(subject.attribute("schemeURI"));
  heading.code = trim(subject.attribute("classificationCode"));
  const std::string_view uri = trim(subject.attribute("valueURI"));
  if (!uri.empty() && !maker.add_id(heading, subject, "valueURI", heading.scheme))
    heading.ids.push_back({std::string{uri}, HeadingId::Form::uri, subject.index(), "valueURI"});
  heading.may_link = has_value_uris(subject) && heading.code.empty();
  heading.may_tag = datacite_kernel(subject.space()) != 2;
}

std::vector<Heading> headings_of(const SourceRecord& source) {
  SourceRecord record{.elements = source.elements};
  for (XmlFragments::Index index = 0; index < record.elements.size(); ++index) {
    if (record.elements[index].name() == "subject") read_subject(record.elements[index], record);
  }
  // A misspelt attribute may hold the subject's id.
  for (std::size_t index = 0; index < std::min(record.headings.size(), source.subjects.size()); ++index) {
    if (source.subjects[index].unknown.empty()) continue;
    record.headings[index].must_stay = true;
    record.headings[index].may_link = false;
  }
  return std::move(record.headings);
}

bool add_id(XmlPatch& patch, XmlNode subject, const Heading& heading, const NewId& id) {
  if (id.scheme != nullptr && heading.scheme.empty())
    patch.set_attribute(subject, "subjectScheme", id.scheme->name);
  if (id.scheme != nullptr && heading.scheme_uri.empty())
    patch.set_attribute(subject, "schemeURI", id.scheme->uri);
  patch.set_attribute(subject, "valueURI", id.uri);
  return true;
}

}  // namespace

constexpr HeadingEditing datacite_editing{.add_id = add_id,
                                          .wants_uri = [](XmlNode /*subject*/) { return true; },
                                          .language_attribute = xml_lang,
                                          .wrappers = "subjects",
                                          .needy = "subjects",
                                          .headings_of = headings_of};

}  // namespace sujet
