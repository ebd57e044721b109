#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sujet {

/// A stretch of a text, in bytes.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// A stretch of a changed text, and where it starts in the text before.
struct Origin {
  std::size_t begin = 0;
  std::size_t earlier_begin = 0;
  bool is_copy = false;  ///< Otherwise it is new, and all of it belongs to that one place.
};

/// Collects changes to a text, and knows its layout so that new parts look like their neighbours.
class TextEditor {
 public:
  /// `text` must outlive the editor.
  explicit TextEditor(std::string_view text);

  void replace(Span span, std::string replacement) { edits_.push_back({span, std::move(replacement)}); }
  void insert(std::size_t offset, std::string addition) { replace({offset, offset}, std::move(addition)); }
  /// Replaces the span by another stretch of the text as it was given.
  void replace_by_copy(Span span, Span source) {
    edits_.push_back(
        {span, std::string{text_.substr(source.begin, source.end - source.begin)}, source.begin});
  }
  /// Removes the span, and its line where nothing else is on it.
  void remove_with_line(Span span);

  /// As it was given.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] bool is_changed() const { return !edits_.empty(); }
  /// The changed text. Insertions at one place keep their order; a change inside a replaced span is void.
  /// `origins` gets those of its stretches, in order.
  [[nodiscard]] std::string result(std::vector<Origin>* origins = nullptr) const;

  /// The line end and indentation before `offset`; empty where it is not the first thing on its line.
  [[nodiscard]] std::string line_break_before(std::size_t offset) const;
  /// The indentation that the line at `inner` has beyond that at `outer`; two spaces where that does not
  /// show.
  [[nodiscard]] std::string indent_step(std::size_t outer, std::size_t inner) const;
  /// The offset behind the last character before `offset` that is no white space.
  [[nodiscard]] std::size_t end_of_text_before(std::size_t offset) const;

 private:
  struct Edit {
    Span span;
    std::string replacement;
    std::size_t source = std::string::npos;
  };

  std::string_view text_;
  std::string_view line_end_;
  std::vector<Edit> edits_;
};

/// The layout of new lines: what precedes a line, and one step of indentation. With an empty `line_break`
/// everything goes on one line.
struct Layout {
  std::string line_break;
  std::string step;

  [[nodiscard]] Layout deeper() const { return {line_break.empty() ? "" : line_break + step, step}; }
};

}  // namespace sujet
