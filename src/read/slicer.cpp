#include "read/slicer.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "formats/detection.hpp"
#include "read/envelope.hpp"
#include "text/encoding.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "text/text_editor.hpp"

namespace sujet {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t usual_slice = limits::mebibyte / 2;
constexpr std::size_t largest_slice = 4 * limits::mebibyte;

/// The offset behind the markup that starts at `at`; npos where the text ends first.
std::size_t end_of_markup(std::string_view text, std::size_t at) {
  const auto behind = [&](std::string_view close) {
    const auto found = text.find(close, at + 2);
    return found == npos ? npos : found + close.size();
  };
  if (at + 9 > text.size()) return npos;
  if (text[at + 1] == '?') return behind("?>");
  if (text[at + 1] == '!' && text[at + 2] != 'D')
    return text[at + 2] == '-' ? (at += 2, behind("-->")) : behind("]]>");
  static constexpr ByteSet special{">\"'"};
  for (at = special.find(text, at); at < text.size(); at = special.find(text, at + 1)) {
    if (text[at] == '>') return at + 1;
    at = text.find(text[at], at + 1);
    if (at == npos) break;
  }
  return npos;
}

/// The next markup from `at` on. Its end is npos where the text ends first.
Span next_markup(std::string_view text, const ByteClasses& classes, std::size_t at) {
  const auto find = [&](std::size_t from, char wanted) {
    for (from = classes.find<&ByteBlock::markup>(from); from < text.size() && text[from] != wanted;)
      from = classes.find<&ByteBlock::markup>(from + 1);
    return from;
  };
  const std::size_t begin = find(at, '<');
  if (begin + 1 >= text.size()) return {npos, npos};
  if (text[begin + 1] == '!' || text[begin + 1] == '?') return {begin, end_of_markup(text, begin)};
  for (at = classes.find<&ByteBlock::markup>(begin + 1); at < text.size();
       at = classes.find<&ByteBlock::markup>(at + 1)) {
    if (text[at] == '>') return {begin, at + 1};
    if (text[at] == '"' || text[at] == '\'') at = find(at + 1, text[at]);
    if (at >= text.size()) break;
  }
  return {begin, npos};
}

/// The offset of the root's start tag; npos behind a DTD with declarations.
std::size_t find_root(std::string_view head) {
  for (std::size_t at = head.find('<'); at != npos;) {
    const std::size_t end = end_of_markup(head, at);
    if (end == npos) break;
    const std::string_view markup = head.substr(at, end - at);
    if (markup.starts_with("<!D") && contains(markup, "[")) break;
    if (markup[1] != '?' && markup[1] != '!') return at;
    at = head.find('<', end);
  }
  return npos;
}

std::string_view name_in(std::string_view start_tag) {
  static constexpr ByteSet behind_name{" />", ByteSet::with_controls};
  return start_tag.substr(1, behind_name.find(start_tag, 1) - 1);
}

bool closes(std::string_view end_tag, std::string_view start_tag) {
  const std::string_view name = end_tag.substr(2, end_tag.size() - 3);
  const bool is_plain = start_tag.size() > name.size() + 1 && start_tag.substr(1, name.size()) == name &&
                        (start_tag[name.size() + 1] == ' ' || start_tag[name.size() + 1] == '>');
  return is_plain || trim(name) == name_in(start_tag);
}

bool has_rdf_id(std::string_view text) {
  for (auto id = text.find("ID"); id != npos; id = text.find("ID", id + 1)) {
    if (id > 0 && (text[id - 1] == ':' || is_space(text[id - 1])) &&
        trim(text.substr(id + 2, 8)).starts_with('='))
      return true;
  }
  return false;
}

/// Tells from the first three elements where a file may be cut.
class SeamTeller final : public XmlHandler {
 public:
  void start(const XmlElement& element) override {
    if (++count_ == 1) tell_by_root(element);
    if (count_ == 3 && doubted_ != nullptr && format_with_child(element.name) == doubted_)
      take_collection(doubted_);
    if (count_ == 3 || format != nullptr) throw Error{Message{}};
  }
  void end(std::uint64_t /*offset*/) override {}
  void text(const XmlText& /*text*/) override {}

  const FormatEntry* format = nullptr;
  Slicer::Seams seams;

 private:
  void tell_by_root(const XmlElement& root) {
    const FormatEntry* told = detect(root).format;
    if (told == nullptr) {
      take_collection(format_with_collection(root.name, false));
      doubted_ = format_with_collection(root.name, true);
      return;
    }
    const XmlReading& reading = *told->read_by<XmlReading>();
    seams = {.units = reading.units, .has_ids = told->holding == Holding::statements};
    if (reading.units.is_unit != nullptr || root.name.local == reading.sliced_root) format = told;
  }

  void take_collection(const FormatEntry* listed) {
    format = listed;
    if (listed != nullptr) seams.member = listed->read_by<XmlReading>()->collection.member;
  }

  int count_ = 0;
  const FormatEntry* doubted_ = nullptr;  ///< Only its records tell whether the root is its list.
};

/// Bytes that were read already, and then the rest of a file, if one is given.
class SliceSource final : public ByteSource {
 public:
  SliceSource(std::string bytes, std::shared_ptr<Source> rest)
      : bytes_{std::move(bytes)}, front_{bytes_}, rest_{std::move(rest)} {}

  std::size_t read(char* buffer, std::size_t size) override {
    const std::size_t count = front_.read(buffer, size);
    return count < size && rest_ ? count + rest_->bytes->read(buffer + count, size - count) : count;
  }

 private:
  std::string bytes_;
  MemorySource front_;
  std::shared_ptr<Source> rest_;
};

}  // namespace

