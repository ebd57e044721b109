#include "formats/oai_dc/dspace.hpp"

#include "formats/oai_dc/scheme_names.hpp"
#include "formats/xml_fields.hpp"
#include "rdf/iri.hpp"
#include "subject/scheme.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::string_view xoai_namespace = "http://www.lyncode.com/xoai";

/// A value of DSpace, such as dc.subject.ddc.
struct DspaceField {
  std::string element;
  std::string qualifier{};
  std::string language{};
  std::string authority{};
  Position position{};
  std::string text{};
};

/// An authority is a URI, a code of the field's scheme, or a key that means something in its repository
/// alone.
void take_authority(std::string_view authority, SourceSubject& subject) {
  authority = trim(authority);
  if (authority.empty()) return;
  const auto named = subject.scheme ? schemes_with_name(subject.scheme->value) : std::vector<const Scheme*>{};
  if (authority.starts_with("http") && is_absolute_iri(authority)) {
    subject.value_uri = Field{std::string{authority}, subject.position};
  } else if (named.size() != 1 || !named[0]->has_code(authority)) {
    subject.unread.push_back({"authority", subject.position});
  } else if (named[0]->is_classification || named[0]->uri_of(authority).empty()) {
    subject.code = Field{std::string{authority}, subject.position};
  } else {
    subject.value_uri = Field{named[0]->uri_of(authority), subject.position};
  }
}

class DspaceReader final : public XmlHandler {
 public:
  explicit DspaceReader(SourceRecord& record) : record_{record} {}

  void start(const XmlElement& element) override {
    if (text_ != nullptr && fields_.back().element == "subject") throw element_in_subject(element);
    if (path_.empty()) {
      record_.position = element.position;
      is_nested_ = element.name.space == xoai_namespace;
    }
    const bool is_value = !path_.empty() && is_one_of(element.name.local, "field dcvalue");
    if (is_value) is_nested_ ? start_nested_field(element) : start_flat_field(element);
    path_.push_back(attribute_of(element, "name"));
  }

  void end(std::uint64_t /*offset*/) override {
    text_ = nullptr;
    path_.pop_back();
    if (!path_.empty()) return;
    for (const DspaceField& field : fields_) take(field);
  }

  void text(const XmlText& piece) override {
    if (text_ != nullptr) text_->append(piece.value);
  }

 private:
  void start_flat_field(const XmlElement& element) {
    add({attribute_of(element, "element"), attribute_of(element, "qualifier"),
         attribute_of(element, "lang") + attribute_of(element, "language"),
         attribute_of(element, "authority"), element.position});
  }

  /// Below the root, xoai nests a schema, an element, perhaps a qualifier, and a language.
  void start_nested_field(const XmlElement& element) {
    if (path_.size() < 3 || is_one_of(path_[1], "bundles others repository")) return;
    const std::string name = attribute_of(element, "name");
    if (name == "value") {
      add({path_[2], path_.size() > 4 ? path_[3] : "", path_.size() > 3 ? path_.back() : "", "",
           element.position});
    } else if (name == "authority" && !fields_.empty() && fields_.back().element == path_[2]) {
      text_ = &fields_.back().authority;
    }
  }

  void add(DspaceField field) {
    if (is_one_of(field.element, "subject identifier title"))
      text_ = &fields_.emplace_back(std::move(field)).text;
  }

  void take(const DspaceField& field) {
    if (field.element == "title") {
      if (record_.title.empty()) record_.title = field.text;
      return;
    }
    if (field.element == "identifier") {
      if (record_.id.empty() || (field.qualifier == "uri" && !std::exchange(has_handle_, true)))
        record_.id = record_id_of(field.text);
      return;
    }
    SourceSubject& subject = record_.subjects.emplace_back();
    subject.position = field.position;
    subject.text = Field{field.text, field.position};
    if (!field.language.empty() && !is_one_of(field.language, "none * - other"))
      subject.language = Field{field.language, field.position};
    take_scheme_name(field.qualifier, subject);
    take_authority(field.authority, subject);
    read_typed_text(subject);
  }

  SourceRecord& record_;
  bool is_nested_ = false;
  bool has_handle_ = false;
  std::vector<std::string> path_;  ///< The `name` of each open element.
  std::vector<DspaceField> fields_;
  std::string* text_ = nullptr;  ///< Where the open element's text goes.
};

}  // namespace

bool is_dspace_root(const XmlName& name) {
  return name.is("http://www.dspace.org/xmlns/dspace/dim", "dim") || name.is(xoai_namespace, "metadata") ||
         name.is("", "dublin_core");
}

std::unique_ptr<XmlHandler> make_dspace_reader(SourceRecord& record) {
  return std::make_unique<DspaceReader>(record);
}

}  // namespace sujet
