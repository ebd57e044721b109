#pragma once

#include <sujet/check.hpp>

#include "report/html_page.hpp"

namespace sujet {

bool has_profile(const CheckSummary& summary, std::string_view name);

/// The sections on whole records: their tiers and what would raise them, or their points. Nothing for other
/// checks.
void put_whole_records(HtmlPage& page, const CheckSummary& summary);

}  // namespace sujet
