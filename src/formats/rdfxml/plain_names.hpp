#pragma once

#include <array>
#include <string>

#include "xml/xml.hpp"

namespace sujet {

/// The IRIs of the names that have proved plain. A document has few, and most of them again and again.
class PlainNames {
 public:
  /// Empty for a name that it lacks. The view lasts as long as this does.
  [[nodiscard]] std::string_view iri_of(const XmlName& name) const {
    const Entry& entry = entries_[slot_of(name)];
    // The parser keeps one copy of each namespace name.
    const bool is_it = entry.space == name.space.data() &&
                       entry.iri.size() == name.space.size() + name.local.size() &&
                       std::string_view{entry.iri}.ends_with(name.local);
    return is_it ? std::string_view{entry.iri} : "";
  }

  void add(const XmlName& name, std::string_view iri) {
    Entry& entry = entries_[slot_of(name)];
    if (entry.space == nullptr) entry = {name.space.data(), std::string{iri}};
  }

 private:
  struct Entry {
    const char* space = nullptr;
    std::string iri;
  };
  static constexpr std::size_t slots = 127;

  static std::size_t slot_of(const XmlName& name) {
    const auto byte = [](char c) { return std::size_t{static_cast<unsigned char>(c)}; };
    return (name.space.size() * 31 + name.local.size() * 17 + byte(name.local.front()) * 5 +
            byte(name.local.back())) %
           slots;
  }

  std::array<Entry, slots> entries_;
};

}  // namespace sujet
