#pragma once

#include <string>

#include <sujet/error.hpp>

namespace sujet {

/// What a reader has to say of a place in a document that it reads all the same.
struct Notice {
  enum class Kind {
    mended,               ///< A fault with one plain reading was read that way.
    unknown_name,         ///< Valid RDF, but most likely a misspelling, such as rdf:About.
    field_left_out,       ///< An attribute or key of a subject that its format does not have.
    provenance_left_out,  ///< EDM's attributes beside text, which is no fault.
    key_dropped,          ///< A key of JSON-LD that makes no statement.
    value_dropped,        ///< A value of JSON-LD that makes none.
    value_invalid,        ///< The same, where it is no IRI or language tag and is not mended.
    edm_schema,           ///< What Europeana's schema refuses. It matters to its profile alone.
    bare_node  ///< A top-level node without any property, which makes no statement. The name is its IRI, if
               ///< any.

  };

  Kind kind = Kind::mended;
  Position position{};
  Message message{};
  std::string name{};       ///< What it is about, as an example for the summary.
  std::string_view rule{};  ///< For `edm_schema`: one of the constants.
  bool breaks_xml = false;  ///< For `mended`: no XML parser would read past it.

  /// True where something of the input is left out, and no finding says so.
  [[nodiscard]] bool is_loss() const {
    return kind == Kind::field_left_out || kind == Kind::key_dropped || kind == Kind::value_dropped ||
           kind == Kind::value_invalid;
  }
};

}  // namespace sujet
