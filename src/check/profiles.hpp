#pragma once

#include <array>
#include <string_view>

#include <sujet/check.hpp>

namespace sujet {

/// A set of rules: ontologies/NAME.ttl, which may be laid over another.
struct Profile {
  std::string_view name;
  std::string_view base;
  bool is_for_rdf;  ///< Otherwise it is about the fields of a subject format's record.
};

inline constexpr std::array<Profile, 6> known_profiles{{
    {"ddb", "", true},
    {"edm", "ddb", true},
    {"datacite", "", false},
    {"openaire", "datacite", false},
    {"raid", "", false},
    {"raid-service", "raid", false},
}};

/// Null for `none`. Throws Error for an unknown name.
const Profile* profile_named(std::string_view name);

/// The profile's shapes graph. Where its file gives a node a property, that replaces the base's values of it.
Model load_profile(const Profile& profile);

Severity severity_of(const Term& shacl_severity);

/// The text in the language, else in English or without a tag, else any.
std::string_view text_in(Language language, const std::vector<Term>& texts);

}  // namespace sujet
