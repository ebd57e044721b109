#include <nettle/nettle-meta.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/limits.hpp"
#include "rdf/literals.hpp"
#include "sparql/functions.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet::sparql {
namespace {

bool is_text(const Term& term) { return is_simple(term) || !term.language.empty(); }

/// 17.4.3.1.2.
bool are_compatible(Arguments both) {
  return is_text(both[0]) && (is_simple(both[1]) ||
                              (is_text(both[1]) && equal_ignoring_case(both[0].language, both[1].language)));
}

Term like(const Term& original, std::string_view text) { return Term::literal(text, original.language); }

Term substring(Arguments a, Workspace& /*workspace*/) {
  const auto is_number = [](const Term& term) { return numeric_kind(term) != Numeric::none; };
  if (!is_text(a[0]) || !std::ranges::all_of(a.subspan(1), is_number)) return {};
  const double first = std::floor(as_double(a[1]) + 0.5);
  const double behind = a.size() == 3 ? first + std::floor(as_double(a[2]) + 0.5) : HUGE_VAL;
  std::string_view rest = a[0].value;
  double place = 1;
  for (; !rest.empty() && place < first; ++place) take_character(rest);
  const std::string_view start = rest;
  for (; !rest.empty() && place < behind; ++place) take_character(rest);
  return like(a[0], start.substr(0, start.size() - rest.size()));
}

template <bool is_upper>
Term in_case(Arguments a, Workspace& workspace) {
  if (!is_text(a[0])) return {};
  std::string text;
  for (std::string_view rest = a[0].value; !rest.empty();) {
    const auto character = static_cast<utf8proc_int32_t>(take_character(rest));
    if (is_upper && character == U'ß') {
      text += "SS";
    } else {
      append_utf8(
          text, static_cast<char32_t>(is_upper ? utf8proc_toupper(character) : utf8proc_tolower(character)));
    }
  }
  return like(a[0], workspace.keep(std::move(text)));
}

template <bool is_before>
Term beside(Arguments a, Workspace& /*workspace*/) {
  if (!are_compatible(a)) return {};
  const std::size_t at = a[0].value.find(a[1].value);
  if (at == std::string_view::npos) return Term::literal("");
  return like(a[0], is_before ? a[0].value.substr(0, at) : a[0].value.substr(at + a[1].value.size()));
}

Term encode_for_uri(Arguments a, Workspace& workspace) {
  if (!is_text(a[0])) return {};
  std::string text;
  for (const char c : a[0].value) {
    const bool is_plain = is_alphanumeric(c) || contains("-_.~", {&c, 1});
    text += is_plain ? std::string{c} : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return Term::literal(workspace.keep(std::move(text)));
}

Term concatenate(Arguments parts, Workspace& workspace) {
  if (!std::ranges::all_of(parts, is_text)) return {};
  std::string text;
  std::string_view language = parts.empty() ? "" : parts[0].language;
  for (const Term& part : parts) {
    workspace.spend(part.value.size());
    text += part.value;
    if (!equal_ignoring_case(part.language, language)) language = {};
  }
  return Term::literal(workspace.keep(std::move(text)), language);
}

const Pattern* pattern_of(Arguments a, std::size_t flags_at, Workspace& workspace) {
  if (!is_text(a[0]) || !std::ranges::all_of(a.subspan(1), is_simple)) return nullptr;
  return workspace.pattern(a[1].value, flags_at < a.size() ? a[flags_at].value : "");
}

Term matches(Arguments a, Workspace& workspace) {
  const Pattern* pattern = pattern_of(a, 2, workspace);
  return pattern == nullptr ? Term{} : boolean(pattern->search(a[0].value));
}

Term replace_matches(Arguments a, Workspace& workspace) {
  const Pattern* pattern = pattern_of(a, 3, workspace);
  auto text =
      pattern == nullptr ? std::nullopt : pattern->replace(a[0].value, a[2].value, limits::term_bytes);
  return text ? like(a[0], workspace.keep(std::move(*text))) : Term{};
}

template <const nettle_hash* algorithm>
Term digest_of(Arguments a, Workspace& workspace) {
  if (!is_simple(a[0])) return {};
  std::vector<std::max_align_t> state(algorithm->context_size / sizeof(std::max_align_t) + 1);
  std::vector<std::uint8_t> digest(algorithm->digest_size);
  algorithm->init(state.data());
  if (!a[0].value.empty())
    algorithm->update(state.data(), a[0].value.size(),
                      reinterpret_cast<const std::uint8_t*>(a[0].value.data()));
  algorithm->digest(state.data(), digest.size(), digest.data());
  std::string text;
  for (const std::uint8_t byte : digest) text += fmt::format("{:02x}", byte);
  return Term::literal(workspace.keep(std::move(text)));
}

constexpr auto on_text = std::to_array<Function>({
    {"strlen", 1, 1,
     [](Arguments a, Workspace& w) {
       return is_text(a[0]) ? integer(static_cast<std::int64_t>(count_characters(a[0].value)), w) : Term{};
     }},
    {"substr", 2, 3, substring},
    {"ucase", 1, 1, in_case<true>},
    {"lcase", 1, 1, in_case<false>},
    {"strstarts", 2, 2,
     [](Arguments a, Workspace&) {
       return are_compatible(a) ? boolean(a[0].value.starts_with(a[1].value)) : Term{};
     }},
    {"strends", 2, 2,
     [](Arguments a, Workspace&) {
       return are_compatible(a) ? boolean(a[0].value.ends_with(a[1].value)) : Term{};
     }},
    {"contains", 2, 2,
     [](Arguments a, Workspace&) {
       return are_compatible(a) ? boolean(contains(a[0].value, a[1].value)) : Term{};
     }},
    {"strbefore", 2, 2, beside<true>},
    {"strafter", 2, 2, beside<false>},
    {"encode_for_uri", 1, 1, encode_for_uri},
    {"concat", 0, SIZE_MAX, concatenate},
    {"langmatches", 2, 2,
     [](Arguments a, Workspace&) {
       if (!is_simple(a[0]) || !is_simple(a[1])) return Term{};
       return boolean(language_matches(a[0].value, a[1].value) || (a[0].value.empty() && a[1].value.empty()));
     }},
    {"regex", 2, 3, matches},
    {"replace", 3, 4, replace_matches},
    {"md5", 1, 1, digest_of<&nettle_md5>},
    {"sha1", 1, 1, digest_of<&nettle_sha1>},
    {"sha256", 1, 1, digest_of<&nettle_sha256>},
    {"sha384", 1, 1, digest_of<&nettle_sha384>},
    {"sha512", 1, 1, digest_of<&nettle_sha512>},
});

}  // namespace

std::span<const Function> text_functions() { return on_text; }

}  // namespace sujet::sparql
