#include "formats/editor.hpp"

#include "base/limits.hpp"
#include "text/text.hpp"
#include "xml/xml_markup.hpp"

namespace sujet {
namespace {

/// Of a large document in which no element has to be known for the sake of another: none but the root
/// declares a namespace, and none has an ID.
std::vector<Span> spans_if_plain(std::string_view text) {
  std::vector<Span> spans = text.size() < limits::mebibyte ? std::vector<Span>{} : top_level_spans(text);
  if (spans.size() < 2) return {};
  const std::string_view content = text.substr(spans[0].end);
  return contains(content, "xmlns") || may_have_id(content) ? std::vector<Span>{} : std::move(spans);
}

}  // namespace

void EditedFile::prepare_lazy_tree() { plain_spans_ = spans_if_plain(editor.text()); }

const XmlTree* EditedFile::tree_of(const XmlStretch& stretch, bool may_be_lazy) {
  if (std::exchange(tree_start_, stretch.begin) != stretch.begin) {
    try {
      const bool is_lazy = may_be_lazy && stretch.depth == 0;
      if (is_lazy && !plain_spans_) prepare_lazy_tree();
      std::vector<Span> spans = is_lazy ? plain_spans_.value() : std::vector<Span>{};
      spans.empty() ? tree_.emplace(editor.text(), stretch) : tree_.emplace(editor.text(), std::move(spans));
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::document) throw;
    }
  }
  return tree_ ? &*tree_ : nullptr;
}

}  // namespace sujet
