#pragma once

#include <string>
#include <string_view>

#include "record/records.hpp"

namespace sujet {

/// What is to be said of a licence that the portal's list, in ontologies/licences.ttl, does not have.
struct LicenceMatch {
  enum class Kind {
    none,
    related,  ///< It is another licence or statement, or a guess at a misspelt one.
    same      ///< It is this very licence in the list's spelling.
  };

  Kind kind = Kind::none;
  std::string uri{};
};

/// `given` is a URI, or a name such as `CC BY-SA 4.0`.
LicenceMatch nearest_licence(std::string_view given, RecordModel portal);

}  // namespace sujet
