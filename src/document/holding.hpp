#pragma once

namespace sujet {

/// What a document of a format holds.
enum class Holding {
  statements,  ///< Any RDF.
  record,      ///< One record, even where it has no subject.
  headings,    ///< The same for a record of a catalogue, whose places and times are subjects too.
  subjects     ///< Those of one resource, which as in RDF is a record only where it has some.
};

}  // namespace sujet
