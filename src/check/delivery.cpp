#include "check/delivery.hpp"

#include "check/finding.hpp"
#include "edm/tier_changes.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

Message words_for(const Finding& finding, const RepeatIndex::Place& first) {
  const std::string place = first.line == 0 ? first.file : fmt::format("{}:{}", first.file, first.line);
  if (finding.rule == rule::record_id_repeated) {
    return say(
        "the record at {1} has the id \"{0}\" too; give each record an id of its own, or one replaces the "
        "other",
        "auch der Datensatz in {1} hat den Identifikator „{0}“; geben Sie jedem Datensatz einen eigenen, "
        "sonst ersetzt einer den anderen",
        shorten(finding.value, 120), place);
  }
  if (finding.rule == rule::title_repeated) {
    return say("the record at {1} has the title \"{0}\" too; add what tells the objects apart",
               "auch der Datensatz in {1} hat den Titel „{0}“; ergänzen Sie, was die Objekte unterscheidet",
               shorten(tidy_line(finding.value)), place);
  }
  return say("the record at {} has the same description; say what is special about this object",
             "der Datensatz in {} hat dieselbe Beschreibung; nennen Sie, was dieses Objekt auszeichnet",
             place);
}

}  // namespace

void Delivery::settle(CheckItem& item, Census& census) {
  if (auto* claim = std::get_if<Claim>(&item)) return settle(*claim, census);
  if (auto* row = std::get_if<RecordRow>(&item)) return settle(*row, census);
  if (take_) take_(std::get<Finding>(item));
}

void Delivery::settle(Claim& claim, Census& census) {
  Finding& finding = claim.finding;
  const auto first = index_.claim(claim.key, finding.file, finding.line);
  if (!first) return;
  if (claim.is_ignored) {
    ++census.ignored;
    return;
  }
  repeats_.emplace(claim.record, finding.severity);
  if (claim.is_known) {
    ++census.known;
    return;
  }
  finding.message = words_for(finding, *first).in(language_);
  ++census.findings.at(static_cast<std::size_t>(finding.severity));
  if (take_) take_(finding);
}

void Delivery::settle(RecordRow& row, Census& census) {
  RecordResult& result = row.result;
  while (const auto repeat = repeats_.extract(row.number)) count_finding(result, repeat.mapped());
  if (row.tier_facts) {
    result.tier = edm::estimate(*row.tier_facts);
    if (take_record_) result.tier->next = edm::way_to_next_tier(*row.tier_facts).in(language_);
  }
  if (result.points || result.tier) {
    WholeRecords& total = census.whole_records ? *census.whole_records : census.whole_records.emplace();
    if (row.can_pass && result.errors == 0) ++total.without_errors;
    total.points += result.points.value_or(0);
    if (row.tier_facts && result.tier) {
      ++total.tiers.at(static_cast<std::size_t>(result.tier->overall));
      for (const std::string_view change : edm::lifting_changes(*row.tier_facts))
        ++total.lifted_by[std::string{change}];
    }
  }
  if (take_record_) take_record_(result);
}

}  // namespace sujet
