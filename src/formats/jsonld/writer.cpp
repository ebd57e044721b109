#include "formats/jsonld/writer.hpp"

#include <algorithm>
#include <set>

#include "formats/jsonld/joiner.hpp"
#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "rdf/prefixes.hpp"
#include "rdf/window_writer.hpp"
#include "text/escape.hpp"

namespace sujet {
namespace {

/// Such an IRI would be read as a compact one, if its scheme were a prefix. These never are.
constexpr std::string_view common_schemes = "urn mailto tel oai doi info tag ark data";

class JsonLdWriter final : public WindowWriter {
 public:
  explicit JsonLdWriter(std::string_view base) : WindowWriter{false}, base_{base} {}

  void prefix(std::string_view name, std::string_view iri) override {
    const bool is_plain =
        !name.empty() && is_letter(name[0]) && !is_one_of(name, common_schemes) &&
        std::ranges::all_of(name, [](char c) { return is_alphanumeric(c) || c == '-' || c == '_'; });
    if (is_plain && is_absolute_iri(iri) && scheme_to_shield(iri).empty() && relative_iri(base_, iri) == iri)
      prefixes_.offer(name, iri);
  }

  [[nodiscard]] std::unique_ptr<RdfJoiner> joiner(Output& output) const override {
    return make_jsonld_joiner(output);
  }

 private:
  static std::string_view scheme_to_shield(std::string_view iri) {
    const std::string_view scheme = iri.substr(0, iri.find(':'));
    return iri.substr(scheme.size()).starts_with("://") || is_one_of(scheme, common_schemes) ? "" : scheme;
  }

  void start_window() override {
    type_ = graph().find_iri(ns::rdf_type);
    shielded_.clear();
    for (TermId id = 0; id <= graph().terms().size(); ++id) {
      const Term term = id < graph().terms().size() ? graph().term(id) : graph_name();
      const std::string_view scheme = scheme_to_shield(term.is_iri() ? term.value : term.datatype);
      if (!scheme.empty()) shielded_.emplace(scheme);
    }
  }

  void write_block(TermId subject) override {
    out.text += jsonld_node_start;
    is_first_ = true;
    write_shield();
    if (graph_name()) {
      write_key("@id", 3);
      write_id(graph_name());
      write_key("@graph", 3);
      open('{');
    }
    const int indent = graph_name() ? 4 : 3;
    if (!is_local(subject) || references(subject) > 0) {
      write_key("@id", indent);
      write_id(graph().term(subject));
    }
    write_properties(subject, 1, indent);
    if (graph_name()) close('}', 3);
    close('}', 2);
  }

  /// Another document of the same output may have declared a prefix that is a scheme here.
  void write_shield() {
    if (shielded_.empty()) return;
    std::vector<std::string> entries;
    entries.reserve(shielded_.size());
    for (const std::string& scheme : shielded_) entries.push_back(json_string(scheme) + ": null");
    out.text.append(jsonld_own_context).append("{").append(join(entries, ", ")).append("}]");
    is_first_ = false;
  }

  void start_item(int indent) {
    out.text.append(std::exchange(is_first_, false) ? "\n" : ",\n")
        .append(2 * static_cast<std::size_t>(indent), ' ');
  }

  void write_key(std::string_view key, int indent) {
    start_item(indent);
    append_json_string(out.text, key);
    out.text += ": ";
  }

  void open(char bracket) {
    out.text += bracket;
    is_first_ = true;
  }

  void close(char bracket, int indent) {
    if (!std::exchange(is_first_, false))
      out.text.append("\n").append(2 * static_cast<std::size_t>(indent), ' ');
    out.text += bracket;
  }

  void write_properties(TermId subject, int depth, int indent) {
    const std::vector<Graph::Edge>& edges = edges_of(subject, depth);
    for (auto run = edges.begin(); run != edges.end();) {
      const auto end = std::find_if(
          run, edges.end(), [&](const Graph::Edge& edge) { return edge.predicate != run->predicate; });
      const bool are_types = run->predicate == type_ && std::all_of(run, end, [&](const Graph::Edge& edge) {
                               return graph().term(edge.node).is_iri();
                             });
      write_key(are_types ? "@type" : compact(graph().term(run->predicate).value), indent);
      const bool are_several = end - run > 1;
      if (are_several) open('[');
      for (; run != end; ++run) {
        if (are_several) start_item(indent + 1);
        are_types ? write_type(graph().term(run->node).value)
                  : write_value(run->node, depth, are_several ? indent + 1 : indent);
      }
      if (are_several) close(']', indent);
    }
  }

  void write_value(TermId node, int depth, int indent) {
    const Term term = graph().term(node);
    if (term.is_literal()) return write_literal(term);
    if (!can_nest(node) || depth >= deepest_nesting) {
      out.text += R"({"@id": )";
      write_id(term);
      out.text += '}';
    } else if (is_list(node)) {
      out.text += R"({"@list": )";
      open('[');
      for (const TermId member : take_list(node)) {
        start_item(indent + 1);
        write_value(member, depth + 1, indent + 1);
      }
      close(']', indent);
      out.text += '}';
    } else {
      mark_written(node);
      open('{');
      write_properties(node, depth + 1, indent + 1);
      close('}', indent);
    }
  }

  void write_literal(const Term& literal) {
    if (literal.language.empty() && literal.datatype.empty())
      return append_json_string(out.text, literal.value);
    out.text += R"({"@value": )";
    append_json_string(out.text, literal.value);
    out.text += literal.language.empty() ? R"(, "@type": )" : R"(, "@language": )";
    literal.language.empty() ? write_type(literal.datatype) : append_json_string(out.text, literal.language);
    out.text += '}';
  }

  void write_id(const Term& node) {
    append_json_string(out.text, node.is_blank() ? to_string(node) : relative(node.value));
  }

  void write_type(std::string_view iri) {
    // An IRI that is relative to the file must not become a path of this machine.
    append_json_string(out.text, iri.starts_with("file:") ? relative(iri) : compact(iri));
  }

  [[nodiscard]] std::string relative(std::string_view iri) const {
    const std::string text = relative_iri(base_, iri);
    return text.find_first_of(":@") == std::string::npos ? text : std::string{iri};
  }

  std::string compact(std::string_view iri) {
    const std::string_view local = local_name(iri);
    const std::string_view space = iri.substr(0, iri.size() - local.size());
    const std::string* name = prefixes_.find(space);
    if (name == nullptr || shielded_.contains(*name)) return std::string{iri};
    out.prefixes.try_emplace(*name, space);
    return std::string{*name}.append(":").append(local);
  }

  std::string base_;
  Prefixes prefixes_;
  std::set<std::string> shielded_;  ///< The unusual schemes of this window.
  TermId type_ = no_term;
  bool is_first_ = true;  ///< In the object or list at hand.
};

}  // namespace

std::unique_ptr<RdfWriter> make_jsonld_writer(std::string_view base) {
  return std::make_unique<JsonLdWriter>(base);
}

}  // namespace sujet
