#include "check/census.hpp"

#include <algorithm>

#include "check/finding.hpp"
#include "rdf/names.hpp"
#include "record/top_nodes.hpp"
#include "subject/subject_graph.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using UriCounts = decltype(Census::uris);

std::uint64_t& count_of(UriCounts& uris, const Scheme* scheme) {
  const auto entry = std::ranges::find(uris, scheme, &UriCounts::value_type::first);
  return (entry == uris.end() ? uris.emplace_back(scheme, 0) : *entry).second;
}

}  // namespace

void Census::take(const ParsedDocument& document, const Profile* profile, const Records* whole) {
  const Graph& graph = document.graph;
  const SubjectGraph subject_graph{graph, document.cited()};
  const TermId passed_over = profile != nullptr && is_one_of(profile->name, "ddb ddb-record")
                                 ? graph.find_iri(ns::dcterms_subject)
                                 : no_term;
  const bool is_for_rdf = profile != nullptr && profile->is_for_rdf;
  const bool is_transcribed = document.holding == Holding::headings && profile != nullptr && !is_for_rdf;
  if (is_transcribed) take_headings(document.transcript);
  std::vector<Graph::Edge> links;
  std::vector<std::uint32_t> uses(graph.terms().size());  // Many records cite the same few terms.
  std::uint64_t by_other_links = 0;
  for (const TermId record : is_transcribed ? std::vector<TermId>{} : subject_graph.records()) {
    ++records;
    subject_graph.links_of(record, links);
    const auto unchecked =
        static_cast<std::size_t>(std::ranges::count_if(links, [&](const Graph::Edge& link) {
          return link.predicate == passed_over || subject_graph.is_other_link(link.predicate) ||
                 (is_for_rdf && subject_graph.is_place_or_time(link.predicate));
        }));
    unchecked_subjects += unchecked;
    if (unchecked == links.size()) ++unchecked_records;
    for (const Graph::Edge& link : links) {
      by_other_links += static_cast<std::uint64_t>(subject_graph.is_other_link(link.predicate));
      ++uses[link.node];
    }
  }
  for (TermId id = 0; id < uses.size(); ++id) {
    if (uses[id] == 0) continue;
    const Term node = graph.term(id);
    (node.is_iri() ? count_of(uris, scheme_of_term(node.value))
                   : (node.is_blank() ? blank_nodes : literals)) += uses[id];
  }
  if (document.counts_as_record()) records = 1;
  profiles.push_back(profile == nullptr ? "none" : profile->name);
  has_checked = std::ranges::count(met_roots, true) > 0;
  if (profile != nullptr) {
    has_checked = has_checked || (profile->is_for_rdf ? subjects() > unchecked_subjects : records > 0);
    if (document.holding != Holding::headings)
      ledger.add(Remark::dcterms_subject, {}, unchecked_subjects - by_other_links);
    ledger.add(Remark::other_subject_link, {}, by_other_links);
    document.count_passed_over(ledger, records > 0 || whole != nullptr);
    misspelt = ledger.count(Remark::misspelt_subject);
    unchecked_subjects += misspelt;
    if (document.holding == Holding::statements) wider_profile = profile->for_whole;
    if (whole != nullptr) take_whole(document, *profile, *whole);
  } else if (!has_checked) {
    unchecked_records = records;
    unchecked_subjects = subjects();
    // Under --split most parts are no records, and are not meant to meet a shape.
    if (!met_roots.empty() && records > 0) ledger.add(Remark::no_rule_applied, document.name);
  }
}

void Census::take_headings(const Graph& transcript) {
  const TermId link = transcript.find_iri("urn:sujet:subject");
  const TermId id = transcript.find_iri(ns::sujet_value_uri);
  for (const Graph::Triple& triple : transcript.triples()) {
    if (triple.predicate != link) continue;
    const Graph::Edges ids = transcript.objects(triple.object, id);
    const Scheme* scheme = nullptr;
    for (const Graph::Edge& edge : ids) {
      const Scheme* own = scheme_of_term(transcript.term(edge.node).value);
      if (scheme == nullptr || (own != nullptr && own->id == "gnd")) scheme = own;
    }
    ++(ids.empty() ? blank_nodes : count_of(uris, scheme));
  }
}

void Census::take_whole(const ParsedDocument& document, const Profile& profile, const Records& whole) {
  records = whole.nodes().size();
  unchecked_records = 0;
  whole_records.emplace();
  if (profile.model == RecordModel::europeana) {
    // Europeana takes each document for a record, and refuses one without an object.
    records = std::max<std::uint64_t>(records, 1);
    has_checked = true;
    if (!document.has_edm_faults_noted) ledger.add(Remark::not_as_delivered, document.name);
    return;
  }
  has_checked = has_checked || records > 0;
  if (records == 0) return ledger.add(Remark::no_record, document.name);
  if (document.is_edm) ledger.add(Remark::edm_as_ddb, document.name);
  for (std::uint32_t record = 0; record < records; ++record) {
    if (whole.may_be_several(record)) ledger.add(Remark::records_merged, document.name);
    if (is_catalogue_record(document.graph, whole.nodes()[record]))
      ledger.add(Remark::own_catalogue_record, document.name);
  }
}

void Census::merge(const Census& other) {
  for (const auto count : {&Census::records, &Census::literals, &Census::blank_nodes, &Census::misspelt,
                           &Census::unchecked_records, &Census::unchecked_subjects, &Census::ignored,
                           &Census::known, &Census::unlinked}) {
    this->*count += other.*count;
  }
  std::ranges::transform(findings, other.findings, findings.begin(), std::plus{});
  for (const auto& [scheme, count] : other.uris) count_of(uris, scheme) += count;
  has_checked = has_checked || other.has_checked;
  for (const std::string_view profile : other.profiles) {
    if (std::ranges::count(profiles, profile) == 0) profiles.push_back(profile);
  }
  met_roots.resize(std::max(met_roots.size(), other.met_roots.size()));
  for (std::size_t root = 0; root < other.met_roots.size(); ++root)
    met_roots[root] = met_roots[root] || other.met_roots[root];
  ledger.merge(other.ledger);
  add_records(whole_records, other.whole_records);
  if (wider_profile.empty()) wider_profile = other.wider_profile;
}

std::uint64_t Census::subjects() const {
  std::uint64_t count = literals + blank_nodes + misspelt;
  for (const auto& each : uris) count += each.second;
  return count;
}

CheckSummary Census::summary(const Account& account) const {
  CheckSummary result;
  result.records = records;
  result.subjects = subjects();
  result.infos = findings[0];
  result.warnings = findings[1];
  result.errors = findings[2];
  result.profiles = {profiles.begin(), profiles.end()};
  result.literals = literals;
  result.blank_nodes = blank_nodes;
  for (const auto& [scheme, count] : uris)
    result.uris_by_scheme[scheme == nullptr ? "" : scheme->name] = count;
  const bool has_gap = account.has_gap() || ledger.has_gap() || unchecked_subjects > 0;
  result.coverage = !has_checked ? Coverage::nothing : (has_gap ? Coverage::part : Coverage::all);
  result.unchecked_records = unchecked_records;
  result.unchecked_subjects = unchecked_subjects;
  result.ignored = ignored;
  result.known = known;
  result.whole_records = whole_records;
  return result;
}

}  // namespace sujet
