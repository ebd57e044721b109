#include "check/engine.hpp"

#include <algorithm>

#include "check/finding.hpp"
#include "check/native_tests.hpp"
#include "formats/table.hpp"
#include "rdf/names.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

bool applies(const Profile& profile, const ParsedDocument& document) {
  if (profile.is_for_whole_records()) return document.holding == Holding::statements;
  return profile.is_for_rdf || are_akin(profile, *profile_named(entry_of(document.format).profile));
}

}  // namespace

Checker::Engine::Engine(const CheckOptions& options)
    : options_{options}, native_tests_{native_tests(options.vocabulary)} {
  if (!options.profile.empty()) profile_named(options.profile);
  if (options.shapes.empty() && !options.background.empty()) {
    throw usage_error(
        say("`CheckOptions::background` is for `CheckOptions::shapes`; the profiles see a record as its "
            "portal does",
            "`CheckOptions::background` gilt für `CheckOptions::shapes`; die Profile sehen einen Datensatz "
            "wie sein Portal"));
  }
  if (!options.shapes.empty()) user_shapes_.emplace(options, native_tests_);
  demand_known_rules();
  options_.shapes.clear();
  options_.background.clear();
}

void Checker::Engine::demand_known_rules() const {
  for (const std::string& name : options_.ignore) {
    const auto has_it = [&](const shacl::Shapes& shapes) {
      return std::ranges::any_of(shapes.shapes,
                                 [&](const shacl::Shape& shape) { return is_named(shape.name, name); });
    };
    const bool is_no_shape = std::ranges::count(rule::without_shape, name) > 0;
    if (is_no_shape || (user_shapes_ && has_it(user_shapes_->shapes())) ||
        std::ranges::any_of(known_profiles,
                            [&](const Profile& profile) { return has_it(compiled(profile).shapes); })) {
      continue;
    }
    throw usage_error(say("there is no rule \"{}\" to ignore; sujet rules lists them",
                          "es gibt keine Regel „{}“; sujet rules nennt alle", name));
  }
}

const CompiledProfile& Checker::Engine::compiled(const Profile& profile) const {
  LazyProfile& entry = profiles_.at(static_cast<std::size_t>(&profile - known_profiles.data()));
  std::call_once(entry.once,
                 [&] { entry.compiled = std::make_unique<CompiledProfile>(profile, native_tests_); });
  return *entry.compiled;
}

const Profile* Checker::Engine::profile_for(const ParsedDocument& document) const {
  if (!options_.profile.empty()) {
    const Profile* named = profile_named(options_.profile);
    if (named == nullptr || applies(*named, document)) return named;
    if (named->is_for_whole_records()) {
      throw Error{say("the profile {} is for whole records in RDF, and this is {}; leave "
                      "`CheckOptions::profile` out to check its subjects",
                      "das Profil {} gilt für ganze Datensätze in RDF, dies ist aber {}; lassen Sie "
                      "`CheckOptions::profile` weg, um die Schlagwörter zu prüfen",
                      named->name, name_of(document.format)),
                  {1, 1}};
    }
    throw Error{say("the profile {} cannot check {}; convert the document first, or leave "
                    "`CheckOptions::profile` out",
                    "das Profil {} kann {} nicht prüfen; konvertieren Sie das Dokument zuerst oder lassen "
                    "Sie `CheckOptions::profile` weg",
                    named->name, name_of(document.format)),
                {1, 1}};
  }
  const Profile* usual = profile_named(entry_of(document.format).profile);
  return document.is_edm && !usual->for_edm.empty() ? profile_named(usual->for_edm) : usual;
}

Census Checker::Engine::check(const ParsedDocument& document, const CheckTakers& takers) const {
  const Profile* profile = document.error ? nullptr : profile_for(document);
  Census census = check_document(
      document, {options_, profile == nullptr ? nullptr : &compiled(*profile), user_shapes()}, takers);
  count_unindexed(census);
  return census;
}

RecordModel Checker::Engine::record_model() const {
  const Profile* named = options_.profile.empty() ? nullptr : profile_named(options_.profile);
  return named == nullptr ? RecordModel::subjects : named->model;
}

void Checker::Engine::count_unindexed(Census& census) const {
  if (options_.vocabulary == nullptr || options_.vocabulary->has_scheme("gnd")) return;
  for (const auto& [scheme, count] : census.uris) {
    if (scheme != nullptr && scheme->id == "gnd") census.ledger.add(Remark::gnd_not_indexed, {}, count);
  }
}

std::vector<Note> Checker::Engine::notes_on(const Census& census, std::uint64_t documents) const {
  std::vector<Note> notes = user_shapes_ ? user_shapes_->notes() : std::vector<Note>{};
  const auto warn = [&](const char* kind, Message message) {
    notes.push_back({kind, 1, true, std::move(message)});
  };
  if (options_.profile == "none" && !user_shapes_) {
    warn("no-rules",
         say("nothing to check but syntax: the profile is none, and there are no `CheckOptions::shapes`",
             "außer der Syntax ist nichts zu prüfen: Das Profil ist none, und `CheckOptions::shapes` fehlt"));
  }
  const bool is_about_subjects = options_.profile != "none" && record_model() == RecordModel::subjects;
  if (documents > 0 && census.subjects() == census.misspelt && is_about_subjects) {
    warn("no-subjects", say("no record has a subject (in RDF, dc:subject with dc = {})",
                            "kein Datensatz hat ein Schlagwort (in RDF dc:subject mit dc = {})", ns::dc));
  }
  Ledger unmet;
  for (std::size_t root = 0; user_shapes_ && root < census.met_roots.size(); ++root) {
    for (const shacl::ShapeId id : user_shapes_->shapes().roots[root]) {
      const shacl::Shape& shape = user_shapes_->shapes().shapes[id];
      if (census.met_roots[root] || is_ignored(shape.name, options_)) continue;
      unmet.add(Remark::shape_met_no_node,
                fmt::format("{}, {}:{}", shape.name, shape.place.file, shape.place.position.line));
    }
  }
  std::ranges::move(unmet.notes(), std::back_inserter(notes));
  return notes;
}

}  // namespace sujet
