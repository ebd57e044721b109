#pragma once

#include <string>
#include <string_view>

namespace sujet {

/// The ANZSRC Fields of Research 2020 group or division that covers a number of the DDC's main tables,
/// by ontologies/ddc-for.ttl. Empty where none does.
std::string field_of_research_for(std::string_view ddc_number);

}  // namespace sujet
