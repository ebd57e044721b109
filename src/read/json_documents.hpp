#pragma once

#include "read/payload_listener.hpp"
#include "read/read_settings.hpp"

namespace sujet {

/// Reads the documents of a JSON file: one value, JSON Lines, a list, or a page of a REST response. Behind a
/// faulty line or element it goes on with the next. Throws Error at any other fault.
/// `format`, if given, is what each must be.
void read_json_documents(TextStream& text, const FormatEntry* format, const ReadSettings& settings,
                         PayloadListener& listener);

}  // namespace sujet
