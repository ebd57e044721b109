#pragma once

#include <memory>

#include "formats/intake.hpp"
#include "xml/xml.hpp"

namespace sujet {

/// True for `c`, and for `c01` to `c12`.
bool is_ead_unit(std::string_view name);

std::unique_ptr<XmlHandler> make_ead_reader(Intake& intake);

}  // namespace sujet
