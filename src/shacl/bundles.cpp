#include "shacl/bundles.hpp"

#include <algorithm>

#include "shacl/decisions.hpp"

namespace sujet::shacl {
namespace {

bool can_be_bundled(const Shape& shape) {
  return shape.path && shape.is_trivial && !shape.is_deferred &&
         std::ranges::all_of(shape.constraints, judges_value_alone);
}

}  // namespace

std::vector<Bundle> bundles_among(const std::vector<Shape>& shapes, const std::vector<ShapeId>& roots) {
  std::vector<Bundle> bundles;
  for (std::size_t place = 0; place < std::min(roots.size(), Bundle::most_members); ++place) {
    const Shape& shape = shapes[roots[place]];
    if (!can_be_bundled(shape)) continue;
    const auto known = std::ranges::find_if(
        bundles, [&](const Bundle& each) { return shapes[each.members[0]].path == shape.path; });
    Bundle& bundle = known == bundles.end() ? bundles.emplace_back() : *known;
    bundle.members.push_back(roots[place]);
    bundle.places |= std::uint64_t{1} << place;
  }
  std::erase_if(bundles, [](const Bundle& bundle) { return bundle.members.size() < 2; });
  return bundles;
}

}  // namespace sujet::shacl
