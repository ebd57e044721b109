#pragma once

#include <functional>

#include <sujet/input.hpp>

#include "formats/intake.hpp"

namespace sujet {

/// ReadOptions, and what the library's own commands add to them.
struct ReadSettings {
  ReadOptions options{};
  bool keeps_text = false;      ///< For excerpts.
  bool transcribes = false;     ///< For the rules of the subject formats.
  bool checks_fields = false;   ///< Those rules will report the fields that are left out, so no warning does.
  bool states_headings = true;  ///< False where their transcript is all that is needed of them.
  bool slices = false;  ///< A large RDF file may be parsed in slices. They are joined for the sink, unless
                        ///< `takes_slices`.
  bool takes_slices = false;  ///< The sink takes each slice for a document, and ends the run at a fault.
  bool finds_places = false;  ///< The documents are to be edited.
  bool streams = false;  ///< The sink holds no document, so `split` parts a file only at its faulty lines.
  std::function<void(Subject&)>
      refine{};  ///< Sees each subject of a subject format before it becomes statements.
  Provenance provenance = Provenance::dropped;
  std::uint64_t first_ordinal = 0;  ///< Keeps the labels of blank nodes apart from those of another run.
  bool checks_edm = false;          ///< For the profile `europeana`, whose rules are about the XML too.
  bool notes_bare_nodes =
      false;  ///< For `ddb-record`, to which an empty node is a record that lacks everything.

  /// The parts of a split file are no records to Europeana.
  [[nodiscard]] bool sees_edm_faults() const { return checks_edm && !options.split; }
};

}  // namespace sujet
