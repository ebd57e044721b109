#include "check/user_shapes.hpp"

#include <algorithm>
#include <set>

#include "account/ledger.hpp"
#include "io/files.hpp"
#include "jsonld/context_store.hpp"
#include "rdf/names.hpp"
#include "shacl/shape_node.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr Term on_property = Term::iri("http://www.w3.org/2002/07/owl#onProperty");
constexpr Term has_value = Term::iri("http://www.w3.org/2002/07/owl#hasValue");

std::string key_of(const StatementPattern& pattern) {
  return to_string(pattern.subject) + ' ' + to_string(pattern.predicate) + to_string(pattern.object);
}

Remark remark_for(shacl::Oversight oversight) {
  switch (oversight) {
    case shacl::Oversight::unknown_term: return Remark::shape_term_unknown;
    case shacl::Oversight::undefined_shape: return Remark::shape_undefined;
    case shacl::Oversight::no_path: return Remark::shape_path_missing;
    default: return Remark::validator_missing;
  }
}

}  // namespace

class UserShapes::Loader {
 public:
  Loader(const CheckOptions& options, UserShapes& result) : options_{options}, result_{result} {}

  void run(const shacl::NativeTests& native_tests) {
    read(options_.shapes,
         [this](const Statement& statement, std::string_view file) { add_to_shapes(statement, file); });
    read(options_.background,
         [this](const Statement& statement, std::string_view) { add_to_background(statement); });
    background_.index();
    inherit();
    result_.shapes_ = shacl::compile_shapes(
        {model_, [this](const StatementPattern& pattern) { return place_of(pattern); },
         [this](shacl::Oversight oversight, const std::string& name, Diagnostic warning) {
           if (options_.strict_shapes &&
               (oversight == shacl::Oversight::unknown_term || oversight == shacl::Oversight::no_path))
             throw Error{ErrorKind::usage, std::move(warning)};
           ledger_.add(remark_for(oversight), name);
           warnings_.push_back(std::move(warning));
         }},
        native_tests);
    count_class_axioms();
    if (result_.shapes_.roots.empty()) {
      result_.notes_.push_back(
          {"no-targets", 1, true,
           say("no shape given with `CheckOptions::shapes` has a target, so they check nothing",
               "keine mit `CheckOptions::shapes` genannte Shape hat ein Ziel, sie prüfen also nichts")});
    }
    std::ranges::move(ledger_.notes(), std::back_inserter(result_.notes_));
    std::ranges::stable_sort(warnings_, {},
                             [](const Diagnostic& each) { return std::tie(each.file, each.position.line); });
    if (options_.on_warning) std::ranges::for_each(warnings_, std::cref(options_.on_warning));
    if (!options_.background.empty()) result_.background_.emplace(std::move(background_), result_.shapes_);
  }

 private:
  void read(const Inputs& inputs, const std::function<void(const Statement&, std::string_view)>& take) {
    if (inputs.empty()) return;
    std::set<std::string, std::less<>> paths;
    ReadOptions reading{.contexts = options_.contexts};
    reading.on_warning = [&](const Diagnostic& warning) {
      result_.notes_.push_back(
          {"shapes-mended", 1, true, {to_string(warning), to_string(warning, Language::german)}});
    };
    for_each_statement(
        inputs,
        [&](const Statement& statement, std::string_view file) {
          if (!paths.contains(file)) paths.emplace(file);
          take(statement, file);
        },
        reading);
    for (const Input& input : inputs) {
      if (input.kind() == Input::Kind::path || input.kind() == Input::Kind::list) paths.insert(input.name());
    }
    for (std::string path : paths) {
      // A member's name goes on behind that of its archive.
      while (!file_exists(path) && contains(path, "/")) path.resize(path.rfind('/'));
      if (const auto id = file_id(path == "-" ? "/dev/stdin" : path)) result_.files_.emplace(*id, path);
    }
    std::ranges::copy(options_.contexts.store().files(), std::inserter(result_.files_, result_.files_.end()));
  }

  void add_to_shapes(const Statement& statement, std::string_view file) {
    add({statement.subject, statement.predicate, statement.object},
        {std::string{file}, statement.position, {}});
    if (statement.predicate.value != ns::owl_imports) return;
    result_.notes_.push_back(
        {"import-not-followed", 1, true,
         say("owl:imports is not followed; give {} as a further `CheckOptions::shapes` file if "
             "its shapes are needed",
             "owl:imports wird nicht befolgt; nennen Sie {} mit einem weiteren "
             "`CheckOptions::shapes`, falls nötig",
             statement.object.value)});
  }

  void add(const Statement& triple, const Diagnostic& place) {
    model_.add(triple);
    for (const StatementPattern& pattern : {triple, {triple.subject, triple.predicate}, {triple.subject}})
      places_.try_emplace(key_of(pattern), place);
  }

  [[nodiscard]] Diagnostic place_of(const StatementPattern& wanted) const {
    for (const StatementPattern& pattern : {wanted, {wanted.subject, wanted.predicate}, {wanted.subject}}) {
      if (const auto found = places_.find(key_of(pattern)); found != places_.end()) return found->second;
    }
    return {};
  }

  /// Its blank nodes are none of a document's.
  void add_to_background(const Statement& statement) {
    std::array<std::string, 2> labels;
    const auto apart = [](const Term& term, std::string& label) {
      return term.is_blank() ? Term::blank(label.assign("background-").append(term.value)) : term;
    };
    background_.add(
        {apart(statement.subject, labels[0]), statement.predicate, apart(statement.object, labels[1])});
  }

  /// An instance of a class has the values that the restrictions above that class give a property.
  void inherit() {
    if (model_.match({.predicate = on_property}).empty()) return;
    for (const Statement& typing : model_.match({.predicate = Term::iri(ns::rdf_type)})) {
      for (const Term& above : shacl::classes_of(model_, typing.subject)) {
        const Term property = model_.object(above, on_property);
        if (!property.is_iri()) continue;
        for (const Term& value : model_.objects(above, has_value))
          add({typing.subject, property, value}, place_of({above, has_value, value}));
      }
    }
  }

  /// Those of classes that shapes belong to are used here, and are not meant for the data.
  void count_class_axioms() {
    std::set<std::string_view> of_shapes;
    for (const shacl::Shape& shape : result_.shapes_.shapes) {
      for (const Term& each : shacl::classes_of(model_, result_.shapes_.constants[shape.node]))
        of_shapes.insert(each.value);
    }
    for (const Statement& axiom : model_.match({.predicate = Term::iri(ns::rdfs_sub_class_of)})) {
      const Term& above = axiom.object;
      const bool is_about_data =
          axiom.subject.is_iri() && above.is_iri() && !above.value.starts_with(ns::sh) &&
          !of_shapes.contains(axiom.subject.value) && !model_.object(above, on_property);
      if (!is_about_data || background_.has(background_.find(axiom.subject),
                                            background_.find(axiom.predicate), background_.find(above)))
        continue;
      const Diagnostic place = place_of(axiom);
      ledger_.add(Remark::class_axiom_unseen, fmt::format("{}:{}", place.file, place.position.line));
    }
  }

  const CheckOptions& options_;
  UserShapes& result_;
  Model model_;
  Graph background_;
  std::map<std::string, Diagnostic> places_;
  Ledger ledger_;
  std::vector<Diagnostic> warnings_;
};

UserShapes::UserShapes(const CheckOptions& options, const shacl::NativeTests& native_tests) {
  Loader{options, *this}.run(native_tests);
}

}  // namespace sujet
