#include "formats/raid/block.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "json/json_writer.hpp"
#include "rdf/iri.hpp"
#include "subject/concordance.hpp"
#include "subject/identity.hpp"
#include "subject/language.hpp"
#include "subject/subject_set.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

class RaidBlock {
 public:
  RaidBlock(const RaidSettings& settings, Ledger& ledger, std::vector<RaidEntry> existing)
      : settings_{settings}, ledger_{ledger}, entries_{std::move(existing)} {
    entries_.reserve(few_entries);
    for (std::size_t index = 0; index < entries_.size(); ++index) {
      if (!entries_[index].id.empty()) register_entry(index);
      for (const Label& keyword : entries_[index].keywords) keywords_.insert(keyword_key(index, keyword));
    }
    for (const RaidEntry& entry : settings.given) entry_for(entry.id, entry.schema_uri);
  }

  /// The first pass: makes the subject's entry, and puts its labels aside where they are keywords.
  void add(const Subject& subject) {
    Identity identity = identify(subject);
    if (settings_.lacks && settings_.lacks(identity.uri)) {
      if (subject.uri.empty()) ledger_.add(Remark::uri_faulty, identity.uri);
      identity.uri.clear();
    }
    const bool is_taken =
        !identity.uri.empty() && (!settings_.for_service || identity.scheme->is_accepted_by_raid);
    const bool is_foreign_entry = subject.is_raid_entry && !settings_.for_service && !subject.uri.empty() &&
                                  !subject.scheme_uri.empty();
    if (subject.kind > Kind::topic) ledger_.add(Remark::kind_not_written);
    if (is_taken || is_foreign_entry) {
      entry_for(is_taken ? identity.uri : subject.uri,
                is_taken ? identity.scheme->raid_uri : subject.scheme_uri,
                is_taken ? identity.scheme : nullptr);
      for (const Label& label : subject.labels) {
        subject_labels_.push_back(&label);
        ledger_.add(Remark::label_not_written, label.text);
      }
      const bool has_other_uri = is_taken && !subject.uri.empty() && subject.uri != identity.uri;
      if (has_other_uri && parse_term_uri(subject.uri).scheme == nullptr)
        ledger_.add(Remark::uri_not_written, subject.uri);
      return;
    }
    const std::string derived = settings_.for_service ? derive_entry(subject, identity) : "";
    if (!derived.empty() && !identity.uri.empty()) derived_from_.try_emplace(identity.uri, derived);
    account_for(subject, identity);
    for (const Label& label : subject.labels) {
      if (settings_.for_service && subject.keyword_of.empty() && is_bare_notation(label.text, identity)) {
        ledger_.add(Remark::notation_not_written, label.text);
      } else {
        waiting_.push_back(
            {subject.keyword_of.empty() ? derived : canonical_uri(subject.keyword_of), &label});
      }
    }
  }

  /// The second pass: now that all the entries are known, the keywords find theirs.
  std::vector<RaidEntry> finish() {
    const std::unordered_set<std::string> names =
        waiting_.empty() ? std::unordered_set<std::string>{} : subject_names();
    for (const auto& [entry_id, label] : waiting_) {
      if (names.contains(fold_case(label->text))) {
        ledger_.add(Remark::keyword_repeated, label->text);
        continue;
      }
      const std::size_t index = index_for(entry_id);
      if (!keywords_.insert(keyword_key(index, *label)).second) {
        ledger_.add(Remark::keyword_repeated, label->text);
        continue;
      }
      const std::string language = iso_639_3(label->language);
      if (language.empty() && !label->language.empty())
        ledger_.add(Remark::language_not_written, label->language);
      entries_[index].keywords.push_back({label->text, language});
    }
    if (std::ranges::any_of(entries_, [](const RaidEntry& entry) { return entry.id.empty(); })) {
      ledger_.add(Remark::id_missing);
      ledger_.merge(advice_);
    }
    return std::move(entries_);
  }

 private:
  /// A record mostly has no more, and a search among them is quicker than a table.
  static constexpr std::size_t few_entries = 8;

  struct WaitingKeyword {
    std::string entry_id;
    const Label* label;
  };

  static std::string keyword_key(std::size_t entry, const Label& keyword) {
    return key_of({std::to_string(entry), fold_case(keyword.text)});
  }

