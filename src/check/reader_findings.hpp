#pragma once

#include <set>
#include <vector>

#include <sujet/check.hpp>

#include "document/parsed_document.hpp"

namespace sujet {

/// A notice of the reading that is a finding under this rule.
struct RuledNotice {
  const Notice* notice;
  std::string_view rule;
  Severity severity;
};

/// What every profile reports: mended faults and unknown names.
std::vector<RuledNotice> reader_findings(const ParsedDocument& document);

/// Lines and columns.
using Places = std::set<std::pair<std::uint32_t, std::uint32_t>>;

/// The same under `europeana`, with the faults against its schema among `notices`. A mended fault that
/// Europeana lets pass is no error. A fault of a value is left out where a rule has an error at its place.
std::vector<RuledNotice> europeana_findings(const ParsedDocument& document,
                                            const std::vector<Notice>& notices, const Places& errors);

}  // namespace sujet
