#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include <sujet/error.hpp>

#include <sujet/format.hpp>
#include "account/remark.hpp"
#include "io/bytes.hpp"
#include "io/text_stream.hpp"

namespace sujet {

/// A part of a large file; see Slicer.
struct Slice {
  std::uint64_t number = 0;
  SliceHead head{};
  Format format{};
  bool is_of_statements = false;  ///< It is a part of one document, and no list of whole ones.
  bool follows_edm = false;       ///< An earlier one has an object of EDM.
  bool is_last = false;
  bool follows_mark = false;  ///< The file starts with a byte-order mark, which no slice has.
  std::size_t tail_size = 0;  ///< Of the end tags that are not the file's own.
};

/// What a copy of a source keeps beside its bytes.
struct Entry {
  enum class Type { file, folder, symbolic_link, hard_link, special };

  Type type = Type::file;
  std::string name{};  ///< In its own archive.
  std::optional<std::uint64_t> size{};
  std::optional<std::int64_t> modified{};  ///< In seconds since 1970.
  unsigned mode = 0644;
  std::string link_target{};
};

/// How far an archive has expanded, with all those in it.
struct ArchiveBudget {
  std::atomic<std::uint64_t> read = 0;
  std::atomic<std::uint64_t> expanded = 0;

  [[nodiscard]] bool is_spent() const;
};

/// All of a source but its bytes.
struct SourceFacts {
  std::string name;
  std::string inner_name;     ///< Its path below the folder or archive that was named; else its file name.
  std::uint64_t ordinal = 0;  ///< Its place among the sources of the run.
  bool is_in_collection =
      false;  ///< It was not named, but lies in a folder or archive, so that it may be no metadata at all.
  bool is_file = false;      ///< `name` is its path.
  bool is_large = false;     ///< Known only of a file that was named.
  std::string path;          ///< Where the file is, if its name does not say.
  bool is_replaced = false;  ///< The output is to take its place; see OutputGuard.
  Entry entry;
  std::optional<FileId> id;
  int depth = 0;  ///< The number of archives and compressed files round it.
  std::shared_ptr<ArchiveBudget> budget;
};

/// One file, stream or archive member.
struct Source : SourceFacts {
  std::optional<Slice> slice;
  std::optional<Diagnostic> failure;
  /// If set, there is nothing to work on: this is to be counted for the file or archive of that name.
  std::optional<Remark> remark;

  std::unique_ptr<ByteSource> origin;
  std::unique_ptr<PeekedSource> bytes;  ///< Null before open(), and where there is a failure.

  static Source of_remark(Remark remark, std::string name);

  /// Gives it other bytes, and opens those.
  void read_from(std::unique_ptr<ByteSource> other);

  [[nodiscard]] bool is_open() const { return bytes || failure || remark; }
  /// Opens the file or `origin`, or sets `failure`. An input is opened by OutputGuard::open() instead.
  void open();
};

}  // namespace sujet
