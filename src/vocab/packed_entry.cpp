#include "vocab/packed_entry.hpp"

#include <cstring>

#include "vocab/schema.hpp"

namespace sujet {

PackedEntry::PackedEntry(const Rows& row) {
  const std::string_view uri = row.text(0);
  const std::string_view scheme = row.text(1);
  const std::string_view lines = row.text(3);
  if (!has_preferred_label(lines)) throw row.damaged();
  const Head head{static_cast<std::uint32_t>(row.number(2)), static_cast<std::uint32_t>(uri.size()),
                  static_cast<std::uint32_t>(scheme.size())};
  bytes_.reserve(sizeof head + uri.size() + scheme.size() + lines.size());
  bytes_.resize(sizeof head);
  std::memcpy(bytes_.data(), &head, sizeof head);
  bytes_.append(uri).append(scheme).append(lines);
}

PackedEntry::Head PackedEntry::head() const {
  Head head{};
  std::memcpy(&head, bytes_.data(), sizeof head);
  return head;
}

std::string_view PackedEntry::uri() const { return bytes().substr(sizeof(Head), head().uri_size); }

std::string_view PackedEntry::scheme() const {
  return bytes().substr(sizeof(Head) + head().uri_size, head().scheme_size);
}

std::string_view PackedEntry::label_lines() const {
  return bytes().substr(sizeof(Head) + head().uri_size + head().scheme_size);
}

bool PackedEntry::is_stub() const { return (head().traits & trait::stub) != 0; }

bool PackedEntry::has_name(std::string_view text) const {
  for (std::string_view lines = label_lines(); const auto line = take_label_line(lines);) {
    if (line->text == text) return true;
  }
  return false;
}

VocabularyEntry PackedEntry::kinds() const {
  const unsigned traits = head().traits;
  const unsigned kinds = (traits & trait::kinds) != 0 ? traits : traits >> trait::hint_shift;
  return {.is_topic = (kinds & trait::topic) != 0,
          .is_agent = (kinds & trait::agent) != 0,
          .is_place = (kinds & trait::place) != 0};
}

VocabularyEntry PackedEntry::unpack() const {
  VocabularyEntry entry = kinds();
  entry.uri = uri();
  entry.scheme = scheme();
  for (std::string_view lines = label_lines(); const auto line = take_label_line(lines);) {
    (line->is_preferred ? entry.labels : entry.variants)
        .push_back({std::string{line->text}, std::string{line->language}});
  }
  return entry;
}

}  // namespace sujet
