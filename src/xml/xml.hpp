#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/text_stream.hpp"
#include "rdf/mender.hpp"

namespace sujet {

/// The views last until the parse ends.
struct XmlName {
  std::string_view space;  ///< The namespace IRI.
  std::string_view local;
  std::string_view prefix;

  [[nodiscard]] bool is(std::string_view in_space, std::string_view name) const {
    return local == name && space == in_space;
  }
  [[nodiscard]] std::string qualified() const {
    return prefix.empty() ? std::string{local} : std::string{prefix}.append(":").append(local);
  }
};

struct XmlAttribute {
  XmlName name;
  std::string_view value;
};

struct XmlNamespace {
  std::string_view prefix;
  std::string_view iri;
};

struct XmlElement {
  XmlName name;
  std::span<const XmlAttribute> attributes;
  std::span<const XmlNamespace> declarations;
  Position position;  ///< Of the `<`; inside an entity, of the reference's end.

  [[nodiscard]] const XmlAttribute* find(std::string_view space, std::string_view local) const {
    for (const XmlAttribute& attribute : attributes) {
      if (attribute.name.is(space, local)) return &attribute;
    }
    return nullptr;
  }
};

/// A piece of an element's text.
struct XmlText {
  std::string_view value;
  /// For an error: the place of the first character behind the last markup that is no white space.
  const std::function<Position()>& locate;
};

/// Receives a document's content, with entities replaced. Views last for the call. It may throw.
class XmlHandler {
 public:
  XmlHandler() = default;
  XmlHandler(const XmlHandler&) = delete;
  XmlHandler& operator=(const XmlHandler&) = delete;
  virtual ~XmlHandler() = default;

  virtual void start(const XmlElement& element) = 0;
  /// `offset` is just behind the end tag.
  virtual void end(std::uint64_t offset) = 0;
  /// An element's text may come in several pieces.
  virtual void text(const XmlText& text) = 0;
  virtual void comment(std::string_view /*text*/) {}
  virtual void instruction(std::string_view /*target*/, std::string_view /*data*/) {}
  virtual void doctype() {}
  /// The start of an element that only stands round a stretch. Its end is reported if that is in the text.
  virtual void enclose(const XmlElement& /*element*/) {}
};

/// A part of a text that is well-formed between the tags of the elements round it.
struct XmlStretch {
  static constexpr std::uint64_t open_end = UINT64_MAX;

  std::uint64_t begin = 0;
  std::uint64_t end = open_end;
  std::size_t depth = 0;     ///< The number of those elements.
  std::string start_tags{};  ///< On one line.
  std::string end_tags{};    ///< Not used with an open end.
};

/// Where a document stands in its file, for those who edit it.
struct XmlPlace {
  XmlStretch stretch{};
  std::uint64_t root = 0;  ///< The offset of its root element.
};

/// The offset at which a text's XML starts. Blank lines before the declaration are a fault for the mender.
std::uint64_t start_of_xml(TextStream& text, const Mender* mender = nullptr);

/// Parses one document. Nothing external is ever loaded. Throws Error at the first fault.
void parse_xml(TextStream& text, XmlHandler& handler);

/// The same for a stretch, which does not begin before the last place located. Where another document
/// follows the first, it gives the offset of that.
std::optional<std::uint64_t> parse_first_xml(TextStream& text, const XmlStretch& stretch,
                                             XmlHandler& handler);

/// Parses a document that is the value at `place` in another. All its elements and faults get that line and
/// column. `is_decoded` says that it is UTF-8, whatever it declares.
void parse_embedded_xml(std::string_view bytes, bool is_decoded, const Position& place, XmlHandler& handler);

/// True for an XML name without a colon.
bool is_ncname(std::string_view name);
/// The longest end of `text` that is such a name.
std::string_view ncname_suffix(std::string_view text);

}  // namespace sujet