  /// `scheme` is that of its id, where it is known already.
  void register_entry(std::size_t index, const Scheme* scheme = nullptr) {
    const RaidEntry& entry = entries_[index];
    if (index >= few_entries) index_by_id_.try_emplace(entry.id, index);
    if (scheme == nullptr) scheme = parse_term_uri(entry.id).scheme;
    const bool is_accepted = scheme != nullptr && scheme->is_accepted_by_raid;
    if (is_accepted || !settings_.for_service) first_with_id_ = std::min(first_with_id_, index);
    if (!is_accepted)
      ledger_.add(settings_.for_service ? Remark::entry_refused : Remark::scheme_refused,
                  scheme == nullptr ? entry.schema_uri : scheme->name);
  }

  /// What no keyword may repeat.
  [[nodiscard]] std::unordered_set<std::string> subject_names() const {
    std::unordered_set<std::string> names;
    for (const Label* label : subject_labels_) names.insert(fold_case(label->text));
    for (const RaidEntry& entry : entries_) {
      if (entry.id.empty()) continue;
      names.insert(fold_case(entry.id));
      if (!settings_.labels_of) continue;
      for (const Label& label : settings_.labels_of(entry.id)) names.insert(fold_case(label.text));
    }
    return names;
  }

  [[nodiscard]] std::optional<std::size_t> index_of(const std::string& id) const {
    const auto first = entries_.begin();
    const auto end_of_few = first + static_cast<std::ptrdiff_t>(std::min(entries_.size(), few_entries));
    const auto found = id.empty() ? end_of_few : std::ranges::find(first, end_of_few, id, &RaidEntry::id);
    if (found != end_of_few) return found - first;
    const auto further = index_by_id_.find(id);
    return further == index_by_id_.end() ? std::nullopt : std::optional{further->second};
  }

  void entry_for(const std::string& id, const std::string& schema_uri, const Scheme* scheme = nullptr) {
    if (index_of(id)) return;
    entries_.push_back({id, schema_uri, {}});
    register_entry(entries_.size() - 1, scheme);
  }

  std::string add_derived(const std::string& field, Remark remark, std::string_view origin) {
    const RaidEntry entry = raid_entry_for(field, true);
    entry_for(entry.id, entry.schema_uri);
    ledger_.add(remark, fmt::format("{} → {}", origin, field));
    return entry.id;
  }

  std::string derive_from_science(const Subject& subject) {
    std::vector<std::string_view> names;
    for (const Label& label : subject.labels) names.emplace_back(label.text);
    if (!subject.code.empty()) names.emplace_back(subject.code);
    for (const std::string_view name : names) {
      const std::string field = field_of_research_for_science(name);
      if (!field.empty()) return add_derived(field, Remark::field_from_science, name);
    }
    if (!names.empty()) ledger_.add(Remark::science_not_found, names[0]);
    return {};
  }

  /// The id of the Field of Research for a subject's DDC number or Field of Science, or nothing.
  std::string derive_entry(const Subject& subject, const Identity& identity) {
    const bool is_science = identity.scheme != nullptr
                                ? identity.scheme->id == "fos"
                                : !subject.labels.empty() && subject.labels[0].text.starts_with("FOS: ");
    if (is_science && subject.keyword_of.empty()) return derive_from_science(subject);
    std::vector<std::string> numbers;
    if (identity.scheme != nullptr && identity.scheme->id == "ddc" && !identity.code.empty()) {
      numbers = {identity.code};
    } else if (settings_.ddc_numbers_of && !identity.uri.empty()) {
      numbers = settings_.ddc_numbers_of(identity.uri);
    }
    for (const std::string& number : numbers) {
      const std::string field = field_of_research_for(number);
      if (!field.empty()) return add_derived(field, Remark::field_derived, "DDC " + number);
    }
    if (!numbers.empty()) ledger_.add(Remark::field_not_found, numbers[0]);
    const std::string& name = subject.labels.empty() ? subject.uri : subject.labels[0].text;
    if (numbers.empty() && parse_term_uri(identity.uri).is_in("gnd"))
      advice_.add(Remark::field_needs_mapping, name);
    if (numbers.empty() && subject.uri.empty()) advice_.add(Remark::field_needs_uri, name);
    return {};
  }

