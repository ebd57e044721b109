#pragma once

#include <array>
#include <mutex>
#include <optional>

#include "check/document_check.hpp"
#include "document/parsed_document.hpp"
#include "shacl/shapes.hpp"

namespace sujet {

/// The compiled rules, and their application to one document.
class SUJET_HIDDEN Checker::Engine {
 public:
  explicit Engine(const CheckOptions& options);

  /// Throws Error, before any item, where a pattern or a query is beyond its limit or the profile is for
  /// another format.
  Census check(const ParsedDocument& document, const CheckTakers& takers) const;

  /// That of the profile in the options.
  [[nodiscard]] RecordModel record_model() const;

  [[nodiscard]] const UserShapes* user_shapes() const { return user_shapes_ ? &*user_shapes_ : nullptr; }
  [[nodiscard]] const CheckOptions& options() const { return options_; }
  /// What there is to say of the rules, and of how little they have met in so many documents.
  [[nodiscard]] std::vector<Note> notes_on(const Census& census, std::uint64_t documents) const;

 private:
  struct LazyProfile {
    std::once_flag once;
    std::unique_ptr<CompiledProfile> compiled;
  };

  void demand_known_rules() const;

  void count_unindexed(Census& census) const;
  [[nodiscard]] const Profile* profile_for(const ParsedDocument& document) const;
  [[nodiscard]] const CompiledProfile& compiled(const Profile& profile) const;

  CheckOptions options_;
  shacl::NativeTests native_tests_;
  std::optional<UserShapes> user_shapes_;
  mutable std::array<LazyProfile, known_profiles.size()> profiles_;  ///< Each compiled on first use.
};

}  // namespace sujet
