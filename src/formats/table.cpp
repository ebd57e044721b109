#include "formats/table.hpp"

#include "formats/csv/format.hpp"
#include "formats/datacite/format.hpp"
#include "formats/ead/format.hpp"
#include "formats/inveniordm/format.hpp"
#include "formats/jsonld/format.hpp"
#include "formats/lido/format.hpp"
#include "formats/marcxml/format.hpp"
#include "formats/mods/format.hpp"
#include "formats/oai_dc/format.hpp"
#include "formats/raid/format.hpp"
#include "formats/rdfxml/format.hpp"
#include "formats/turtle/format.hpp"
#include "io/files.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// The table. It has no default, so the compiler flags a format that is left out.
const FormatEntry* find_entry(Format format) {
  switch (format) {
    case Format::rdfxml: return &rdfxml_format;
    case Format::turtle: return &turtle_format;
    case Format::trig: return &trig_format;
    case Format::ntriples: return &ntriples_format;
    case Format::nquads: return &nquads_format;
    case Format::ddb: return &ddb_format;
    case Format::raid: return &raid_format;
    case Format::datacite: return &datacite_format;
    case Format::datacite_json: return &datacite_json_format;
    case Format::openaire: return &openaire_format;
    case Format::oai_dc: return &oai_dc_format;
    case Format::csv: return &csv_format;
    case Format::inveniordm: return &inveniordm_format;
    case Format::lido: return &lido_format;
    case Format::mods: return &mods_format;
    case Format::marcxml: return &marcxml_format;
    case Format::ead: return &ead_format;
    case Format::jsonld: return &jsonld_format;
  }
  return nullptr;
}

}  // namespace

std::span<const FormatEntry* const> format_table() {
  static const std::vector<const FormatEntry*> table = [] {
    std::vector<const FormatEntry*> entries;
    while (const FormatEntry* entry = find_entry(static_cast<Format>(entries.size())))
      entries.push_back(entry);
    return entries;
  }();
  return table;
}

const FormatEntry& entry_of(Format format) {
  if (const FormatEntry* entry = find_entry(format)) return *entry;
  throw usage_error(say("there is no format {}", "es gibt kein Format {}", static_cast<int>(format)));
}

Format likely_format_of(std::string_view file_name) {
  const std::optional<Format> by_name = format_of_file(file_name);
  return by_name && is_rdf(*by_name) ? *by_name : Format::rdfxml;
}

std::vector<Format> formats() {
  std::vector<Format> all;
  for (const FormatEntry* entry : format_table()) all.push_back(entry->format);
  return all;
}

std::string_view name_of(Format format) { return entry_of(format).name; }

bool holds_statements(Format format) { return entry_of(format).holding == Holding::statements; }

Format format_named(std::string_view name) {
  std::vector<std::string> names;
  for (const FormatEntry* entry : format_table()) {
    if (equal_ignoring_case(entry->name, name) || is_one_of(name, entry->extensions)) return entry->format;
    names.emplace_back(entry->name);
  }
  throw usage_error(say("there is no format \"{}\"; choose one of {}",
                        "es gibt kein Format „{}“; zur Wahl stehen {}", name, join(names, ", ")));
}

std::optional<Format> format_of_file(std::string_view file_name) {
  const std::string extension = extension_of(file_name);
  for (const FormatEntry* entry : format_table()) {
    if (is_one_of(extension, entry->extensions)) return entry->format;
  }
  return std::nullopt;
}

}  // namespace sujet
