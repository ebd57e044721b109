#pragma once

#include "serve/exchange.hpp"

// The Reconciliation Service API 0.2. Each request opens the index anew, so that it can be added to between
// two.

namespace sujet::serve {

/// The manifest, or the results of a batch of queries.
void answer_reconciliation(const Exchange& exchange);
/// The entries for a search box.
void answer_suggestion(const Exchange& exchange);

}  // namespace sujet::serve
