#pragma once

#include <optional>
#include <string>
#include <vector>

#include <sujet/document.hpp>
#include <sujet/subject.hpp>

#include "base/text_stream.hpp"
#include "rdf/graph.hpp"
#include "subject/ledger.hpp"

namespace sujet {

struct SUJET_HIDDEN Document::Content {
  std::string name;
  Format format = Format::turtle;
  std::string own_base;   ///< The file's IRI, where that is the base.
  std::string record_id;  ///< Of a subject format's record, else of the OAI record around the document.
  Graph graph;
  Graph transcript;  ///< A subject format's record, field by field.
  std::vector<Diagnostic> mends;
  std::vector<std::pair<std::string, std::string>> prefixes;
  std::optional<Diagnostic> error;
  bool is_edm = false;               ///< It has an edm:ProvidedCHO, or an earlier part of it had.
  const TextStream* text = nullptr;  ///< For excerpts; may be null.

  /// True for the formats in which a record is one even without subjects.
  [[nodiscard]] bool is_one_record() const { return !is_rdf(format) && format != Format::oai_dc; }

  /// An IRI as the user wrote it: relative where only the file's place made it absolute.
  [[nodiscard]] std::string as_written(std::string_view iri) const;
  /// What to call a record. It does not depend on the labels of blank nodes.
  [[nodiscard]] std::string name_of_record(TermId node) const;

  /// Throws the document's Error where it is unreadable.
  void for_each_record(Ledger& ledger, const std::function<void(Record)>& take) const;
};

}  // namespace sujet
