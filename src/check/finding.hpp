#pragma once

#include <sujet/check.hpp>

#include "check/rule_ids.hpp"

namespace sujet {

/// For a summary or a record's result.
template <class Counts>
void count_finding(Counts& counts, Severity severity) {
  ++(severity == Severity::error ? counts.errors
                                 : (severity == Severity::warning ? counts.warnings : counts.infos));
}

void add_records(std::optional<WholeRecords>& total, const std::optional<WholeRecords>& part);

/// "1 error, 2 warnings, 0 infos". It is "no findings" only where all was checked.
Message findings_in_words(const CheckSummary& summary);
/// What goes behind that: "; 2 subjects not checked" and the like.
Message unchecked_in_words(const CheckSummary& summary);
/// And behind that, for whole records: how many have no errors, and their tiers.
Message records_in_words(const CheckSummary& summary);
/// What follows the count of documents in a check's headline.
Message check_in_words(const CheckSummary& summary);

/// `file:line:column`, or the file alone.
std::string place_of(const Finding& finding);

}  // namespace sujet
