#include "check/compiled_profile.hpp"

#include "text/text.hpp"
#include "turtle/ontology.hpp"

namespace sujet {

CompiledProfile::CompiledProfile(const Profile& source, const shacl::NativeTests& native_tests)
    : profile{source} {
  const Model model = load_profile(source);
  advice = Advice{model};
  shapes = shacl::compile_shapes({model}, native_tests);
  for (shacl::ShapeId id = 0; id < shapes.shapes.size(); ++id) {
    const Term node = shapes.constants[shapes.shapes[id].node];
    if (!node.is_iri()) continue;
    if (!own_value(model, node, "id").empty())
      severities.emplace(shapes.shapes[id].name, severity_of(shapes.constants[shapes.shapes[id].severity]));
    if (const std::string count = own_value(model, node, "points"); !count.empty())
      points.push_back({id, static_cast<std::uint32_t>(whole_number(count))});
  }
}

std::optional<Severity> CompiledProfile::severity_of_rule(std::string_view id) const {
  const auto found = severities.find(id);
  return found == severities.end() ? std::nullopt : std::optional{found->second};
}

}  // namespace sujet
