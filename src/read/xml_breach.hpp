#pragma once

#include <optional>
#include <string>

#include "xml/xml.hpp"

namespace sujet {

/// The state of an XML file at a fault that has stopped the parser.
struct XmlBreach {
  Position resume_from{};          ///< Nothing before it starts a further document.
  bool has_started_there = false;  ///< What starts at that very place has been begun already.
  XmlStretch list{};  ///< The open elements down to a list of records; none where the fault lies in no list.
  std::string list_name{};  ///< These three as they are written.
  std::string record_name{};
  std::string root_name{};
  std::string_view member{};       ///< The local name of the records, where the list is a format's own.
  bool has_inner_records = false;  ///< The broken record holds a list of others.
  bool is_in_envelope = false;
  bool is_in_record = false;
};

/// Finds the places at which a parser can start again behind a fault: the next record or the end of a list,
/// or else the next document. The text between is not well-formed, so this goes by the look of the tags.
class SeamFinder {
 public:
  SeamFinder(TextStream& text, XmlBreach breach) : text_{text}, breach_{std::move(breach)} {}

  /// The stretch from the first seam on. Nothing where the text ends first. `fault` is the offset of the
  /// fault.
  std::optional<XmlStretch> first(std::uint64_t fault);

  /// The stretch from a seam on. It ends at the next seam if that is before `doubtful_to`, which is in the
  /// window.
  [[nodiscard]] XmlStretch from(std::uint64_t seam, std::uint64_t doubtful_to) const;

 private:
  /// The first in the window, before `limit`.
  [[nodiscard]] std::optional<std::uint64_t> next(std::uint64_t offset, std::uint64_t limit) const;
  [[nodiscard]] bool is_seam_of_list(std::string_view before, std::string_view rest) const;
  [[nodiscard]] bool is_seam_of_file(std::string_view before, std::string_view rest) const;

  TextStream& text_;
  XmlBreach breach_;
};

}  // namespace sujet
