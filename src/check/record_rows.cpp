#include "check/record_rows.hpp"

#include <algorithm>
#include <set>

#include "check/finding.hpp"
#include "rdf/names.hpp"
#include "record/top_nodes.hpp"
#include "text/text.hpp"

namespace sujet {

std::vector<ClaimedText> claimed_texts(const Records& records, const CompiledProfile& profile) {
  std::vector<ClaimedText> claims;
  const bool has_descriptions = profile.severity_of_rule(rule::description_repeated).has_value();
  for (std::uint32_t record = 0; record < records.nodes().size(); ++record) {
    for (RecordText& id : records.ids_of(record)) {
      const RepeatIndex::Key key = RepeatIndex::key_of(rule::record_id_repeated, id.text);
      claims.push_back({rule::record_id_repeated, std::move(id), key, record});
    }
    // A record may well have one title in several languages.
    std::set<RepeatIndex::Key> own;
    const auto add = [&](rule::Id id, std::string_view property) {
      for (RecordText& text : records.texts_of(record, property)) {
        const RepeatIndex::Key key =
            RepeatIndex::key_of(id, id == rule::title_repeated ? fold_case(text.text) : text.text);
        if (own.insert(key).second) claims.push_back({id, std::move(text), key, record});
      }
    };
    add(rule::title_repeated, ns::dc_title);
    if (!has_descriptions) continue;
    add(rule::description_repeated, ns::dc_description);
    add(rule::description_repeated, ns::dcterms_abstract);
  }
  return claims;
}

RecordRows::RecordRows(const ParsedDocument& document, const Records* records)
    : document_{document}, records_{records} {
  for (std::uint32_t record = 0; records != nullptr && record < records->nodes().size(); ++record) {
    const std::vector<RecordText> titles = records->texts_of(record, ns::dc_title);
    rows_.push_back(
        {{document.name, document.position_of(records->nodes()[record]).line,
          document.name_of_record(records->nodes()[record]), titles.empty() ? "" : tidy_line(titles[0].text)},
         record});
  }
  if (!rows_.empty()) return;
  const Graph& graph = document.transcript.triples().empty() ? document.graph : document.transcript;
  const Position start = graph.triples().empty() ? Position{1, 1} : graph.position(0);
  rows_.push_back({{document.name, (document.error ? document.error->position : start).line,
                    document.record_id, document.title_of_record(no_term)}});
}

void RecordRows::count(std::uint32_t record, Severity severity) {
  count_finding(rows_.at(record == Records::none ? 0 : record).result, severity);
  has_error_ = has_error_ || severity == Severity::error;
}

void RecordRows::assess(const CompiledProfile& profile, shacl::Validator& validator) {
  for (std::uint32_t record = 0; record < records_->nodes().size(); ++record) {
    RecordRow& row = rows_[record];
    if (profile.profile.model == RecordModel::europeana) {
      row.tier_facts =
          edm::tier_facts(document_.graph, records_->descriptions_of(record), records_->nothing());
      row.can_pass = document_.has_edm_faults_noted;
      continue;
    }
    std::uint32_t points = 0;
    for (const auto& [shape, count] : profile.points)
      points += validator.conforms(shape, records_->nodes()[record]) ? count : 0;
    row.result.points = points;
    row.can_pass =
        !records_->may_be_several(record) && !is_catalogue_record(document_.graph, records_->nodes()[record]);
  }
}

std::vector<RecordRow> RecordRows::finish() && {
  for (RecordRow& row : rows_) {
    // Europeana refuses a document whole.
    if (row.tier_facts && has_error_) row.result.errors = std::max<std::uint64_t>(row.result.errors, 1);
  }
  std::ranges::stable_sort(rows_, {}, [](const RecordRow& row) { return row.result.line; });
  return std::move(rows_);
}

}  // namespace sujet
