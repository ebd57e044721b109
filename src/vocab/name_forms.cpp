#include "vocab/name_forms.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "text/text.hpp"

namespace sujet {
namespace {

using Keys = std::vector<std::string>;
using Swap = std::pair<std::string_view, std::string_view>;

constexpr auto npos = std::string_view::npos;

std::string with_umlauts_written_out(std::string_view name) {
  std::string text = to_nfc(name);
  if (!contains(text, "\xC3")) return text;
  for (const auto& [letter, spelling] :
       std::to_array<Swap>({{"ä", "ae"}, {"ö", "oe"}, {"ü", "ue"}, {"Ä", "ae"}, {"Ö", "oe"}, {"Ü", "ue"}}))
    text = replace_all(std::move(text), letter, spelling);
  return text;
}

/// Adds, for each key, those with one, several or all occurrences swapped. There are at most a few dozen.
void add_swaps(Keys& keys, std::string_view from, std::string_view to) {
  constexpr std::size_t most_keys = 32;
  for (std::size_t index = 0; index < keys.size(); ++index) {
    for (auto at = keys[index].find(from); at != npos && keys.size() < most_keys;
         at = keys[index].find(from, at + 1)) {
      std::string swapped = std::string{keys[index]}.replace(at, from.size(), to);
      if (std::ranges::count(keys, swapped) == 0) keys.push_back(std::move(swapped));
    }
  }
}

Keys without(Keys keys, std::string_view own) {
  std::ranges::sort(keys);
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  std::erase(keys, own);
  return keys;
}

/// Takes a year off the end.
std::string_view take_year(std::string_view& text) {
  const std::size_t start = text.find_last_not_of("0123456789") + 1;
  const std::string_view year = text.substr(start);
  if (year.size() < 3 || year.size() > 4) return {};
  text = trim(text.substr(0, start));
  return year;
}

std::string letters_of(std::string_view name) {
  std::string letters = search_key(with_umlauts_written_out(name));
  std::erase(letters, ' ');
  return letters;
}

/// How many letters stand before each of the signs that is between two.
std::set<std::size_t> breaks_in(std::string_view name, std::string_view signs) {
  std::set<std::size_t> breaks;
  std::size_t letters = 0;
  for (std::size_t start = 0; start < name.size();) {
    const std::size_t end = std::min(name.find_first_of(signs, start), name.size());
    breaks.insert(letters += letters_of(name.substr(start, end - start)).size());
    start = end + 1;
  }
  breaks.erase(0);
  breaks.erase(letters);
  return breaks;
}

}  // namespace

bool has_same_parts(std::string_view term, std::string_view name) {
  constexpr std::string_view between_parts = ",(<[";
  constexpr std::string_view between_words = ",(<[ -.";
  const std::set<std::size_t> of_name = breaks_in(name, between_parts);
  return std::ranges::includes(of_name, breaks_in(term, between_parts)) &&
         (of_name.empty() || std::ranges::includes(breaks_in(term, between_words), of_name));
}

std::string name_form(std::string_view name) {
  std::string form = letters_of(name);
  for (const char c : name) {
    if (contains("+#*%&$@=!?/:;", {&c, 1})) form += c;
  }
  return form;
}

bool is_more_marked(std::string_view term, std::string_view name) {
  if (contains(term, "ße") && !contains(name, "ße")) return true;
  const std::string own = fold_case(with_umlauts_written_out(term));
  const std::string other = fold_case(to_nfc(name));
  for (std::size_t at = 0; at + 1 < own.size(); ++at) {
    // The first bytes of U+00C0 to U+027F, which are the Latin letters beyond ASCII.
    const bool is_marked = own[at] >= '\xC3' && own[at] <= '\xC9';
    if (is_marked && !contains(other, std::string_view{own}.substr(at, 2))) return true;
  }
  return false;
}

std::vector<std::string> keys_of_same_form(std::string_view name) {
  const std::string own = search_key(name);
  Keys keys{search_key(with_umlauts_written_out(name))};
  for (const auto& [from, to] : std::to_array<Swap>({{"ae", "a"}, {"oe", "o"}, {"ue", "u"}}))
    add_swaps(keys, from, to);
  if (std::ranges::count(keys, own) == 0) keys.push_back(own);
  add_swaps(keys, " ", "");
  // The index may have a hyphen where the name has none.
  constexpr std::size_t longest = 60;
  for (std::size_t at = 1; at < own.size() && own.size() <= longest; ++at) {
    if (own[at] != ' ' && own[at - 1] != ' ' && !is_continuation(own[at]))
      keys.push_back(std::string{own}.insert(at, " "));
  }
  return without(std::move(keys), own);
}

std::vector<std::string> other_orders(std::string_view name) {
  constexpr std::size_t most_words = 8;
  std::string direct{name};
  if (const auto comma = name.find(','); comma != npos)
    direct = std::string{trim(name.substr(comma + 1))} + " " + std::string{trim(name.substr(0, comma))};
  if (contains(direct, ",") || static_cast<std::size_t>(std::ranges::count(direct, ' ')) >= most_words)
    return {};
  Keys orders{direct};
  for (auto space = direct.find(' '); space != npos; space = direct.find(' ', space + 1))
    orders.push_back(direct.substr(space + 1) + ", " + direct.substr(0, space));
  return without(std::move(orders), name);
}

QualifiedName split_qualifier(std::string_view text) {
  const auto kind = text.empty() ? npos : std::string_view{">)]"}.find(text.back());
  const auto open = kind == npos ? npos : text.rfind(std::string_view{"<(["}[kind]);
  if (open == npos || open == 0) return {text, {}};
  return {trim(text.substr(0, open)), text.substr(open + 1, text.size() - open - 2)};
}

DatedName split_years(std::string_view text) {
  const auto [before_brackets, in_brackets] = split_qualifier(text);
  std::string_view rest = in_brackets.empty() ? text : trim(in_brackets);
  if (rest.ends_with('.')) rest.remove_suffix(1);
  const std::string_view death = take_year(rest);
  const std::string_view dash = rest.ends_with("–") ? "–" : "-";
  if (!rest.ends_with(dash)) return {text};
  rest = trim(rest.substr(0, rest.size() - dash.size()));
  const std::string_view birth = take_year(rest);
  if (rest.ends_with(',')) rest.remove_suffix(1);
  if (birth.empty() || in_brackets.empty() == rest.empty()) return {text};
  return {in_brackets.empty() ? rest : before_brackets, birth, death};
}

std::vector<std::string> inflected_keys(std::string_view key) {
  // A key has no umlauts, so Häuser needs no more than its ending.
  constexpr auto endings = std::to_array<Swap>({{"", "e"},
                                                {"", "en"},
                                                {"", "n"},
                                                {"", "er"},
                                                {"", "s"},
                                                {"", "nen"},
                                                {"", "se"},
                                                {"", "ien"},
                                                {"", "in"},
                                                {"", "innen"},
                                                {"um", "en"},
                                                {"us", "en"},
                                                {"a", "en"},
                                                {"um", "a"},
                                                {"us", "i"},
                                                {"o", "i"},
                                                {"e", "er"},
                                                {"e", "es"},
                                                {"mann", "leute"}});
  constexpr std::size_t shortest_stem = 3;
  Keys keys;
  const auto swap = [&](std::string_view from, std::string_view to) {
    if (key.ends_with(from) && key.size() >= from.size() + shortest_stem)
      keys.push_back(std::string{key.substr(0, key.size() - from.size())}.append(to));
  };
  for (const auto& [singular, plural] : endings) {
    swap(singular, plural);
    swap(plural, singular);
  }
  return without(std::move(keys), key);
}

std::vector<std::string> respelled_keys(std::string_view key) {
  Keys keys;
  for (const auto& [old, recent] : std::to_array<Swap>({{"ph", "f"},
                                                        {"th", "t"},
                                                        {"c", "k"},
                                                        {"c", "z"},
                                                        {"tial", "zial"},
                                                        {"tiell", "ziell"},
                                                        {"y", "i"}})) {
    for (const auto& [from, to] : {Swap{old, recent}, Swap{recent, old}}) {
      // A single letter has too many places to try them in every combination.
      if (!contains(key, from) || (from.size() == 1 && to != "ph")) continue;
      Keys own{std::string{key}};
      add_swaps(own, from, to);
      std::ranges::move(own, std::back_inserter(keys));
    }
  }
  for (const std::string_view letter : {"k", "z"}) keys.push_back(replace_all(std::string{key}, "c", letter));
  return without(std::move(keys), key);
}

std::vector<std::string> mistyped_keys(std::string_view key, std::size_t last) {
  constexpr std::size_t shortest = 4;
  constexpr std::size_t longest = 60;
  if (key.size() < shortest || key.size() > longest || !std::ranges::all_of(key, is_ascii)) return {};
  Keys keys;
  const std::string own{key};
  for (std::size_t at = 0; at <= std::min(key.size(), last); ++at) {
    for (const char letter : std::string_view{" abcdefghijklmnopqrstuvwxyz"}) {
      keys.push_back(std::string{own}.insert(at, 1, letter));
      if (at < key.size()) keys.emplace_back(own)[at] = letter;
    }
    if (at < key.size()) keys.push_back(std::string{own}.erase(at, 1));
    if (at + 1 < key.size()) {
      std::string& swapped = keys.emplace_back(own);
      std::swap(swapped[at], swapped[at + 1]);
    }
  }
  return without(std::move(keys), key);
}

}  // namespace sujet
