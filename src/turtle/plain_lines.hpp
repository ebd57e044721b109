#pragma once

#include <functional>

#include <sujet/statement.hpp>

#include "io/text_stream.hpp"
#include "rdf/blank_labels.hpp"

namespace sujet {

/// Reads N-Triples or N-Quads as far as each line is plainly right, several times as fast as Serd. It reports
/// no fault. It gives the offset of the first other line, where Serd has to go on, or of the end.
std::uint64_t read_plain_lines(TextStream& text, bool has_graphs, const BlankLabels& labels,
                               const std::function<void(const Statement&)>& take);

}  // namespace sujet
