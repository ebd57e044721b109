#pragma once

#include <string_view>

#include "document/plan.hpp"

namespace sujet {

// The words for the repairs that all formats have.

Repair::Reason emptied(Kind kind);
Repair::Reason trimmed_label(std::string_view text, TermId label = no_term);
Repair::Reason unescaped_label(std::string_view text, TermId label = no_term);
Repair::Reason renamed(std::string_view rule, std::string_view old_id, std::string_view new_id);
Repair::Reason tagged(std::string_view text, std::string_view language, TermId label = no_term);
Repair::Reason relabelled(std::string_view old_text, std::string_view new_text);
Repair::Reason linked(std::string_view label, std::string_view uri);

}  // namespace sujet
