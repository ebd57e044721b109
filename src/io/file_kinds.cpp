#include "io/file_kinds.hpp"

#include <algorithm>

#include "io/files.hpp"
#include "text/skipping.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

using namespace std::string_view_literals;

/// Office files are ZIPs. The name of the first member tells them, and that of a later one their program.
std::string_view office_kind(std::string_view zip) {
  constexpr std::size_t name_offset = 30;
  const std::string_view first = after(zip, name_offset, 0);
  zip = zip.substr(0, 16384);
  if (first.starts_with("mimetype") && contains(first.substr(0, 128), "opendocument")) return "OpenDocument";
  const bool has_package_parts = contains(zip, "[Content_Types].xml") || contains(zip, "_rels/");
  const auto is_first = [&](std::string_view start) { return first.starts_with(start); };
  if (!has_package_parts ||
      std::ranges::none_of(split("[Content_Types].xml _rels/ docProps/ xl/ word/ ppt/", ' '), is_first))
    return {};
  if (contains(zip, "xl/work") || contains(zip, "xl/_rels")) return "Excel workbook";
  return contains(zip, "word/") ? "Word document" : "Microsoft Office";
}

}  // namespace

bool is_zip(std::string_view head) { return head.starts_with("PK\3\4"sv) || head.starts_with("PK\5\6"sv); }

Packing::Compression compression_of(std::string_view head) {
  using Compression = Packing::Compression;
  if (head.starts_with("\x1F\x8B"sv)) return Compression::gzip;
  if (head.starts_with("\xFD\x37zXZ"sv)) return Compression::xz;
  if (head.starts_with("\x28\xB5\x2F\xFD"sv)) return Compression::zstd;
  // An empty one starts with the mark of its end.
  const bool is_bzip2 = head.starts_with("BZh") && head.size() >= 10 &&
                        (head.substr(4).starts_with("1AY&SY") || head.substr(4).starts_with("\x17rE8P\x90"));
  return is_bzip2 ? Compression::bzip2 : Compression::none;
}

bool is_archive(std::string_view head) {
  return is_zip(head) || compression_of(head) != Packing::Compression::none ||
         (after(head, 257, 0).starts_with("ustar") && contains(head.substr(0, 257), "\0"sv));
}

bool has_archive_extension(std::string_view name) {
  return is_one_of(extension_of(name), "zip tar tgz gz bz2 xz zst");
}

bool is_clutter(std::string_view path) {
  const std::string_view name = file_name_of(path);
  if (name.starts_with('.') || name.starts_with("~$") || contains(path, "__MACOSX/") ||
      contains(path, "/.git/") || path.starts_with(".git/")) {
    return true;
  }
  const std::string extension = extension_of(name);
  if (extension == "xml") return false;
  return is_one_of(lower(name), "thumbs.db desktop.ini") ||
         is_one_of(extension,
                   "jpg jpeg png gif tif tiff jp2 webp bmp svg ico pdf doc docx xls xlsx ppt pptx odt ods "
                   "odp epub rtf "
                   "mp3 mp4 wav avi mov mkv ogg flac xsd xsl xslt dtd css js md csv tsv log md5 sha1 sha256 "
                   "sha512 exe usdz usda 3mf kmz glb gltf obj stl ply dae x3d odg");
}

bool is_binary_marc(std::string_view head) {
  // ISO 2709: the leader gives the record's length and the end of its directory, where a separator stands.
  constexpr std::size_t leader = 24;
  if (head.size() <= leader || !all_digits(head.substr(0, 5)) || !all_digits(head.substr(12, 5)))
    return false;
  const std::uint64_t base = whole_number(head.substr(12, 5));
  return base > leader && base <= head.size() && head[base - 1] == '\x1E';
}

std::string_view binary_kind(std::string_view head) {
  if (head.starts_with('<')) return "";  // As nearly every input does.
  for (const auto& [magic, kind] : {std::pair{"\xFF\xD8\xFF"sv, "JPEG"sv},
                                    {"\x89PNG"sv, "PNG"},
                                    {"GIF8"sv, "GIF"},
                                    {"II*\0"sv, "TIFF"},
                                    {"MM\0*"sv, "TIFF"},
                                    {"%PDF"sv, "PDF"},
                                    {"\xD0\xCF\x11\xE0"sv, "Microsoft Office"},
                                    {"7z\xBC\xAF"sv, "7-Zip"},
                                    {"Rar!"sv, "RAR"},
                                    {"SQLite format"sv, "SQLite"},
                                    {"\0\5\x16\7"sv, "AppleDouble"}}) {
    if (head.starts_with(magic)) return kind;
  }
  return is_zip(head) ? office_kind(head) : "";
}

}  // namespace sujet
