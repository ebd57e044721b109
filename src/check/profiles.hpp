#pragma once

#include <array>
#include <string_view>

#include <sujet/check.hpp>

#include "record/records.hpp"

namespace sujet {

/// A set of rules: ontologies/NAME.ttl, laid over the profiles that it includes.
struct Profile {
  std::string_view name;
  std::string_view includes{};  ///< Their names, between spaces. A later one is laid over an earlier one.
  bool is_for_rdf = false;      ///< Otherwise it is about the fields of a subject format's record.
  std::string_view for_edm{};   ///< The profile that takes its place as the default of an EDM document.
  std::string_view
      for_whole{};           ///< The profile that checks the whole record, where this one has its subjects.
  std::string_view parts{};  ///< Further files of ontologies/ that it shares with others, between spaces.
  RecordModel model = RecordModel::subjects;

  [[nodiscard]] bool is_for_whole_records() const { return model != RecordModel::subjects; }
};

inline constexpr auto known_profiles = std::to_array<Profile>({
    {.name = "ddb", .is_for_rdf = true, .for_edm = "edm", .for_whole = "ddb-record"},
    {.name = "edm", .includes = "ddb", .is_for_rdf = true, .for_whole = "europeana"},
    {.name = "datacite"},
    {.name = "openaire", .includes = "datacite"},
    {.name = "raid"},
    {.name = "raid-service", .includes = "raid"},
    {.name = "ddb-record",
     .includes = "ddb",
     .is_for_rdf = true,
     .parts = "licences record",
     .model = RecordModel::ddb},
    {.name = "europeana",
     .includes = "edm",
     .is_for_rdf = true,
     .parts = "licences record",
     .model = RecordModel::europeana},
    {.name = "lido", .parts = "headings heading-languages"},
    {.name = "mods", .parts = "headings heading-languages"},
    {.name = "marcxml", .parts = "headings"},
    {.name = "ead", .parts = "headings"},
});

/// True where the two are, or include, a common profile, so that they are about the same fields.
bool are_akin(const Profile& one, const Profile& other);

/// Null for `none`. Throws Error for an unknown name.
const Profile* profile_named(std::string_view name);

/// The profile's shapes graph. Where its file gives a node a property, that replaces the values that an
/// included one gave.
Model load_profile(const Profile& profile);

Severity severity_of(const Term& shacl_severity);

/// The text in the language, else in English or without a tag, else any.
std::string_view text_in(Language language, const std::vector<Term>& texts);

}  // namespace sujet
