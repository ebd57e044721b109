#pragma once

#include <string_view>

#include <sujet/vocabulary.hpp>

#include "subject/scheme.hpp"

namespace sujet {

/// True for the URI of an ANZSRC code, where the vocabulary has the list of them but not this one.
inline bool lacks_code(const Vocabulary& vocabulary, std::string_view uri) {
  const Scheme* scheme = scheme_of_term(uri);
  return scheme != nullptr && scheme->is_accepted_by_raid && vocabulary.has_scheme(scheme->id) &&
         !vocabulary.find(uri);
}

}  // namespace sujet
