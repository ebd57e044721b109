#pragma once

#include <memory>
#include <optional>
#include <string>

#include "formats/entry.hpp"
#include "io/source.hpp"

namespace sujet {

/// What a run can take in slices.
struct Slicing {
  bool of_records = false;     ///< Lists of records and finding aids, whose slices hold whole documents.
  bool of_statements = false;  ///< One document of RDF.
  bool is_split = false;       ///< Its top-level nodes will each be a document.
  bool keeps_edm_whole = false;
  const FormatEntry* format = nullptr;  ///< If given, the input is read as that.
};

/// The text of a file from its last cut on.
class UncutText {
 public:
  UncutText() = default;
  UncutText(const UncutText&) = delete;
  UncutText& operator=(const UncutText&) = delete;
  virtual ~UncutText() = default;

  /// As far as it has been read. read_on() ends its life.
  [[nodiscard]] virtual std::string_view text() const = 0;
  /// False at the end of the file, and where a slice would be too large.
  virtual bool read_on() = 0;
};

/// Knows where a syntax may be cut. The cuts depend on the bytes alone.
class Cutter {
 public:
  /// A cut comes at the first chance behind so many bytes.
  static constexpr std::size_t usual_slice = std::size_t{512} << 10U;

  explicit Cutter(const FormatEntry& cut_format) : format{cut_format} {}
  Cutter(const Cutter&) = delete;
  Cutter& operator=(const Cutter&) = delete;
  virtual ~Cutter() = default;

  /// Nothing where the rest of the file has to stay in one piece.
  virtual std::optional<std::size_t> find_cut(UncutText& uncut) = 0;

  /// What makes whole documents of the text before the last cut, and of that behind it.
  [[nodiscard]] virtual std::string tail() const { return {}; }
  [[nodiscard]] virtual std::string head() const = 0;
  /// True where the text before the last cut has an object of EDM.
  [[nodiscard]] virtual bool has_passed_edm() const { return false; }

  const FormatEntry& format;
};

/// Each gives null for a file that is not to be cut. `head` is its start, in UTF-8.
std::unique_ptr<Cutter> make_xml_cutter(std::string_view head, const Slicing& slicing);
std::unique_ptr<Cutter> make_turtle_cutter(std::string_view head, const std::string& name,
                                           const Slicing& slicing);

}  // namespace sujet
