#pragma once

#include <optional>
#include <string_view>
#include <type_traits>
#include <vector>

#include <sujet/export.hpp>

namespace sujet {

/// What sujet reads and writes. `csv` is only written; `oai_dc`, and those from `inveniordm` to `ead`, are
/// only read.
enum class Format {
  rdfxml,
  turtle,
  trig,
  ntriples,
  nquads,
  ddb,
  raid,
  datacite,
  datacite_json,
  openaire,
  oai_dc,
  csv,
  inveniordm,
  lido,
  mods,  ///< Alone or in METS.
  marcxml,
  ead,
  jsonld
};

/// Every format.
SUJET_API std::vector<Format> formats();

/// The name that `--from` and `--to` take, such as `datacite-json`.
SUJET_API std::string_view name_of(Format format);

/// The format of that name. Throws Error, listing the names, for any other.
SUJET_API Format format_named(std::string_view name);

/// The format that a file name's extension stands for, where it stands for just one.
SUJET_API std::optional<Format> format_of_file(std::string_view file_name);

/// True for the formats that hold any statement; the others hold subjects alone.
SUJET_API bool holds_statements(Format format);

/// The same. It asks the library, which may know more formats than this header did.
constexpr bool is_rdf(Format format) {
  // In a constant expression it answers for the first twelve, whose order is fixed.
  if (std::is_constant_evaluated() && format <= Format::csv) return format <= Format::ddb;
  return holds_statements(format);
}

}  // namespace sujet
