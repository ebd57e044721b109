#include "run/visiting.hpp"

#include <atomic>

#include "text/message.hpp"

namespace sujet {
namespace {

/// More than a run has sources.
constexpr std::uint64_t ordinals_per_run = 10'000'000'000;

}  // namespace

ReadSettings settings_for_caller(const ReadOptions& options) {
  static std::atomic<std::uint64_t> runs = 0;
  return {.options = options,
          .keeps_text = true,
          .transcribes = true,
          .provenance = Provenance::kept,
          .first_ordinal = runs++ * ordinals_per_run,
          .checks_edm = true,
          .notes_bare_nodes = !options.split};
}

Summary finish_reading(Account& account) {
  return account.finish(verbatim(", ") +
                        counted(account.summary.statements, "statement|statements", "Aussage|Aussagen"));
}

}  // namespace sujet
