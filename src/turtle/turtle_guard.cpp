#include "turtle/turtle_guard.hpp"

#include <charconv>

#include "rdf/iri.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

using Token = TurtleToken;

/// Put before a blank node label or a prefix that Serd would misread, and before one that starts with it.
constexpr std::string_view marker = "z";

constexpr ByteSet ends_word{" !\"#$&'()*+,/;<=>?@[\\]^`{|}~\x7F", ByteSet::with_controls};

Token punctuation(char c) {
  switch (c) {
    case '.': return Token::dot;
    case ',': return Token::comma;
    case ';': return Token::semicolon;
    case '[': return Token::open_bracket;
    case ']': return Token::close_bracket;
    case '(': return Token::open_list;
    case ')': return Token::close_list;
    case '{': return Token::open_graph;
    case '}': return Token::close_graph;
    default: return Token::unknown;
  }
}

Token keyword(std::string_view word) {
  if (word == "a") return Token::a;
  if (word == "true" || word == "false") return Token::other_value;
  if (equal_ignoring_case(word, "prefix")) return Token::sparql_prefix;
  if (equal_ignoring_case(word, "base")) return Token::sparql_base;
  return equal_ignoring_case(word, "graph") ? Token::graph : Token::unknown;
}

}  // namespace

TurtleGuard::TurtleGuard(TextStream& text, const TurtleDialect& dialect, bool strict)
    : text_{text}, dialect_{dialect}, mender_{*this, strict}, grammar_{dialect} {}

std::optional<std::string_view> TurtleGuard::given_blank_label(std::string_view label) {
  if (label.starts_with('b')) return std::nullopt;
  return given_prefix(label);
}

std::string_view TurtleGuard::given_prefix(std::string_view name) {
  return name.substr(name.starts_with(marker) ? marker.size() : 0);
}

StatementPlace TurtleGuard::next_place() const {
  return grammar_.places.empty() ? StatementPlace{last_statement_} : grammar_.places.front();
}

void TurtleGuard::pass_statement(StatementSink& sink) {
  last_statement_ = next_place().position;
  if (!grammar_.places.empty()) grammar_.places.pop_front();
  for (; !mends_.empty() && mends_.front().statement <= statements_passed_; mends_.pop_front()) {
    sink.notice(mends_.front().notice);
  }
  ++statements_passed_;
}

void TurtleGuard::pass_remaining_mends(StatementSink& sink) {
  for (const Mend& mend : mends_) sink.notice(mend.notice);
  mends_.clear();
}

std::string_view TurtleGuard::take_withheld_text() {
  if (withheld_sizes_.empty()) return {};
  const std::string_view text = std::string_view{withheld_}.substr(withheld_taken_, withheld_sizes_.front());
  withheld_sizes_.pop_front();
  withheld_taken_ += text.size();
  return text;
}

void TurtleGuard::notice(const Notice& notice) {
  mends_.push_back({statements_passed_ + grammar_.places.size(), notice});
}

std::size_t TurtleGuard::read(char* buffer, std::size_t size) {
  while (out_.size() - delivered_ < size && !finished_) {
    out_.erase(0, std::exchange(delivered_, 0));
    withheld_.erase(0, std::exchange(withheld_taken_, 0));
    scan_window();
  }
  const std::size_t count = out_.copy(buffer, size, delivered_);
  delivered_ += count;
  return count;
}

void TurtleGuard::scan_window() {
  window_ = text_.from(window_offset_);
  at_ = copied_ = 0;
  // The state before the current token, to go back to where it turns out to be incomplete or faulty.
  std::size_t sound = 0;
  std::size_t sound_copied = 0;
  std::size_t sound_out = out_.size();
  std::size_t sound_mends = mends_.size();
  const auto keep_sound_part = [&] {
    out_.resize(sound_out);
    out_ += window_.substr(sound_copied, sound - sound_copied);
    mends_.resize(sound_mends);
    window_offset_ += sound;
  };
  try {
    try {
      while (!finished_) {
        scan_next_token();
        sound = at_;
        sound_copied = copied_;
        sound_out = out_.size();
        sound_mends = mends_.size();
      }
      keep_sound_part();
      out_ += '\n';  // Serd wants a byte after the last token.
      return;
    } catch (const NeedsMoreText&) {
      keep_sound_part();
    } catch (const Error&) {
      keep_sound_part();
      throw;
    }
    text_.locate(window_offset_);
    is_last_window_ = !text_.more();
  } catch (const Error& error) {
    fault_ = fault_of_document(error);
    finished_ = true;
  }
}

char TurtleGuard::peek(std::size_t ahead) const {
  if (at_ + ahead < window_.size()) return window_[at_ + ahead];
  if (!is_last_window_) throw NeedsMoreText{};
  return '\0';
}

