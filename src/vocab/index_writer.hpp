#pragma once

#include <set>

#include "vocab/facts.hpp"
#include "vocab/sqlite.hpp"
#include "vocab/version.hpp"

namespace sujet {

/// One addition to an index, in one transaction. Without commit() the file stays as it was.
/// What is said of the terms waits in a temporary table and is written in the order of their URIs: so a
/// record may be scattered over its file, and the index grows at one end.
class IndexWriter {
 public:
  struct Counts {
    std::uint64_t entries = 0;
    std::uint64_t replaced = 0;
    std::uint64_t extended = 0;
    std::uint64_t removed = 0;
    std::uint64_t stubs = 0;
    std::uint64_t nameless = 0;  ///< Terms with variants, but as yet no preferred label.
    std::uint64_t links = 0;
    std::uint64_t removed_links = 0;
    std::uint64_t redirects = 0;
    std::uint64_t deletions = 0;
    std::uint64_t split = 0;  ///< Old URIs with several successors.
  };

  /// Makes the tables in a blank file. Throws Error for a foreign one. `threads` is how many may sort.
  /// `on_wait` is as for Database::begin_writing().
  IndexWriter(Database& database, unsigned threads, const std::function<void()>& on_wait);

  void add(const Facts& facts);
  Counts commit();

 private:
  /// A term, and what each file of this addition says of it, in the order of the files.
  struct Term {
    std::string uri;
    std::string scheme;
    Versions versions;
    std::string detail_lines;
  };

  void add_links(const Facts& facts, std::int64_t source);
  void note_reload(std::int64_t source);
  void write_terms();
  void write_term(Term& term);
  void remove_outdated_terms();
  void remove_outdated_links();

  Database& database_;
  std::int64_t load_ = 0;
  std::int64_t last_old_id_ = 0;
  std::int64_t last_old_source_ = 0;
  std::int64_t unnamed_source_ = 0;  ///< That of standard input, which is never the same file again.
  /// Files that were added before and share a record with their earlier content: they are the same dump
  /// again.
  std::set<std::int64_t> reloaded_;
  Counts counts_;
};

}  // namespace sujet
