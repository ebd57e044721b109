#include "jsonld/context.hpp"

#include <algorithm>
#include <atomic>

#include "rdf/iri.hpp"
#include "text/message.hpp"

namespace sujet::jsonld {

bool is_keyword(std::string_view text) {
  return text.starts_with('@') &&
         is_one_of(
             text,
             "@id @type @value @language @context @graph @list @set @base @container @direction @import "
             "@included @index @json @nest @none @prefix @propagate @protected @reverse @version @vocab");
}

bool looks_like_keyword(std::string_view text) {
  return text.size() > 1 && text[0] == '@' && std::ranges::all_of(text.substr(1), is_letter);
}

std::string expand_iri(const Context& context, std::string_view value, Relative relative,
                       FunctionRef<void(std::string_view)> define) {
  if (looks_like_keyword(value)) return std::string{is_keyword(value) ? value : ""};
  define(value);
  const TermDefinition* term = context.find(value);
  if (term != nullptr && (relative.to_vocabulary || is_keyword(term->iri))) return term->iri;
  if (const std::size_t colon = value.find(':', 1); colon != std::string_view::npos) {
    const std::string_view suffix = value.substr(colon + 1);
    const bool is_compact = !is_blank_id(value) && !suffix.starts_with("//");
    if (is_compact) define(value.substr(0, colon));
    const TermDefinition* prefix = is_compact ? context.find(value.substr(0, colon)) : nullptr;
    if (prefix != nullptr && prefix->is_prefix && !prefix->iri.empty())
      return std::string{prefix->iri}.append(suffix);
    // With space before it an IRI is faulty, but not relative.
    if (!is_compact || has_scheme(trim(value))) return std::string{value};
  }
  if (relative.to_vocabulary && !context.vocabulary.empty())
    return std::string{context.vocabulary}.append(value);
  std::string iri{value};
  if (relative.document_base == nullptr) return iri;
  const std::string_view base = context.base ? std::string_view{*context.base} : *relative.document_base;
  if (!base.empty()) resolve_iri(base, value, iri);
  return iri;
}

std::string expand_iri(const Context& context, std::string_view value, Relative relative) {
  return expand_iri(context, value, relative, [](std::string_view) {});
}

Error invalid(std::string_view code, const Message& explanation, const Position& position) {
  return Error{say("not valid JSON-LD ({}): ", "kein gültiges JSON-LD ({}): ", code) + explanation, position};
}

std::uint64_t new_context_id() {
  static std::atomic<std::uint64_t> count = 0;
  return ++count;
}

}  // namespace sujet::jsonld
