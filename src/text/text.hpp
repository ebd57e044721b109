#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sujet {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_alphanumeric(char c) { return is_letter(c) || is_digit(c); }
constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool is_control(char c) { return static_cast<unsigned char>(c) < 0x20; }
constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c + ('a' - 'A')) : c; }

bool all_digits(std::string_view text);
/// The number that the text starts with; 0 where it has none.
std::uint64_t whole_number(std::string_view text);

/// True for text of nothing but ASCII white space.
inline bool is_all_space(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size() && is_space(text[at])) ++at;
  return at == text.size();
}

/// These three know the case of ASCII letters alone.
std::string lower(std::string_view text);
bool equal_ignoring_case(std::string_view left, std::string_view right);
bool starts_ignoring_case(std::string_view text, std::string_view prefix);

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// True where `word` is one of the space-separated `words`.
bool is_one_of(std::string_view word, std::string_view words);

std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::string replace_all(std::string text, std::string_view old_part, std::string_view new_part);

/// Without Unicode white space and zero-width spaces at either end.
std::string_view trim(std::string_view text);

/// The length of the longest prefix that is whole, valid UTF-8.
std::size_t valid_utf8_length(std::string_view bytes);
std::size_t count_characters(std::string_view text);
void append_utf8(std::string& text, char32_t character);
/// Takes the first character off `text`, which is not empty. A byte that is not UTF-8 gives U+FFFD.
char32_t take_character(std::string_view& text);

std::string to_nfc(std::string_view text);
/// Trimmed and in NFC: the form of all subject output.
inline std::string tidy(std::string_view text) { return to_nfc(trim(text)); }
/// Tidy, and with one space for each run of white space that has a line break or a tab: the form of a label.
std::string tidy_line(std::string_view text);
/// A key that is equal for texts that differ in case, Unicode form or white space alone.
std::string fold_case(std::string_view text);
/// Words of letters and digits, without case and accents, separated by single spaces.
std::string search_key(std::string_view text);

/// With control characters, direction overrides and stray bytes as visible escapes, for a terminal.
std::string printable(std::string_view text);
void append_printable(std::string& result, std::string_view text);
/// At most `characters` long, with an ellipsis where it was cut.
std::string shorten(std::string_view text, std::size_t characters = 80);

/// Lets a hash table with string keys be asked with a view.
struct TextHash {
  using is_transparent = void;
  std::size_t operator()(std::string_view text) const { return std::hash<std::string_view>{}(text); }
};

/// A set of bytes, for loops that skip ordinary text.
class ByteSet {
 public:
  enum Controls { without_controls, with_controls };

  constexpr explicit ByteSet(std::string_view members, Controls controls = without_controls) {
    for (std::size_t byte = 0; byte < 0x20; ++byte) has_[byte] = controls == with_controls;
    for (const char member : members) has_[static_cast<unsigned char>(member)] = true;
  }

  [[nodiscard]] constexpr bool has(char c) const { return has_[static_cast<unsigned char>(c)]; }

  /// The index of the first member at or after `at`, or the size of `text`.
  [[nodiscard]] constexpr std::size_t find(std::string_view text, std::size_t at = 0) const {
    // Eight look-ups and one branch: most text holds no member.
    for (; at + 8 <= text.size(); at += 8) {
      unsigned found = 0;
#pragma GCC unroll 8
      for (std::size_t i = 0; i < 8; ++i) found |= static_cast<unsigned>(has(text[at + i]));
      if (found != 0) break;
    }
    while (at < text.size() && !has(text[at])) ++at;
    return at;
  }

 private:
  std::array<bool, 256> has_{};
};

}  // namespace sujet
