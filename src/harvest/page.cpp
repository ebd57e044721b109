#include "harvest/page.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <utility>

namespace sujet::harvest {
namespace {

constexpr std::string_view space = " \t\r\n";
constexpr std::size_t nowhere = std::string_view::npos;

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(space), text.size()));
  return text.substr(0, text.find_last_not_of(space) + 1);
}

std::uint64_t number_in(std::string_view text, int base = 10) {
  std::uint64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number, base);
  return number;
}

/// Empty for a name that is no entity's, as where a repository has not escaped its ampersands.
std::string character_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, char>, 5> named{
      {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};
  for (const auto& [known, character] : named) {
    if (name == known) return {character};
  }
  if (!name.starts_with('#')) return {};
  std::uint64_t code = name.starts_with("#x") ? number_in(name.substr(2), 16) : number_in(name.substr(1));
  if (code == 0 || code > 0x10FFFF) return {};
  if (code < 0x80) return {static_cast<char>(code)};
  std::string utf8;
  for (; code >= 0x40U >> utf8.size() || utf8.empty(); code >>= 6U)
    utf8.insert(0, 1, static_cast<char>(0x80U | (code & 0x3FU)));
  return static_cast<char>((0xFF80U >> utf8.size()) | code) + utf8;
}

/// The text up to the next tag.
std::string text_at(std::string_view rest) {
  constexpr std::string_view cdata = "<![CDATA[";
  std::string text;
  while (!rest.empty() && (rest[0] != '<' || rest.starts_with(cdata))) {
    if (rest[0] == '<') {
      const std::size_t end = std::min(rest.find("]]>"), rest.size());
      text += rest.substr(cdata.size(), end - cdata.size());
      rest.remove_prefix(std::min(end + 3, rest.size()));
      continue;
    }
    const std::size_t end = rest[0] == '&' ? rest.substr(0, 12).find(';') : nowhere;
    const std::string character = end == nowhere ? "" : character_named(rest.substr(1, end - 1));
    text += character.empty() ? rest.substr(0, 1) : character;
    rest.remove_prefix(character.empty() ? 1 : end + 1);
  }
  return std::string{trimmed(text)};
}

struct Tag {
  std::string_view name;  ///< Without its prefix.
  std::string_view inside;
  std::size_t start = 0;
  std::size_t end = 0;

  [[nodiscard]] bool opens(std::string_view element) const {
    return name == element && !inside.starts_with('/');
  }
  [[nodiscard]] bool closes(std::string_view element) const {
    return name == element && inside.starts_with('/');
  }

  [[nodiscard]] std::string_view attribute(std::string_view wanted) const {
    const std::size_t quote = inside.find_first_of("\"'", inside.find(wanted));
    return quote == nowhere ? ""
                            : inside.substr(quote + 1, inside.find(inside[quote], quote + 1) - quote - 1);
  }
};

std::optional<Tag> next_tag(std::string_view text, std::size_t at) {
  while ((at = text.find('<', at)) != nowhere) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("<!--") || rest.starts_with("<![CDATA[")) {
      const std::size_t end = text.find(rest[2] == '-' ? "-->" : "]]>", at);
      at = end == nowhere ? at + 1 : end;
      continue;
    }
    const std::size_t end = text.find_first_of("<>", at + 1);
    if (end != nowhere && text[end] == '>') {
      const std::string_view inside = text.substr(at + 1, end - at - 1);
      const std::string_view name = inside.substr(0, inside.find_first_of(" \t\r\n/", 1));
      return Tag{name.substr(name.find_last_of(":/") + 1), inside, at, end + 1};
    }
    at = end;
  }
  return std::nullopt;
}

/// 0 where only what XML allows stands before the root.
std::size_t start_of_xml(std::string_view before_root) {
  const std::size_t declaration = before_root.find("<?xml ");
  std::string_view before = trimmed(before_root.substr(0, declaration));
  if (before.starts_with("\xEF\xBB\xBF")) before = trimmed(before.substr(3));
  const bool is_prolog = declaration == nowhere && (before.starts_with("<?") || before.starts_with("<!"));
  return before.empty() || is_prolog ? 0 : std::min(declaration, before_root.size());
}

/// Comments and instructions may follow the root.
bool is_stray(std::string_view behind_root) {
  const std::string_view rest = trimmed(behind_root);
  return !rest.empty() && !rest.starts_with("<!--") && !rest.starts_with("<?");
}

}  // namespace

Page scan_page(std::string_view text) {
  Page page;
  std::size_t records_start = 0;
  std::size_t records_end = 0;
  bool follows_record = false;
  for (std::optional<Tag> tag = next_tag(text, 0); tag; tag = next_tag(text, tag->end)) {
    const auto content = [&] { return tag->inside.ends_with('/') ? "" : text_at(text.substr(tag->end)); };
    if (tag->opens("OAI-PMH") && !std::exchange(page.is_oai, true))
      page.start = start_of_xml(text.substr(0, tag->start));
    if (tag->name == "OAI-PMH") {
      page.is_whole = tag->closes("OAI-PMH");
      page.end = is_stray(text.substr(tag->end)) ? tag->end : nowhere;
    }
    if (tag->opens("ListRecords") && !page.has_list) {
      page.has_list = true;
      records_start = records_end = tag->end;
    } else if (tag->opens("error") && !page.has_list && page.error_code.empty()) {
      page.error_code = tag->attribute("code");
      page.error_text = content();
    } else if (tag->opens("header") && follows_record) {
      ++page.records;
      if (tag->attribute("status") == "deleted") ++page.deleted;
    } else if (tag->closes("record")) {
      records_end = tag->end;
    } else if (tag->opens("resumptionToken")) {
      page.token = content();
      page.announced = number_in(tag->attribute("completeListSize"));
    }
    follows_record = tag->opens("record");
  }
  page.digest = std::hash<std::string_view>{}(text.substr(records_start, records_end - records_start));
  return page;
}

}  // namespace sujet::harvest
