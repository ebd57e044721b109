#pragma once

#include <string_view>

namespace sujet {

/// How a file is packed.
struct Packing {
  enum class Container { none, zip, tar };
  enum class Compression { none, gzip, bzip2, xz, zstd };

  Container container = Container::zip;
  Compression compression = Compression::none;  ///< Round the container.
};

Packing::Compression compression_of(std::string_view head);
bool is_zip(std::string_view head);

/// True for the start of a ZIP or tar archive, or of a file packed by gzip, bzip2, xz or zstd.
bool is_archive(std::string_view head);
bool has_archive_extension(std::string_view name);

/// True for a name that is plainly no metadata: hidden files, those of operating systems, images, office
/// files.
bool is_clutter(std::string_view path);

/// What binary content is, such as "JPEG"; empty for what may be text.
std::string_view binary_kind(std::string_view head);

bool is_binary_marc(std::string_view head);

}  // namespace sujet
