#include "formats/rewriter.hpp"

#include <algorithm>
#include <set>
#include "text/message.hpp"

namespace sujet {
namespace {

/// The links to subjects, and the statements about them, that had a fault.
std::vector<std::uint32_t> mended_subject_statements(const ParsedDocument& content, const Plan& plan) {
  std::set<std::uint64_t> offsets;
  for (const Notice& notice : content.notices) {
    if (notice.kind == Notice::Kind::mended) offsets.insert(notice.position.offset);
  }
  std::vector<std::uint32_t> statements;
  const auto add_if_mended = [&](std::uint32_t statement) {
    if (offsets.contains(content.graph.position(statement).offset)) statements.push_back(statement);
  };
  for (const auto& [node, links] : plan.links) {
    std::ranges::for_each(links, add_if_mended);
    std::ranges::for_each(content.graph.outgoing(node), add_if_mended, &Graph::Edge::statement);
  }
  return statements;
}

class Rewriter final : public DocumentEditor {
 public:
  Rewriter(const EditingBasis& basis, std::unique_ptr<RdfWriter> writer, TextPlacer place)
      : basis_{basis}, writer_{std::move(writer)}, place_{std::move(place)} {}

  bool can_repair(const Plan& /*plan*/, TermId /*node*/, const Repair& /*repair*/) override { return true; }

  std::vector<std::uint32_t> carry_out(const Plan& plan) override {
    std::vector<std::uint32_t> mended = mended_subject_statements(basis_.document, plan);
    if (plan.is_empty() && mended.empty()) return {};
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

std::unique_ptr<DocumentEditor> make_rewriter(const EditingBasis& basis, std::unique_ptr<RdfWriter> writer,
                                              TextPlacer place) {
  return std::make_unique<Rewriter>(basis, std::move(writer), std::move(place));
}

}  // namespace sujet
