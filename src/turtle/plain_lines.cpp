#include "turtle/plain_lines.hpp"

#include <charconv>

#include "rdf/iri.hpp"

namespace sujet {
namespace {

constexpr std::size_t longest_line = std::size_t{1} << 20U;

/// Each step leaves `at_` behind what it has read, or gives false. The text ends in a line feed, which stops
/// all.
class LineReader {
 public:
  LineReader(bool has_graphs, const BlankLabels& labels) : has_graphs_{has_graphs}, labels_{labels} {}

  /// The offset behind the line at `start`, or 0 where it is not plain. `statement` has no subject for a
  /// blank line or a comment.
  std::size_t read(std::string_view text, std::size_t start) {
    text_ = text;
    at_ = start;
    statement.subject = statement.graph = {};
    skip_gap();
    if (!is_at_end_of_line() && !read_statement()) return 0;
    if (text_[at_] == '#') at_ = ByteStops<0, '\n', '\r'>::find(text_, at_);
    if (text_[at_] == '\r') ++at_;
    return text_[at_] == '\n' ? at_ + 1 : 0;
  }

  Statement statement;
  std::size_t object_start = 0;

 private:
  [[nodiscard]] bool is_at_end_of_line() const {
    return text_[at_] == '\n' || text_[at_] == '\r' || text_[at_] == '#';
  }

  bool skip_gap() {
    while (text_[at_] == ' ' || text_[at_] == '\t') ++at_;
    return true;
  }

  bool read_statement() {
    if (!(read_node(statement.subject, buffers_[0]) && skip_gap() && read_iri(statement.predicate) &&
          skip_gap()))
      return false;
    object_start = at_;
    if (!((text_[at_] == '"' ? read_literal(statement.object) : read_node(statement.object, buffers_[1])) &&
          skip_gap()))
      return false;
    if (text_[at_] != '.' && !(has_graphs_ && read_node(statement.graph, buffers_[2]) && skip_gap()))
      return false;
    return text_[at_++] == '.' && skip_gap() && is_at_end_of_line();
  }

  bool read_iri(Term& term) {
    if (text_[at_] != '<') return false;
    const std::size_t end = not_in_iri.find(text_, ++at_);
    term = Term::iri({text_.data() + at_, end - at_});
    at_ = end + 1;
    return text_[end] == '>' &&
           (term.value.starts_with("http:") || term.value.starts_with("https:") || has_scheme(term.value));
  }

  bool read_node(Term& term, std::string& label) {
    if (text_[at_] != '_') return read_iri(term);
    if (text_[at_ + 1] != ':' || !is_alphanumeric(text_[at_ + 2])) return false;
    const std::size_t start = at_ += 2;
    while (is_alphanumeric(text_[at_]) || text_[at_] == '_' || text_[at_] == '-') ++at_;
    labels_.named(text_.substr(start, at_ - start), label);
    term = Term::blank(label);
    return text_[at_] == ' ' || text_[at_] == '\t';
  }

  bool read_literal(Term& term) {
    std::size_t start = ++at_;
    value_.clear();
    for (at_ = StringStops::find(text_, at_); text_[at_] == '\\';
         at_ = StringStops::find(text_, start = at_)) {
      value_.append(text_, start, at_ - start);
      if (!read_escape()) return false;
    }
    if (text_[at_] != '"') return false;
    const std::string_view last = text_.substr(start, at_++ - start);
    term = Term::literal(value_.empty() ? last : std::string_view{value_.append(last)});
    if (text_[at_] == '@') {
      for (start = ++at_; is_alphanumeric(text_[at_]) || text_[at_] == '-';) ++at_;
      term.language = text_.substr(start, at_ - start);
      return text_[at_] != '_' && is_language_tag(term.language);
    }
    if (text_[at_] != '^') return true;
    Term datatype;
    const bool is_read = text_[at_ + 1] == '^' && (at_ += 2, read_iri(datatype));
    term.datatype = datatype.value;
    return is_read;
  }

  bool read_escape() {
    const char kind = text_[at_ + 1];
    at_ += 2;
    if (const auto simple = std::string_view{"tbnrf\"'\\"}.find(kind); simple != std::string_view::npos) {
      value_ += "\t\b\n\r\f\"'\\"[simple];
      return true;
    }
    const std::size_t digits = kind == 'u' ? 4 : 8;
    if ((kind != 'u' && kind != 'U') || at_ + digits >= text_.size()) return false;
    std::uint32_t code = 0;
    const char* first = text_.data() + at_;
    at_ += digits;
    const bool is_character = std::from_chars(first, first + digits, code, 16).ptr == first + digits &&
                              code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    if (is_character) append_utf8(value_, code);
    return is_character;
  }

  bool has_graphs_;
  const BlankLabels& labels_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::array<std::string, 3> buffers_;
  std::string value_;
};

/// False at the end, and at bytes that Serd's guard is to report.
bool read_on(TextStream& text) {
  try {
    return text.more();
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::document) throw;
    return false;
  }
}

}  // namespace

std::uint64_t read_plain_lines(TextStream& text, bool has_graphs, const BlankLabels& labels,
                               const std::function<void(const Statement&)>& take) {
  LineReader reader{has_graphs, labels};
  Position place = text.locate(text.behind_head().offset);
  if (!text.has_plain_lines()) return place.offset;
  do {
    const std::string_view rest = text.from(place.offset);
    const std::string_view lines = rest.substr(0, rest.rfind('\n') + 1);
    for (std::size_t at = 0; at < lines.size();) {
      const std::size_t end = reader.read(lines, at);
      if (end == 0) return text.skip_to(place), place.offset;
      if (reader.statement.subject) {
        const std::string_view before = lines.substr(at, reader.object_start - at);
        reader.statement.position = {place.line, 1 + static_cast<std::uint32_t>(count_characters(before)),
                                     place.offset + before.size()};
        take(reader.statement);
      }
      place = {place.line + 1, 1, place.offset + (end - std::exchange(at, end))};
    }
    text.skip_to(place);
  } while (text.end() - place.offset < longest_line && read_on(text));
  return place.offset;
}

}  // namespace sujet
