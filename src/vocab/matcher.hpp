#pragma once

#include <vector>

#include <sujet/vocabulary.hpp>

#include "vocab/index.hpp"

namespace sujet {

/// How much effort a match is worth.
enum class Reach {
  safe,   ///< Only what decides on a safe match.
  forms,  ///< Also other qualifiers, plurals and spellings.
  all     ///< Also typos and parts, until there are enough.
};

/// The entries of one scheme that a term may mean, the likeliest first. The caller holds the index's mutex.
std::vector<Candidate> match_term(Vocabulary::Index& index, const std::string& scheme, const FreeTerm& term,
                                  Reach reach, std::size_t limit);

}  // namespace sujet
