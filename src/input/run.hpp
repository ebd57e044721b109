#pragma once

#include <functional>
#include <memory>

#include "input/pool.hpp"
#include "input/source_reader.hpp"

namespace sujet {

/// The counts of a run. Only actions on a Relay may touch it, until the run has ended.
class Tally {
 public:
  explicit Tally(const ReadOptions& options) : options_{options} {}

  void add_statements(std::uint64_t count);
  void add_document(std::uint64_t statements);
  void add_failure(const Diagnostic& failure);
  void add_mend(const Diagnostic& mend);
  void add_outcome(const std::string& source, const SourceOutcome& outcome);

  /// Adds the notes on the input. The headline counts documents, goes on with `done`, and ends with what was
  /// not read. `failed` says what became of those documents, if it is not just that they are unreadable.
  Summary finish(const Message& done, const Message& failed = {"unreadable", "unlesbar"});

  Summary summary;

 private:
  const ReadOptions& options_;
  std::vector<std::string> first_skipped_;
};

/// Reads the inputs on the settings' threads, each with a sink of its own, which posts its results
/// and counts to the relay. Throws Error for bad options, and what an action throws.
void read_inputs(const Inputs& inputs, const ReadSettings& settings, Tally& tally,
                 const std::function<std::unique_ptr<DocumentSink>(Relay&)>& make_sink);

}  // namespace sujet
