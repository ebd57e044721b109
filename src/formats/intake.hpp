#pragma once

#include <string_view>

#include <sujet/contexts.hpp>
#include <sujet/format.hpp>

#include "document/source_record.hpp"
#include "rdf/blank_labels.hpp"
#include "rdf/mender.hpp"

namespace sujet {

/// EDM lets a property element have edm:wasGeneratedBy and edm:confidenceLevel. Beside text RDF cannot say
/// them, so they are left out. Beside rdf:resource they are statements about that node, unless they are
/// `dropped` too.
enum class Provenance { kept, dropped };

/// Where a reader of RDF puts a document's statements, and what it needs to make them.
struct StatementTarget {
  StatementSink& sink;
  const Mender& mender;
  BlankLabels& labels;
  std::string_view base;
  Provenance provenance;
  bool checks_edm = false;  ///< XML is also held to Europeana's schema, whose faults are notices.
  bool notes_bare_nodes = false;
  const Contexts* contexts = nullptr;
};

/// Takes what a format's reader has read. The reader starts one document, in either way. The caller ends it
/// once all of the payload has proved sound, and what the intake has handed out lasts until then.
class Intake {
 public:
  Intake() = default;
  Intake(const Intake&) = delete;
  Intake& operator=(const Intake&) = delete;
  virtual ~Intake() = default;

  virtual StatementTarget start_statements(Format format) = 0;
  /// An empty record, to be filled.
  virtual SourceRecord& start_record(Format format) = 0;

  /// In place of those two, for a payload with several records: each is a document that ends at once.
  virtual void add_record(SourceRecord record) = 0;
  /// Counts a part of the payload that may hold subjects and is not read, where no record does that.
  virtual void pass_over(std::string_view name) = 0;
  /// True for a place in the head of a slice, which an earlier slice has had.
  [[nodiscard]] virtual bool is_repeated(const Position& position) const = 0;
};

}  // namespace sujet
