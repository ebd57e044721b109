#include <algorithm>

#include "base/message.hpp"
#include "base/text.hpp"
#include "check/engine.hpp"
#include "check/finding.hpp"
#include "input/document_builder.hpp"
#include "rdf/names.hpp"
#include "subject/scheme.hpp"
#include "subject/subject_graph.hpp"

namespace sujet {
namespace {

constexpr std::size_t findings_per_post = 512;
constexpr std::size_t bytes_per_finding = 700;

/// What exports write for dc:subject. To RDF these are other properties.
constexpr std::array<std::string_view, 4> near_misses{
    "http://purl.org/dc/elements/1.1/Subject", "https://purl.org/dc/elements/1.1/subject",
    "http://purl.org/dc/elements/1.1subject", "https://purl.org/dc/terms/subject"};

/// How the subjects of a document are modelled.
struct Census {
  std::uint64_t records = 0;
  std::uint64_t literals = 0;
  std::uint64_t blank_nodes = 0;
  std::uint64_t unchecked = 0;  ///< Given as dcterms:subject alone, which the `ddb` rules do not look at.
  std::string_view misspelt;    ///< One of near_misses that it uses.
  std::vector<std::pair<const Scheme*, std::uint64_t>> uris;
};

Census take_census(const Document::Content& document) {
  Census census;
  const Graph& graph = document.graph;
  const SubjectGraph subjects{graph};
  const TermId dc_subject = graph.find_iri(ns::dc_subject);
  std::vector<Graph::Edge> links;
  for (const TermId record : subjects.records()) {
    ++census.records;
    subjects.links_of(record, links);
    for (const Graph::Edge& link : links) {
      if (link.predicate != dc_subject) ++census.unchecked;
      const Term node = graph.term(link.node);
      if (!node.is_iri()) {
        ++(node.is_blank() ? census.blank_nodes : census.literals);
        continue;
      }
      const Scheme* scheme = scheme_of_term(node.value);
      const auto entry =
          std::ranges::find(census.uris, scheme, &std::pair<const Scheme*, std::uint64_t>::first);
      ++(entry == census.uris.end() ? census.uris.emplace_back(scheme, 0) : *entry).second;
    }
  }
  if (document.is_one_record()) census.records = 1;
  for (const std::string_view property : near_misses) {
    if (graph.find_iri(property) != no_term) census.misspelt = property;
  }
  return census;
}

/// The state of one check of many inputs, which posted actions change.
class CheckRun {
 public:
  CheckRun(const Checker::Engine& engine, const std::function<void(const Finding&)>& take)
      : engine_{engine}, take_{take} {}

  void add(const std::vector<Finding>& findings) {
    for (const Finding& finding : findings) {
      count_finding(result_, finding.severity);
      take_(finding);
    }
  }

  void add(const Census& census, const Checker::Engine::Coverage& coverage, Summary& counts) {
    counts.records += census.records;
    counts.subjects += census.literals + census.blank_nodes;
    result_.literals += census.literals;
    result_.blank_nodes += census.blank_nodes;
    for (const auto& [scheme, count] : census.uris) {
      result_.uris_by_scheme[scheme == nullptr ? "" : scheme->name] += count;
      counts.subjects += count;
    }
    const std::string_view profile = coverage.profile == nullptr ? "none" : coverage.profile->name;
    if (std::ranges::count(result_.profiles, profile) == 0) result_.profiles.emplace_back(profile);
    if (profile == "ddb") unchecked_ += census.unchecked;
    if (coverage.profile != nullptr && !census.misspelt.empty()) ++misspelt_[census.misspelt];

    met_roots_.resize(coverage.met_roots.size());
    for (std::size_t root = 0; root < met_roots_.size(); ++root)
      met_roots_[root] = met_roots_[root] || coverage.met_roots[root];
  }

  CheckSummary finish(Tally& tally) {
    add_notes(tally.summary);
    Message done = verbatim(", ") + counted(tally.summary.records, "record|records", "Datensatz|Datensätze") +
                   ", " + counted(tally.summary.subjects, "subject|subjects", "Schlagwort|Schlagwörter");
    if (!result_.profiles.empty())
      done = done + say(" checked (profile {})", " geprüft (Profil {})", join(result_.profiles, ", "));
    static_cast<Summary&>(result_) = tally.finish(done + ": " + findings_in_words(result_));
    return std::move(result_);
  }

