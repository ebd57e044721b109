#include "fix/heading_removal.hpp"

#include "text/text.hpp"

namespace sujet {
namespace {

/// Something else may refer to an element with an id.
bool can_go(XmlNode element) {
  return !element.has_remark() && element.attribute("id").empty() && element.attribute("ID").empty();
}

}  // namespace

HeadingRemoval::Children& HeadingRemoval::children_left(XmlNode parent) {
  const auto [entry, is_new] = left_.try_emplace(parent.index());
  for (const XmlNode child : is_new ? parent : XmlNode{}) {
    ++entry->second.all;
    if (is_one_of(child.name(), editing_.companions)) ++entry->second.companions;
  }
  return entry->second;
}

bool HeadingRemoval::remove(XmlNode element) {
  if (!can_go(element)) return false;
  XmlNode top = element;
  for (XmlNode parent = top.parent(); parent; parent = top.parent()) {
    Children& left = children_left(parent);
    const bool is_emptied = left.all == 1 && !parent.has_own_text();
    if (is_emptied && is_one_of(parent.name(), editing_.wrappers) && can_go(parent)) {
      top = parent;
      continue;
    }
    if (left.all - left.companions == 1 && is_one_of(parent.name(), editing_.needy)) return false;
    --left.all;
    break;
  }
  removed_.insert(top.index());
  return true;
}

void HeadingRemoval::carry_out(XmlPatch& patch) const {
  std::uint64_t removed_to = 0;
  for (const XmlNode::Index index : removed_) {
    const XmlNode element = elements_[index];
    if (element.position().offset < removed_to) continue;
    patch.remove(element);
    removed_to = element.end_offset();
  }
}

}  // namespace sujet
