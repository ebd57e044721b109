#include "fix/heading_repair.hpp"

#include <algorithm>

#include "check/gnd_record.hpp"
#include "check/rule_ids.hpp"
#include "fix/heading_removal.hpp"
#include "fix/linker.hpp"
#include "fix/reasons.hpp"
#include "subject/language.hpp"
#include "subject/subject_set.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "xml/xml_text_forms.hpp"

namespace sujet {
namespace {

/// It does not change where a label is trimmed or unescaped.
std::uint64_t fingerprint(std::string_view record, const Heading& heading) {
  std::string key = key_of({record, name_of(heading.kind)});
  for (const HeadingLabel& label : heading.labels) {
    std::string letters = search_key(unescaped(label.text));
    std::erase(letters, ' ');
    key += key_of({letters, label.language});
  }
  std::vector<std::string> uris;
  for (const HeadingId& id : heading.ids) uris.push_back(id.uri);
  std::ranges::sort(uris);
  return std::hash<std::string>{}(key + join(uris, " "));
}

/// An agent or a place of another kind is a namesake, and so is a place that is named like a topic.
bool kind_fits(Kind kind, const VocabularyEntry& record) {
  if (kind == Kind::agent) return record.is_agent;
  if (kind == Kind::place) return record.is_place;
  return kind == Kind::unknown || (record.is_topic && !record.is_place);
}

class HeadingRepairer {
 public:
  HeadingRepairer(const ParsedDocument& document, const HeadingEditing& editing, const FixOptions& options,
                  const std::function<TextEditor*()>& open_editor)
      : document_{document},
        elements_{document.source->elements},
        editing_{editing},
        options_{options},
        open_editor_{open_editor} {}

  HeadingRepairs run() && {
    const SourceRecord& record = *document_.source;
    for (Heading& heading :
         editing_.headings_of == nullptr ? std::vector{record.headings} : editing_.headings_of(record)) {
      result_.read += fingerprint(record.id, heading);
      if (heading.is_empty() && remove(heading)) continue;
      for (const XmlFragments::Index text : heading.texts) repair_text(elements_[text]);
      for (HeadingId& id : heading.ids) repair_id(id);
      if (options_.link && heading.may_link && heading.ids.empty()) link(heading);
      result_.planned += fingerprint(record.id, heading);
    }
    if (patch_) removal_.carry_out(*patch_);
    std::ranges::stable_sort(result_.changes, {},
                             [](const Change& change) { return change.diagnostic.position.offset; });
    return std::move(result_);
  }

 private:
  /// Null where the element cannot be changed.
  XmlPatch* patch_for(XmlNode element) {
    if (!patch_ && document_.xml_place != nullptr) {
      if (TextEditor* editor = open_editor_()) patch_.emplace(*editor);
    }
    if (patch_ && patch_->is_written_out(element)) return &*patch_;
    result_.is_partly_out_of_reach = true;
    return nullptr;
  }

  void list(XmlNode element, const Repair::Reason& reason) {
    result_.changes.push_back({{document_.name, element.position(), reason.what}, std::string{reason.rule}});
  }

  bool remove(const Heading& heading) {
    const XmlNode element = elements_[heading.element];
    if (heading.must_stay || patch_for(element) == nullptr || !removal_.remove(element)) return false;
    list(element, emptied(heading.kind));
    return true;
  }

  void repair_text(XmlNode element) {
    const std::string text = repaired_text(Term::literal(element.text()));
    if (text == element.text() || element.has_children()) return;
    XmlPatch* patch = patch_for(element);
    if (patch == nullptr || !patch->set_text(element, text)) return;
    list(element, text == trim(element.text()) ? trimmed_label(text) : unescaped_label(text));
  }

  /// The GND's current term for an id of any spelling; one without a scheme for any other.
  [[nodiscard]] SchemeTerm current_term(const std::string& uri) const {
    SchemeTerm term = parse_term_uri(uri);
    // An id that starts with 0 is an internal number of the catalogue.
    if (!term.is_in("gnd") || term.canonical_uri().empty() || term.code.starts_with('0')) return {};
    const auto record = gnd_record(options_.vocabulary, Term::iri(term.canonical_uri()));
    return record && !record->is_deleted ? parse_term_uri(record->uri) : term;
  }

  void repair_id(HeadingId& id) {
    const XmlNode element = elements_[id.element];
    const std::string_view written = id.attribute.empty() ? element.text() : element.attribute(id.attribute);
    const SchemeTerm term = current_term(id.uri);
    const bool is_gnd = term.scheme != nullptr;
    const bool wants_uri = is_gnd && id.form != HeadingId::Form::uri && editing_.wants_uri != nullptr &&
                           editing_.wants_uri(element);
    std::string text{trim(written)};
    if (is_gnd && (wants_uri || id.form == HeadingId::Form::uri)) {
      text = term.canonical_uri();
    } else if (is_gnd && term.canonical_uri() != id.uri) {
      const std::string source = id.form == HeadingId::Form::coded ? text.substr(0, text.find(')') + 1) : "";
      text = source + (contains(text, "://") ? term.canonical_uri() : term.code);
    }
    XmlPatch* patch = text == written ? nullptr : patch_for(element);
    if (patch == nullptr || (id.attribute.empty() && !patch->set_text(element, text))) return;
    if (!id.attribute.empty()) patch->set_attribute(element, id.attribute, text);
    if (wants_uri && editing_.mark_as_uri != nullptr) editing_.mark_as_uri(*patch, element);
    const bool is_redirected = is_gnd && term.canonical_uri() != canonical_uri(id.uri);
    list(element,
         text == trim(written)
             ? trimmed_label(text)
             : renamed(is_redirected ? rule::gnd_redirected : rule::gnd_not_canonical, trim(written), text));
    if (is_gnd) id.uri = term.canonical_uri();
  }

  /// The GND's names are German, and a word of another language may only look like one.
  void link(Heading& heading) {
    std::vector<HeadingLabel> labels = heading.labels;
    std::erase_if(labels, [](const HeadingLabel& label) {
      return !trim(label.language).empty() && !is_one_of(language_key(trim(label.language)), "deu und zxx");
    });
    if (labels.size() != 1) return;
    for (const std::string& name : names_for(labels[0].text)) {
      const auto record = options_.vocabulary->find_by_name(name, "gnd");
      if (!record) continue;
      const XmlNode element = elements_[heading.element];
      XmlPatch* patch = kind_fits(heading.kind, *record) ? patch_for(element) : nullptr;
      if (patch == nullptr || !editing_.add_id(*patch, element, heading, parse_term_uri(record->uri))) return;
      heading.ids.push_back({record->uri});
      return list(element, linked(name, record->uri));
    }
  }

  const ParsedDocument& document_;
  const XmlFragments& elements_;
  const HeadingEditing& editing_;
  const FixOptions& options_;
  const std::function<TextEditor*()>& open_editor_;
  std::optional<XmlPatch> patch_;
  HeadingRemoval removal_{elements_, editing_};
  HeadingRepairs result_;
};

}  // namespace

HeadingRepairs repair_headings(const ParsedDocument& document, const HeadingEditing& editing,
                               const FixOptions& options, const std::function<TextEditor*()>& open_editor) {
  return HeadingRepairer{document, editing, options, open_editor}.run();
}

}  // namespace sujet
