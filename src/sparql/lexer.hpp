#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <sujet/error.hpp>

namespace sujet::sparql {

struct Token {
  enum class Kind {
    end,
    iri,
    prefixed,
    variable,
    blank,
    string,
    language,
    integer,
    decimal,
    floating,
    word,
    sign
  };

  Kind kind = Kind::end;
  std::string text;  ///< Without its delimiters and escapes.
  Position position;
};

/// The terminals of 19.8, and then one of the kind `end`. Throws Error.
std::vector<Token> tokens_of(std::string_view text);

}  // namespace sujet::sparql
