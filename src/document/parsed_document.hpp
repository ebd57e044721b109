#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <sujet/document.hpp>
#include <sujet/subject.hpp>

#include "account/ledger.hpp"
#include "document/holding.hpp"
#include "io/text_stream.hpp"
#include "rdf/graph.hpp"
#include "subject/subject_graph.hpp"
#include "text/notice.hpp"
#include "text/text_editor.hpp"

namespace sujet {

struct SourceRecord;
struct XmlPlace;

/// A document in memory: its statements, and what the reading found out beside them.
struct ParsedDocument {
  std::string name;
  Format format = Format::turtle;
  Holding holding = Holding::statements;
  std::string base;      ///< What an empty URI stands for.
  std::string own_base;  ///< The file's IRI, where that is the base.
  std::string
      record_id;  ///< Of a subject format's record, else of the envelope's record around the document.
  std::string record_title;  ///< Of a subject format's record, as it was written.
  Graph graph;
  Graph transcript;  ///< A subject format's record, field by field.
  std::vector<Notice> notices;
  std::map<TermId, Position>
      bare_nodes;  ///< Top-level nodes without a property, where the reading notes them.
  std::vector<std::pair<std::string, std::string>> prefixes;
  std::optional<Diagnostic> error;
  unsigned threads = 1;  ///< For the work on it, if it is large.
  bool is_edm = false;   ///< It has an edm:ProvidedCHO, or an earlier part of it had.
  bool has_edm_faults_noted =
      false;  ///< Its XML was held to Europeana's schema, so `notices` has all the faults.
  const TextStream* text = nullptr;       ///< For excerpts while it is being read; may be null.
  TextCopy kept_text;                     ///< For excerpts after that.
  const XmlPlace* xml_place = nullptr;    ///< For repairs while it is being read; may be null.
  Span span;                              ///< Of a document of JSON in its file.
  const SourceRecord* source = nullptr;   ///< The same.
  std::vector<std::string> unread_parts;  ///< For Document::notes().

  // What the calls on this one document had to say, for Document::notes(). A second call replaces the first.
  mutable Ledger of_subjects;
  mutable Ledger of_check;
  mutable std::vector<Note> of_check_alone;  ///< These would not hold for several documents together.

  [[nodiscard]] Ledger remarks_of_calls() const;

  /// True for the formats in which a record is one even without subjects.
  [[nodiscard]] bool counts_as_record() const {
    return holding == Holding::record || holding == Holding::headings;
  }
  [[nodiscard]] Cited cited() const {
    return holding == Holding::headings ? Cited::subjects_places_and_times : Cited::subjects;
  }
  /// Keeps what it needs of its source, so that it may outlive the reading.
  void part_from_reading();
  [[nodiscard]] bool has_mended_fault() const;
  [[nodiscard]] std::string excerpt(const Position& position) const;

  /// Of the first statement about the node, else of the first that cites it, else of its empty element.
  [[nodiscard]] Position position_of(TermId node) const;

  /// An IRI as the user wrote it: relative where only the file's place made it absolute.
  [[nodiscard]] std::string as_written(std::string_view iri) const;
  /// What to call a record. It does not depend on the labels of blank nodes.
  [[nodiscard]] std::string name_of_record(TermId node) const;
  /// On one line; else its dc:identifier, or empty. `node` may be no_term for a subject format's record.
  [[nodiscard]] std::string title_of_record(TermId node) const;

  /// Counts the values of properties that only look like dc:subject, and the document if it has no subject.
  void count_passed_over(Ledger& ledger, bool has_subjects) const;

  /// Throws the document's Error where it is unreadable.
  void for_each_record(Ledger& ledger, const std::function<void(Record)>& take) const;
};

}  // namespace sujet
