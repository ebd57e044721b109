#include "text/text.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <cstring>

#include "base/handle.hpp"
#include "text/byte_counts.hpp"

namespace sujet {
namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

bool is_unicode_space(char32_t c) {
  return c == ' ' || (c >= 0x09 && c <= 0x0D) || c == 0x85 || c == 0xA0 || c == 0x1680 ||
         (c >= 0x2000 && c <= 0x200B) || c == 0x2028 || c == 0x2029 || c == 0x202F || c == 0x205F ||
         c == 0x3000 || c == 0xFEFF;
}

std::size_t length_of_ascii(std::string_view text) {
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    if ((word & 0x8080808080808080U) != 0) break;
  }
  while (at < text.size() && is_ascii(text[at])) ++at;
  return at;
}

bool all_ascii(std::string_view text) { return length_of_ascii(text) == text.size(); }

std::string mapped(std::string_view text, unsigned options) {
  utf8proc_uint8_t* result = nullptr;
  const auto length = utf8proc_map(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &result,
                                   static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE));
  const Handle<utf8proc_uint8_t, std::free> owner{result};
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc{};
  if (length < 0) return std::string{text};
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(length)};
}

/// The runs of characters between separators, joined by single spaces.
template <class IsSeparator>
std::string words_of(std::string_view text, IsSeparator is_separator) {
  std::string words;
  words.reserve(text.size());
  bool gap = false;
  while (!text.empty()) {
    const char32_t character = take_character(text);
    if (is_separator(character)) {
      gap = !words.empty();
      continue;
    }
    if (std::exchange(gap, false)) words += ' ';
    append_utf8(words, character);
  }
  return words;
}

bool is_word_separator(char32_t c) {
  if (c < 0x80) return !is_alphanumeric(static_cast<char>(c));
  return utf8proc_category(static_cast<utf8proc_int32_t>(c)) > UTF8PROC_CATEGORY_NO;
}

void append_to_key(std::string& key, char32_t c) {
  // The primes and half rings of transliterations, as in Gorʹkij, count as accents.
  if (c >= 0x2B9 && c <= 0x2BF) return;
  // Chinese and Japanese set no spaces, so each ideograph is a word.
  const bool is_ideograph = (c >= 0x3400 && c <= 0x9FFF) || (c >= 0x20000 && c <= 0x3FFFF);
  if (is_ideograph) key += ' ';
  append_utf8(key, c);
  if (is_ideograph) key += ' ';
}

/// True for words of ASCII and of the letters of Latin-1, between single spaces: most labels.
bool is_plain_latin(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    const bool is_inside = at + 1 < text.size();
    const bool is_plain =
        c == '\xC3' ? is_inside && is_continuation(text[++at])
                    : is_ascii(c) && (c > ' ' || (c == ' ' && at > 0 && is_inside && text[at + 1] != ' '));
    if (!is_plain) return false;
  }
  return true;
}

std::string lower_latin(std::string_view text) {
  std::string folded{text};
  for (char& c : folded) {
    // Behind 0xC3, these are À to Þ without the sign for times.
    const auto byte = static_cast<unsigned char>(c);
    c = byte >= 0x80 && byte <= 0x9E && byte != 0x97 ? static_cast<char>(byte + 0x20) : to_lower(c);
  }
  return folded;
}

/// Of the text's start that has only characters from the space to the tilde.
std::size_t length_of_plain_ascii(std::string_view text) {
  constexpr std::uint64_t ones = 0x0101010101010101U;
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
    std::memcpy(&word, text.data() + at, sizeof word);
    // The top bit is set in a byte below the space, in 0x7F, and in any above.
    if ((((word - ones * ' ') | (word + ones) | word) & ones * 0x80U) != 0) break;
  }
  while (at < text.size() && text[at] >= ' ' && text[at] < '\x7F') ++at;
  return at;
}

}  // namespace

bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