  /// Counts what a subject loses in becoming keywords.
  void account_for(const Subject& subject, const Identity& identity) {
    const bool is_faulty = identity.uri.empty() && parse_term_uri(subject.uri).scheme != nullptr;
    if (!subject.uri.empty())
      ledger_.add(is_faulty ? Remark::uri_faulty : Remark::uri_not_written, subject.uri);
    if (subject.uri.empty() && !(subject.scheme.empty() && subject.scheme_uri.empty())) {
      ledger_.add(Remark::scheme_not_written, subject.scheme.empty() ? subject.scheme_uri : subject.scheme);
    }
    const auto shows_code = [&](const Label& label) { return contains(label.text, subject.code); };
    if (!contains(subject.uri, subject.code) && std::ranges::none_of(subject.labels, shows_code))
      ledger_.add(Remark::code_not_written, subject.code);
  }

  std::size_t index_for(const std::string& entry_id) {
    const auto derived = derived_from_.find(entry_id);
    if (const auto found = index_of(derived == derived_from_.end() ? entry_id : derived->second))
      return *found;
    if (!settings_.given.empty()) return index_of(settings_.given[0].id).value();
    if (first_with_id_ < entries_.size()) return first_with_id_;
    if (entries_.empty() || !entries_.back().id.empty()) entries_.emplace_back();
    return entries_.size() - 1;
  }

  const RaidSettings& settings_;
  Ledger& ledger_;
  Ledger advice_;  ///< For a block that ends without any field.
  std::vector<RaidEntry> entries_;
  std::size_t first_with_id_ = SIZE_MAX;
  std::unordered_map<std::string, std::size_t> index_by_id_;  ///< Of those behind the first few.
  std::unordered_map<std::string, std::string> derived_from_;
  std::vector<const Label*> subject_labels_;
  std::unordered_set<std::string> keywords_;
  std::vector<WaitingKeyword> waiting_;
};

}  // namespace

RaidEntry raid_entry_for(std::string_view subject_id, bool for_service) {
  subject_id = trim(subject_id);
  const SchemeTerm term = all_digits(subject_id)
                              ? SchemeTerm{&scheme_named("anzsrc-for"), std::string{subject_id}}
                              : parse_term_uri(subject_id);
  RaidEntry entry{term.canonical_uri(), term.scheme == nullptr ? "" : term.scheme->raid_uri, {}};
  if (entry.id.empty()) {
    throw usage_error(say(
        "the subject id \"{}\" is neither a valid URI of a known scheme nor a Fields of Research 2020 code, "
        "which has 2, 4 or 6 digits and starts with 30 to 52 (codes from 01 to 22 are those of 2008)",
        "die Subject-ID „{}“ ist weder ein gültiger URI eines bekannten Vokabulars noch ein Code der Fields "
        "of "
        "Research 2020, der 2, 4 oder 6 Ziffern hat und mit 30 bis 52 beginnt (01 bis 22 sind Codes von "
        "2008)",
        subject_id));
  }
  if (for_service && !term.scheme->is_accepted_by_raid) {
    throw usage_error(
        say("the RAiD service accepts ANZSRC alone, so the subject id cannot be from {}",
            "der RAiD-Dienst nimmt nur ANZSRC an, daher kann die Subject-ID nicht aus {} stammen",
            term.scheme->name));
  }
  return entry;
}

std::vector<RaidEntry> raid_entries(const std::vector<Subject>& subjects, const RaidSettings& settings,
                                    Ledger& ledger, std::vector<RaidEntry> existing) {
  RaidBlock block{settings, ledger, std::move(existing)};
  for (const Subject& subject : subjects) block.add(subject);
  return block.finish();
}

Json raid_keyword_json(const Label& keyword) {
  Json json = json_object("", {json_text("text", keyword.text)});
  if (!keyword.language.empty()) {
    json.items.push_back(json_object(
        "language",
        {json_text("id", keyword.language), json_text("schemaUri", std::string{raid_language_scheme})}));
  }
  return json;
}

Json raid_entry_json(RaidEntry entry) {
  Json json = json_object("");
  json.items.reserve(3);
  if (!entry.id.empty()) {
    json.items.push_back(json_text("id", std::move(entry.id)));
    json.items.push_back(json_text("schemaUri", std::move(entry.schema_uri)));
  }
  Json& keywords = json.items.emplace_back(json_array("keyword"));
  for (const Label& keyword : entry.keywords) keywords.items.push_back(raid_keyword_json(keyword));
  return json;
}

}  // namespace sujet
