#include "formats/rewriter.hpp"

#include <algorithm>
#include <set>

#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

std::vector<std::uint32_t> mended_statements(const ParsedDocument& content) {
  std::set<std::uint64_t> offsets;
  for (const Notice& notice : content.notices) {
    if (notice.kind == Notice::Kind::mended) offsets.insert(notice.position.offset);
  }
  std::vector<std::uint32_t> statements;
  for (std::uint32_t statement = 0; !offsets.empty() && statement < content.graph.triples().size();
       ++statement) {
    if (offsets.contains(content.graph.position(statement).offset)) statements.push_back(statement);
  }
  return statements;
}

/// True for a link to a subject, and for a statement about one.
bool is_of_subject(const Graph& graph, const Plan& plan, std::uint32_t statement) {
  const Graph::Triple& triple = graph.triples()[statement];
  const auto cited = plan.links.find(triple.object);
  return plan.links.contains(triple.subject) ||
         (cited != plan.links.end() && std::ranges::binary_search(cited->second, statement));
}

class Rewriter final : public DocumentEditor {
 public:
  Rewriter(const EditingBasis& basis, std::unique_ptr<RdfWriter> writer, TextPlacer place)
      : basis_{basis}, writer_{std::move(writer)}, place_{std::move(place)} {}

  bool can_repair(const Plan& /*plan*/, TermId /*node*/, const Repair& /*repair*/) override { return true; }

  std::vector<std::uint32_t> carry_out(const Plan& plan) override {
    // A new version has none of the faults, but only one in a subject is a reason to write it.
    std::vector<std::uint32_t> mended = mended_statements(basis_.document);
    const auto is_reason = [&](std::uint32_t statement) {
      return is_of_subject(basis_.document.graph, plan, statement);
    };
    if (plan.is_empty() && std::ranges::none_of(mended, is_reason)) return {};
    plan.is_empty() ? rewrite(basis_.document.graph) : rewrite(apply(basis_.document.graph, plan));
    return mended;
  }

  std::vector<FormChange> write_mended_faults() override {
    std::vector<FormChange> changes;
    for (const Notice& notice : basis_.document.notices) {
      if (notice.kind == Notice::Kind::mended)
        changes.push_back(
            {notice.position.offset,
             {"syntax", say("mended a URI or language tag", "URI oder Sprachcode berichtigt")}});
    }
    rewrite(basis_.document.graph);
    return changes;
  }

 private:
  void rewrite(const Graph& graph) {
    for (const auto& [name, iri] : basis_.document.prefixes) writer_->prefix(name, iri);
    std::string text;
    Output output = Output::string(text);
    write_graph(graph, *writer_, output);
    output.commit();
    if (place_) {
      place_(text);
    } else {
      basis_.file.rewritten = std::move(text);
    }
    basis_.ledger.add(Remark::rewritten);
  }

  EditingBasis basis_;
  std::unique_ptr<RdfWriter> writer_;
  TextPlacer place_;
};

}  // namespace

bool has_spread_placeholder(const EditingBasis& basis) {
  return std::ranges::any_of(basis.placeholders.descriptions,
                             [](const auto& node) { return node.second.size() > 1; });
}

bool would_name_own_file(const EditingBasis& basis, bool has_absolute_properties) {
  const Graph& graph = basis.document.graph;
  const auto is_at_host = [&](TermId id) {
    const Term term = graph.term(id);
    return term.is_iri() && term.value.starts_with("file://") && !term.value.starts_with("file:///");
  };
  const bool has_one = std::ranges::any_of(graph.triples(), [&](const Graph::Triple& triple) {
    return is_at_host(triple.subject) || is_at_host(triple.object) ||
           (has_absolute_properties && graph.term(triple.predicate).value.starts_with("file:"));
  });
  const Span span = basis.document.span;
  const std::string_view text = basis.file.editor.text();
  return has_one && !contains(span.end == 0 ? text : text.substr(span.begin, span.end - span.begin), "file:");
}

std::unique_ptr<DocumentEditor> make_rewriter(const EditingBasis& basis, std::unique_ptr<RdfWriter> writer,
                                              TextPlacer place) {
  return std::make_unique<Rewriter>(basis, std::move(writer), std::move(place));
}

}  // namespace sujet
