#include "check/reader_findings.hpp"

#include "check/rule_ids.hpp"
#include "edm/rule_ids.hpp"

namespace sujet {
namespace {

Places::value_type place_of(const Position& position) { return {position.line, position.column}; }

bool is_about_value(const Notice& notice) {
  return notice.rule == rule::attribute_invalid || notice.rule == rule::value_invalid;
}

}  // namespace

std::vector<RuledNotice> reader_findings(const ParsedDocument& document) {
  std::vector<RuledNotice> found;
  for (const Notice& notice : document.notices) {
    if (notice.kind == Notice::Kind::mended || notice.kind == Notice::Kind::value_invalid)
      found.push_back({&notice, rule::syntax, Severity::error});
    if (notice.kind == Notice::Kind::unknown_name)
      found.push_back({&notice, rule::rdf_name_unknown, Severity::warning});
  }
  return found;
}

std::vector<RuledNotice> europeana_findings(const ParsedDocument& document,
                                            const std::vector<Notice>& notices, const Places& errors) {
  Places refused;
  for (const Notice& notice : notices) {
    if (notice.kind == Notice::Kind::edm_schema && notice.rule != rule::about_empty)
      refused.insert(place_of(notice.position));
  }
  std::vector<RuledNotice> found = reader_findings(document);
  Places mended;
  for (RuledNotice& each : found) {
    if (each.notice->kind != Notice::Kind::mended) continue;
    const auto place = place_of(each.notice->position);
    if (!each.notice->breaks_xml && document.has_edm_faults_noted && !refused.contains(place)) {
      each = {each.notice, rule::syntax_tolerated, Severity::warning};
    } else {
      mended.insert(place);
    }
  }
  for (const Notice& notice : notices) {
    const auto place = place_of(notice.position);
    const bool is_said = is_about_value(notice) && (errors.contains(place) || mended.contains(place));
    if (notice.kind == Notice::Kind::edm_schema && !is_said)
      found.push_back(
          {&notice, notice.rule, notice.rule == rule::about_empty ? Severity::warning : Severity::error});
  }
  return found;
}

}  // namespace sujet
