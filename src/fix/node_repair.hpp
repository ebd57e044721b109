#pragma once

#include "fix/file_repair.hpp"
#include "text/positions.hpp"

namespace sujet {

/// Repairs each top-level node of RDF/XML on its own, up to the first fault in the XML, and reads only the
/// changed ones again. Any other file is repaired whole. Of a slice it gives the file's own bytes alone, and
/// the remaining findings have their lines as if the earlier slices had not changed.
RepairedFile repair_nodes(Source& source, const Checker& checker, const FixOptions& options);

void shift_findings(std::span<CheckItem> items, const Shift& shift);

}  // namespace sujet
