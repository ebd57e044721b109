#include "text/pattern.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <re2/re2.h>

#include <mutex>
#include <optional>
#include <span>

#include "base/handle.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

// PCRE2 answers first, being the faster and knowing back-references. Long text, and text on which it
// reaches its step limit, goes to RE2, whose time is linear.

namespace sujet {
namespace {

constexpr std::size_t longest_backtracked_text = 2000;
constexpr std::uint32_t step_limit = 200'000;

/// What XPath's class escape stands for, as the inside of a class that both engines read alike.
std::string_view class_members(char escape) {
  switch (escape) {
    case 'd': return R"(\p{Nd})";
    case 'D': return R"(\P{Nd})";
    case 's': return R"(\x{20}\t\n\r)";
    case 'S': return R"(\x{0}-\x{8}\x{B}\x{C}\x{E}-\x{1F}\x{21}-\x{10FFFF})";
    case 'w': return R"(\p{L}\p{M}\p{N}\p{S})";
    case 'W': return R"(\p{P}\p{Z}\p{C})";
    case 'i': return R"(_:\p{L})";
    case 'c': return R"(\p{L}\p{M}\p{Nd}_:.\-)";
    default: return {};
  }
}

/// The members of a Unicode block such as `{IsGreek}`. The engines know scripts and categories, but no
/// blocks.
std::string_view take_block(std::string_view& rest) {
  for (const auto& [name, members] :
       {std::pair<std::string_view, std::string_view>{"{IsBasicLatin}", R"(\x{0}-\x{7F})"},
        {"{IsLatin-1Supplement}", R"(\x{80}-\x{FF})"},
        {"{IsLatinExtended-A}", R"(\x{100}-\x{17F})"},
        {"{IsLatinExtended-B}", R"(\x{180}-\x{24F})"},
        {"{IsCombiningDiacriticalMarks}", R"(\x{300}-\x{36F})"},
        {"{IsGreek}", R"(\x{370}-\x{3FF})"},
        {"{IsCyrillic}", R"(\x{400}-\x{4FF})"},
        {"{IsHebrew}", R"(\x{590}-\x{5FF})"},
        {"{IsArabic}", R"(\x{600}-\x{6FF})"},
        {"{IsGeneralPunctuation}", R"(\x{2000}-\x{206F})"}}) {
    if (!rest.starts_with(name)) continue;
    rest.remove_prefix(name.size());
    return members;
  }
  return {};
}

std::string translate_escape(std::string_view& rest, bool in_class) {
  const char escape = rest[0];
  rest.remove_prefix(1);
  if (escape == 'u' && rest.size() >= 4) {
    const std::string_view digits = rest.substr(0, 4);
    rest.remove_prefix(4);
    return fmt::format("\\x{{{}}}", digits);
  }
  const bool is_property = to_lower(escape) == 'p';
  const bool negated = escape == 'P' || escape == 'I' || escape == 'C';
  const std::string_view members =
      is_property ? take_block(rest) : class_members(negated ? to_lower(escape) : escape);
  if (members.empty() && is_property) {
    const std::string_view name = rest.substr(0, rest.find('}') + 1);
    rest.remove_prefix(name.size());
    return fmt::format("\\{}{}", escape, name);
  }
  if (members.empty()) return {'\\', escape};
  if (in_class && negated) {
    throw Error{
        say("\\I, \\C and a negated Unicode block cannot stand inside [ ] here; write them beside it, with |",
            "\\I, \\C und ein negierter Unicode-Block können hier nicht in [ ] stehen; schreiben Sie sie mit "
            "| daneben")};
  }
  return in_class ? std::string{members} : fmt::format("[{}{}]", negated ? "^" : "", members);
}

/// Rewrites the dot, class escapes and class subtraction (`[a-z-[aeiou]]`), and drops white space for the x
/// flag.
std::string translate(std::string_view rest, std::string_view flags) {
  std::string out;
  std::size_t class_start = 0;
  std::size_t subtractions = 0;
  bool in_class = false;
  while (!rest.empty()) {
    const char c = rest[0];
    rest.remove_prefix(1);
    if (c == '\\' && !rest.empty()) {
      const bool is_set = contains("dswicp", lower(rest.substr(0, 1)));
      out += translate_escape(rest, in_class);
      // A set starts no range, so a hyphen behind it is itself.
      if (in_class && is_set && rest.starts_with('-') && !rest.starts_with("-[")) {
        out += "\\-";
        rest.remove_prefix(1);
      }
    } else if (in_class && contains(".:=[", {&c, 1})) {
      out += {'\\', c};  // The engines would see a class of POSIX.
    } else if (c == '.' && !contains(flags, "s")) {
      out += R"([^\n\r])";
    } else if (in_class && c == '-' && rest.starts_with('[')) {
      out.insert(class_start, "(?:").append("](?<!");
      in_class = false;
      ++subtractions;
    } else if (c == '[' && !in_class) {
      class_start = out.size();
      in_class = true;
      out += c;
    } else if (c == ']' && (in_class || subtractions > 0)) {
      out += in_class ? "]" : "))";
      if (!std::exchange(in_class, false)) --subtractions;
    } else if (in_class || !contains(flags, "x") || !is_space(c)) {
      out += c;
    }
  }
  return out;
}

/// `groups` has the start and the end of each. False for a replacement that is malformed.
bool append_replacement(std::string& out, std::string_view replacement, std::string_view text,
                        std::span<const PCRE2_SIZE> groups) {
  for (std::size_t at = 0; at < replacement.size(); ++at) {
    const char next = at + 1 < replacement.size() ? replacement[at + 1] : '\0';
    if (replacement[at] != '$') {
      if (replacement[at] == '\\' && next != '\\' && next != '$') return false;
      out += replacement[replacement[at] == '\\' ? ++at : at];
      continue;
    }
    if (!is_digit(next)) return false;
    std::size_t digits = 1;
    const auto group = [&](std::size_t length) { return whole_number(replacement.substr(at + 1, length)); };
    while (at + digits + 1 < replacement.size() && is_digit(replacement[at + digits + 1]) &&
           group(digits + 1) < groups.size() / 2)
      ++digits;
    const std::size_t start = 2 * group(digits);
    if (start < groups.size() && groups[start] != PCRE2_UNSET)
      out += text.substr(groups[start], groups[start + 1] - groups[start]);
    at += digits;
  }
  return true;
}

Error too_many_steps(std::string_view pattern, std::string_view text) {
  return Error{
      say(R"(the pattern "{}" needs too many steps on "{}"; write it without back-references or look-around)",
          "das Muster „{}“ braucht für „{}“ zu viele Schritte; schreiben Sie es ohne Rückverweise und "
          "Look-around",
          pattern, shorten(text, 40))};
}

}  // namespace

struct Pattern::Engines {
  std::string source;
  std::string expression;
  Handle<pcre2_code, pcre2_code_free> code;
  Handle<pcre2_match_context, pcre2_match_context_free> limits;
  bool has_machine_code = false;
  std::once_flag linear_compiled;
  std::optional<RE2> linear;

