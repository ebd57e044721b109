#include "document/source_record.hpp"

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "subject/identity.hpp"
#include "subject/terms.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

using Warn = std::function<void(const Notice&, bool is_fault)>;

std::string tidy(const MaybeField& field) { return field ? sujet::tidy(field->value) : ""; }

std::string language_of(const MaybeField& field, const Warn& warn) {
  const std::string given = tidy(field);
  std::string tag = mend_language_tag(given);
  if (field && tag.empty() && !given.empty()) {
    warn({Notice::Kind::field_left_out, field->position,
          say("\"{}\" is no language tag, and is left out", "„{}“ ist kein Sprachcode und wird ausgelassen",
              shorten(given)),
          given},
         true);
  }
  return tag;
}

void take_uri_from_text(Subject& subject, Label& label) {
  if (!starts_ignoring_case(label.text, "http")) return;
  subject.uri = uri_in_text(label.text, subject.scheme);
  if (subject.uri.empty()) return;
  label.text.clear();
  if (names_kind_of_id(subject.scheme)) subject.scheme.clear();
}

Subject subject_of(const SourceSubject& source, const Warn& warn) {
  for (const Field& name : source.unknown) {
    warn({Notice::Kind::field_left_out, name.position,
          say("\"{}\" is no part of a subject in this format, and is left out",
              "„{}“ gehört in diesem Format nicht zu einem Schlagwort und wird ausgelassen",
              shorten(name.value)),
          name.value},
         true);
  }
  for (const Field& name : source.unread) {
    warn({Notice::Kind::field_left_out, name.position,
          say("\"{}\" has no place in a subject, and is left out",
              "„{}“ hat in einem Schlagwort keinen Platz und wird ausgelassen", shorten(name.value)),
          name.value},
         false);
  }
  Subject subject{.kind = source.kind,
                  .uri = tidy(source.value_uri),
                  .scheme = tidy(source.scheme),
                  .scheme_uri = tidy(source.scheme_uri),
                  .code = tidy(source.code)};
  if (!source.further_uris.empty()) {
    std::vector<std::string> uris{subject.uri};
    for (const Field& uri : source.further_uris) uris.push_back(sujet::tidy(uri.value));
    choose_uri(subject, std::move(uris));
  }
  Label label{source.text ? tidy_line(source.text->value) : "", language_of(source.language, warn)};
  if (source.text_may_be_uri && subject.uri.empty() && subject.code.empty())
    take_uri_from_text(subject, label);
  // A subject of nothing keeps its empty label, so that it is reported and counted.
  if (!label.text.empty() || (subject.uri.empty() && subject.code.empty()))
    subject.labels.push_back(std::move(label));
  complete(subject);
  const Identity identity = identify(subject);
  if (identity.is_certain && identity.scheme->is_of_places) subject.kind = Kind::place;
  return subject;
}

void add_raid_entry(const SourceSubject& source, const Warn& warn, std::vector<PlacedSubject>& subjects) {
  Subject entry = subject_of(source, warn);
  entry.labels.clear();
  entry.uri = canonical_uri(entry.uri);
  entry.is_raid_entry = parse_term_uri(entry.uri).scheme == nullptr;
  if (!entry.uri.empty() || source.keywords.empty()) subjects.push_back({entry, source.position});
  for (const SourceSubject& given : source.keywords) {
    Subject keyword = subject_of(given, warn);
    keyword.keyword_of = entry.uri;
    subjects.push_back({std::move(keyword), given.position});
  }
}

class Transcriber {
 public:
  explicit Transcriber(Graph& graph) : graph_{graph} {}

