#include "formats/catalogue/reader.hpp"

#include "rdf/names.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

/// MODS and EAD3 have an attribute of their own beside that of XML.
const XmlAttribute* language_of(const XmlElement& element) {
  const XmlAttribute* found = nullptr;
  for (const XmlAttribute& attribute : element.attributes) {
    if (attribute.name.local != "lang") continue;
    if (attribute.name.space == ns::xml) return &attribute;
    if (attribute.name.space.empty()) found = &attribute;
  }
  return found;
}

}  // namespace

void CatalogueReader::start(const XmlElement& element) {
  const bool is_inside = depth_++ > open_.size();
  const Step step = is_inside ? (is_keeping_ ? Step::keep : Step::skip) : choose(element);
  if (step == Step::skip) return;
  if (const XmlAttribute* language = language_of(element))
    languages_.push_back({depth_, std::string{language->value}});
  is_keeping_ = step == Step::keep;
  if (is_inside && element.name.local == "lb") record().elements.add_text("\n");  // EAD's line break.
  if (is_keeping_)
    return record().elements.start(element, languages_.empty() ? std::string_view{} : languages_.back().tag);
  open_.push_back({element.name.local, element.position});
}

SourceRecord& CatalogueReader::open_record(const XmlElement& element) {
  records_.push_back(
      {{.format = format_, .position = element.position}, depth_, intake_.is_repeated(element.position)});
  has_record_ = true;
  return record();
}

void CatalogueReader::open_parent_as_record() {
  records_.push_back({{.format = format_, .position = open_.back().position}, open_.size()});
  has_record_ = true;
}

void CatalogueReader::end(std::uint64_t offset) {
  if (!languages_.empty() && languages_.back().depth == depth_) languages_.pop_back();
  const bool is_inside = depth_-- > open_.size();
  if (is_keeping_) {
    XmlFragments& elements = record().elements;
    const XmlFragments::Index element = elements.end(offset);
    is_keeping_ = elements.is_open();
    if (is_keeping_) return;
    const std::size_t headings = record().headings.size();
    take(elements[element], record());
    if (record().headings.size() == headings) elements.drop(element);
  }
  if (is_inside) return;
  if (is_at_record()) close_record();
  if (open_.size() == 1 && !has_record_) {
    throw Error{say("this <{}> holds no <{}>, so sujet finds no record in it",
                    "dieses <{}> enthält kein <{}>, daher findet sujet darin keinen Datensatz", open_[0].name,
                    record_name_),
                open_[0].position};
  }
  open_.pop_back();
}

void CatalogueReader::text(const XmlText& text) {
  if (is_keeping_) record().elements.add_text(text.value);
}

void CatalogueReader::comment(std::string_view /*text*/) {
  if (is_keeping_) record().elements.add_remark();
}

void CatalogueReader::instruction(std::string_view /*target*/, std::string_view data) { comment(data); }

void CatalogueReader::hand_on_early() {
  OpenRecord& open = records_.back();
  if ((open.is_handed_on && open.record.headings.empty()) || !finish(open.record)) return;
  SourceRecord rest{
      .format = format_, .id = open.record.id, .position = open.record.position, .title = open.record.title};
  intake_.add_record(std::exchange(open.record, std::move(rest)));
  open.is_handed_on = true;
}

void CatalogueReader::close_record() {
  OpenRecord& open = records_.back();
  const bool is_done = open.is_handed_on && open.record.headings.empty();
  if (is_done || !finish(open.record)) {
    for (const std::string& name : open.record.unread_parts) intake_.pass_over(name);
  } else if (open.depth == 1) {
    intake_.start_record(format_) = std::move(open.record);
  } else {
    intake_.add_record(std::move(open.record));
  }
  records_.pop_back();
}

}  // namespace sujet
