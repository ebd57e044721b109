#pragma once

#include <map>
#include <string>
#include <vector>

#include <sujet/input.hpp>

namespace sujet {

/// What a conversion of subjects has to account for.
enum class Remark {
  empty_subject,
  other_statement,
  kind_not_written,
  label_not_written,
  label_made_up,
  uri_not_written,
  uri_faulty,
  scheme_not_written,
  code_not_written,
  language_not_written,
  keyword_repeated,
  keyword_link_not_written,
  notation_not_written,
  semicolon_splits,
  character_replaced,
  already_there,
  field_derived,
  field_not_found,
  mapped_added,
  schema_uri_updated,
  scheme_refused,
  entry_refused,
  id_missing
};

/// Counts remarks by kind, for the summary.
class Ledger {
 public:
  void add(Remark remark, std::string_view example = {});
  void merge(const Ledger& other);

  [[nodiscard]] bool has(Remark remark) const { return entries_.contains(remark); }
  [[nodiscard]] std::vector<Note> notes() const;

 private:
  struct Entry {
    std::uint64_t count = 0;
    std::vector<std::string> examples;  ///< The first few that differ.
    bool has_more_examples = false;
  };

  static void add_example(Remark remark, Entry& entry, std::string_view example);

  std::map<Remark, Entry> entries_;
};

}  // namespace sujet
