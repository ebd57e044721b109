#pragma once

#include <functional>
#include <vector>

#include <sujet/fix.hpp>

#include "document/parsed_document.hpp"
#include "fix/term_linking.hpp"
#include "formats/heading_editing.hpp"

namespace sujet {

/// What came of repairing the headings of one record.
struct HeadingRepairs {
  std::vector<Change> changes;
  /// Fingerprints of the headings as they were read, and as they are to read back. Those of several records
  /// add up.
  std::uint64_t read = 0;
  std::uint64_t planned = 0;
  bool is_partly_out_of_reach = false;  ///< A repair was left, as its element is not written out in the file.
};

/// For a document with its source record. `open_editor` is called for the first repair, and gives null where
/// the file cannot be edited.
HeadingRepairs repair_headings(const ParsedDocument& document, const HeadingEditing& editing,
                               const FixOptions& options, TermLinking& linking,
                               const std::function<TextEditor*()>& open_editor);

}  // namespace sujet
