#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/entry.hpp"
#include "io/source.hpp"
#include "xml/byte_classes.hpp"

namespace sujet {

/// What a run can take in slices.
struct Slicing {
  bool of_records = false;     ///< Lists of records and finding aids, whose slices hold whole documents.
  bool of_statements = false;  ///< One document of RDF/XML.
  const FormatEntry* format = nullptr;  ///< If given, the input is read as that.
};

/// Cuts a large XML file between its records, so that several threads can parse it. Each slice is a whole XML
/// document, under copies of the start tags that are open at its cut. The cuts depend on the bytes alone.
/// From where the file cannot be cut safely, its rest is the last slice.
class Slicer {
 public:
  /// Smaller files are not worth it.
  static constexpr std::uint64_t least_bytes = std::uint64_t{8} << 20U;

  /// Where a file may be cut: before a child of the root, unless it has units.
  struct Seams {
    std::size_t root = 0;       ///< The offset of the root's start tag.
    std::string_view member{};  ///< If given, the local name that such a child must have.
    XmlUnits units{};
    bool has_ids = false;  ///< That an rdf:ID is given once can be checked only in one piece.
  };

  /// Nothing unless the open source is in UTF-8, declares no entities, and has a root that is to be cut.
  static std::optional<Seams> seams_of(const Source& source, const Slicing& slicing);

  Slicer(Source file, const Seams& seams);

  /// Open. The last slice reads on in the file.
  std::optional<Source> next();

 private:
  /// The offset of a cut, if `pending_` can be filled that far. `open_` is then that of the cut.
  std::optional<std::size_t> find_cut();
  bool read_on();
  [[nodiscard]] bool is_record(std::string_view tag, std::size_t depth) const;
  [[nodiscard]] std::string head() const;
  void pass(std::string_view body);

  std::shared_ptr<Source> file_;
  Seams seams_;
  std::string prolog_;
  std::vector<std::string> open_;  ///< Start tags.
  std::string kept_;               ///< See XmlUnits::kept.
  std::string pending_;
  ByteClasses classes_;  ///< Of `pending_`.
  std::uint64_t count_ = 0;
  Position passed_{1, 1, 0};
};

}  // namespace sujet
