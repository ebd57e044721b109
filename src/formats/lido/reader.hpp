#pragma once

#include <memory>

#include "formats/intake.hpp"
#include "xml/xml.hpp"

namespace sujet {

std::unique_ptr<XmlHandler> make_lido_reader(Intake& intake);

}  // namespace sujet