 private:
  void add_notes(Summary& summary) const {
    const auto warn = [&](const char* kind, std::uint64_t count, Message message) {
      summary.notes.push_back({kind, count, true, std::move(message)});
    };
    summary.notes = engine_.notes();
    const bool has_no_rules = engine_.options().profile == "none" && !engine_.user_shapes();
    if (has_no_rules)
      warn("no-rules", 1,
           say("nothing to check but syntax: the profile is none, and there are no --shapes",
               "außer der Syntax ist nichts zu prüfen: Das Profil ist none, und --shapes fehlt"));
    if (summary.documents > 0 && summary.subjects == 0 && engine_.options().profile != "none") {
      warn(
          "no-subjects", 1,
          say("nothing to check: no record has a subject (in RDF, dc:subject with dc = {})",
              "nichts zu prüfen: Kein Datensatz hat ein Schlagwort (in RDF dc:subject mit dc = {})", ns::dc));
    }
    for (const auto& [property, count] : misspelt_) {
      warn("misspelt-subject", count,
           say("documents with the property <{}>, which is not <{}> and so is not checked: ",
               "Dokumente mit dem Prädikat <{}>, das nicht <{}> ist und daher nicht geprüft wird: ", property,
               ns::dc_subject) +
               number(count));
    }
    if (unchecked_ > 0) {
      warn("dcterms-subject", unchecked_,
           say("subjects not checked, as they are dcterms:subject, and the DDB takes dc:subject: ",
               "nicht geprüfte Schlagwörter, da sie als dcterms:subject stehen und die DDB dc:subject "
               "erwartet: ") +
               number(unchecked_) + say("; --profile edm checks both", "; --profile edm prüft beide"));
    }

    for (std::size_t root = 0; root < met_roots_.size(); ++root) {
      for (const shacl::ShapeId id :
           met_roots_[root] ? std::vector<shacl::ShapeId>{} : engine_.user_shapes()->roots[root]) {
        const shacl::Shape& shape = engine_.user_shapes()->shapes[id];
        if (engine_.is_ignored(shape.name)) continue;
        warn("shape-met-no-node", 1,
             say("the shape {} ({}:{}) met no node; check its target",
                 "die Shape {} ({}:{}) traf auf keinen Knoten; prüfen Sie ihr Ziel", shape.name,
                 shape.place.file, shape.place.position.line));
      }
    }
  }

  const Checker::Engine& engine_;
  const std::function<void(const Finding&)>& take_;
  CheckSummary result_;
  std::vector<bool> met_roots_;
  std::uint64_t unchecked_ = 0;
  std::map<std::string_view, std::uint64_t> misspelt_;
};

class CheckingSink final : public DocumentBuilder {
 public:
  CheckingSink(const ReadSettings& settings, Tally& tally, Relay& relay, const Checker::Engine& engine,
               CheckRun& run)
      : DocumentBuilder{settings, tally, relay, false}, engine_{engine}, run_{run} {}

 private:
  void take(const Document& document) override {
    auto coverage = engine_.check(document.content(), [this](Finding&& finding) {
      findings_.push_back(std::move(finding));
      if (findings_.size() == findings_per_post) post_findings();
    });
    if (!findings_.empty()) post_findings();
    if (document.error()) return;
    relay().post([&run = run_, &tally = tally(), census = take_census(document.content()),
                  coverage = std::move(coverage)] { run.add(census, coverage, tally.summary); });
  }

  void post_findings() {
    const std::size_t bytes = findings_.size() * bytes_per_finding;
    relay().post([&run = run_, findings = std::exchange(findings_, {})] { run.add(findings); }, bytes);
  }

  const Checker::Engine& engine_;
  CheckRun& run_;
  std::vector<Finding> findings_;
};

}  // namespace

Checker::Checker(const CheckOptions& options) : engine_{std::make_unique<Engine>(options)} {}
Checker::Checker(Checker&&) noexcept = default;
Checker& Checker::operator=(Checker&&) noexcept = default;
Checker::~Checker() = default;

std::vector<Finding> Checker::check(const Document& document) const {
  std::vector<Finding> findings;
  engine_->check(document.content(), [&](Finding&& finding) { findings.push_back(std::move(finding)); });
  return findings;
}

CheckSummary Checker::check(const Inputs& inputs, const std::function<void(const Finding&)>& take,
                            const ReadOptions& options) const {
  const std::string& name = engine_->options().profile;
  const bool checks_fields =
      name.empty() || (profile_named(name) != nullptr && !profile_named(name)->is_for_rdf);
  const ReadSettings settings{options, engine_->options().excerpts, checks_fields, checks_fields};
  Tally tally{options};
  CheckRun run{*engine_, take};
  read_inputs(inputs, settings, tally, [&](Relay& relay) {
    return std::make_unique<CheckingSink>(settings, tally, relay, *engine_, run);
  });
  return run.finish(tally);
}

}  // namespace sujet
