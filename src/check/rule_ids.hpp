#pragma once

#include <array>
#include <string_view>

/// The ids of the rules that the code knows by name.
namespace sujet::rule {

using Id = std::string_view;

// These are no shapes. The readers report the first two, and the last names a repair alone.
constexpr Id syntax = "syntax";
constexpr Id rdf_name_unknown = "rdf-name-unknown";
constexpr Id label_untrimmed = "label-untrimmed";
inline constexpr std::array without_shape{syntax, rdf_name_unknown, label_untrimmed};

constexpr Id label_empty = "label-empty";
constexpr Id label_escaped = "label-escaped";
constexpr Id label_is_list = "label-is-list";
constexpr Id label_missing = "label-missing";
constexpr Id language_missing = "language-missing";
constexpr Id gnd_invalid = "gnd-invalid";
constexpr Id gnd_not_canonical = "gnd-not-canonical";
constexpr Id gnd_redirected = "gnd-redirected";
constexpr Id gnd_wrong_class = "gnd-wrong-class";
constexpr Id subject_is_place = "subject-is-place";
constexpr Id subject_literal = "subject-literal";
constexpr Id subject_type_conflict = "subject-type-conflict";
constexpr Id subject_untyped = "subject-untyped";
constexpr Id uri_as_text = "uri-as-text";
constexpr Id uri_missing = "uri-missing";
/// A test compares them with the shapes of `ddb`.
inline constexpr std::array with_shape{
    label_empty,           label_escaped,   label_is_list,   label_missing,    gnd_invalid,
    gnd_not_canonical,     gnd_redirected,  gnd_wrong_class, subject_is_place, subject_literal,
    subject_type_conflict, subject_untyped, uri_as_text,     uri_missing,      language_missing};

// Of the profiles for whole records. The check of a delivery reports the first three.
constexpr Id record_id_repeated = "record-id-repeated";
constexpr Id title_repeated = "title-repeated";
constexpr Id description_repeated = "description-repeated";
constexpr Id syntax_tolerated = "syntax-tolerated";
constexpr Id licence_unknown = "licence-unknown";
constexpr Id metadata_licence_unknown = "metadata-licence-unknown";
constexpr Id media_type_invalid = "media-type-invalid";
inline constexpr std::array of_whole_records{record_id_repeated, title_repeated,  description_repeated,
                                             syntax_tolerated,   licence_unknown, metadata_licence_unknown,
                                             media_type_invalid};

}  // namespace sujet::rule
