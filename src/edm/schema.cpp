#include "edm/schema.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "rdf/iri.hpp"
#include "rdf/names.hpp"
#include "rdf/prefixes.hpp"
#include "text/text.hpp"
#include "turtle/ontology.hpp"

namespace sujet::edm {
namespace {

constexpr auto prefixes = std::to_array<KnownPrefix>({
    {"cc", "http://creativecommons.org/ns#"},
    {"dc", ns::dc},
    {"dcterms", ns::dcterms},
    {"doap", "http://usefulinc.com/ns/doap#"},
    {"dqv", "http://www.w3.org/ns/dqv#"},
    {"ebucore", "http://www.ebu.ch/metadata/ontologies/ebucore/ebucore#"},
    {"edm", ns::edm},
    {"foaf", "http://xmlns.com/foaf/0.1/"},
    {"oa", "http://www.w3.org/ns/oa#"},
    {"odrl", "http://www.w3.org/ns/odrl/2/"},
    {"ore", "http://www.openarchives.org/ore/terms/"},
    {"owl", "http://www.w3.org/2002/07/owl#"},
    {"rdaGr2", "http://rdvocab.info/ElementsGr2/"},
    {"rdf", ns::rdf},
    {"rdfs", ns::rdfs},
    {"schema", "https://schema.org/"},
    {"skos", ns::skos},
    {"svcs", "http://rdfs.org/sioc/services#"},
    {"wgs84", "http://www.w3.org/2003/01/geo/wgs84_pos#"},
});

unsigned attributes_in(std::string_view words) {
  unsigned bits = 0;
  for (const std::string_view word : split(words, ' ')) {
    for (const std::string_view space : {ns::xml, ns::rdf, ns::edm})
      bits |= attribute_named(space, local_name(word));
  }
  return bits;
}

class Schema {
 public:
  Schema() {
    const Model model = load_ontology("edm-classes.ttl");
    const std::vector<Statement> targets = model.match({.predicate = shacl_term("targetClass")});
    for (const Statement& target : targets)
      classes.push_back({name_of(target.object.value),
                         value(model, target.subject, "nodeKind") != shacl_term("BlankNode").value,
                         {}});
    for (std::size_t index = 0; index < targets.size(); ++index) {
      std::vector<Property>& properties = classes[index].properties;
      for (const Term& shape : model.objects(targets[index].subject, shacl_term("property")))
        properties.push_back(read_property(model, shape));
      std::ranges::stable_sort(properties, {}, &Property::order);
    }
  }

  std::deque<Class> classes;

 private:
  Term shacl_term(std::string_view local) {
    return Term::iri(*names_.insert(std::string{ns::sh}.append(local)).first);
  }
  std::string_view value(const Model& model, const Term& shape, std::string_view parameter) {
    return model.object(shape, shacl_term(parameter)).value;
  }

  Property read_property(const Model& model, const Term& shape) {
    Property property{name_of(value(model, shape, "path")),
                      &form_at(model, model.object(shape, shacl_term("node")))};
    property.order = static_cast<std::uint32_t>(whole_number(value(model, shape, "order")));
    for (const std::string& most :
         {std::string{value(model, shape, "maxCount")}, own_value(model, shape, "maxElements")}) {
      if (!most.empty()) property.most = static_cast<std::uint32_t>(whole_number(most));
    }
    property.is_needed =
        !value(model, shape, "minCount").empty() && own_value(model, shape, "reportedBy").empty();
    return property;
  }

  const Form& form_at(const Model& model, const Term& shape) {
    const auto [entry, is_new] = forms_.try_emplace(std::string{shape.value});
    Form& form = entry->second;
    if (!is_new) return form;
    form.datatype = value(model, shape, "datatype");
    form.needed =
        form.datatype.empty() ? attributes_in(own_value(model, shape, "needs")) : Attribute::datatype;
    form.allowed = form.needed | attributes_in(own_value(model, shape, "attributes"));
    form.takes_text = !form.datatype.empty() || value(model, shape, "nodeKind").ends_with("Literal");
    form.is_compared_exactly = !own_value(model, shape, "isComparedExactly").empty();
    form.lexical_form = local_name(own_value(model, shape, "lexicalForm"));
    if (const std::string_view pattern = value(model, shape, "pattern"); !pattern.empty())
      form.pattern.emplace(pattern);
    for (const Term& text : model.objects(shape, shacl_term("description")))
      (text.language == "de" ? form.description.german : form.description.english) = text.value;
    const Name nested = name_of(value(model, shape, "class"));
    for (const Class& each : classes) {
      if (each.name.is(nested.space, nested.local)) form.nested = &each;
    }
    return form;
  }

  std::set<std::string> names_;
  std::map<std::string, Form> forms_;
};

}  // namespace

Name name_of(std::string_view iri) {
  const std::string_view local = local_name(iri);
  const std::string_view space = iri.substr(0, iri.size() - local.size());
  const auto* known = std::ranges::find(prefixes, space, &KnownPrefix::iri);
  if (known == prefixes.end()) return {space, std::string{local}, {}};
  return {known->iri, std::string{local}, known->name};
}

unsigned attribute_named(std::string_view space, std::string_view local) {
  if (local == "lang") return space == ns::xml ? Attribute::language : 0U;
  if (space == ns::rdf) {
    if (local == "resource") return Attribute::resource;
    if (local == "about") return Attribute::about;
    return local == "datatype" ? Attribute::datatype : 0U;
  }
  if (space != ns::edm) return 0;
  if (local == "wasGeneratedBy") return Attribute::generated_by;
  return local == "confidenceLevel" ? Attribute::confidence : 0U;
}

const Property* Class::find(std::string_view space, std::string_view local) const {
  const auto found =
      std::ranges::find_if(properties, [&](const Property& each) { return each.name.is(space, local); });
  return found == properties.end() ? nullptr : &*found;
}

const std::deque<Class>& classes() {
  static const Schema schema;
  return schema.classes;
}

const Class* find_class(std::string_view space, std::string_view local) {
  // Most RDF is not EDM, and need not wait for the schema.
  if (space == ns::rdf) return nullptr;
  for (const Class& each : classes()) {
    if (each.has_uri && each.name.is(space, local)) return &each;
  }
  return nullptr;
}

std::vector<bool> out_of_order(const std::vector<std::uint32_t>& orders) {
  // All but a longest ascending subsequence, found from the end so that of two swapped ones the second is
  // blamed.
  constexpr std::size_t none = SIZE_MAX;
  std::vector<std::size_t> heads;
  std::vector<std::size_t> next(orders.size(), none);
  for (std::size_t index = orders.size(); index-- > 0;) {
    const auto place = std::ranges::upper_bound(heads, orders[index], std::greater{},
                                                [&](std::size_t head) { return orders[head]; });
    if (place != heads.begin()) next[index] = *(place - 1);
    (place == heads.end() ? heads.emplace_back() : *place) = index;
  }
  std::vector<bool> must_move(orders.size(), true);
  for (std::size_t index = heads.empty() ? none : heads.back(); index != none; index = next[index])
    must_move[index] = false;
  return must_move;
}

}  // namespace sujet::edm
