#include "fix/heading_repair.hpp"

#include <algorithm>

#include "check/gnd_record.hpp"
#include "check/rule_ids.hpp"
#include "fix/heading_removal.hpp"
#include "fix/linker.hpp"
#include "fix/reasons.hpp"
#include "formats/catalogue/heading_maker.hpp"
#include "subject/language.hpp"
#include "subject/subject_set.hpp"
#include "terms/main_label.hpp"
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

/// True where the heading names no source, or that of the id.
bool source_fits(const Heading& heading, const Scheme* scheme) {
  return !heading.claims_source || std::ranges::all_of(std::array{&heading.scheme, &heading.scheme_uri},
                                                       [&](const std::string* source) {
                                                         return trim(*source).empty() ||
                                                                scheme_of_source(*source) == scheme;
                                                       });
}

class HeadingRepairer {
 public:
  HeadingRepairer(const ParsedDocument& document, const HeadingEditing& editing, const FixOptions& options,
                  TermLinking& linking, const std::function<TextEditor*()>& open_editor)
      : document_{document},
        elements_{document.source->elements},
        editing_{editing},
        options_{options},
        linking_{linking},
        open_editor_{open_editor} {}

  HeadingRepairs run() && {
    const SourceRecord& record = *document_.source;
    for (Heading& heading :
         editing_.headings_of == nullptr ? std::vector{record.headings} : editing_.headings_of(record)) {
      result_.read += fingerprint(record.id, heading);
      if (heading.is_empty() && remove(heading)) continue;
      const std::size_t before = result_.changes.size();
      for (const XmlFragments::Index text : heading.texts) repair_text(elements_[text]);
      for (HeadingId& id : heading.ids) repair_id(id);
      // These wait for a later pass where they might meet another change.
      if (result_.changes.size() == before && !options_.label_language.empty()) add_language(heading);
      if (result_.changes.size() == before && linking_.is_wanted()) link(heading);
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

  void add_language(Heading& heading) {
    const std::string& code = options_.label_language;
    const auto has_it = [&](const HeadingLabel& label) {
      return language_key(label.language) == language_key(code);
    };
    const auto untagged = std::ranges::find_if(
        heading.labels, [](const HeadingLabel& label) { return label.language.empty(); });
    if (editing_.language_attribute == nullptr || !heading.may_tag || untagged == heading.labels.end() ||
        untagged->element == XmlFragments::none || std::ranges::any_of(heading.labels, has_it))
      return;
    const XmlNode element = elements_[untagged->element];
    const std::string_view attribute = editing_.language_attribute(element);
    const bool is_term = trim(untagged->text) != trim(heading.code) && !is_web_uri(trim(untagged->text));
    XmlPatch* patch = attribute.empty() || !is_term ? nullptr : patch_for(element);
    if (patch == nullptr) return;
    patch->set_attribute(element, "lang", code, attribute.substr(0, attribute.find(':') + 1));
    untagged->language = code;
    list(element, tagged(trim(untagged->text), code));
  }

  void link(Heading& heading) {
    if (!heading.ids.empty() || heading.labels.empty() || (!heading.wants_uri && heading.kind != Kind::time))
      return;
    HeadingLabel& label = *main_label(heading.labels);
    // The subjects of DataCite say no kind, and are read as topics.
    const Kind kind = document_.holding == Holding::headings ? heading.kind : Kind::topic;
    const std::optional<TermLink> found = linking_.link_for(
        {names_for(label.text)[0], std::string{trim(label.language)}, kind, heading.is_body},
        heading.may_link && !heading.is_qualified);
    if (!found || !heading.may_link) return;
    const SchemeTerm gnd = current_term(found->uri);
    const NewId id{gnd.scheme == nullptr ? found->uri : gnd.canonical_uri(), scheme_of_term(found->uri),
                   gnd.code};
    const XmlNode element = elements_[heading.element];
    XmlPatch* patch =
        source_fits(heading, id.scheme) && kind_fits(heading.kind, id.uri) ? patch_for(element) : nullptr;
    if (patch == nullptr) return;
    Heading linked_heading = heading;
    HeadingLabel& new_label = *main_label(linked_heading.labels);
    const bool is_relabelled =
        found->decision != nullptr && can_relabel(heading, label, found->decision->label);
    if (is_relabelled) new_label.text = found->decision->label;
    if (!editing_.add_id(*patch, element, linked_heading, id)) return;
    list(element, linked(trim(label.text), id.uri));
    if (found->decision != nullptr && !is_relabelled && is_other_text(found->decision->label, label))
      linking_.rows.unlabelled.insert(found->decision);
    if (is_relabelled && patch->set_text(elements_[heading.texts[0]], new_label.text))
      list(element, relabelled(trim(label.text), new_label.text));
    heading = std::move(linked_heading);
    heading.ids.push_back({id.uri});
  }

  /// An element cannot change its kind, so an id of another would be an error.
  [[nodiscard]] bool kind_fits(Kind kind, const std::string& uri) const {
    const auto record = gnd_record(options_.vocabulary, Term::iri(uri));
    if (!record || record->is_place || record->is_topic == record->is_agent) return true;
    return kind != (record->is_topic ? Kind::agent : Kind::topic);
  }

  static bool is_other_text(const std::string& text, const HeadingLabel& label) {
    return !text.empty() && text != trim(label.text);
  }

  /// True for another text, where the label is all of one element's.
  [[nodiscard]] bool can_relabel(const Heading& heading, const HeadingLabel& label,
                                 const std::string& text) const {
    if (!is_other_text(text, label) || heading.texts.size() != 1) return false;
    const XmlNode element = elements_[heading.texts[0]];
    return trim(element.text()) == trim(label.text) && !element.has_children() && !element.has_remark();
  }

  const ParsedDocument& document_;
  const XmlFragments& elements_;
  const HeadingEditing& editing_;
  const FixOptions& options_;
  TermLinking& linking_;
  const std::function<TextEditor*()>& open_editor_;
  std::optional<XmlPatch> patch_;
  HeadingRemoval removal_{elements_, editing_};
  HeadingRepairs result_;
};

}  // namespace

HeadingRepairs repair_headings(const ParsedDocument& document, const HeadingEditing& editing,
                               const FixOptions& options, TermLinking& linking,
                               const std::function<TextEditor*()>& open_editor) {
  return HeadingRepairer{document, editing, options, linking, open_editor}.run();
}

}  // namespace sujet
