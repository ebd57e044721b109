#include "formats/turtle/line_writer.hpp"

#include <array>
#include <cstring>

#include "rdf/term.hpp"
#include "text/byte_stops.hpp"

namespace sujet {
namespace {

using namespace std::string_view_literals;

/// Most IRIs take four moves of a fixed size, which is quicker than a call.
[[gnu::always_inline]] inline char* copy_text(std::string_view text, char* to) {
  constexpr std::size_t half = 32;
  if (text.size() >= half && text.size() <= 2 * half) {
    std::memcpy(to, text.data(), half);
    std::memcpy(to + text.size() - half, text.data() + text.size() - half, half);
  } else if (!text.empty()) {
    std::memcpy(to, text.data(), text.size());
  }
  return to + text.size();
}

class LineWriter final : public RdfWriter {
 public:
  explicit LineWriter(const TurtleDialect& dialect) : dialect_{dialect} {}

  void statement(const Statement& statement) override {
    if (statement.graph && !dialect_.has_graphs) demand_default_graph(dialect_.name, statement);
    if (append_usual(statement)) return;
    for (const Term* term : {&statement.subject, &statement.predicate, &statement.object, &statement.graph}) {
      if (!*term) break;
      append_term(out.text, *term);
      out.text += ' ';
    }
    out.text += ".\n";
  }

 private:
  /// The usual line in one append: most of a conversion's time outside the parser is spent here.
  bool append_usual(const Statement& statement) {
    constexpr std::size_t punctuation = 16;
    const auto& [subject, predicate, object, graph, position] = statement;
    const std::size_t size = subject.value.size() + predicate.value.size() + object.value.size() +
                             object.language.size() + punctuation;
    if (!subject.is_iri() || graph || object.is_blank() || !object.datatype.empty() || size > line_.size() ||
        (object.is_literal() && StringStops::find(object.value) < object.value.size()))
      return false;
    char* at = line_.data();
    const auto put = [&](auto... parts) { ((at = copy_text(parts, at)), ...); };
    put("<"sv, subject.value, "> <"sv, predicate.value);
    if (object.is_iri()) {
      put("> <"sv, object.value, "> .\n"sv);
    } else if (object.language.empty()) {
      put("> \""sv, object.value, "\" .\n"sv);
    } else {
      put("> \""sv, object.value, "\"@"sv, object.language, " .\n"sv);
    }
    out.text.append(line_.data(), static_cast<std::size_t>(at - line_.data()));
    return true;
  }

  std::array<char, 2048> line_{};
  TurtleDialect dialect_;
};

}  // namespace

std::unique_ptr<RdfWriter> make_line_writer(const TurtleDialect& dialect) {
  return std::make_unique<LineWriter>(dialect);
}

}  // namespace sujet
