#include "formats/turtle/writer.hpp"

#include <algorithm>

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "rdf/prefixes.hpp"
#include "rdf/window_writer.hpp"

namespace sujet {
namespace {

/// True for a local name that every reader takes without escapes.
bool is_plain_name(std::string_view name) {
  return !name.starts_with('-') && !name.starts_with('.') && !name.ends_with('.') &&
         std::ranges::all_of(name,
                             [](char c) { return is_alphanumeric(c) || c == '_' || c == '-' || c == '.'; });
}

/// True where the literal's text, written bare, reads as the same literal.
bool can_stand_bare(const Term& literal) {
  if (!literal.datatype.starts_with(ns::xsd)) return false;
  const std::string_view type = literal.datatype.substr(ns::xsd.size());
  if (type == "boolean") return literal.value == "true" || literal.value == "false";
  return type == "integer" && all_digits(literal.value.substr(literal.value.starts_with('-') ? 1 : 0));
}

class TurtleWriter final : public WindowWriter {
 public:
  TurtleWriter(const TurtleDialect& dialect, std::string_view base)
      : WindowWriter{false}, dialect_{dialect}, base_{base} {}

  void statement(const Statement& statement) override {
    if (!dialect_.has_graphs) demand_default_graph(dialect_.name, statement);
    WindowWriter::statement(statement);
  }

  void prefix(std::string_view name, std::string_view iri) override {
    // Other programs that use Serd would misread a prefix that starts like a boolean.
    const bool is_safe = (name.empty() || is_letter(name[0])) && is_plain_name(name) &&
                         !name.starts_with("true") && !name.starts_with("false");
    if (is_safe && is_absolute_iri(iri) && relative_iri(base_, iri) == iri) prefixes_.offer(name, iri);
  }

 private:
  void start_window() override {
    type_ = graph().find_iri(ns::rdf_type);
    margin_ = graph_name() ? 1 : 0;
    if (!graph_name()) return;
    out.text += '\n';
    write_term(graph_name());
    out.text += " {";
  }

  void end_window() override {
    if (graph_name()) out.text += "}\n";
  }

  void write_block(TermId subject) override {
    new_line(0);
    if (is_local(subject) && references(subject) == 0) {
      out.text += "[]";
    } else {
      write_term(graph().term(subject));
    }
    write_properties(subject, 1);
    out.text += " .\n";
  }

  void new_line(int depth) {
    out.text.append("\n").append(2 * static_cast<std::size_t>(depth + margin_), ' ');
  }

  void write_properties(TermId subject, int depth) {
    TermId predicate = no_term;
    for (const Graph::Edge& edge : edges_of(subject, depth)) {
      if (edge.predicate == predicate) {
        out.text += ',';
        if (is_private(edge.node)) {
          out.text += ' ';
        } else {
          new_line(depth + 1);
        }
      } else {
        if (predicate != no_term) out.text += " ;";
        predicate = edge.predicate;
        new_line(depth);
        if (predicate == type_) {
          out.text += 'a';
        } else {
          write_term(graph().term(predicate));
        }
        out.text += ' ';
      }
      write_object(edge.node, depth);
    }
  }

  void write_object(TermId node, int depth) {
    if (!can_nest(node) || depth >= deepest_nesting) return write_term(graph().term(node));
    if (is_list(node)) {
      out.text += '(';
      for (const TermId member : take_list(node)) {
        out.text += ' ';
        write_object(member, depth + 1);
      }
      out.text += " )";
      return;
    }
    mark_written(node);
    out.text += '[';
    write_properties(node, depth + 1);
    if (!graph().outgoing(node).empty()) new_line(depth);
    out.text += ']';
  }

  void write_term(const Term& term) {
    if (term.is_iri()) return write_iri(term.value);
    if (term.datatype.empty()) return append_term(out.text, term);
    if (can_stand_bare(term)) {
      out.text += term.value;
      return;
    }
    append_term(out.text, Term::literal(term.value));
    out.text += "^^";
    write_iri(term.datatype);
  }

  void write_iri(std::string_view iri) {
    const std::string_view local = local_name(iri);
    const std::string_view space = iri.substr(0, iri.size() - local.size());
    const std::string* name = is_plain_name(local) ? prefixes_.find(space) : nullptr;
    if (name == nullptr)
      return append_term(out.text, Term::iri(base_.empty() ? iri : relative_iri(base_, iri)));
    out.prefixes.try_emplace(*name, space);
    out.text.append(*name).append(":").append(local);
  }

  TurtleDialect dialect_;
  std::string base_;
  Prefixes prefixes_;
  int margin_ = 0;
  TermId type_ = no_term;
};

}  // namespace

std::unique_ptr<RdfWriter> make_turtle_writer(const TurtleDialect& dialect, std::string_view base) {
  return std::make_unique<TurtleWriter>(dialect, base);
}

}  // namespace sujet
