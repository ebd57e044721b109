#include "sparql/lexer.hpp"

#include <algorithm>
#include <charconv>

#include "rdf/iri.hpp"
#include "text/message.hpp"
#include "text/positions.hpp"
#include "text/skipping.hpp"

namespace sujet::sparql {
namespace {

bool is_name_character(char c) { return is_alphanumeric(c) || c == '_' || !is_ascii(c); }

class Lexer {
 public:
  explicit Lexer(std::string_view text) : rest_{text} {}

  std::vector<Token> run() {
    std::vector<Token> tokens;
    do {
      const std::string_view before = rest_;
      rest_ = skip_space_and_comments(rest_);
      move_over(place_, before.substr(0, before.size() - rest_.size()));
      const std::string_view start = rest_;
      Token& token = tokens.emplace_back(Token{{}, {}, place_});
      token.kind = read(token.text);
      move_over(place_, start.substr(0, start.size() - rest_.size()));
    } while (tokens.back().kind != Token::Kind::end);
    return tokens;
  }

 private:
  using Kind = Token::Kind;

  [[nodiscard]] char at(std::size_t index) const { return index < rest_.size() ? rest_[index] : '\0'; }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  template <class Test>
  std::string_view take_while(Test fits) {
    return take(static_cast<std::size_t>(std::ranges::find_if_not(rest_, fits) - rest_.begin()));
  }

  Kind read(std::string& text) {
    if (rest_.empty()) return Kind::end;
    const char c = rest_[0];
    if (c == '<' && read_iri(text)) return Kind::iri;
    if (c == '"' || c == '\'') return read_string(text);
    if (is_digit(c) || (c == '.' && is_digit(at(1)))) return read_number(text);
    if ((c == '?' || c == '$') && is_name_character(at(1))) {
      text = take_while([&](const char& each) {
               return &each == rest_.data() || is_name_character(each);
             }).substr(1);
      return Kind::variable;
    }
    if (c == '@' && is_letter(at(1))) {
      take(1);
      text = take_while([](char each) { return is_alphanumeric(each) || each == '-'; });
      return Kind::language;
    }
    if (is_name_character(c) || c == ':') return read_name(text);
    text = take(is_one_of(rest_.substr(0, 2), "&& || != <= >= ^^") ? 2 : 1);
    return Kind::sign;
  }

  /// False where the bracket is an operator.
  bool read_iri(std::string& text) {
    std::size_t end = 1;
    while (!not_in_iri.has(at(end)) || (at(end) == '\\' && to_lower(at(end + 1)) == 'u')) ++end;
    if (at(end) != '>') return false;
    for (take(1); !rest_.empty() && at(0) != '>';) read_character(text);
    take(1);
    if (!has_iri_characters(text)) throw Error{say("this is no IRI", "das ist kein URI"), place_};
    return true;
  }

  Kind read_string(std::string& text) {
    const bool is_long = at(1) == at(0) && at(2) == at(0);
    const std::string_view quote = take(is_long ? 3 : 1);
    while (!rest_.starts_with(quote)) {
      if (rest_.empty() || (!is_long && at(0) == '\n'))
        throw Error{say("a string is not closed", "eine Zeichenkette ist nicht geschlossen"), place_};
      read_character(text);
    }
    take(quote.size());
    return Kind::string;
  }

  void read_character(std::string& text) {
    if (at(0) != '\\') return static_cast<void>(text += take(1));
    const char escape = at(1);
    take(2);
    if (const auto known = std::string_view{"tbnrf\"'\\"}.find(escape); known != std::string_view::npos)
      return text.push_back("\t\b\n\r\f\"'\\"[known]);
    const std::string_view digits = take(escape == 'u' ? 4 : 8);
    std::uint32_t code = 0;
    const bool is_code = to_lower(escape) == 'u' && !digits.empty() &&
                         std::from_chars(digits.begin(), digits.end(), code, 16).ptr == digits.end();
    if (!is_code || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
      throw Error{say("a backslash starts no escape here; in Turtle a query's own backslash is written twice",
                      "ein Backslash leitet hier keine Maskierung ein; in Turtle wird der Backslash einer "
                      "Abfrage verdoppelt"),
                  place_};
    }
    append_utf8(text, code);
  }

  [[nodiscard]] bool is_exponent_at(std::size_t index) const {
    const bool is_signed = at(index + 1) == '+' || at(index + 1) == '-';
    return to_lower(at(index)) == 'e' && is_digit(at(index + (is_signed ? 2 : 1)));
  }

  Kind read_number(std::string& text) {
    text = take_while(is_digit);
    const bool has_point = at(0) == '.' && (is_digit(at(1)) || is_exponent_at(1));
    if (has_point) {
      text += take(1);
      text += take_while(is_digit);
    }
    if (!is_exponent_at(0)) return has_point ? Kind::decimal : Kind::integer;
    text += take(2);
    text += take_while(is_digit);
    return Kind::floating;
  }

  Kind read_name(std::string& text) {
    const auto is_inner = [](char c) { return is_name_character(c) || c == '-' || c == '.'; };
    if (at(static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_inner) - rest_.begin())) != ':') {
      text = take_while(is_name_character);
      return Kind::word;
    }
    text = take_while(is_inner);
    for (;;) {
      // Dots belong to the name only where more of it follows.
      const std::size_t dots = std::min(rest_.find_first_not_of('.'), rest_.size());
      const char next = at(dots);
      if (!is_inner(next) && next != ':' && next != '%' && next != '\\') break;
      text += take(dots);
      if (next == '\\') take(1);
      text += take(1);
    }
    if (!has_iri_characters(text)) throw Error{say("this is no name", "das ist kein Name"), place_};
    return text.starts_with("_:") ? Kind::blank : Kind::prefixed;
  }

  std::string_view rest_;
  Position place_{1, 1, 0};
};

}  // namespace

std::vector<Token> tokens_of(std::string_view text) { return Lexer{text}.run(); }

}  // namespace sujet::sparql
