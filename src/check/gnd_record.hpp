#pragma once

#include <optional>

#include <sujet/vocabulary.hpp>

#include "shacl/shapes.hpp"

namespace sujet {

/// The GND's record for a node with a valid GND URI, if the vocabulary has it.
std::optional<VocabularyEntry> gnd_record(const Vocabulary* vocabulary, const Term& node);

/// The tests of a subject's node against its GND record, which share one look-up.
/// They pass without a vocabulary.
shacl::NativeTestGroup gnd_record_tests(const Vocabulary* vocabulary);

/// The same for the URIs of a transcribed heading, which is the focus node.
void add_heading_tests(shacl::NativeTests& tests, const Vocabulary* vocabulary);

}  // namespace sujet
