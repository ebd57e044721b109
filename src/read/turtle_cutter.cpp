#include "formats/detection.hpp"
#include "io/files.hpp"
#include "rdf/iri.hpp"
#include "read/cutter.hpp"
#include "read/detect.hpp"
#include "text/skipping.hpp"

namespace sujet {
namespace {

constexpr auto npos = std::string_view::npos;

/// The first word of a statement. The statements of one subject are one node, so no cut comes between them.
std::string_view subject_at(std::string_view text, std::size_t at) {
  const std::string_view rest = skip_space_and_comments(text.substr(at));
  return rest.substr(0, rest.find_first_of(" \t\r\n"));
}

/// N-Triples and N-Quads.
class LineCutter final : public Cutter {
 public:
  using Cutter::Cutter;

  std::optional<std::size_t> find_cut(UncutText& uncut) override {
    do {
      const std::string_view text = uncut.text().substr(0, uncut.text().rfind('\n') + 1);
      for (std::size_t line = text.find('\n', usual_slice); line != npos && line + 1 < text.size();) {
        const std::size_t next = text.find('\n', line + 1);
        const std::string_view subject = subject_at(text, next);
        if (!subject.empty() && subject != subject_at(text, line)) return next + 1;
        line = next;
      }
    } while (uncut.read_on());
    return std::nullopt;
  }

  [[nodiscard]] std::string head() const override { return "\n"; }
};

/// Each slice starts with all the directives before it, on one line.
class TurtleCutter final : public Cutter {
 public:
  using Cutter::Cutter;

  std::optional<std::size_t> find_cut(UncutText& uncut) override {
    const std::size_t known = directives_.size();
    do {
      directives_.resize(known);
      const std::string_view text = uncut.text().substr(0, uncut.text().rfind('\n') + 1);
      if (const std::size_t cut = scan(text); cut != npos) return cut;
    } while (!is_lost_ && uncut.read_on());
    return std::nullopt;
  }

  [[nodiscard]] std::string head() const override { return directives_ + "\n"; }

 private:
  static constexpr std::size_t longest_head = std::size_t{64} << 10U;

  /// The offset behind the string that starts at `at`.
  static std::size_t end_of_string(std::string_view text, std::size_t at) {
    const std::string_view quote =
        text.substr(at, text.substr(at + 1).starts_with(std::string(2, text[at])) ? 3 : 1);
    for (at += quote.size(); (at = ByteStops<0, '"', '\'', '\\'>::find(text, at)) < text.size();
         at += text[at] == '\\' ? 2U : 1U) {
      if (text.substr(at).starts_with(quote)) return at + quote.size();
    }
    return text.size();
  }

  static bool starts_directive(std::string_view text) {
    for (const std::string_view word : {"@prefix", "@base", "prefix", "base"}) {
      if (text.size() > word.size() && starts_ignoring_case(text, word) &&
          contains(" \t\r\n<#:", text.substr(word.size(), 1)))
        return word[0] == '@' || text[word.size()] != ':';
    }
    return false;
  }

  /// Keeps those that start at `at`, and gives the offset behind them.
  std::size_t take_directives(std::string_view text, std::size_t at) {
    for (;;) {
      const std::string_view rest = skip_space_and_comments(text.substr(at));
      if (!starts_directive(rest)) return at;
      const std::size_t open = rest.find('<');
      const std::size_t close = not_in_iri.find(rest, std::min(open, rest.size() - 1) + 1);
      const std::size_t end = rest[0] == '@' ? rest.find_first_not_of(" \t", close + 1) : close;
      const bool is_plain = end < rest.size() && rest[close] == '>' &&
                            rest[end] == (rest[0] == '@' ? '.' : '>') &&
                            rest.substr(0, open).find_first_of("#\r\n") == npos;
      is_lost_ = !is_plain || directives_.size() > longest_head;
      if (is_lost_) return text.size();
      directives_.append(rest.substr(0, end + 1)) += ' ';
      at = text.size() - rest.size() + end + 1;
    }
  }

  /// Gives npos where the text has no cut.
  std::size_t scan(std::string_view text) {
    std::size_t statement = take_directives(text, 0);
    for (std::size_t at = statement;
         (at = ByteStops<0, '"', '\'', '<', '#', '.', '\\'>::find(text, at)) < text.size();) {
      const char c = text[at];
      if (c == '"' || c == '\'') {
        at = end_of_string(text, at);
      } else if (c == '<' || c == '#') {
        at = std::min(c == '<' ? text.find('>', at) : text.find_first_of("\r\n", at), text.size());
      } else if (c == '\\') {
        at += 2;
      } else if (!is_space(text[++at])) {
        // The dot may be part of a name or a number, or end a statement.
        is_lost_ = starts_directive(skip_space_and_comments(text.substr(at)));
        if (is_lost_) return npos;
      } else {
        const std::size_t line_end = text.find_first_not_of(" \t\r", at);
        const std::string_view next = at < usual_slice ? "" : subject_at(text, at);
        if (!next.empty() && text[line_end] == '\n' && next != subject_at(text, statement))
          return line_end + 1;
        statement = at = take_directives(text, at);
      }
    }
    return npos;
  }

  std::string directives_;
  bool is_lost_ = false;  ///< A directive is written in a way that only a parser can follow.
};

}  // namespace

std::unique_ptr<Cutter> make_turtle_cutter(std::string_view head, const std::string& name,
                                           const Slicing& slicing) {
  if (!slicing.of_statements || slicing.is_split || detect_syntax(head, name) != Syntax::other_text)
    return nullptr;
  const std::string extension = extension_of(name);
  const FormatEntry* format = slicing.format != nullptr
                                  ? slicing.format
                                  : detect(TextHead{telling_start(head), extension, false}).format;
  const auto* reading = format->read_by<TextReading>();
  if (reading != nullptr && reading->is_in_lines) return std::make_unique<LineCutter>(*format);
  return reading != nullptr && !reading->has_graph_blocks ? std::make_unique<TurtleCutter>(*format) : nullptr;
}

}  // namespace sujet
