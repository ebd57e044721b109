#pragma once

#include <array>
#include <string_view>

/// The rules that the check of EDM's XML reports. ontologies/europeana.ttl describes them.
namespace sujet::rule {

constexpr std::string_view record_count = "record-count";
constexpr std::string_view class_unknown = "class-unknown";
constexpr std::string_view node_nested = "node-nested";
constexpr std::string_view property_unknown = "property-unknown";
constexpr std::string_view property_order = "property-order";
constexpr std::string_view property_repeated = "property-repeated";
constexpr std::string_view property_missing = "property-missing";
constexpr std::string_view attribute_invalid = "attribute-invalid";
constexpr std::string_view value_invalid = "value-invalid";
constexpr std::string_view about_empty = "about-empty";
inline constexpr std::array of_edm_schema{
    record_count,      class_unknown,    node_nested,       property_unknown, property_order,
    property_repeated, property_missing, attribute_invalid, value_invalid,    about_empty};

}  // namespace sujet::rule
