#include "jsonld/context_processor.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "jsonld/json_values.hpp"
#include "jsonld/term_definer.hpp"
#include "rdf/iri.hpp"
#include "text/message.hpp"

namespace sujet::jsonld {
namespace {

/// A fault inside a context from elsewhere, as one of the place that uses it.
Error at_use(const Error& error, std::string_view file, const Position& use) {
  const Diagnostic fault = fault_of_document(error, file);
  if (fault.file.empty()) return Error{fault.message, use};
  return Error{
      say("in the context {}:{}: ", "im Kontext {}:{}: ", fault.file, fault.position.line) + fault.message,
      use};
}

}  // namespace

const SharedContext& ContextProcessor::initial() {
  static const SharedContext empty = std::make_shared<Context>();
  return empty;
}

SharedContext ContextProcessor::embed(const SharedContext& active, const Json& local) {
  return cached(fmt::format("{} {}", active->id, canonical_json(local)), active, local, {});
}

SharedContext ContextProcessor::enter(const SharedContext& active, const ScopedContext& scoped, Scope scope,
                                      const Position& use) {
  try {
    return cached(fmt::format("{}/{}/{}", active->id, scoped.id, static_cast<int>(scope)), active,
                  scoped.value,
                  {.url = scoped.url,
                   .overrides_protected = scope == Scope::property,
                   .propagates = scope != Scope::type});
  } catch (const Error& error) {
    throw at_use(error, {}, use);
  }
}

SharedContext ContextProcessor::cached(std::string key, const SharedContext& active, const Json& local,
                                       const Call& call) {
  if (const auto own = own_.find(key); own != own_.end()) return own->second;
  if (SharedContext known = store_.recall(key)) return known;
  has_used_base_ = false;
  work_ = 0;
  auto result = std::make_shared<Context>(*active);
  process(*result, local, call);
  result->id = new_context_id();
  result->prefixes.clear();
  for (const auto& [name, term] : result->terms) {
    if (term->is_prefix) result->prefixes.emplace_back(name, term->iri);
  }
  std::ranges::sort(result->prefixes);
  constexpr std::size_t most_own = 64;
  if (own_.size() == most_own) own_.clear();
  if (has_used_base_) return own_[std::move(key)] = result;
  store_.remember(std::move(key), result);
  return result;
}

void ContextProcessor::spend(std::size_t terms, const Position& position) {
  work_ += terms + 1;
  if (work_ <= limits::context_terms) return;
  throw invalid("context overflow",
                say("with all that it names, the context is beyond the limit of ",
                    "mit allem, was er nennt, überschreitet der Kontext die Grenze von ") +
                    number(limits::context_terms) + say(" terms", " Begriffen"),
                position);
}

void ContextProcessor::process(Context& result, const Json& local, Call call) {
  if (++call.depth > limits::context_depth) {
    throw invalid(
        "context overflow",
        say("contexts are nested deeper than the limit of {}; one may name itself",
            "Kontexte sind tiefer verschachtelt als die Grenze von {}; vielleicht nennt einer sich selbst",
            limits::context_depth),
        local.position);
  }
  if (const Json* propagate = member_of(local, "@propagate"))
    call.propagates = boolean_in(*propagate, "invalid @propagate value");
  if (!call.propagates && !result.previous) {
    spend(result.terms.size(), local.position);
    auto previous = std::make_shared<Context>(result);
    previous->id = new_context_id();
    result.previous = std::move(previous);
  }
  for (const Json& each : as_list(local)) {
    spend(each.items.size(), each.position);
    if (is_string(each)) {
      process_remote(result, each, call);
    } else if (each.is_object()) {
      process_object(result, each, call);
    } else if (!is_null(each)) {
      throw invalid(
          "invalid local context",
          say("a context is an object, a URL or null", "ein Kontext ist ein Objekt, eine URL oder null"),
          each.position);
    } else if (!call.overrides_protected && std::ranges::any_of(result.terms, [](const auto& term) {
                 return term.second->is_protected;
               })) {
      throw invalid("invalid context nullification",
                    say("null would remove protected terms", "null würde geschützte Begriffe entfernen"),
                    each.position);
    } else {
      SharedContext previous = call.propagates ? nullptr : result.previous;
      (result = {}).previous = std::move(previous);
    }
  }
}

std::shared_ptr<const Contexts::Store::Loaded> ContextProcessor::load(const Json& reference,
                                                                      std::string& url) {
  const std::string& text = reference.text;
  const std::string base = std::exchange(url, text);
  if (!has_scheme(text)) {
    has_used_base_ = has_used_base_ || !has_scheme(base);
    resolve_iri(has_scheme(base) ? std::string_view{base} : base_, text, url);
  }
  std::shared_ptr<const Contexts::Store::Loaded> loaded;
  try {
    loaded = store_.load(url);
    if (!loaded) loaded = store_.load(text);
  } catch (const Error& error) {
    throw at_use(error, {}, reference.position);
  }
  if (loaded) return loaded;
  throw Error{say("the context {0} is not at hand, and sujet fetches none; save it as a file and add "
                  "`ReadOptions::contexts` {0}=FILE",
                  "der Kontext {0} liegt nicht vor, und sujet ruft keinen ab; speichern Sie ihn als Datei "
                  "und ergänzen Sie "
                  "`ReadOptions::contexts` {0}=DATEI",
                  shorten(url.starts_with("file:") ? text : url, 200)),
              reference.position};
}

void ContextProcessor::process_remote(Context& result, const Json& reference, const Call& call) {
  Call inner = call;
  const auto loaded = load(reference, inner.url);
  if (call.only_validates && std::ranges::count(call.remote, inner.url) > 0) return;
  inner.remote.push_back(inner.url);
  inner.propagates = true;
  try {
    process(result, loaded->context, inner);
  } catch (const Error& error) {
    throw at_use(error, call.remote.empty() ? loaded->name : "", reference.position);
  }
}

void ContextProcessor::process_object(Context& result, const Json& object, const Call& call) {
  TermDefiner::Members members;
  std::shared_ptr<const Contexts::Store::Loaded> imported;
  if (const Json* import = member_of(object, "@import")) {
    string_in(*import, "invalid @import value");
    std::string url = call.url;
    imported = load(*import, url);
    if (!imported->context.is_object() || member_of(imported->context, "@import") != nullptr) {
      throw invalid("invalid context entry",
                    say("an imported context is one object, and imports nothing itself",
                        "ein importierter Kontext ist ein Objekt und importiert selbst nichts"),
                    import->position);
    }
    spend(imported->context.items.size(), import->position);
    for (const Json& member : imported->context.items) members[member.key] = &member;
  }
  for (const Json& member : object.items) members[member.key] = &member;
  const Json* protects = members.contains("@protected") ? members.at("@protected") : nullptr;
  for (const std::string_view key :
       {"@version", "@import", "@base", "@vocab", "@language", "@direction", "@propagate", "@protected"}) {
    if (const auto setting = members.extract(key)) read_setting(result, *setting.mapped(), call);
  }
  const auto validate = [&](const Json& scoped) {
    spend(result.terms.size(), scoped.position);
    Context copy = result;
    process(copy, scoped, {call.url, call.remote, true, true, true, call.depth});
  };
  TermDefiner{result,
              members,
              {call.url, protects != nullptr && protects->text == "true", call.overrides_protected},
              validate}
      .run();
}

void ContextProcessor::read_setting(Context& result, const Json& member, const Call& call) {
  const std::string& key = member.key;
  const auto text = [&](std::string_view code) { return is_null(member) ? "" : string_in(member, code); };
  if (key == "@version" && (member.type != Json::Type::number || number_in(member.text) != 1.1))
    throw invalid("invalid @version value", say("it has to be the number 1.1", "sie muss die Zahl 1.1 sein"),
                  member.position);
  if (key == "@propagate" || key == "@protected") boolean_in(member, "invalid " + key + " value");
  if (key == "@language") result.language = text("invalid default language");
  if (key == "@direction") result.direction = direction_in(member);
  const bool is_base = key == "@base" && call.remote.empty();
  if (!is_base && key != "@vocab") return;
  const std::string value = text(is_base ? "invalid base IRI" : "invalid vocab mapping");
  const bool is_relative = !is_null(member) && !has_scheme(value);
  has_used_base_ = has_used_base_ || (is_relative && !result.base);
  if (!is_base) {
    result.vocabulary = is_null(member) ? "" : expand_iri(result, value, {true, &base_});
    return;
  }
  std::string base = value;
  if (is_relative && result.base == "")
    throw invalid("invalid base IRI",
                  say("it is relative, and there is no base", "sie ist relativ, und es gibt keine Basis"),
                  member.position);
  if (is_relative) resolve_iri(result.base.value_or(std::string{base_}), value, base);
  result.base = std::move(base);
}

}  // namespace sujet::jsonld
