#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <variant>

#include <sujet/format.hpp>

#include "document/holding.hpp"

namespace sujet {

class BlockWriter;
class DocumentEditor;
class Intake;
class Ledger;
class RdfWriter;
class TextStream;
class XmlHandler;
struct BlockSettings;
struct EditingBasis;
struct HeadingEditing;
struct Json;
struct Record;
struct StatementTarget;
struct XmlElement;
struct XmlName;

/// How much a payload looks like a format. Of those that it looks most like, the table's first is taken.
enum class Likeness { none, possible, certain };

/// For a format that is not read, not written or not edited.
struct Unsupported {};

/// A format's own list of records.
struct XmlCollection {
  /// `is_payload` says that the element stands in a record of an envelope.
  bool (*is_root)(const XmlName& name, bool is_payload) = nullptr;
  std::string_view member{};   ///< The local name of its records.
  std::string_view shelter{};  ///< The one element of a record that may hold another record.
};

/// The records that one payload has at any depth, and between which it may be cut. See Slicer.
struct XmlUnits {
  bool (*is_unit)(std::string_view local_name) = nullptr;
  std::string_view kept{};  ///< The local names, between spaces, of an element that every slice needs.
};

struct XmlReading {
  Likeness (*detect)(const XmlElement& root);
  /// The handler for the payload's elements, its root included.
  std::unique_ptr<XmlHandler> (*open)(Intake& intake);
  /// If given: true for a child that makes an element of any name a payload of this format.
  bool (*is_telling_child)(const XmlName& name) = nullptr;
  XmlCollection collection{};
  XmlUnits units{};
  std::string_view sliced_root{};  ///< The local name of a root between whose children a document may be cut.
};

/// For a format whose one document may be a long list of nodes, which is then read node by node.
struct JsonNodes {
  using Reader = std::function<void(const Json& node)>;

  std::string_view declaration{};  ///< The key that makes an object a whole document of the format.
  std::string_view list{};         ///< The key of that list, where it is not at the top.
  /// Starts the document. `head` has the declaration, if there is one.
  Reader (*open)(const Json& head, Intake& intake) = nullptr;
};

struct JsonReading {
  Likeness (*detect)(const Json& value);
  /// Throws Error at a value of the wrong type.
  void (*read)(const Json& value, Intake& intake);
  /// If given: true for an element of a list that is a subject alone. read() then gets an array of those.
  bool (*is_bare_subject)(const Json& element) = nullptr;
  JsonNodes nodes{};
};

/// The start of a text that is neither XML nor JSON.
struct TextHead {
  std::string_view text;
  std::string_view extension;
  bool prefers_lines = false;  ///< Faulty lines are to be passed, so they must not decide.
};

struct TextReading {
  Likeness (*detect)(const TextHead& head);
  /// Throws Error at the first fault.
  void (*read)(TextStream& text, const StatementTarget& target);
  bool is_in_lines = false;       ///< Each line can be read without the others.
  bool has_graph_blocks = false;  ///< A dot may then stand inside braces.
};

/// A layout of another format, which is read as that.
struct ReadAs {
  Format format;
};

struct RdfWriting {
  /// IRIs near `base`, if it is given, may be written as relative ones.
  std::unique_ptr<RdfWriter> (*make)(std::string_view base);
  bool needs_whole_documents = false;
};

/// The subjects of one or more records as one block.
struct BlockWriting {
  /// Throws Error for settings that the format cannot meet.
  std::unique_ptr<BlockWriter> (*make)(const BlockSettings& settings);
  std::string_view extension;  ///< Of a file with one block.
  std::string_view start;      ///< Of such a file, by which an earlier result is known.
  bool has_entries = false;    ///< The options on RAiD's entries apply.
};

/// Rows for each record.
struct TableWriting {
  std::string_view head;
  void (*append)(std::string& out, std::string_view file, const Record& record, Ledger& ledger);
};

/// Gives null for a document that it cannot edit.
using GraphEditing = std::unique_ptr<DocumentEditor> (*)(const EditingBasis& basis);

/// All that is known of a format. No member has a default, so the compiler flags one that is left out.
struct FormatEntry {
  Format format;
  std::string_view name;
  std::string_view extensions;  ///< Those that stand for it alone, between spaces.
  Holding holding;
  std::variant<Unsupported, XmlReading, JsonReading, TextReading, ReadAs> reading;
  std::variant<Unsupported, RdfWriting, BlockWriting, TableWriting> writing;
  std::variant<Unsupported, GraphEditing, const HeadingEditing*> editing;  ///< By `fix`.
  std::string_view profile;                                                ///< The default.
  /// The property of ontologies/sujet.ttl with a rule's advice for this format; empty where the rule's own
  /// fits.
  std::string_view advice;

  /// Null where it is read, or written, in another way or not at all.
  template <class Way>
  [[nodiscard]] const Way* read_by() const {
    return std::get_if<Way>(&reading);
  }
  template <class Way>
  [[nodiscard]] const Way* written_by() const {
    return std::get_if<Way>(&writing);
  }
};

}  // namespace sujet
