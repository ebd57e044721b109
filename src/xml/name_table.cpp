#include "xml/name_table.hpp"

#include <algorithm>

#include "text/text.hpp"

namespace sujet {
namespace {

bool is_plain_name(std::string_view text) {
  constexpr std::size_t longest = 1000;
  const auto may_follow = [](char c) { return is_alphanumeric(c) || c == '_' || c == '-' || c == '.'; };
  return !text.empty() && text.size() <= longest && (is_letter(text[0]) || text[0] == '_') &&
         std::ranges::all_of(text, may_follow);
}

}  // namespace

NameTable::NameTable() : slots_(std::size_t{1} << (64 - shift_)) {
  const Entry& space = (*this)["http://www.w3.org/XML/1998/namespace"];
  (*this)["xml"].space = &space;
}

void NameTable::place(Entry& entry) {
  std::size_t at = entry.hash >> shift_;
  while (slots_[at] != nullptr) at = (at + 1) & (slots_.size() - 1);
  slots_[at] = &entry;
}

NameTable::Entry& NameTable::add(std::string_view text, std::uint64_t hash) {
  if (entries_.size() * 4 >= slots_.size()) {
    slots_.assign(slots_.size() * 2, nullptr);
    --shift_;
    for (Entry& entry : entries_) place(entry);
  }
  bytes_ += sizeof(Entry) + text.size();
  place(entries_.emplace_back(Entry{std::string{text}, hash}));
  return entries_.back();
}

void NameTable::examine(Entry& entry) {
  const std::string_view text = entry.text;
  const auto colon = text.find(':');
  const std::string_view prefix = colon == std::string_view::npos ? "" : text.substr(0, colon);
  entry.local = text.substr(colon + 1);
  entry.is_name = is_plain_name(entry.local) && (colon == std::string_view::npos || is_plain_name(prefix));
  entry.prefix = &(*this)[prefix];
  entry.declares = text == "xmlns" || prefix == "xmlns";
  entry.is_examined = true;
}

}  // namespace sujet
