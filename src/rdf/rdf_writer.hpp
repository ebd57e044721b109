#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include <sujet/output.hpp>

#include "rdf/citations.hpp"
#include "rdf/graph.hpp"
#include "rdf/sink.hpp"

namespace sujet {

/// A piece of RDF output. Documents are written side by side, so what only the whole output can have,
/// its head and its prefix lines, is left to RdfJoiner.
struct RdfText {
  std::string text;
  std::map<std::string, std::string> prefixes;  ///< Those that the text uses, by name.
};

/// Joins pieces of text into one document of the format.
class RdfJoiner {
 public:
  RdfJoiner() = default;
  RdfJoiner(const RdfJoiner&) = delete;
  RdfJoiner& operator=(const RdfJoiner&) = delete;
  virtual ~RdfJoiner() = default;

  virtual void write(const RdfText& piece) = 0;
  virtual void finish() = 0;
};

/// Turns statements into text. One that the syntax cannot hold throws Error, naming it.
class RdfWriter : public StatementSink {
 public:
  /// Says that the statements to come are not all of their document.
  virtual void expect_part() {}
  /// Writes the statements that were held back.
  virtual void end_document() {}

  /// What stands once before and behind all the statements of an output.
  [[nodiscard]] virtual std::string head() const { return {}; }
  [[nodiscard]] virtual std::string foot() const { return {}; }
  /// The usual one writes those two, and Turtle's prefix lines. The output must outlive it.
  [[nodiscard]] virtual std::unique_ptr<RdfJoiner> joiner(Output& output) const;

  /// Complete at any time between calls; the caller takes it away as it likes.
  RdfText out;

  /// For the `ddb` layout, if set: finds the nodes of a document that keep their own description at each use.
  std::function<Citations(const Graph&)> find_placeholders;
};

/// Writes a graph as one whole document.
void write_graph(const Graph& graph, RdfWriter& writer, Output& output);

/// The error for a statement that `format` cannot hold.
Error cannot_hold(std::string_view format, const Statement& statement, const Message& reason);
/// Throws that error for a statement in a named graph.
void demand_default_graph(std::string_view format, const Statement& statement);

}  // namespace sujet
