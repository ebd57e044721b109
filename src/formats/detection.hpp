#pragma once

#include <optional>

#include <sujet/error.hpp>

#include "formats/entry.hpp"

namespace sujet {

// The one detector. It sees a payload in the same way, whatever envelope is round it.

struct Detection {
  const FormatEntry* format = nullptr;
  Likeness likeness = Likeness::none;
  /// For a record of a kind that sujet knows by name, but does not read.
  std::optional<Message> refusal{};
};

Detection detect(const XmlElement& root);
Detection detect(const Json& value);
Detection detect(const TextHead& head);

/// The format of an element that has this child, whatever its own name; else null.
const FormatEntry* format_with_child(const XmlName& child);
/// The format whose list of records starts with this element; else null. See XmlCollection.
const FormatEntry* format_with_collection(const XmlName& root, bool is_payload);
/// The format whose declaration the object has; else null. See JsonNodes.
const FormatEntry* format_declared_by(const Json& value);
/// The format that has this element of a JSON list as a subject; else null.
const FormatEntry* format_with_bare_subject(const Json& element);

/// What to say of a payload that is of no known kind at all.
Message unknown_payload(const XmlName& root);
Message unknown_payload(const Json& value);

}  // namespace sujet