  void add(const std::string& owner, std::string_view link, const SourceSubject& subject) {
    const std::string label = "s" + std::to_string(++count_);
    state(owner, link, Term::blank(label), subject.position);

    const MaybeField& text = subject.text || subject.needs_text ? subject.text : subject.value_uri;
    for (const auto& [name, field] : {std::pair{"text", &text},
                                      {"lang", &subject.language},
                                      {"langSchemaUri", &subject.language_scheme},
                                      {"subjectScheme", &subject.scheme},
                                      {"schemeURI", &subject.scheme_uri},
                                      {"valueURI", &subject.value_uri},
                                      {"classificationCode", &subject.code}}) {
      if (*field) state(label, name, Term::literal((*field)->value), (*field)->position);
    }
    for (const auto* names : {&subject.unknown, &subject.too_new}) {
      for (const Field& name : *names)
        state(label, "unknownAttribute", Term::literal(name.value), name.position);
    }
    if (subject.has_null_for_keywords) state(label, "nullKey", Term::literal("keyword"), subject.position);
    for (const SourceSubject& keyword : subject.keywords) add(label, "keyword", keyword);
  }

  void state(const std::string& label, std::string_view property, const Term& value,
             const Position& position) {
    graph_.add({Term::blank(label), Term::iri(std::string{ns::sujet}.append(property)), value, {}, position});
  }

 private:
  Graph& graph_;
  std::size_t count_ = 0;
};

}  // namespace

std::vector<PlacedSubject> subjects_of(const SourceRecord& record, const Warn& warn) {
  for (const Field& name : record.unread) {
    warn({Notice::Kind::field_left_out, name.position,
          say("<{}> is no subject in this format, and is left out",
              "<{}> ist in diesem Format kein Schlagwort und wird ausgelassen", shorten(name.value)),
          name.value},
         false);
  }
  std::vector<PlacedSubject> subjects;
  subjects.reserve(record.headings.size() + record.subjects.size());
  for (const Heading& heading : record.headings) {
    for (const HeadingLabel& label : heading.labels) {
      if (!label.language.empty()) language_of(Field{label.language, label.position}, warn);
    }
    subjects.push_back({subject_of(heading), record.elements[heading.element].position()});
  }
  for (const SourceSubject& source : record.subjects) {
    if (source.is_entry) {
      add_raid_entry(source, warn, subjects);
      continue;
    }
    Subject subject = subject_of(source, warn);
    const bool is_free_text =
        subject.uri.empty() && subject.code.empty() && subject.scheme.empty() && subject.scheme_uri.empty();
    const auto terms =
        is_free_text && source.is_list ? split_terms(subject.labels[0].text) : std::vector<std::string>{};
    for (const std::string& term : terms) {
      Subject part{.labels = {{term, subject.labels[0].language}}};
      complete(part);
      subjects.push_back({std::move(part), source.position});
    }
    if (terms.empty()) subjects.push_back({std::move(subject), source.position});
  }
  return subjects;
}

std::vector<Subject> subjects_in(const SourceRecord& record) {
  std::vector<Subject> subjects;
  for (auto& placed : subjects_of(record, [](const Notice&, bool) {}))
    subjects.push_back(std::move(placed.subject));
  return subjects;
}

void transcribe(const SourceRecord& record, std::string_view format, Graph& graph) {
  Transcriber transcriber{graph};
  graph.add(
      {Term::blank("record"), Term::iri("urn:sujet:format"), Term::literal(format), {}, record.position});
  if (record.lacks_namespace)
    transcriber.state("record", "missingNamespace", Term::literal("xmlns"), record.position);
  for (const SourceSubject& subject : record.subjects) transcriber.add("record", "subject", subject);
  for (std::size_t index = 0; index < record.headings.size(); ++index)
    transcribe(record.headings[index], record.elements, Term::blank("record"), std::to_string(index), graph);
}

std::string record_id_of(std::string_view identifier) {
  identifier = trim(identifier);
  if (starts_ignoring_case(identifier, "doi:")) identifier.remove_prefix(4);
  if (!identifier.starts_with("10.") || !contains(identifier, "/")) return std::string{identifier};
  return "https://doi.org/" + mend_iri(replace_all(std::string{identifier}, "#", "%23"));
}

}  // namespace sujet
