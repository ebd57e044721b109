#include "formats/jsonld/format.hpp"

#include <algorithm>

#include "formats/intake.hpp"
#include "formats/jsonld/writer.hpp"
#include "formats/rewriter.hpp"
#include "jsonld/statements.hpp"
#include "rdf/iri.hpp"
#include "text/skipping.hpp"

namespace sujet {
namespace {

/// Without a context, only keywords and IRIs mean anything.
Likeness detect(const Json& value) {
  if (value.type == Json::Type::array) return value.items.empty() ? Likeness::none : detect(value.items[0]);
  const auto is_keyword = [](const Json& member) { return jsonld::is_keyword(member.key); };
  const auto is_telling = [](const Json& member) {
    return member.key == "@graph" ||
           (has_scheme(member.key) && (contains(member.key, "://") || member.key.starts_with("urn:")));
  };
  const bool is_expanded = std::ranges::any_of(value.items, is_telling) ||
                           (!value.items.empty() && std::ranges::all_of(value.items, is_keyword));
  return is_expanded ? Likeness::certain : Likeness::none;
}

class NodeReader {
 public:
  explicit NodeReader(const StatementTarget& target)
      : expansion{target.contexts->store(), target.base, target.sink},
        statements_{target.sink, target.mender, target.labels, std::string{target.base}} {}

  void read(const Json& element, bool is_whole) {
    for (const jsonld::Item& node : expansion.expand_top(element, is_whole)) statements_.write(node);
  }

  jsonld::Expansion expansion;

 private:
  jsonld::Statements statements_;
};

void read(const Json& value, Intake& intake) {
  NodeReader{intake.start_statements(Format::jsonld)}.read(value, true);
}

JsonNodes::Reader open_nodes(const Json& head, Intake& intake) {
  const auto reader = std::make_shared<NodeReader>(intake.start_statements(Format::jsonld));
  reader->expansion.enter(head);
  return [reader](const Json& node) { reader->read(node, false); };
}

/// The other documents of a list may name the same blank nodes, whose labels a new version does not keep.
bool may_share_blank_nodes(const ParsedDocument& document, std::string_view file) {
  const bool has_others =
      contains(file.substr(0, document.span.begin), "{") || contains(file.substr(document.span.end), "{");
  for (TermId id = 0; has_others && skip_space(file).starts_with('[') && id < document.graph.terms().size();
       ++id) {
    if (document.graph.term(id).is_blank() && !BlankLabels::is_anonymous(document.graph.term(id).value))
      return true;
  }
  return false;
}

/// RDF takes a number of JSON as a double, which has 17 digits.
bool has_long_number(std::string_view json) {
  bool is_in_string = false;
  for (std::size_t at = 0, digits = 0; at < json.size(); ++at) {
    if (json[at] == '\\') {
      ++at;
    } else if (json[at] == '"') {
      is_in_string = !is_in_string;
    } else if (!is_in_string && json[at] != '.') {
      digits = is_digit(json[at]) ? digits + 1 : 0;
      if (digits > 17) return true;
    }
  }
  return false;
}

/// A context may make a link of what was meant as text, as schema.org's does of `"license": "CC BY 4.0"`.
bool is_text_taken_for_link(const Notice& notice) {
  return notice.kind == Notice::Kind::mended && !has_scheme(trim(notice.name)) &&
         contains(trim(notice.name), " ");
}

std::string on_one_line(std::string_view json) {
  std::string line;
  for (const std::string_view part : split(json, '\n')) line += skip_space(part);
  return line;
}

std::unique_ptr<DocumentEditor> edit(const EditingBasis& basis) {
  const ParsedDocument& document = basis.document;
  TextEditor& editor = basis.file.editor;
  if (std::ranges::any_of(document.notices, &Notice::is_loss) ||
      std::ranges::any_of(document.notices, is_text_taken_for_link) || has_spread_placeholder(basis) ||
      would_name_own_file(basis, true) || may_share_blank_nodes(document, editor.text()) ||
      has_long_number(editor.text().substr(document.span.begin, document.span.end - document.span.begin))) {
    basis.ledger.add(Remark::not_rewritten, document.name);
    return nullptr;
  }
  return make_rewriter(
      basis, make_jsonld_writer(document.own_base), [&editor, span = document.span](const std::string& json) {
        const bool has_lines = contains(editor.text().substr(span.begin, span.end - span.begin), "\n");
        editor.replace(span, has_lines ? std::string{trim(json)} : on_one_line(json));
      });
}

}  // namespace

constexpr FormatEntry jsonld_format{
    .format = Format::jsonld,
    .name = "jsonld",
    .extensions = "jsonld json-ld",
    .holding = Holding::statements,
    .reading = JsonReading{.detect = detect, .read = read, .nodes = {"@context", "@graph", open_nodes}},
    .writing = RdfWriting{make_jsonld_writer},
    .editing = edit,
    .profile = "ddb",
    .advice = "inJsonLd",
};

}  // namespace sujet
