#pragma once

#include <map>

#include "jsonld/context.hpp"

namespace sujet::jsonld {

/// Adds the terms of one local context to an active one (4.2.2). It throws Error.
class TermDefiner {
 public:
  using Members = std::map<std::string_view, const Json*>;
  struct Setting {
    std::string_view url;
    bool protects;
    bool overrides_protected;
  };

  /// `validate` gets each term's own context. All must outlive it.
  TermDefiner(Context& context, const Members& members, const Setting& setting,
              FunctionRef<void(const Json&)> validate)
      : context_{context}, members_{members}, setting_{setting}, validate_{validate} {}

  void run();

 private:
  void define(std::string_view term);
  /// Nothing for a term that is to be passed over.
  std::optional<TermDefinition> read(const Json& member);
  void read_iri(const Json& member, const Json* id, TermDefinition& definition);
  std::string implied_iri(const Json& member);
  void read_option(const Json& member, const Json& option, TermDefinition& definition);
  std::string expand(std::string_view value);

  Context& context_;
  const Members& members_;
  Setting setting_;
  FunctionRef<void(const Json&)> validate_;
  std::map<std::string_view, bool> is_defined_;  ///< False while it is being defined.
  std::vector<const Json*> scoped_;
  std::size_t depth_ = 0;
};

/// Empty for null. Throws Error for anything but that, `ltr` and `rtl`.
std::string direction_in(const Json& member);

}  // namespace sujet::jsonld
