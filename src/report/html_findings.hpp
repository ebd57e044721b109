#pragma once

#include <span>

#include "report/digest.hpp"
#include "report/html_page.hpp"

namespace sujet {

/// The findings of one rule, as the page shows them.
struct RuleGroup {
  const Digest::Group* findings;
  const Rule* rule;   ///< Null for one of further shapes.
  std::string title;  ///< Markup.
};

/// What `fix` can do about the findings, if anything.
void put_remedies(HtmlPage& page, std::span<const RuleGroup> groups);

/// Each rule with its explanation and its first findings. The n-th has the id `rule-n`.
void put_findings(HtmlPage& page, std::span<const RuleGroup> groups, std::uint64_t total);

}  // namespace sujet
