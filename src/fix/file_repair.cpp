#include "fix/file_repair.hpp"

#include <algorithm>

#include "text/message.hpp"

namespace sujet {
namespace {

/// One repair can make way for another, as when two spellings of a URI become one node. A whole record takes
/// further passes for its places, its times, its order and its nesting.
constexpr int most_passes = 24;

enum class Result { sound, adds_error, not_as_planned };

/// Repairs `file.original` until no repair is left, and fills in the rest of `file`.
Result repair_in_passes(RepairedFile& file, Source& source, PassSetup setup) {
  RepairAccount& result = file.account;
  file.repaired.reset();
  std::vector<std::uint64_t> planned;
  std::vector<std::uint64_t> errors;
  Origins origins;
  for (int count = 0; count < most_passes; ++count) {
    setup.bytes = file.bytes();
    setup.is_first = count == 0;
    source.read_from(std::make_unique<MemorySource>(setup.bytes));
    PassResult pass = run_pass(source, setup);
    std::vector<Change> changes = std::exchange(pass.account.changes, {});
    if (count == 0) {
      result = std::move(pass.account);
      result.after = result.before;
      errors = pass.errors;
    } else if (pass.graphs_read == planned && pass.account.failures.size() == result.failures.size()) {
      result.after = std::move(pass.account.before);
    } else {
      break;
    }
    result.rows.add_pass(pass.linking.rows);
    if (changes.empty())
      return std::ranges::equal(pass.errors, errors, std::less_equal{}) ? Result::sound : Result::adds_error;
    for (Change& change : changes) {
      if (count > 0) change.diagnostic.position = origins.in_original(change.diagnostic.position.offset);
      result.changes.push_back(std::move(change));
    }
    planned = std::move(pass.graphs_planned);
    result.changed_files = 1;
    file.repaired = std::move(pass.repaired);
    origins.add_version(std::move(pass.origins));
  }
  return Result::not_as_planned;
}

}  // namespace

RepairedFile repair_file(Source& source, const Checker& checker, const FixOptions& options,
                         const Splitting& splitting) {
  RepairedFile file;
  try {
    if (!source.failure) file.original = read_all(*source.bytes);
  } catch (const Error& error) {
    source.failure = fault_of_document(error, source.name);
  }
  Result result = repair_in_passes(file, source, {checker, options, splitting, Joining::allowed});
  // A subject that is joined with another node takes on that one's faults.
  if (result == Result::adds_error)
    result = repair_in_passes(file, source, {checker, options, splitting, Joining::forbidden});
  if (result != Result::sound) {
    const Message reason =
        result == Result::adds_error
            ? say("the repairs would add an error", "die Reparaturen würden einen Fehler hinzufügen")
            : say("the repairs do not read back as planned",
                  "die Reparaturen lassen sich nicht wie geplant zurücklesen");
    file.give_up({source.name,
                  {},
                  reason + say(", so the file stays as it was", ", daher bleibt die Datei unverändert")});
  }
  if (std::ranges::any_of(file.account.changes,
                          [](const Change& change) { return change.diagnostic.position.line == 0; })) {
    Encoding encoding;
    std::string buffer;
    locate_changes(file.account.changes, decode_file(file.original, encoding, buffer));
  }
  file.account.lacks_bytes = source.failure.has_value();
  return file;
}

}  // namespace sujet
