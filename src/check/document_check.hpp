#pragma once

#include <functional>
#include <string>
#include <vector>

#include "check/census.hpp"
#include "check/check_item.hpp"
#include "check/compiled_profile.hpp"
#include "check/user_shapes.hpp"

namespace sujet {

/// What the check of a document hands its results to.
struct CheckTakers {
  std::function<void(CheckItem&&)> item;
  /// Takes the rule, the value node and its statement of each violation, for repairs. It may be empty.
  std::function<void(std::string_view rule, TermId node, std::uint32_t statement)> fault{};
  bool wants_rows = false;  ///< A profile for whole records gives them in any case.
};

/// The rules for one document.
struct DocumentRules {
  const CheckOptions& options;
  const CompiledProfile* profile;  ///< May be null.
  const UserShapes* user_shapes;   ///< May be null.
};

/// Throws Error, before any item, where a pattern or a query is beyond its limit.
Census check_document(const ParsedDocument& document, const DocumentRules& rules, const CheckTakers& takers);

/// True where a name of CheckOptions::ignore stands for the rule.
bool is_named(std::string_view rule, std::string_view name);
bool is_ignored(std::string_view rule, const CheckOptions& options);

}  // namespace sujet
