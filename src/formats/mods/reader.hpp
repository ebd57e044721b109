#pragma once

#include <memory>

#include "formats/intake.hpp"
#include "xml/xml.hpp"

namespace sujet {

std::unique_ptr<XmlHandler> make_mods_reader(Intake& intake);

}  // namespace sujet
