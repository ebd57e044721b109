#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>

#include "base/function_ref.hpp"
#include "json/json.hpp"
#include "text/text.hpp"

/// JSON-LD 1.1 to RDF. Sections are those of "JSON-LD 1.1 Processing Algorithms and API".
/// An empty IRI is the algorithms' null.
namespace sujet::jsonld {

/// A term's own context, which applies where the term is used.
struct ScopedContext {
  Json value;
  std::string text;  ///< Canonical.
  std::string url;   ///< Of the context that has it; empty for the document.
  std::uint64_t id = 0;
};

struct TermDefinition {
  enum Container : unsigned {
    list = 1,
    set = 2,
    index_map = 4,
    language_map = 8,
    id_map = 16,
    type_map = 32,
    graph = 64
  };

  std::string iri;
  std::string type;
  std::string index;
  std::string nest;
  std::optional<std::string> language;  ///< Empty for null.
  std::optional<std::string> direction;
  std::shared_ptr<const ScopedContext> context;
  unsigned containers = 0;
  bool is_prefix = false;
  bool is_protected = false;
  bool is_reverse = false;

  [[nodiscard]] bool has(unsigned any_container) const { return (containers & any_container) != 0; }
};

/// An active context (4.1). It does not change once it is processed, so threads may share it.
struct Context {
  std::unordered_map<std::string, std::shared_ptr<const TermDefinition>, TextHash, std::equal_to<>> terms;
  std::optional<std::string> base;  ///< Nothing for that of the document.
  std::string vocabulary;
  std::string language;
  std::string direction;
  std::shared_ptr<const Context> previous;  ///< For one that does not propagate.

  std::uint64_t id = 0;
  std::vector<std::pair<std::string, std::string>> prefixes;  ///< Sorted.

  /// Null where it has none.
  [[nodiscard]] const TermDefinition* find(std::string_view term) const {
    const auto found = terms.find(term);
    return found == terms.end() ? nullptr : found->second.get();
  }
};
using SharedContext = std::shared_ptr<const Context>;

bool is_keyword(std::string_view text);
/// True for `@` and letters, which is kept for the keywords of later versions.
bool looks_like_keyword(std::string_view text);
inline bool is_blank_id(std::string_view text) { return text.starts_with("_:"); }

/// What a relative IRI is relative to.
struct Relative {
  bool to_vocabulary = false;
  const std::string_view* document_base = nullptr;  ///< If set, also to the context's base, or else to this.
};

/// 5.2. `define` is called with each term before it is looked up.
std::string expand_iri(const Context& context, std::string_view value, Relative relative,
                       FunctionRef<void(std::string_view)> define);
std::string expand_iri(const Context& context, std::string_view value, Relative relative);

/// The error with the name that the specification gives it.
Error invalid(std::string_view code, const Message& explanation, const Position& position);

/// A number that no other context of the process has.
std::uint64_t new_context_id();

}  // namespace sujet::jsonld
