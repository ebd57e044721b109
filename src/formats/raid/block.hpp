#pragma once

#include <string>
#include <vector>

#include <sujet/subject.hpp>

#include "account/ledger.hpp"
#include "formats/block_writer.hpp"
#include "json/json.hpp"

namespace sujet {

/// ISO 639:2023, set 3, as RAiD names it.
constexpr std::string_view raid_language_scheme = "https://www.iso.org/standard/74575.html";

struct RaidEntry {
  std::string id;
  std::string schema_uri;
  std::vector<Label> keywords;
};

struct RaidSettings : TermKnowledge {
  /// From raid_entry_for(). They come first, and the first of them takes the keywords.
  std::vector<RaidEntry> given;
  bool for_service = false;
};

/// The entry for a URI of a known scheme, or a Fields of Research code. Throws Error for anything else.
RaidEntry raid_entry_for(std::string_view subject_id, bool for_service);

/// Sorts the subjects into entries and keywords. `existing` entries come first, and keep their keywords
/// first.
std::vector<RaidEntry> raid_entries(const std::vector<Subject>& subjects, const RaidSettings& settings,
                                    Ledger& ledger, std::vector<RaidEntry> existing = {});

Json raid_entry_json(RaidEntry entry);
Json raid_keyword_json(const Label& keyword);

}  // namespace sujet
