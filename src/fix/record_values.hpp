#pragma once

#include <map>

#include "document/plan.hpp"
#include "fix/plan_basis.hpp"
#include "record/records.hpp"

namespace sujet {

/// The licences that are listed ones in another spelling, and the edm:type that is right but for its case or
/// space. `faults` are those of the profile for `portal`.
std::map<std::uint32_t, NewObject> plan_record_values(const ParsedDocument& document,
                                                      const RuleFaults& faults, RecordModel portal);

/// True where the plan moves a place, and an object of EDM then has a lower tier. Europeana counts a place in
/// dc:subject apart from those in dcterms:spatial.
bool costs_a_tier(const ParsedDocument& document, const Plan& plan);

}  // namespace sujet
