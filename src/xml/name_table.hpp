#pragma once

#include <cstdint>
#include <cstring>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace sujet {

/// The names, prefixes and namespaces that a tokenizer has met, each once and at a fixed address. So a name
/// is checked and split only the first time.
class NameTable {
 public:
  struct Entry {
    std::string text;
    std::uint64_t hash = 0;
    bool is_examined = false;  ///< As a name. The next three are known then.
    bool is_name = false;      ///< In ASCII, with a colon at most between two parts.
    Entry* prefix = nullptr;   ///< That of a name without one has no text.
    std::string_view local{};
    bool declares = false;         ///< It is `xmlns`, or has that prefix.
    const Entry* space = nullptr;  ///< As a prefix: the namespace that it has at present, if any.
  };

  NameTable();

  Entry& operator[](std::string_view text) {
    const std::uint64_t hash = hash_of(text);
    for (std::size_t at = hash >> shift_;; at = (at + 1) & (slots_.size() - 1)) {
      Entry* entry = slots_[at];
      if (entry == nullptr) return add(text, hash);
      if (entry->hash == hash && entry->text == text) return *entry;
    }
  }

  /// Null where the text is no name.
  const Entry* name(std::string_view text) {
    Entry& entry = (*this)[text];
    if (!entry.is_examined) examine(entry);
    return entry.is_name ? &entry : nullptr;
  }

  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  static std::uint64_t hash_of(std::string_view text) {
    constexpr std::uint64_t odd = 0x9E3779B97F4A7C15U;
    std::uint64_t hash = text.size();
    std::uint64_t word = 0;
    if (text.size() < sizeof word) {
      for (const char c : text) hash = hash << 8U | static_cast<unsigned char>(c);
      return hash * odd;
    }
    for (std::size_t at = 0; at + sizeof word < text.size(); at += sizeof word) {
      std::memcpy(&word, text.data() + at, sizeof word);
      hash = (hash ^ word) * odd;
      hash ^= hash >> 32U;
    }
    std::memcpy(&word, text.data() + text.size() - sizeof word, sizeof word);
    return (hash ^ word) * odd;
  }

  Entry& add(std::string_view text, std::uint64_t hash);
  void place(Entry& entry);
  void examine(Entry& entry);

  std::deque<Entry> entries_;
  unsigned shift_ = 56;
  std::vector<Entry*> slots_;
  std::size_t bytes_ = 0;
};

}  // namespace sujet
