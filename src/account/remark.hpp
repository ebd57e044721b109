#pragma once

#include <optional>
#include <string_view>

namespace sujet {

/// What a run has to account for, in the order of the summary's notes. remark.cpp says what each means.
enum class Remark {
  // Reading and checking
  skipped,
  no_document,
  excluded,
  link_not_followed,
  named_twice,
  output_not_read,
  not_reached,
  bytes_outside_archive,
  links_cut,
  encoding_doubtful,
  rdf_name_unknown,
  subjects_alone,
  part_not_read,
  subject_repeated,
  field_left_out,
  provenance_left_out,
  beside_payload,
  document_without_subjects,
  misspelt_subject,
  dcterms_subject,
  other_subject_link,
  key_dropped,
  value_dropped,
  shape_term_unknown,
  shape_undefined,
  shape_path_missing,
  validator_missing,
  class_axiom_unseen,
  shape_met_no_node,
  no_rule_applied,
  no_record,
  records_merged,
  own_catalogue_record,

  edm_as_ddb,
  not_as_delivered,
  not_split,
  gnd_not_indexed,
  terms_unlinked,
  placeholder_uri,
  label_of_no_record,
  // Writing subjects
  empty_subject,
  other_statement,
  heading_left_out,
  kind_not_written,
  label_not_written,
  label_made_up,
  uri_not_written,
  uri_faulty,
  scheme_not_written,
  code_not_written,
  code_faulty,
  language_not_written,
  keyword_repeated,
  keyword_link_not_written,
  notation_not_written,
  semicolon_splits,
  character_replaced,
  already_there,
  field_derived,
  field_not_found,
  field_needs_mapping,
  field_needs_uri,
  field_from_science,
  science_not_found,
  mapped_added,
  schema_uri_updated,
  scheme_refused,
  entry_refused,
  id_missing,
  // Repairing
  literals_kept,
  edm_literals_kept,
  needs_vocabulary,
  table_without_decisions,
  row_met_no_term,
  row_not_applied,
  kind_assumed,
  terms_not_writable,
  links_not_writable,
  label_not_applied,
  label_shared,
  rewritten,
  not_rewritten,
  not_editable,
  not_rdf,
  not_copied
};

struct RemarkWording {
  /// A gap is a warning too. With one, a check has not covered all of its input.
  enum class Weight { note, warning, gap };

  Remark remark;
  std::string_view kind;  ///< Note::kind, which programs rely on.
  Weight weight;
  std::string_view english;  ///< `{}` stands for the count and the examples.
  std::string_view german;
};

const RemarkWording& wording_of(Remark remark);
std::optional<Remark> remark_of_kind(std::string_view kind);

}  // namespace sujet
