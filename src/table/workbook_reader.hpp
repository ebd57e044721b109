#pragma once

#include <string_view>
#include <vector>

#include "table/table_rows.hpp"

namespace sujet {

/// The visible sheets of an .xlsx file in their order, with each cell's text or its formula's result. A whole
/// number is given in digits. Throws Error.
std::vector<Sheet> read_workbook(std::string_view bytes);

}  // namespace sujet
