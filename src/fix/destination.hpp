#pragma once

#include <optional>
#include <string>
#include <unordered_set>

#include "fix/file_repair.hpp"
#include "fix/zip_writer.hpp"

namespace sujet {

/// A source's names, which outlast it.
struct SourceNames {
  std::string name;
  std::string inner_name;
  bool is_link = false;
};

/// Puts repaired files where a FixTarget says. Every call throws Error where that cannot be done.
class Destination {
 public:
  explicit Destination(const FixTarget& target);

  /// True where files that are no metadata go along.
  [[nodiscard]] bool takes_every_file() const {
    return target_.kind == FixTarget::Kind::zip || target_.kind == FixTarget::Kind::folder;
  }

  /// A file that cannot be replaced in place is given up, so that the others still get their turn.
  void put(const SourceNames& names, RepairedFile& file);
  /// False where the output is not written, as it would lack a file that could not be read at all.
  bool finish();

 private:
  void put_copy(const SourceNames& names, std::string_view bytes);

  const FixTarget& target_;
  std::optional<ZipWriter> zip_;
  std::unordered_set<std::string> inner_names_;
  bool lacks_file_ = false;
  bool has_document_ = false;
  std::optional<std::string> document_;
};

}  // namespace sujet
