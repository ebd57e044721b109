#pragma once

#include <optional>
#include <string>
#include <vector>

#include "document/parsed_document.hpp"
#include "document/plan.hpp"
#include "rdf/citations.hpp"
#include "xml/xml_tree.hpp"

namespace sujet {

/// The text of a file while its documents are repaired, in UTF-8.
class EditedFile {
 public:
  /// The text must outlive it.
  explicit EditedFile(std::string_view text) : editor{text} {}

  /// The elements of a part of the text, until the next call. Null where they are not well-formed.
  /// `may_be_lazy` is for one who needs no list of the root's children.
  const XmlTree* tree_of(const XmlStretch& stretch, bool may_be_lazy = false);
  /// The part of that which goes through the whole text, for a thread that has time for it.
  void prepare_lazy_tree();
  /// `origins` stays empty for a text that was written anew.
  [[nodiscard]] std::string result(std::vector<Origin>& origins) && {
    return rewritten ? std::move(*rewritten) : editor.result(&origins);
  }

  TextEditor editor;
  std::optional<std::string> rewritten;  ///< If set, it takes the place of the whole text.

 private:
  std::optional<XmlTree> tree_;
  std::optional<std::uint64_t> tree_start_;
  std::optional<std::vector<Span>> plain_spans_;
};

/// What an editor works on. All of it outlives the editor.
struct EditingBasis {
  const ParsedDocument& document;
  const Citations& placeholders;
  EditedFile& file;
  Ledger& ledger;        ///< For the reason why a document cannot be edited.
  bool is_part = false;  ///< The document is one top-level node, and no edit may lie outside that.
};

/// A change to the text that leaves the statements as they are.
struct FormChange {
  std::size_t offset;
  Repair::Reason reason;
};

/// Carries out the repairs of one document in the text of its file.
class DocumentEditor {
 public:
  DocumentEditor() = default;
  DocumentEditor(const DocumentEditor&) = delete;
  DocumentEditor& operator=(const DocumentEditor&) = delete;
  virtual ~DocumentEditor() = default;

  /// False where the node is spelled in a way that the repair would not survive.
  virtual bool can_repair(const Plan& plan, TermId node, const Repair& repair) = 0;
  /// Faulty IRIs and language tags of subjects are written as the reader has mended them. It gives a
  /// statement for each.
  virtual std::vector<std::uint32_t> carry_out(const Plan& plan) = 0;

  /// False where the statement's object cannot be replaced by such a term.
  virtual bool can_set_object(std::uint32_t /*statement*/, const Term& /*value*/) { return true; }
  /// Writes the mended faults that are left as they were read. It goes with no other change.
  virtual std::vector<FormChange> write_mended_faults() = 0;
  /// Takes the next step toward the order and the flat form of EDM's XML. It goes with no other change.
  virtual std::vector<FormChange> shape_as_edm() { return {}; }
};

}  // namespace sujet
