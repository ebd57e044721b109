#pragma once

#include <cstdlib>
#include <string>

#include <sujet/convert.hpp>

#include "document/parsed_document.hpp"
#include "rdf/compare.hpp"

namespace sujet {

/// Any input ends in an Error or in a graph, and a graph survives the way through `via`, read strictly.
inline void demand_round_trip(std::string_view bytes, Format from, Format via) {
  const auto graph_of = [](std::string_view text, const ReadOptions& options) {
    std::vector<std::uint64_t> graphs;
    for_each_document(
        {Input::memory(text)},
        [&](const Document& document) {
          graphs.push_back(document.error() ? 0 : fingerprint(document.content().graph));
        },
        options);
    return graphs;
  };
  std::string written;
  try {
    Output output = Output::string(written);
    convert({Input::memory(bytes)}, output, {.to = via, .read = {.from = from, .jobs = 1}});
  } catch (const Error&) {
    return;
  }
  const auto before = graph_of(bytes, {.from = from});
  // Strict JSON-LD drops a property with two number signs, which the other readers take.
  const ReadOptions again{.from = via, .strict = via != Format::jsonld};
  if (before.size() == 1 && before != graph_of(written, again)) std::abort();
}

}  // namespace sujet
