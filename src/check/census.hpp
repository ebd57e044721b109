#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include <sujet/check.hpp>

#include "account/account.hpp"
#include "check/profiles.hpp"
#include "document/parsed_document.hpp"
#include "subject/scheme.hpp"

namespace sujet {

/// What a check of some documents has covered and found. `check` and `fix` both count with it.
struct Census {
  std::uint64_t records = 0;
  std::uint64_t literals = 0;
  std::uint64_t blank_nodes = 0;
  std::vector<std::pair<const Scheme*, std::uint64_t>> uris;
  std::uint64_t misspelt = 0;  ///< Values of a property that only looks like dc:subject.
  std::uint64_t unchecked_records = 0;
  std::uint64_t unchecked_subjects = 0;
  std::array<std::uint64_t, 3> findings{};  ///< By Severity.
  std::uint64_t ignored = 0;
  std::uint64_t known = 0;
  std::uint64_t unlinked = 0;  ///< Findings on a subject without a URI.
  bool has_checked = false;    ///< Some rule has met a node.
  std::vector<std::string_view> profiles;
  std::vector<bool> met_roots;  ///< Of the user's shapes.
  Ledger ledger;
  std::optional<WholeRecords> whole_records;
  std::string_view wider_profile;  ///< One that would check the whole of some record.

  /// Counts the records and subjects of one readable document, after `met_roots` is set.
  /// `profile` is null for `none`; `whole` has the records of a profile for whole records.
  void take(const ParsedDocument& document, const Profile* profile, const Records* whole);
  void merge(const Census& other);

  [[nodiscard]] std::uint64_t subjects() const;

  /// A summary with these counts alone. The account has what the reading had to say.
  [[nodiscard]] CheckSummary summary(const Account& account) const;

 private:
  void take_headings(const Graph& transcript);
  void take_whole(const ParsedDocument& document, const Profile& profile, const Records& whole);
};

}  // namespace sujet