std::optional<Slicer::Seams> Slicer::seams_of(const Source& source, const Slicing& slicing) {
  if (!source.bytes || !detect_encoding(source.bytes->head()).is_utf8()) return std::nullopt;
  const std::string_view head = source.bytes->head();
  const std::size_t root = find_root(head);
  const bool has_other_line_ends = contains(head, "\r") && !contains(head, "\n");
  if (root == npos || has_other_line_ends) return std::nullopt;
  SeamTeller teller;
  try {
    parse_embedded_xml(head.substr(root), true, {}, teller);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::document) throw;
  }
  const FormatEntry* format = teller.format;
  if (format == nullptr || (slicing.format != nullptr && slicing.format != format)) return std::nullopt;
  if (!(format->holding == Holding::statements ? slicing.of_statements : slicing.of_records))
    return std::nullopt;
  teller.seams.root = root;
  return teller.seams;
}

Slicer::Slicer(Source file, const Seams& seams)
    : file_{std::make_shared<Source>(std::move(file))}, seams_{seams} {
  // Offsets do not count a byte-order mark.
  const std::size_t mark = detect_encoding(file_->bytes->head()).byte_order_mark.size();
  prolog_ = file_->bytes->head().substr(mark, seams.root - mark);
  std::string skipped(mark, ' ');
  file_->bytes->read(skipped.data(), mark);
}

bool Slicer::read_on() {
  const std::size_t held = pending_.size();
  if (held > largest_slice) return false;
  const std::size_t step = held < usual_slice ? usual_slice - held + 16384 : held / 4;
  pending_.resize(held + step);
  pending_.resize(held + file_->bytes->read(pending_.data() + held, step));
  classes_.classify(pending_);
  return pending_.size() > held;
}

bool Slicer::is_record(std::string_view tag, std::size_t depth) const {
  if (seams_.units.is_unit != nullptr) return seams_.units.is_unit(local_name_of(name_in(tag)));
  return depth == 1 && (seams_.member.empty() || local_name_of(name_in(tag)) == seams_.member);
}

std::optional<std::size_t> Slicer::find_cut() {
  std::vector<Span> opened;  // In `pending_`, inside those of `open_`.
  bool is_behind_record = false;
  classes_.classify(pending_);
  for (std::size_t at = 0;;) {
    const std::string_view text = pending_;
    const auto [begin, end] = next_markup(text, classes_, at);
    if (end == npos && !read_on()) return std::nullopt;
    if (end == npos) continue;
    const auto tag_at = [text](Span span) { return text.substr(span.begin, span.end - span.begin); };
    const std::string_view tag = tag_at({begin, end});
    const std::size_t depth = open_.size() + opened.size();
    const bool is_due = at >= usual_slice;
    if (tag[1] == '/') {
      const std::string_view start =
          opened.empty() ? (depth == 0 ? "" : std::string_view{open_.back()}) : tag_at(opened.back());
      if (depth <= 1 || !closes(tag, start)) return std::nullopt;
      if (count_ == 0 && kept_.empty() && !opened.empty() &&
          is_one_of(local_name_of(name_in(start)), seams_.units.kept))
        kept_ = tag_at({opened.back().begin, end});
      is_behind_record = is_due && is_record(start, depth - 1);
      opened.empty() ? open_.pop_back() : opened.pop_back();
    } else if (tag[1] != '!' && tag[1] != '?') {
      if (is_behind_record && is_record(tag, depth)) {
        for (const Span span : opened) open_.emplace_back(tag_at(span));
        // Whole lines make better excerpts.
        const auto line_end = text.substr(0, begin).find('\n', at);
        return line_end == npos ? begin : line_end + 1;
      }
      const bool is_empty = tag[tag.size() - 2] == '/';
      if (!is_empty) opened.push_back({begin, end});
      is_behind_record = is_empty && is_due && is_record(tag, depth);
    }
    at = end;
  }
}

std::string Slicer::head() const {
  std::string head = prolog_;
  for (const std::string& tag : open_) head.append(tag).append(&tag == open_.data() ? kept_ : "");
  return head + "\n";
}

void Slicer::pass(std::string_view body) {
  classes_.count(0, body.size(), passed_.line, passed_.column);
  passed_.offset += body.size();
  pending_.erase(0, body.size());
  ++count_;
}

std::optional<Source> Slicer::next() {
  if (!file_) return std::nullopt;
  Source slice;
  slice.name = file_->name;
  slice.inner_name = file_->inner_name;
  slice.ordinal = file_->ordinal;
  slice.is_replaced = file_->is_replaced;
  std::string bytes = count_ == 0 ? "" : head();
  slice.slice = Slice{count_, {bytes.size(), passed_}};
  std::optional<std::size_t> cut;
  try {
    cut = find_cut();
  } catch (const Error& error) {
    slice.failure = fault_of_document(error, slice.name);
    file_.reset();
    return slice;
  }
  if (cut && seams_.has_ids && has_rdf_id(std::string_view{pending_}.substr(0, *cut))) cut.reset();

  const std::string_view body = std::string_view{pending_}.substr(0, cut.value_or(npos));
  bytes.reserve(bytes.size() + body.size() + 256);
  // The line break keeps the end tags out of excerpts.
  bytes.append(body).append(cut ? "\n" : "");
  for (std::size_t depth = cut ? open_.size() : 0; depth > 0; --depth)
    bytes.append("</").append(name_in(open_[depth - 1])).append(">");
  pass(body);
  slice.origin =
      std::make_unique<SliceSource>(std::move(bytes), cut ? nullptr : std::exchange(file_, nullptr));
  slice.open();
  return slice;
}

}  // namespace sujet