  [[nodiscard]] std::optional<bool> backtrack(std::string_view text) const {
    thread_local const Handle<pcre2_match_data, pcre2_match_data_free> match{
        pcre2_match_data_create(1, nullptr)};
    const auto* subject = reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
    const int result = (has_machine_code ? pcre2_jit_match : pcre2_match)(code.get(), subject, text.size(), 0,
                                                                          0, match.get(), limits.get());
    if (result >= 0 || result == PCRE2_ERROR_NOMATCH) return result >= 0;
    return std::nullopt;
  }

  std::optional<bool> scan(std::string_view text) {
    std::call_once(linear_compiled, [&] { linear.emplace(expression, RE2::Quiet); });
    if (!linear->ok()) return std::nullopt;
    return RE2::PartialMatch(re2::StringPiece{text.data(), text.size()}, *linear);
  }
};

Pattern::Pattern(std::string_view expression, std::string_view flags)
    : engines_{std::make_unique<Engines>()} {
  if (flags.find_first_not_of("smixq") != std::string_view::npos) {
    throw Error{say("the flags \"{}\" are not among s, m, i, x and q",
                    "die Flags „{}“ sind nicht s, m, i, x oder q", flags)};
  }
  std::string& text = engines_->expression;
  for (const char flag : flags) {
    if (flag != 'x' && flag != 'q') text += fmt::format("(?{})", flag);
  }
  engines_->source = expression;
  text += contains(flags, "q") ? RE2::QuoteMeta(engines_->source) : translate(expression, flags);

  int error = 0;
  PCRE2_SIZE error_offset = 0;
  engines_->code.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(text.c_str()), text.size(),
                                     PCRE2_UTF | PCRE2_DOLLAR_ENDONLY | PCRE2_NEVER_BACKSLASH_C, &error,
                                     &error_offset, nullptr));
  if (!engines_->code) {
    std::array<PCRE2_UCHAR, 256> cause{};
    pcre2_get_error_message(error, cause.data(), cause.size());
    throw Error{say("\"{}\" is no regular expression: {}", "„{}“ ist kein regulärer Ausdruck: {}", expression,
                    reinterpret_cast<const char*>(cause.data()))};
  }
  engines_->has_machine_code = pcre2_jit_compile(engines_->code.get(), PCRE2_JIT_COMPLETE) == 0;
  engines_->limits.reset(pcre2_match_context_create(nullptr));
  pcre2_set_match_limit(engines_->limits.get(), step_limit);
}

Pattern::Pattern(Pattern&&) noexcept = default;
Pattern& Pattern::operator=(Pattern&&) noexcept = default;
Pattern::~Pattern() = default;

bool Pattern::search(std::string_view text) const {
  const bool is_long = text.size() > longest_backtracked_text;
  auto found = is_long ? engines_->scan(text) : engines_->backtrack(text);
  if (!found) found = is_long ? engines_->backtrack(text) : engines_->scan(text);
  if (found) return *found;
  throw too_many_steps(engines_->source, text);
}

std::optional<std::string> Pattern::replace(std::string_view text, std::string_view replacement,
                                            std::size_t longest) const {
  if (search("")) return std::nullopt;
  const Handle<pcre2_match_data, pcre2_match_data_free> match{
      pcre2_match_data_create_from_pattern(engines_->code.get(), nullptr)};
  if (!match) throw std::bad_alloc{};
  const std::span groups{pcre2_get_ovector_pointer(match.get()),
                         std::size_t{2} * pcre2_get_ovector_count(match.get())};
  std::string result;
  std::size_t done = 0;
  while (done < text.size()) {
    const int status =
        pcre2_match(engines_->code.get(), reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(), done,
                    PCRE2_NO_UTF_CHECK | PCRE2_NOTEMPTY, match.get(), engines_->limits.get());
    if (status == PCRE2_ERROR_NOMATCH) break;
    if (status < 0 || result.size() > longest) throw too_many_steps(engines_->source, text);
    result += text.substr(done, groups[0] - done);
    if (!append_replacement(result, replacement, text, groups)) return std::nullopt;
    done = groups[1];
  }
  return result.append(text.substr(done));
}

}  // namespace sujet
