#pragma once

#include <set>

#include "vocab/facts.hpp"
#include "vocab/sqlite.hpp"

namespace sujet {

/// One addition to an index, in one transaction. Without commit() the file stays as it was.
class IndexWriter {
 public:
  struct Counts {
    std::uint64_t entries = 0;
    std::uint64_t replaced = 0;
    std::uint64_t removed = 0;
    std::uint64_t links = 0;
    std::uint64_t redirects = 0;
  };

  /// Makes the tables in a blank file. Throws Error for a foreign one.
  explicit IndexWriter(Database& database);

  void add(const Facts& facts);
  Counts commit();

 private:
  void choose_source(const std::string& path);
  void add_entry(const Facts::Entry& entry);
  void forget_names(std::int64_t id, std::string_view scheme, std::string_view label_lines);
  void add_late_facts();
  void remove_outdated();
  void index_new_entries();

  Database& database_;
  std::int64_t load_ = 0;
  std::int64_t last_old_id_ = 0;
  std::int64_t source_ = 0;
  bool is_known_source_ = false;
  /// Files that were added before and share a record with their earlier content: they are the same dump
  /// again.
  std::set<std::int64_t> reloaded_;
  Counts counts_;
};

}  // namespace sujet