std::uint64_t whole_number(std::string_view text) {
  text = trim(text);
  std::uint64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

std::string lower(std::string_view text) {
  std::string result{text};
  for (char& c : result) c = to_lower(c);
  return result;
}

bool equal_ignoring_case(std::string_view left, std::string_view right) {
  return left == right || std::equal(left.begin(), left.end(), right.begin(), right.end(),
                                     [](char a, char b) { return to_lower(a) == to_lower(b); });
}

bool starts_ignoring_case(std::string_view text, std::string_view prefix) {
  return equal_ignoring_case(text.substr(0, prefix.size()), prefix);
}

bool is_one_of(std::string_view word, std::string_view words) {
  if (word.empty()) return false;
  for (auto at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const auto end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) {
      return !contains(word, " ");
    }
  }
  return false;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const auto& part : parts) {
    if (&part != parts.data()) text += separator;
    text += part;
  }
  return text;
}

std::string replace_all(std::string text, std::string_view old_part, std::string_view new_part) {
  std::string result;
  std::size_t done = 0;
  for (auto at = text.find(old_part); at != std::string::npos; at = text.find(old_part, done)) {
    result.append(text, done, at - done).append(new_part);
    done = at + old_part.size();
  }
  if (done == 0) return text;
  return result.append(text, done);
}

std::string_view trim(std::string_view text) {
  const auto is_plain = [](char c) { return c > ' ' && is_ascii(c); };
  if (text.empty() || (is_plain(text.front()) && is_plain(text.back()))) return text;
  for (auto rest = text; !rest.empty() && is_unicode_space(take_character(rest));) text = rest;
  while (!text.empty()) {
    std::size_t start = text.size() - 1;
    while (start > 0 && is_continuation(text[start])) --start;
    auto last = text.substr(start);
    if (!is_unicode_space(take_character(last)) || !last.empty()) break;
    text = text.substr(0, start);
  }
  return text;
}

std::size_t valid_utf8_length(std::string_view bytes) {
  std::size_t at = 0;
  // Where the quick pass has stopped, it would stop again at once.
  constexpr std::size_t slow_stretch = 48;
  for (std::size_t slow_end = bytes.size() < 2 * slow_stretch ? bytes.size() : 2; at < bytes.size();) {
    if (at >= slow_end) {
      at = byte_counters().skip_utf8(bytes, at);
      slow_end = std::min(at + slow_stretch, bytes.size());
    }
    at += length_of_ascii(bytes.substr(at, slow_end - at));
    if (at == slow_end) continue;
    const auto lead = static_cast<unsigned char>(bytes[at]);
    const bool is_pair =
        lead >= 0xC2 && lead <= 0xDF && at + 1 < bytes.size() && is_continuation(bytes[at + 1]);
    if (is_pair) {
      at += 2;
      continue;
    }
    utf8proc_int32_t character = 0;
    const auto length =
        utf8proc_iterate(bytes_of(bytes) + at, static_cast<utf8proc_ssize_t>(bytes.size() - at), &character);
    if (length <= 0) break;
    at += static_cast<std::size_t>(length);
  }
  return at;
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = text.size();
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    // A continuation byte has its top bit set and the next one clear. The product sums the bytes.
    count -= (((word >> 7U) & ~(word >> 6U) & 0x0101010101010101U) * 0x0101010101010101U) >> 56U;
  }
  return count - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

void append_utf8(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), static_cast<std::size_t>(length));
}

char32_t take_character(std::string_view& text) {
  utf8proc_int32_t character = static_cast<unsigned char>(text[0]);
  const auto length =
      is_ascii(text[0])
          ? 1
          : utf8proc_iterate(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &character);
  text.remove_prefix(length > 0 ? static_cast<std::size_t>(length) : 1);
  return length > 0 ? static_cast<char32_t>(character) : U'\uFFFD';
}

std::string to_nfc(std::string_view text) {
  // Everything below U+0300, whose UTF-8 starts with 0xCC, is in NFC as it stands.
  const bool composed =
      std::all_of(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < 0xCC; });
  return composed ? std::string{text} : mapped(text, UTF8PROC_COMPOSE);
}

