#pragma once

#include <memory>
#include <optional>
#include <string>

#include "io/source.hpp"

namespace sujet {

/// A ZIP whose members can each be unpacked on any thread. That needs a file to seek in, and a directory with
/// nothing unusual. All other ZIPs, and every fault of the whole, are left to libarchive, which unpacks on
/// one thread and asks for the time zone at each member.
class PlainZip {
 public:
  /// Takes the open source where it is such a ZIP.
  static std::optional<PlainZip> take(Source& archive);

  /// The next file, not open yet. It has no date and no mode.
  std::optional<Source> next();

 private:
  PlainZip(Source archive, std::string directory);

  std::shared_ptr<Source> archive_;
  std::string directory_;
  std::size_t at_ = 0;
};

}  // namespace sujet
