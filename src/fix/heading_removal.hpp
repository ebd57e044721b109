#pragma once

#include <map>
#include <set>

#include "formats/heading_editing.hpp"

namespace sujet {

/// Removes elements of one record, with the wrappers that they leave empty, as far as the schema allows.
class HeadingRemoval {
 public:
  /// Both must outlive it.
  HeadingRemoval(const XmlFragments& elements, const HeadingEditing& editing)
      : elements_{elements}, editing_{editing} {}

  /// False where the element has to stay.
  bool remove(XmlNode element);
  void carry_out(XmlPatch& patch) const;

 private:
  struct Children {
    std::size_t all = 0;
    std::size_t companions = 0;
  };

  Children& children_left(XmlNode parent);

  const XmlFragments& elements_;
  const HeadingEditing& editing_;
  std::set<XmlNode::Index> removed_;
  std::map<XmlNode::Index, Children> left_;
};

}  // namespace sujet
