#include "formats/oai_dc/elements.hpp"

#include "formats/oai_dc/scheme_names.hpp"
#include "formats/xml_fields.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

class ElementReader final : public XmlHandler {
 public:
  explicit ElementReader(SourceRecord& record) : record_{record} {}

  void start(const XmlElement& element) override {
    if (is_in_subject_) throw element_in_subject(element);
    const XmlAttribute* language = element.find(ns::xml, "lang");
    const std::string inherited = open_.empty() ? "" : open_.back().language;
    open_.push_back(
        {language != nullptr ? std::string{language->value} : inherited, element.name.local == "subjects"});
    if (open_.size() == 1) {
      record_.position = element.position;
      root_space_ = element.name.space;
    } else if (is_subject(element.name)) {
      start_subject(element);
    } else if (open_.size() == 2 && element.name.local == "identifier" && record_.id.empty()) {
      text_ = &record_.id;
    } else if (open_.size() == 2 && element.name.local == "title" && record_.title.empty()) {
      text_ = &record_.title;
    } else if (open_.size() == 2 &&
               is_one_of(element.name.local, "subject keyword keywords category topic")) {
      record_.unread.push_back({element.name.qualified(), element.position});
    }
  }

  void end(std::uint64_t /*offset*/) override {
    if (text_ == &record_.id) record_.id = record_id_of(record_.id);
    if (std::exchange(is_in_subject_, false)) read_typed_text(record_.subjects.back());
    text_ = nullptr;
    open_.pop_back();
    if (!open_.empty() || !record_.subjects.empty() || record_.unread.empty()) return;
    const auto& [name, position] = record_.unread[0];
    throw Error{
        say("this record has its subjects in <{}>, which is no element of Dublin Core ({})",
            "dieser Datensatz hat seine Schlagwörter in <{}>, das kein Element von Dublin Core ist ({})",
            name, ns::dc),
        position};
  }

  void text(const XmlText& piece) override {
    if (text_ != nullptr) text_->append(piece.value);
  }

 private:
  struct OpenElement {
    std::string language;
    bool is_block;
  };

  /// Some exports leave the fields in the root's namespace, or gather the subjects in a block.
  [[nodiscard]] bool is_subject(const XmlName& name) const {
    const bool is_own_field = open_.size() == 2 && (name.space.empty() || name.space == root_space_);
    const bool is_in_block = open_.size() <= 3 && open_[open_.size() - 2].is_block;
    return name.local == "subject" && (is_dublin_core_element(name) || is_own_field || is_in_block);
  }

  void start_subject(const XmlElement& element) {
    SourceSubject& subject = record_.subjects.emplace_back();
    subject.position = element.position;
    text_ = &subject.text.emplace(Field{"", element.position}).value;
    is_in_subject_ = true;
    if (!open_.back().language.empty()) subject.language = Field{open_.back().language, element.position};
    for (const auto& [name, value] : element.attributes) {
      if (name.local == "type" && !name.space.empty()) {
        take_scheme_name(value.substr(value.find(':') + 1), subject);  // xsi:type="dcterms:DDC"
      } else if (MaybeField* field = field_for(subject, name)) {
        *field = Field{std::string{value}, element.position};
      } else {
        subject.unknown.push_back({name.qualified(), element.position});
      }
    }
  }

  static MaybeField* field_for(SourceSubject& subject, const XmlName& name) {
    if (name.is(ns::xml, "lang")) return &subject.language;
    if (name.local == "resource" || name.is("", "valueURI")) return &subject.value_uri;
    if (name.is("", "subjectScheme") || name.is("", "scheme")) return &subject.scheme;
    if (name.is("", "schemeURI")) return &subject.scheme_uri;
    return name.is("", "classificationCode") ? &subject.code : nullptr;
  }

  SourceRecord& record_;
  std::string root_space_;
  std::vector<OpenElement> open_;
  std::string* text_ = nullptr;  ///< Where the open element's text goes.
  bool is_in_subject_ = false;
};

}  // namespace

bool is_dublin_core_element(const XmlName& name) { return name.space == ns::dc || name.space == ns::dcterms; }

std::unique_ptr<XmlHandler> make_element_reader(SourceRecord& record) {
  return std::make_unique<ElementReader>(record);
}

}  // namespace sujet
