#pragma once

#include <sujet/check.hpp>

namespace sujet {

constexpr std::string_view syntax_rule = "syntax";

void count_finding(CheckSummary& summary, Severity severity);

/// "1 error, 2 warnings, 0 infos", or "no findings".
Message findings_in_words(const CheckSummary& summary);

/// `file:line:column`, or the file alone.
std::string place_of(const Finding& finding);

}  // namespace sujet
