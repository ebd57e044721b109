#include "check/profiles.hpp"

#include <algorithm>

#include "shacl/shape_node.hpp"
#include "subject/language.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "turtle/ontology.hpp"

namespace sujet {
namespace {

/// Adds the profile behind those that it includes, each once.
void add_layers(const Profile& profile, std::vector<const Profile*>& layers) {
  for (const std::string_view name : split(profile.includes, ' ')) {
    if (!name.empty()) add_layers(*profile_named(name), layers);
  }
  if (std::ranges::count(layers, &profile) == 0) layers.push_back(&profile);
}

std::vector<const Profile*> layers_of(const Profile& profile) {
  std::vector<const Profile*> layers;
  add_layers(profile, layers);
  return layers;
}

std::vector<Rule> rules_in(const Model& model) {
  std::vector<Rule> found;
  for (const Statement& named : model.match({.predicate = Term::iri("urn:sujet:id")})) {
    const auto message = [&](const std::string& property) {
      const std::vector<Term> texts = model.objects(named.subject, Term::iri(property));
      return Message{std::string{text_in(Language::english, texts)},
                     std::string{text_in(Language::german, texts)}};
    };
    // A rule may have further shapes; the one with a name describes it.
    if (message(shacl::sh("name")).english.empty()) continue;
    found.push_back({std::string{named.object.value},
                     severity_of(model.object(named.subject, Term::iri(shacl::sh("severity")))),
                     message(shacl::sh("name")), message(shacl::sh("description")),
                     message("urn:sujet:basis"), own_value(model, named.subject, "wrong"),
                     own_value(model, named.subject, "right")});
  }
  std::ranges::stable_sort(found, std::greater{}, &Rule::severity);
  return found;
}

}  // namespace

const Profile* profile_named(std::string_view name) {
  if (name == "none") return nullptr;
  const auto* found = std::ranges::find(known_profiles, name, &Profile::name);
  if (found != known_profiles.end()) return found;
  throw usage_error(say("there is no profile \"{}\"; choose one of {}, none",
                        "es gibt kein Profil „{}“; zur Wahl stehen {}, none", name, join(profiles(), ", ")));
}

bool are_akin(const Profile& one, const Profile& other) {
  const std::vector<const Profile*> layers = layers_of(one);
  return std::ranges::find_first_of(layers, layers_of(other)) != layers.end();
}

Model load_profile(const Profile& profile) {
  std::vector<std::string_view> files;
  for (const Profile* layer : layers_of(profile)) {
    if (!layer->parts.empty()) std::ranges::copy(split(layer->parts, ' '), std::back_inserter(files));
    files.push_back(layer->name);
  }
  Model model = load_ontology(fmt::format("{}.ttl", files[0]));
  for (unsigned layer = 1; layer < files.size(); ++layer) {
    const Model overlay = load_ontology(fmt::format("{}.ttl", files[layer]), layer);
    const std::vector<Statement> statements = overlay.match();
    for (const Statement& statement : statements) model.remove({statement.subject, statement.predicate});
    for (const Statement& statement : statements) model.add(statement);
  }
  return model;
}

Severity severity_of(const Term& shacl_severity) {
  if (shacl_severity.value == "http://www.w3.org/ns/shacl#Warning") return Severity::warning;
  return shacl_severity.value == "http://www.w3.org/ns/shacl#Info" ? Severity::info : Severity::error;
}

std::string_view text_in(Language language, const std::vector<Term>& texts) {
  for (const Term& text : texts) {
    if (text.language == (language == Language::german ? "de" : "en")) return text.value;
  }
  const auto distance = [&](const Term& text) {
    const std::string key = language_key(text.language);
    if (key == (language == Language::german ? "deu" : "eng")) return 0;
    return key.empty() ? 1 : (key == "eng" ? 2 : 3);
  };
  return texts.empty() ? std::string_view{} : std::ranges::min_element(texts, {}, distance)->value;
}

std::vector<std::string> profiles() {
  std::vector<std::string> names;
  names.reserve(known_profiles.size());
  for (const Profile& profile : known_profiles) names.emplace_back(profile.name);
  return names;
}

std::vector<Rule> rules(std::string_view profile) {
  const Profile* found = profile_named(profile);
  return rules_in(found == nullptr ? load_ontology("sujet.ttl") : load_profile(*found));
}

}  // namespace sujet