std::string tidy_line(std::string_view text) {
  std::string line = tidy(text);
  static constexpr ByteSet may_break{"\xC2\xE2", ByteSet::with_controls};
  if (may_break.find(line) == line.size()) return line;
  for (const std::string_view line_break : {"\u0085", "\u2028", "\u2029"}) {
    if (contains(line, line_break)) line = replace_all(std::move(line), line_break, "\n");
  }
  if (std::ranges::none_of(line, [](char c) { return is_space(c) && c != ' '; })) return line;
  std::string joined;
  for (std::size_t at = 0; at < line.size();) {
    const std::size_t end = std::max(at + 1, std::min(line.find_first_not_of(" \t\r\n", at), line.size()));
    const std::string_view run = std::string_view{line}.substr(at, end - at);
    joined += run.find_first_of("\t\r\n") == std::string_view::npos ? run : " ";
    at = end;
  }
  return joined;
}

std::string fold_case(std::string_view text) {
  if (is_plain_latin(text)) return lower_latin(text);
  // Simple lower-casing, as full folding would make one word of "Maße" and "Masse".
  const std::string composed = to_nfc(text);
  std::string folded;
  for (std::string_view rest = composed; !rest.empty();) {
    const auto character = utf8proc_toupper(static_cast<utf8proc_int32_t>(take_character(rest)));
    append_utf8(folded, static_cast<char32_t>(utf8proc_tolower(character)));
  }
  return words_of(folded, is_unicode_space);
}

std::string search_key(std::string_view text) {
  constexpr unsigned options =
      UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK | UTF8PROC_IGNORE;
  if (all_ascii(text)) return words_of(lower(text), is_word_separator);
  std::string plain;
  while (!text.empty()) {
    const char32_t character = take_character(text);
    std::array<utf8proc_int32_t, 32> parts{to_lower(static_cast<char>(character))};
    const auto count = character < 0x80 ? 1
                                        : utf8proc_decompose_char(
                                              static_cast<utf8proc_int32_t>(character), parts.data(),
                                              parts.size(), static_cast<utf8proc_option_t>(options), nullptr);
    for (utf8proc_ssize_t part = 0; part < count; ++part)
      append_to_key(plain, static_cast<char32_t>(parts.at(static_cast<std::size_t>(part))));
  }
  std::string key = words_of(plain, is_word_separator);
  if (all_ascii(key)) return key;
  // Strokes and ligatures, which Unicode does not decompose.
  for (const auto& [letter, spelling] :
       {std::pair{"ø", "o"}, {"ł", "l"}, {"đ", "d"}, {"æ", "ae"}, {"œ", "oe"}, {"ı", "i"}}) {
    key = replace_all(std::move(key), letter, spelling);
  }
  return key;
}

std::string printable(std::string_view text) {
  std::string result;
  append_printable(result, text);
  return result;
}

void append_printable(std::string& result, std::string_view text) {
  while (!text.empty()) {
    const std::size_t plain = length_of_plain_ascii(text);
    result.append(text.substr(0, plain));
    text.remove_prefix(plain);
    if (text.empty()) break;
    const char32_t c = take_character(text);
    if (c == '\n') {
      result += "\\n";
    } else if (c == '\t') {
      result += ' ';
    } else if (c < 0x20 || (c >= 0x7F && c <= 0x9F) || (c >= 0x2028 && c <= 0x202E) ||
               (c >= 0x2066 && c <= 0x2069)) {
      result += fmt::format("\\u{:04X}", static_cast<unsigned>(c));
    } else {
      append_utf8(result, c);
    }
  }
}

std::string shorten(std::string_view text, std::size_t characters) {
  if (text.size() <= characters) return std::string{text};
  std::string_view rest = text;
  for (std::size_t taken = 0; taken < characters && !rest.empty(); ++taken) take_character(rest);
  return std::string{text.substr(0, text.size() - rest.size())} + (rest.empty() ? "" : "…");
}

}  // namespace sujet
