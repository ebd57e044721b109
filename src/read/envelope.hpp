#pragma once

#include <optional>
#include <string>

#include "account/harvests.hpp"
#include "xml/xml.hpp"

namespace sujet {

/// What an element outside any payload is. The reader's state is that of the innermost open one.
enum class Part {
  outside,   ///< No element is open.
  unknown,   ///< Perhaps a wrapper, perhaps a record that only its children tell.
  response,  ///< It may hold nothing at all.
  list,
  collection,  ///< A format's own list, whose children are payloads.
  wrapper,
  record,  ///< It needs a payload, unless it is deleted.
  header,
  deletion,    ///< The header of a deleted record.
  slot,        ///< It holds a payload, perhaps with other elements beside it.
  identifier,  ///< Its text names the record.
  fact,        ///< Its text is for Envelope::leave().
  complaint,   ///< The server has answered with an error.
  aside        ///< It is passed over with all that it holds.
};

/// What the parts of one response have said so far.
struct ResponseFacts {
  HarvestPage page;
  bool is_page = false;
  std::string error_code;
  std::string error_text;
};

/// One kind of XML envelope.
struct Envelope {
  /// Nothing for an element that is not of this kind.
  std::optional<Part> (*enter)(const XmlElement& element, Part parent, ResponseFacts& facts);
  /// For a `fact` or a `complaint`, with its local name and its text. Gives the error to report, if any.
  std::optional<Message> (*leave)(std::string_view name, std::string_view text, ResponseFacts& facts);
};

/// OAI-PMH 2.0, its static repositories, and DataCite's wrapper in it.
extern const Envelope oai_pmh_envelope;
/// SRU 1.1, 1.2 and 2.0.
extern const Envelope sru_envelope;

/// An element's name as it is written, without its prefix.
inline std::string_view local_name_of(std::string_view name) { return name.substr(name.find(':') + 1); }

/// True for the local name of what an envelope's `record` starts with, and no payload's `record` does.
bool starts_envelope_record(std::string_view child);

}  // namespace sujet
