#pragma once

#include <string>
#include <vector>

#include <sujet/vocabulary.hpp>

#include "shacl/shapes.hpp"

namespace sujet {

/// The tests that shapes can name with `sujet:passes`; ontologies/sujet.ttl describes them.
/// Those that need a vocabulary pass without one.
shacl::NativeTests native_tests(const Vocabulary* vocabulary);

/// The preferred labels of a node, or the literal itself, sorted by text and tag so that the order of the
/// document does not matter.
std::vector<Term> sorted_labels(const Graph& graph, TermId node);

/// Those of them that share their language with another.
std::vector<Term> repeated_labels(const Graph& graph, TermId node);

/// The text of a field of a transcribed subject, such as `valueURI`.
std::string_view field_text(const Graph& graph, TermId subject, std::string_view field);

}  // namespace sujet