bool TurtleGuard::at_end() const { return peek() == '\0' && at_ >= window_.size(); }

void TurtleGuard::skip_while(bool (*belongs)(char)) {
  while (belongs(peek())) ++at_;
}

void TurtleGuard::respell(std::size_t start, std::size_t length, std::string_view replacement) {
  out_.append(window_.substr(copied_, start - copied_)).append(replacement);
  copied_ = start + length;
}

void TurtleGuard::scan_next_token() {
  skip_while(is_space);
  const std::size_t start = at_;
  if (peek() == '#') {
    static constexpr ByteSet ends_comment{"\n\r"};
    at_ = ends_comment.find(window_, at_);
    static_cast<void>(peek());
    return respell(start, at_ - start, "");  // Serd stops at a zero byte in a comment.
  }
  position_ = text_.locate(window_offset_ + start);
  const Token token = scan_token();
  finished_ = token == Token::end;
  if (grammar_.accept(token, position_)) return;

  const Message found =
      token == Token::end
          ? say("the file ends; it seems to be cut off", "endet die Datei; sie scheint abgeschnitten zu sein")
          : say("there is {}", "steht {}", shorten(window_.substr(start, at_ - start), 40));
  throw Error{say("not valid {}: where ", "kein gültiges {}: Wo ", dialect_.name) + grammar_.expected() +
                  say(" belongs, ", " hingehört, ") + found,
              position_};
}

Token TurtleGuard::scan_token() {
  if (at_end()) return Token::end;
  const char c = peek();
  if (c == '<') return scan_iri();
  if (c == '"' || c == '\'') return scan_string();
  if (c == '@') return scan_directive();
  if (is_digit(c) || c == '+' || c == '-' || (c == '.' && is_digit(peek(1)))) return scan_number();
  if (c != '.' && !ends_word.has(c)) return scan_word();
  // Serd takes a dot right after a number for a part of it, and loses the datatype.
  if (c == '.' && (at_ == 0 || !is_space(window_[at_ - 1]))) respell(at_, 0, " ");
  ++at_;
  return punctuation(c);
}

Token TurtleGuard::scan_iri() {
  const std::size_t start = at_ + 1;
  at_ = not_in_iri.find(window_, start);
  if (peek() != '>') {
    std::string iri{window_.substr(start, at_ - start)};
    while (peek() != '>') {
      if (at_end() || peek() == '\n' || peek() == '\r' || peek() == '<') {
        throw Error{say("the IRI is not closed by \">\"", "der URI wird nicht mit „>“ geschlossen"),
                    position_};
      }
      if (peek() == '\\') {
        append_utf8(iri, scan_escape(true));
      } else {
        iri += window_[at_++];
      }
    }
    respell(start, at_ - start, has_iri_characters(iri) ? iri : mender_.iri(iri, position_));
  }
  ++at_;
  return Token::iri;
}

char32_t TurtleGuard::scan_escape(bool in_iri) {
  const char kind = peek(1);
  const std::size_t digits = kind == 'u' ? 4 : (kind == 'U' ? 8 : 0);
  static_cast<void>(peek(1 + digits));
  const std::string_view escape = window_.substr(at_, 2 + digits);
  std::uint32_t character = 0;
  bool is_valid = escape.size() == 2 + digits;
  if (is_valid && digits == 0) {
    is_valid = !in_iri && contains("tbnrf\"'\\", escape.substr(1));
  } else if (is_valid) {
    // Serd accepts surrogates, and makes invalid UTF-8 of them.
    is_valid = std::from_chars(&escape[2], escape.end(), character, 16).ptr == escape.end() &&
               character <= 0x10FFFF && (character < 0xD800 || character > 0xDFFF);
  }
  if (!is_valid) {
    throw Error{say("{} is no valid escape; a backslash itself is written \\\\",
                    "{} ist keine gültige Escape-Folge; ein Rückstrich selbst wird \\\\ geschrieben",
                    escape.substr(0, valid_utf8_length(escape))),
                text_.locate(window_offset_ + at_)};
  }
  at_ += escape.size();
  return character;
}

