#pragma once

#include <string>

#include "rdf/sink.hpp"

namespace sujet {

/// Decides over faults that have one plain reading: it reports them to the sink or, if strict, throws Error.
class Mender {
 public:
  Mender(StatementSink& sink, bool strict) : sink_{sink}, strict_{strict} {}

  [[nodiscard]] bool is_strict() const { return strict_; }

  /// `fault` says what is wrong and what to write; `reading` says what was made of it.
  void tolerate(const Position& position, Message fault, const Message& reading) const;
  /// The same for a fault of the XML itself.
  void tolerate_in_xml(const Position& position, Message fault, const Message& reading) const;

  /// For what is no fault, so that it passes where it is strict too.
  void remark(const Notice& notice) const { sink_.notice(notice); }

  /// The IRI for text that has characters which no IRI holds.
  [[nodiscard]] std::string iri(std::string_view text, const Position& position) const;
  /// The tag for text that is none. Throws Error where it has no plain reading.
  [[nodiscard]] std::string language_tag(std::string_view text, const Position& position) const;

 private:
  void tolerate_value(std::string_view value, const Position& position, Message fault) const;
  [[nodiscard]] Notice notice_of(const Position& position, Message fault, const Message& reading) const;

  StatementSink& sink_;
  bool strict_;
};

/// The error for nesting beyond the limit.
Error too_deep(const Position& position);

}  // namespace sujet
