#include "check/gnd_record.hpp"

#include <algorithm>
#include <array>

#include "document/heading.hpp"
#include "rdf/names.hpp"
#include "subject/gnd.hpp"
#include "subject/scheme.hpp"
#include "subject/subject_graph.hpp"
#include "text/text.hpp"
#include "vocab/index.hpp"

namespace sujet {
namespace {

/// A URI, the record that it leads to, and the node with the subject's class and labels.
struct Citation {
  const Graph& graph;
  TermId cited;
  const PackedEntry& record;
  TermId node = cited;
  VocabularyEntry kinds = record.kinds();

  [[nodiscard]] std::string_view uri() const { return graph.term(cited).value; }
  [[nodiscard]] Kind kind() const { return SubjectGraph{graph}.kind_of(node); }
};

PackedEntry packed_gnd_record(const Vocabulary* vocabulary, const Term& node) {
  if (vocabulary == nullptr || !node.is_iri() || !contains(node.value, "gnd")) return {};
  PackedEntry record = vocabulary->index().find(node.value);
  if (record && (record.scheme() != "gnd" || record.is_stub())) return {};
  return record;
}

bool class_fits(const Citation& cited) {
  if (cited.kinds.is_place || cited.kinds.is_topic == cited.kinds.is_agent) return true;
  const Kind kind = cited.kind();
  return kind == Kind::unknown || kind == Kind::place || kind == cited.kinds.kind();
}

bool is_no_place(const Citation& cited) {
  return !cited.kinds.is_place || (cited.kinds.is_agent && cited.kind() != Kind::topic);
}

bool is_current(const Citation& cited) {
  return cited.record.uri() == cited.uri() || cited.record.uri() == canonical_uri(cited.uri());
}

/// The GND's names are German, so a translation beside a fitting label is no fault.
bool label_fits(const Citation& cited) {
  bool has_label = false;
  for (const Graph::Edge& edge : cited.graph.objects(cited.node, cited.graph.find_iri(ns::skos_pref_label))) {
    const Term label = cited.graph.term(edge.node);
    if (!label.is_literal()) continue;
    has_label = true;
    if (cited.record.has_name(label.value)) return true;
    const std::string text = tidy(label.value);
    if (text.empty() || cited.record.has_name(text)) return true;
  }
  return !has_label;
}

bool heading_label_fits(const Citation& cited) {
  const Graph& graph = cited.graph;
  if (label_fits(cited)) return true;
  for (const std::string_view property :
       {std::string_view{ns::skos_pref_label}, std::string_view{"urn:sujet:plainName"}}) {
    for (const Graph::Edge& edge : graph.objects(cited.node, graph.find_iri(property))) {
      const auto is_known = [&](const std::string& name) { return cited.record.has_name(name); };
      if (std::ranges::any_of(names_for(graph.term(edge.node).value), is_known)) return true;
    }
  }
  return false;
}

struct RecordTest {
  const char* name;
  bool (*passes)(const Citation&);
};

constexpr std::array<RecordTest, 4> record_tests{{{"GndClassFits", class_fits},
                                                  {"GndNoPlace", is_no_place},
                                                  {"GndCurrent", is_current},
                                                  {"GndLabelFits", label_fits}}};

/// For a node without a record: true where the vocabulary ought to have one.
bool is_unknown(const Vocabulary& vocabulary, const Term& node) {
  const SchemeTerm term = parse_term_uri(node.value);
  return term.is_in("gnd") && is_gnd_id(term.code) && vocabulary.has_scheme("gnd") &&
         !vocabulary.is_deleted(node.value);
}

}  // namespace

std::optional<VocabularyEntry> gnd_record(const Vocabulary* vocabulary, const Term& node) {
  const PackedEntry record = packed_gnd_record(vocabulary, node);
  if (!record) return std::nullopt;
  VocabularyEntry entry = record.unpack();
  entry.is_deleted = vocabulary->is_deleted(entry.uri);
  return entry;
}

void add_heading_tests(shacl::NativeTests& tests, const Vocabulary* vocabulary) {
  const auto of_record = [vocabulary](bool (*passes)(const Citation&)) {
    return [vocabulary, passes](const Graph& graph, TermId heading, TermId uri) {
      const PackedEntry record = packed_gnd_record(vocabulary, graph.term(uri));
      return !record || passes({graph, uri, record, heading});
    };
  };
  const auto add = [&](const char* name, auto passes) {
    tests.push_back({.iris = {std::string{ns::sujet} + name}, .failures = {}, .passes_at = passes});
  };
  add("HeadingClassFits", of_record(class_fits));
  add("HeadingLabelFits", of_record(heading_label_fits));
  add("HeadingNoPlace", [in_gnd = of_record(is_no_place)](const Graph& graph, TermId heading, TermId uri) {
    const Scheme* scheme = scheme_of_term(graph.term(uri).value);
    if ((scheme == nullptr || !scheme->is_of_places) && in_gnd(graph, heading, uri)) return true;
    const Kind kind = SubjectGraph{graph}.kind_of(heading);
    return kind != Kind::topic && kind != Kind::agent;
  });
}

shacl::NativeTestGroup gnd_record_tests(const Vocabulary* vocabulary) {
  shacl::NativeTestGroup group;
  for (const RecordTest& test : record_tests) group.iris.push_back(std::string{ns::sujet} + test.name);
  group.iris.push_back(std::string{ns::sujet} + "GndKnown");
  group.is_idle = vocabulary == nullptr;
  group.failures = [vocabulary](const Graph& graph, TermId node) {
    shacl::NativeTestGroup::Verdicts failures;
    if (vocabulary == nullptr) return failures;
    const PackedEntry record = packed_gnd_record(vocabulary, graph.term(node));
    if (!record) return failures.set(record_tests.size(), is_unknown(*vocabulary, graph.term(node)));
    const Citation cited{graph, node, record};
    for (std::size_t index = 0; index < record_tests.size(); ++index)
      failures[index] = !record_tests.at(index).passes(cited);
    return failures;
  };
  return group;
}

}  // namespace sujet
