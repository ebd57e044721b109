#include "rdf/rdf_writer.hpp"

#include <utility>

#include "rdf/term.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

class PlainJoiner final : public RdfJoiner {
 public:
  PlainJoiner(const RdfWriter& writer, Output& output)
      : head_{writer.head()}, foot_{writer.foot()}, output_{output} {}

  void write(const RdfText& piece) override;
  void finish() override;

 private:
  void start();

  std::string head_;
  std::string foot_;
  Output& output_;
  bool started_ = false;
  std::map<std::string, std::string> declared_;
};

void PlainJoiner::start() {
  if (!std::exchange(started_, true)) output_.write(head_);
}

void PlainJoiner::write(const RdfText& piece) {
  if (piece.text.empty()) return;
  std::string declarations;
  for (const auto& [name, iri] : piece.prefixes) {
    if (std::exchange(declared_[name], iri) != iri)
      declarations += fmt::format("@prefix {}: <{}> .\n", name, iri);
  }
  // Each block of Turtle has an empty line before it, which the start of the file does not need.
  const bool is_first_line = !started_ && declarations.empty();
  if (started_ && !declarations.empty()) output_.write("\n");
  start();
  output_.write(declarations);
  output_.write(std::string_view{piece.text}.substr(is_first_line && piece.text[0] == '\n' ? 1 : 0));
}

void PlainJoiner::finish() {
  start();
  output_.write(foot_);
}

}  // namespace

std::unique_ptr<RdfJoiner> RdfWriter::joiner(Output& output) const {
  return std::make_unique<PlainJoiner>(*this, output);
}

void write_graph(const Graph& graph, RdfWriter& writer, Output& output) {
  for (std::size_t index = 0; index < graph.triples().size(); ++index)
    writer.statement(graph.statement(index));
  writer.end_document();
  const std::unique_ptr<RdfJoiner> joiner = writer.joiner(output);
  joiner->write(writer.out);
  joiner->finish();
}

Error cannot_hold(std::string_view format, const Statement& statement, const Message& reason) {
  return Error{
      say("{} cannot hold the statement {} {} {}: ", "{} kann die Aussage {} {} {} nicht aufnehmen: ", format,
          shorten(to_string(statement.subject), 200), shorten(to_string(statement.predicate), 200),
          shorten(to_string(statement.object))) +
          reason,
      statement.position};
}

void demand_default_graph(std::string_view format, const Statement& statement) {
  if (!statement.graph) return;
  throw cannot_hold(
      format, statement,
      say("it is in the named graph {}; write trig or nquads",
          "sie steht im benannten Graphen {}; schreiben Sie trig oder nquads", to_string(statement.graph)));
}

}  // namespace sujet
