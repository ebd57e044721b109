#pragma once

#include <functional>

#include <sujet/fix.hpp>

#include "fix/plan.hpp"
#include "input/document_content.hpp"

namespace sujet {

/// Says whether the file can take a repair of the node. The plan has its links and absorbed statements.
using CanRepair = std::function<bool(const Plan& plan, TermId node, const Repair& repair)>;

/// Decides the repairs from the rules' findings and the vocabulary. What it cannot decide has none.
Plan plan_repairs(const Document::Content& document, const Checker& checker, const FixOptions& options,
                  const CanRepair& can_repair);

}  // namespace sujet
