#include "convert/block_maker.hpp"

#include <algorithm>
#include <unordered_set>

#include "formats/table.hpp"
#include "io/files.hpp"
#include "json/json_writer.hpp"
#include "subject/identity.hpp"
#include "subject/language.hpp"
#include "text/message.hpp"
#include "text/option_names.hpp"
#include "text/text.hpp"
#include "vocab/code_list.hpp"

namespace sujet {
namespace {

void validate(const FormatEntry& format, const SubjectOptions& options) {
  const auto refuse = [&](std::string_view option) {
    return usage_error(
        say("{} does not apply to {}", "{} gilt nicht für {}", with_option_names(option), format.name));
  };
  if (format.written_by<Unsupported>() != nullptr)
    throw usage_error(
        say("{} is read, but not written", "{} wird gelesen, aber nicht geschrieben", format.name));
  const auto* block = format.written_by<BlockWriting>();
  const bool has_entries = block != nullptr && block->has_entries;
  if (!has_entries && !(options.subject_id.empty() && options.further_subject_ids.empty()))
    throw refuse("`SubjectOptions::subject_id`");
  if (!has_entries && options.raid_service) throw refuse("`SubjectOptions::raid_service`");
  if (options.into && block == nullptr) throw refuse("`SubjectOptions::into`");
  if (!options.add_mapped.empty() && format.holding == Holding::statements)
    throw refuse("`SubjectOptions::add_mapped`");
  if (!options.add_mapped.empty() && options.vocabulary == nullptr)
    throw usage_error(say("`SubjectOptions::add_mapped` needs `Options::vocabulary`",
                          "`SubjectOptions::add_mapped` braucht `Options::vocabulary`"));
  if (!options.language.empty() && !is_known_language(options.language)) {
    throw usage_error(say("the language \"{}\" is no ISO 639 code, such as de or deu",
                          "die Sprache „{}“ ist kein Code nach ISO 639 wie de oder deu", options.language));
  }
}

/// The URI under which a vocabulary has the subject, which may be given by its notation. It may be empty.
std::string uri_of(const Subject& subject) {
  const Identity identity = identify(subject);
  if (!identity.uri.empty()) return identity.uri;
  const bool has_code = subject.uri.empty() && identity.is_certain && !identity.is_contradicted;
  return has_code ? identity.scheme->uri_of(identity.code) : subject.uri;
}

TermKnowledge knowledge_of(const Vocabulary* vocabulary) {
  TermKnowledge knowledge{
      .lacks = [vocabulary](const std::string& uri) { return lacks_code(vocabulary, uri); }};
  if (vocabulary == nullptr) return knowledge;
  knowledge.labels_of = [vocabulary](const std::string& uri) {
    const auto entry = vocabulary->find(uri);
    return entry ? entry->labels : std::vector<Label>{};
  };
  knowledge.ddc_numbers_of = [vocabulary](const std::string& uri) {
    std::vector<std::string> numbers;
    for (const Mapping& mapping : vocabulary->mappings(uri)) {
      if (SchemeTerm term = parse_term_uri(mapping.uri); term.is_in("ddc"))
        numbers.push_back(std::move(term.code));
    }
    return numbers;
  };
  return knowledge;
}

}  // namespace

BlockMaker::BlockMaker(Format format, const SubjectOptions& options) : options_{options} {
  const FormatEntry& entry = entry_of(format);
  validate(entry, options);
  if (const auto* block = entry.written_by<BlockWriting>())
    writer_ = block->make({options, knowledge_of(options.vocabulary)});
  for (const std::string& name : options.add_mapped) mapped_schemes_.push_back(&scheme_named(name));
  if (!options.into) return;
  try {
    const std::string bytes = bytes_of(*options.into);
    MemorySource source{bytes};
    into_ = read_text(source, &into_encoding_);
    Ledger unused;
    block({}, unused);  // A bad record shows before the inputs are read.
  } catch (const Error& error) {
    throw in_file(error, options.into->name());
  }
}

void BlockMaker::fill_in(Subject& subject) const {
  for (Label& label : subject.labels) {
    if (label.language.empty()) label.language = options_.language;
  }
  if (options_.vocabulary == nullptr || (!subject.labels.empty() && subject.kind != Kind::unknown)) return;
  const std::string uri = uri_of(subject);
  const auto entry = uri.empty() ? nullptr : options_.vocabulary->find(uri);
  if (!entry) return;
  if (subject.labels.empty()) subject.labels = entry->labels;
  if (subject.kind == Kind::unknown) subject.kind = entry->kind();
}

void BlockMaker::enrich(std::vector<Subject>& subjects, Ledger& ledger) const {
  for (Subject& subject : subjects) {
    fill_in(subject);
    // No subject format has a place for a second URI.
    ledger.add(Remark::other_statement, "skos:exactMatch", std::exchange(subject.exact_matches, {}).size());
  }
  if (mapped_schemes_.empty()) return;
  // Mappings lead to current ids, while a subject may have an outdated one.
  std::unordered_set<std::string> present;
  for (const Subject& subject : subjects) {
    const std::string uri = uri_of(subject);
    const auto entry = uri.empty() ? nullptr : options_.vocabulary->find(uri);
    present.insert(entry ? entry->uri : uri);
  }
  for (Subject& subject : std::exchange(subjects, {})) {
    const std::string uri = uri_of(subject);
    subjects.push_back(std::move(subject));
    for (const Mapping& mapping : uri.empty() ? std::vector<Mapping>{} : options_.vocabulary->mappings(uri)) {
      const bool is_wanted = mapping.match <= Match::close &&
                             std::ranges::count(mapped_schemes_, scheme_of_term(mapping.uri)) > 0;
      if (!is_wanted || options_.vocabulary->is_deleted(mapping.uri) || !present.insert(mapping.uri).second)
        continue;
      Subject& added = subjects.emplace_back(Subject{.uri = mapping.uri});
      complete(added);
      fill_in(added);
      ledger.add(Remark::mapped_added, added.scheme);
    }
  }
}

std::string BlockMaker::block(const std::vector<Subject>& subjects, Ledger& ledger) const {
  if (into_) {
    TextEditor editor{*into_};
    writer_->add_to_record(editor, subjects, ledger);
    return encode_xml(editor.result(), into_encoding_);
  }
  Json document = json_object("");
  const Json& member = document.items.emplace_back(writer_->member(subjects, ledger));
  return member.type != Json::Type::string ? format_json(document, {"\n", "  "}) + "\n" : member.text;
}

std::string BlockMaker::line(const std::string& record, const std::vector<Subject>& subjects,
                             Ledger& ledger) const {
  Json object = json_object("");
  object.items.reserve(2);
  object.items.push_back(json_text("record", record));
  object.items.push_back(writer_->member(subjects, ledger));
  return format_json(object) + "\n";
}

}  // namespace sujet
