#include "fix/repair_account.hpp"

#include <algorithm>

namespace sujet {
namespace {

template <class Item>
void append(std::vector<Item>& items, std::vector<Item>& more) {
  std::ranges::move(more, std::back_inserter(items));
}

}  // namespace

void RepairAccount::Check::merge(Check other) {
  census.merge(other.census);
  append(items, other.items);
}

void RepairAccount::give_up(Diagnostic failure) {
  failures.push_back(std::move(failure));
  changes.clear();
  changed_files = 0;
  after = before;
  rows = {.met = rows.met, .left = rows.met};
  ledger.forget(Remark::rewritten);
}

void RepairAccount::merge(RepairAccount other) {
  before.merge(std::move(other.before));
  after.merge(std::move(other.after));
  append(changes, other.changes);
  append(failures, other.failures);
  append(outcomes, other.outcomes);
  ledger.merge(other.ledger);
  rows.merge(other.rows);
  documents += other.documents;
  statements += other.statements;
  changed_files += other.changed_files;
  lacks_bytes = lacks_bytes || other.lacks_bytes;
}

}  // namespace sujet
