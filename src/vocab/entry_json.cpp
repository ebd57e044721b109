#include <array>

#include <sujet/vocabulary.hpp>

#include "json/json_writer.hpp"
#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

Json labels_json(std::string key, const std::vector<Label>& labels) {
  Json array = json_array(std::move(key));
  for (const Label& label : labels)
    array.items.push_back(
        json_object("", {json_text("text", label.text), json_text("language", label.language)}));
  return array;
}

}  // namespace

std::string_view name_of(Match match) {
  constexpr std::array<std::string_view, 5> names{"exact", "close", "broad", "narrow", "related"};
  return names.at(static_cast<std::size_t>(match));
}

std::string to_json(const VocabularyEntry& entry, const std::vector<Mapping>& mappings) {
  Json mapped = json_array("mappings");
  for (const Mapping& mapping : mappings) {
    mapped.items.push_back(json_object(
        "", {json_text("uri", mapping.uri), json_text("match", std::string{name_of(mapping.match)})}));
  }
  Json json = json_object(
      "", {json_text("uri", entry.uri), json_text("label", entry.labels.empty() ? "" : entry.labels[0].text),
           json_text("kind", std::string{name_of(entry.kind())}), json_text("scheme", entry.scheme),
           labels_json("labels", entry.labels), labels_json("variants", entry.variants), mapped});
  if (!entry.details.empty()) json.items.push_back(json_text("details", entry.details));
  if (entry.is_deleted) json.items.push_back(json_boolean("deleted", true));
  return format_json(json);
}

std::string to_json(const VocabularyStats& stats) {
  std::uint64_t entries = 0;
  std::vector<std::string> schemes;
  for (const auto& scheme : stats.schemes) {
    entries += scheme.entries;
    schemes.push_back(
        fmt::format("{}:{}", json_string(scheme.id.empty() ? "other" : scheme.id), scheme.entries));
  }
  return fmt::format(R"({{"format_version":{},"entries":{},"schemes":{{{}}},"redirects":{},"mappings":{}}})",
                     stats.format_version, entries, join(schemes, ","), stats.redirects, stats.mappings);
}

}  // namespace sujet
