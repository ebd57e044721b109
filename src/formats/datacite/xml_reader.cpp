#include "formats/datacite/xml_reader.hpp"

#include "formats/xml_fields.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

class XmlRecordReader final : public XmlHandler {
 public:
  explicit XmlRecordReader(SourceRecord& record) : record_{record} {}

  void start(const XmlElement& element) override {
    if (in_subject_) throw element_in_subject(element);
    const XmlAttribute* language = element.find(ns::xml, "lang");
    open_.push_back(
        {element.name.local, language != nullptr ? std::string{language->value} : inherited_language()});
    if (open_.size() == 1) {
      record_.position = element.position;
      needs_evidence_ = element.name.space.empty() && element.name.local == "resource";
    } else if (needs_evidence_ &&
               is_one_of(element.name.local, "identifier creators titles subjects subject")) {
      needs_evidence_ = false;
    }
    has_children_ = open_.size() > 1;
    if (record_.is_for_editing && is_kept(element.name))
      record_.elements.start(element, open_.back().language);
    if (is_subject(element.name)) {
      start_subject(element);
    } else if (open_.size() == 2 && element.name.local == "identifier" && record_.id.empty()) {
      text_ = &record_.id;
    } else if (open_.size() == 3 && element.name.local == "title" && open_[1].name == "titles" &&
               record_.title.empty()) {
      text_ = &record_.title;
    } else if (is_in_block()) {
      throw Error{say("<subjects> holds <subject> elements alone, but here is <{}> in it",
                      "<subjects> enthält nur <subject>-Elemente, hier steht aber <{}> darin",
                      element.name.qualified()),
                  element.position};
    }
  }

  void end(std::uint64_t offset) override {
    if (record_.elements.is_open()) record_.elements.end(offset);
    if (text_ == &record_.id) record_.id = record_id_of(record_.id);
    text_ = nullptr;
    in_subject_ = false;
    open_.pop_back();
    if (open_.empty() && needs_evidence_ && has_children_) {
      throw Error{say("this <resource> has neither DataCite's namespace nor its fields",
                      "diese <resource> hat weder den Namensraum noch die Felder von DataCite"),
                  record_.position};
    }
  }

  void text(const XmlText& piece) override {
    const std::string_view text = piece.value;
    if (record_.elements.is_open()) record_.elements.add_text(text);
    if (text_ != nullptr) {
      text_->append(text);
    } else if (open_.size() <= 2 && open_.back().name == "subjects" && !is_all_space(text)) {
      throw Error{say("the text \"{}\" stands directly in <subjects>; put it into a <subject>",
                      "der Text „{}“ steht direkt in <subjects>; setzen Sie ihn in ein <subject>",
                      shorten(trim(text), 40)),
                  piece.locate()};
    }
  }

  void comment(std::string_view /*text*/) override {
    if (record_.elements.is_open()) record_.elements.add_remark();
  }
  void instruction(std::string_view /*target*/, std::string_view data) override { comment(data); }

 private:
  struct OpenElement {
    std::string_view name;
    std::string language;
  };

  [[nodiscard]] std::string inherited_language() const { return open_.empty() ? "" : open_.back().language; }

  [[nodiscard]] bool is_in_block() const {
    return open_.size() >= 2 && open_.size() <= 3 && open_[open_.size() - 2].name == "subjects";
  }

  [[nodiscard]] bool is_subject(const XmlName& name) const {
    if (name.local != "subject") return false;
    return is_in_block() || open_.size() == 2;
  }

  /// Kernel 2 has no empty `subjects`, so there it has to go with the last of them.
  [[nodiscard]] bool is_kept(const XmlName& name) const {
    const bool is_block = name.local == "subjects" && open_.size() == 2 && datacite_kernel(name.space) == 2;
    return is_block || is_subject(name) || record_.elements.is_open();
  }

  void start_subject(const XmlElement& element) {
    SourceSubject& subject = record_.subjects.emplace_back();
    subject.position = element.position;
    subject.text_may_be_uri = true;
    subject.is_list = record_.format == Format::openaire;
    text_ = &subject.text.emplace(Field{"", element.position}).value;
    in_subject_ = true;
    if (!open_.back().language.empty()) subject.language = Field{open_.back().language, element.position};
    const int kernel =
        open_[0].name == "subjects" && element.name.space.empty() ? 4 : datacite_kernel(element.name.space);
    for (const auto& [name, value] : element.attributes) {
      const auto [field, first_kernel] = field_for(subject, name);
      if (field != nullptr) *field = Field{std::string{value}, element.position};
      const bool is_too_new = kernel > 0 && kernel < first_kernel;
      if (field == nullptr) {
        subject.unknown.push_back({name.qualified(), element.position});
      } else if (is_too_new && element.name.space.empty()) {
        record_.lacks_namespace = true;
      } else if (is_too_new) {
        subject.too_new.push_back({name.qualified(), element.position});
      }
    }
  }

  /// The field for an attribute, and the first kernel that has it.
  static std::pair<MaybeField*, int> field_for(SourceSubject& subject, const XmlName& name) {
    if (name.is(ns::xml, "lang")) return {&subject.language, 3};

    if (name.is("", "subjectScheme")) return {&subject.scheme, 2};
    if (name.is("", "schemeURI")) return {&subject.scheme_uri, 3};
    if (name.is("", "valueURI")) return {&subject.value_uri, 4};
    return {name.is("", "classificationCode") ? &subject.code : nullptr, 4};
  }

  SourceRecord& record_;
  std::vector<OpenElement> open_;
  std::string* text_ = nullptr;  ///< Where the open element's text goes.
  bool in_subject_ = false;
  bool needs_evidence_ = false;  ///< Other kinds of XML have a <resource> too.
  bool has_children_ = false;
};

}  // namespace

int datacite_kernel(std::string_view space) {
  constexpr std::string_view stem = "://datacite.org/schema/kernel-";
  if (space.empty()) return 2;
  const auto at = space.find(stem);
  const std::string_view version = at == std::string_view::npos ? "" : space.substr(at + stem.size(), 1);
  return all_digits(version) ? version[0] - '0' : 0;
}

std::optional<Format> subject_format_of(const XmlName& root) {
  if (root.is("http://namespace.openaire.eu/schema/oaire/", "resource")) return Format::openaire;
  if (datacite_kernel(root.space) == 0) return std::nullopt;
  // The two blocks differ in nothing but the prefix that OpenAIRE's guidelines use.
  if (root.local == "subjects") return root.prefix == "datacite" ? Format::openaire : Format::datacite;
  return root.local == "resource" ? std::optional{Format::datacite} : std::nullopt;
}

std::unique_ptr<XmlHandler> make_xml_record_reader(SourceRecord& record) {
  return std::make_unique<XmlRecordReader>(record);
}

}  // namespace sujet
