#pragma once

#include <string>
#include <vector>

#include "document/source_record.hpp"
#include "subject/scheme.hpp"

namespace sujet {

/// The scheme that a source's name or URI stands for; null where there is none, or several.
const Scheme* scheme_of_source(std::string_view source);
/// True where the source is not given, or is the GND.
bool allows_gnd(std::string_view source);

/// Some catalogues give the name of a class where its notation belongs.
bool looks_like_notation(std::string_view text);

/// Makes the headings of one fragment, and keeps track of the elements that went into them.
class HeadingMaker {
 public:
  /// `root` is that of a fragment in the record, which must outlive it.
  HeadingMaker(XmlNode root, SourceRecord& record) : root_{root}, record_{record}, uses_(root.size()) {}

  /// The reference lasts until the next call.
  Heading& add(XmlNode element, Kind kind);

  /// Adds the element's text as a label, unless it is blank. True where it did.
  bool add_label(Heading& heading, XmlNode element);
  /// The element's text for a label that is made of several; empty where it is blank.
  std::string_view take_part(Heading& heading, XmlNode element);
  /// The language that all those parts have; else the element's own.
  [[nodiscard]] std::string language_of_parts(const Heading& heading, XmlNode element) const;
  /// Adds the id in an attribute, or with an empty name in the element's text, if it stands for a URI.
  /// `source` may name its scheme. True where it did.
  bool add_id(Heading& heading, XmlNode element, std::string_view attribute, std::string_view source);

  /// Counts the element as read, with all that it holds.
  void use(XmlNode element);
  /// Counts the attribute as not read, if it has a value.
  void pass_over(XmlNode element, std::string_view attribute);

  /// Counts what was not read, under the names that `name_of` gives.
  void finish(std::string (*name_of)(XmlNode element) = nullptr);

 private:
  enum class Use : unsigned char { none, inside, whole };

  Use& use_of(XmlNode element) { return uses_[element.index() - root_.index()]; }
  void enter(XmlNode element);
  void find_unread(XmlNode element, std::vector<XmlNode>& unread);
  /// True where what was not read may tell namesakes apart, as variant names and roles do not.
  bool may_be_qualified(XmlNode element);

  XmlNode root_;
  SourceRecord& record_;
  std::size_t first_heading_ = record_.headings.size();
  std::vector<Use> uses_;
};

}  // namespace sujet
