#pragma once

#include <string_view>

#include "account/account.hpp"
#include "io/source.hpp"
#include "read/document_sink.hpp"
#include "read/read_settings.hpp"

namespace sujet {

/// False where read_in_slices() is sure to give false.
bool may_be_read_in_slices(std::string_view bytes, const ReadSettings& settings);

/// Parses a large file of RDF/XML that is in memory on the settings' threads, and gives the sink its one
/// document with the place that an editor needs. The sink must count in the account at once.
/// It reports no fault: it gives false for any other file, and what the sink and the account have then heard
/// is to be dropped.
bool read_in_slices(const SourceFacts& file, std::string_view bytes, const ReadSettings& settings,
                    Account& account, DocumentSink& sink);

}  // namespace sujet
