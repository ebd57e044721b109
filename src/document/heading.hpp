#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <sujet/subject.hpp>

#include "rdf/graph.hpp"
#include "xml/xml_fragments.hpp"

namespace sujet {

/// A label as it was written, or as the parts of a heading make it up.
struct HeadingLabel {
  std::string text;
  std::string language;
  Position position;
  XmlFragments::Index element = XmlFragments::none;  ///< The one that says its language, if there is one.
};

/// An id that stands for a URI.
struct HeadingId {
  enum class Form {
    uri,
    coded,  ///< Behind MARC's code of its source, as in `(DE-588)4040802-4`.
    bare    ///< Another field names its scheme.
  };

  std::string uri;
  Form form = Form::uri;
  XmlFragments::Index element = XmlFragments::none;
  std::string_view attribute{};  ///< A constant; empty where the id is the element's text.
};

/// What the rules of one format need to know. ontologies/sujet.ttl has the properties.
struct HeadingFact {
  std::string_view property;  ///< A constant, without sujet's namespace.
  std::string value;
  Position position;
};

/// A subject as a catalogue format has it: LIDO, MODS, MARCXML or EAD. Its elements are in its record.
struct Heading {
  XmlFragments::Index element = XmlFragments::none;
  Kind kind = Kind::unknown;
  std::vector<HeadingLabel> labels{};  ///< None is blank.
  std::vector<HeadingId> ids{};
  std::string scheme{};
  std::string scheme_uri{};
  std::string code{};

  std::vector<XmlFragments::Index> texts{};  ///< The elements whose text the labels are made of.
  std::string plain_name{};  ///< The label as an authority file would have it, without dates; may be empty.
  std::vector<HeadingFact> facts{};
  std::string_view id_field{};  ///< A constant: where its id belongs, if that varies within the format.
  bool wants_uri = true;        ///< Not so a notation, a date, or a part of a heading that has one.
  bool may_link = true;         ///< It has room for an id.
  bool claims_source = true;    ///< An id has to be from `scheme`, if that is given.
  bool is_qualified = false;    ///< What was not read of it may tell namesakes apart.
  bool is_body = false;         ///< An agent that is no person.
  bool may_tag = true;          ///< Its version of the format lets a label have a language.
  bool must_stay = false;       ///< Though it is empty: its element holds more, or the record needs it.

  [[nodiscard]] bool is_empty() const { return labels.empty() && ids.empty() && code.empty(); }
};

/// In the common model.
Subject subject_of(const Heading& heading);

/// The names under which an authority file may have a label: as it is, and without MARC's full stop.
std::vector<std::string> names_for(std::string_view label);

/// States the heading as a subject of the transcript's `record`, under a blank node with that label.
void transcribe(const Heading& heading, const XmlFragments& elements, const Term& record,
                const std::string& label, Graph& graph);

}  // namespace sujet
