#include "formats/turtle/format.hpp"

#include "formats/intake.hpp"
#include "formats/rewriter.hpp"
#include "formats/turtle/detect.hpp"
#include "formats/turtle/line_writer.hpp"
#include "formats/turtle/writer.hpp"
#include "turtle/turtle_reader.hpp"

namespace sujet {
namespace {

template <Format format>
Likeness detect(const TextHead& head) {
  return likeness_of_kin(head, format);
}

template <const TurtleDialect& dialect>
void read(TextStream& text, const StatementTarget& target) {
  read_turtle(text, dialect, target.base, target.mender.is_strict(), target.labels, target.sink);
}

template <const TurtleDialect& dialect>
std::unique_ptr<RdfWriter> make_writer(std::string_view base) {
  return dialect.is_in_lines ? make_line_writer(dialect) : make_turtle_writer(dialect, base);
}

template <const TurtleDialect& dialect>
std::unique_ptr<DocumentEditor> edit(const EditingBasis& basis) {
  if (dialect.is_in_lines || !(has_spread_placeholder(basis) || would_name_own_file(basis, false)))
    return make_rewriter(basis, make_writer<dialect>(basis.document.own_base));
  basis.ledger.add(Remark::not_rewritten, basis.document.name);
  return nullptr;
}

template <Format format, const TurtleDialect& dialect>
constexpr FormatEntry entry_for(std::string_view extension) noexcept {
  return {
      .format = format,
      .name = dialect.name,
      .extensions = extension,
      .holding = Holding::statements,
      .reading = TextReading{.detect = detect<format>,
                             .read = read<dialect>,
                             .is_in_lines = dialect.is_in_lines,
                             .has_graph_blocks = dialect.has_graphs && !dialect.is_in_lines},
      .writing = RdfWriting{make_writer<dialect>},
      .editing = edit<dialect>,
      .profile = "ddb",
      .advice = "inTurtle",
  };
}

}  // namespace

constexpr FormatEntry turtle_format = entry_for<Format::turtle, dialect::turtle>("ttl");
constexpr FormatEntry trig_format = entry_for<Format::trig, dialect::trig>("trig");
constexpr FormatEntry ntriples_format = entry_for<Format::ntriples, dialect::ntriples>("nt");
constexpr FormatEntry nquads_format = entry_for<Format::nquads, dialect::nquads>("nq");

}  // namespace sujet
