#pragma once

#include <string_view>

#include "document/source_record.hpp"
#include "formats/entry.hpp"
#include "io/text_stream.hpp"
#include "rdf/sink.hpp"
#include "text/text_editor.hpp"

namespace sujet {

class CutLinks;
class Graph;
struct XmlPlace;

/// What is known of a document at its start. All of it lasts until the document's end.
struct DocumentStart {
  std::string_view file;
  const FormatEntry* format = nullptr;
  std::string_view base;
  bool has_own_base = false;             ///< The base is the file's IRI, not one that the user gave.
  std::string_view identifier;           ///< Of the envelope's record around it, if any.
  const SourceRecord* record = nullptr;  ///< In the subject formats, each of whose records is a document.
  TextStream* text = nullptr;
  std::optional<std::uint64_t> slice{};  ///< Its number, where this is just a slice of the document.
  const XmlPlace* xml_place = nullptr;   ///< See PayloadFacts::place.
  Span span{};                           ///< See PayloadFacts::span.
  Graph* earlier = nullptr;       ///< For a last slice: the statements of the others, for the sink to take.
  CutLinks* cut_links = nullptr;  ///< For a slice that is split: those of its file, for posted actions alone.
  bool follows_edm = false;       ///< See Slice.
  bool shares_labels = false;     ///< See PayloadFacts::goes_on.
};

/// Receives the documents of one source after another.
class DocumentSink : public StatementSink {
 public:
  virtual void start_source() {}
  virtual void end_source() {}
  virtual void start_document(const DocumentStart& start) = 0;
  virtual void end_document() = 0;
  /// Comes in place of end_document(), and also without a start. `text` may be null.
  virtual void fail(const Diagnostic& failure, const TextStream* text) = 0;
};

}  // namespace sujet