Token TurtleGuard::scan_string() {
  static constexpr ByteSet special{"\"'\\", ByteSet::with_controls};
  const char quote = peek();
  const bool is_long = peek(1) == quote && peek(2) == quote;
  const std::size_t start = at_ += is_long ? 3 : 1;
  bool is_plain = true;
  for (;; is_plain = false) {
    at_ = special.find(window_, at_);
    const char c = peek();
    if (at_end() || (!is_long && (c == '\n' || c == '\r'))) {
      throw Error{say("the string is not closed", "die Zeichenkette wird nicht geschlossen"), position_};
    }
    if (c == quote && (!is_long || (peek(1) == quote && peek(2) == quote))) break;
    if (c == '\\') {
      scan_escape(false);
      continue;
    }
    // Serd leaves an escape undecoded right after a quote in a long string, and may end at a zero byte.
    if (c == quote) respell(at_, 0, "\\");
    if (c == '\0') respell(at_, 1, "\\u0000");
    ++at_;
  }
  const std::string_view text = window_.substr(start, at_ - start);
  at_ += is_long ? 3 : 1;
  // In a list, an emptied string and the next one would start a long one.
  is_plain = is_plain && (text.empty() || peek() != quote);
  if (is_plain) respell(start, text.size(), "");
  scan_string_suffix();
  // Only now is the token sure not to be scanned again.
  if (is_plain) {
    withheld_ += text;
    withheld_sizes_.push_back(text.size());
  }
  return quote == '"' && !is_long ? Token::string : Token::other_value;
}

void TurtleGuard::scan_string_suffix() {
  // The grammar allows space around "^^" and before a tag, Serd does not.
  const auto is_gap = [](char c) { return c == ' ' || c == '\t'; };
  const std::size_t string_end = at_;
  skip_while(is_gap);
  if (peek() == '@') {
    const std::size_t start = ++at_;
    skip_while([](char c) { return is_alphanumeric(c) || c == '-' || c == '_'; });
    const std::string_view tag = window_.substr(start, at_ - start);
    if (tag.empty())
      throw Error{say("a language tag must follow \"@\"", "auf „@“ muss ein Sprachcode folgen"), position_};
    if (!is_language_tag(tag)) {
      respell(string_end, at_ - string_end, "@" + mender_.language_tag(tag, position_));
    } else if (start > string_end + 1) {
      respell(string_end, start - string_end, "@");
    }
  } else if (peek() == '^' && peek(1) == '^') {
    at_ += 2;
    skip_while(is_gap);
    if (at_ > string_end + 2) respell(string_end, at_ - string_end, "^^");
    const bool may_be_name = !dialect_.is_in_lines;
    if ((peek() == '<' ? scan_iri() : (may_be_name ? scan_word() : Token::unknown)) > Token::prefix) {
      throw Error{say("a datatype IRI must follow \"^^\"", "auf „^^“ muss der URI eines Datentyps folgen"),
                  position_};
    }
  } else {
    at_ = string_end;
  }
}

Token TurtleGuard::scan_number() {
  const auto exponent_at = [&](std::size_t ahead) -> std::size_t {
    if (to_lower(peek(ahead)) != 'e') return 0;
    const std::size_t length = peek(ahead + 1) == '+' || peek(ahead + 1) == '-' ? 2 : 1;
    return is_digit(peek(ahead + length)) ? length : 0;
  };
  if (peek() == '+' || peek() == '-') ++at_;
  const std::size_t start = at_;
  skip_while(is_digit);
  if (peek() == '.' && (is_digit(peek(1)) || (at_ > start && exponent_at(1) > 0))) ++at_;
  skip_while(is_digit);
  if (at_ == start) return Token::unknown;
  at_ += exponent_at(0);
  skip_while(is_digit);
  return Token::other_value;
}

Token TurtleGuard::scan_word() {
  const std::size_t start = at_;
  std::size_t escaped_to = start;
  for (at_ = ends_word.find(window_, at_); peek() == '\\' && peek(1) != '\0';
       at_ = ends_word.find(window_, at_)) {
    escaped_to = at_ += 2;
  }
  std::string_view word = window_.substr(start, at_ - start);
  const auto colon = word.find(':');
  if (word.starts_with("_:")) word = word.substr(0, word.find(':', 2));
  if (colon != std::string_view::npos && word.substr(colon + 1).starts_with('.'))
    word = word.substr(0, colon + 1);
  while (word.ends_with('.') && start + word.size() > escaped_to) word.remove_suffix(1);
  at_ = start + word.size();

  if (colon == std::string_view::npos) return keyword(word);
  if (word.starts_with("_:")) {
    // Serd turns b1 into B1 to keep it from the labels that it makes up, and so merges the two.
    if (word.size() > 2 && (to_lower(word[2]) == 'b' || word[2] == marker[0])) respell(start + 2, 0, marker);
    return Token::blank;
  }
  // Serd takes an object that starts with these words for a boolean.
  if (word.starts_with("true") || word.starts_with("false") || word.starts_with(marker))
    respell(start, 0, marker);
  return colon + 1 == word.size() ? Token::prefix : Token::name;
}

Token TurtleGuard::scan_directive() {
  const std::size_t start = at_++;
  skip_while(is_letter);
  const std::string_view word = window_.substr(start, at_ - start);
  if (word == "@prefix") return Token::at_prefix;
  return word == "@base" ? Token::at_base : Token::unknown;
}

}  // namespace sujet
