#include <algorithm>

#include "formats/detection.hpp"
#include "read/cutter.hpp"
#include "read/envelope.hpp"
#include "text/byte_counts.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "xml/xml_markup.hpp"

namespace sujet {
namespace {

constexpr auto npos = std::string_view::npos;

/// Where a file may be cut: before a child of the root, unless it has units.
struct Seams {
  std::string_view member{};  ///< If given, the local name that such a child must have.
  XmlUnits units{};
  bool has_ids = false;  ///< That an rdf:ID is given once can be checked only in one piece.
};

bool closes(std::string_view end_tag, std::string_view start_tag) {
  const std::string_view name = end_tag.substr(2, end_tag.size() - 3);
  const bool is_plain = start_tag.size() > name.size() + 1 && start_tag.substr(1, name.size()) == name &&
                        (start_tag[name.size() + 1] == ' ' || start_tag[name.size() + 1] == '>');
  return is_plain || trim(name) == name_in(start_tag);
}

bool has_provided_object(std::string_view text) {
  constexpr std::string_view name = "ProvidedCHO";
  for (auto at = text.find(name); at != npos; at = text.find(name, at + 1)) {
    const std::size_t tag = text.rfind('<', at);
    if (tag != npos && !contains(text.substr(tag, at - tag), ">")) return true;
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
  Seams seams;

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

/// Each slice is a whole XML document, under copies of the start tags that are open at its cut.
class XmlCutter final : public Cutter {
 public:
  XmlCutter(const FormatEntry& cut_format, const Seams& seams, std::string_view prolog, bool watches_edm)
      : Cutter{cut_format}, seams_{seams}, prolog_{prolog}, watches_edm_{watches_edm} {}

  std::optional<std::size_t> find_cut(UncutText& uncut) override {
    while (uncut.text().size() <= usual_slice) {
      if (!uncut.read_on()) return std::nullopt;
    }
    opened_.clear();
    const std::optional<std::size_t> cut = scan(uncut, skip_by_counting(uncut.text()));
    const std::string_view body = uncut.text().substr(0, cut.value_or(0));
    has_passed_edm_ = has_passed_edm_ || (watches_edm_ && has_provided_object(body));
    return seams_.has_ids && may_have_id(body) ? std::nullopt : cut;
  }

  [[nodiscard]] std::string tail() const override {
    // The line break keeps the end tags out of excerpts.
    std::string tail = "\n";
    for (const std::string& tag : open_) tail.insert(1, "</" + std::string{name_in(tag)} + ">");
    return tail;
  }

  [[nodiscard]] std::string head() const override {
    std::string head = prolog_;
    for (const std::string& tag : open_) head.append(tag).append(&tag == open_.data() ? kept_ : "");
    return head + "\n";
  }

  [[nodiscard]] bool has_passed_edm() const override { return has_passed_edm_; }

 private:
  /// Where each bracket is a tag's, counting them gives the depth, at a tenth of the cost of a look at each
  /// tag. It gives the offset up to which that has worked.
  std::size_t skip_by_counting(std::string_view text) {
    if (open_.size() != 1 || seams_.units.is_unit != nullptr) return 0;
    const std::string_view root = name_in(open_[0]);
    const std::size_t end = text.rfind('>', usual_slice - std::min(usual_slice, root.size() + 4)) + 1;
    const TagCounts counts = byte_counters().tags(text, end, root);
    const std::size_t closed = 2 * counts.end_tags + counts.empty_tags;
    if (counts.opening != counts.closing || counts.other_markup > 0 || closed > counts.opening) return 0;
    opened_.resize(counts.opening - closed);
    return end;
  }

  [[nodiscard]] bool is_record(std::string_view tag, std::size_t depth) const {
    if (seams_.units.is_unit != nullptr) return seams_.units.is_unit(local_name_of(name_in(tag)));
    return depth == 1 && (seams_.member.empty() || local_name_of(name_in(tag)) == seams_.member);
  }

  /// False for an end tag that is wrong, or the root's.
  bool close(std::string_view text, Span end_tag) {
    if (open_.size() + opened_.size() <= 1) return false;
    const Span inner = opened_.empty() ? Span{} : opened_.back();
    const std::string_view start =
        opened_.empty() ? open_.back() : text.substr(inner.begin, inner.end - inner.begin);
    if (!start.empty() && !closes(text.substr(end_tag.begin, end_tag.end - end_tag.begin), start))
      return false;
    if (open_.empty() && kept_.empty() && is_one_of(local_name_of(name_in(start)), seams_.units.kept))
      kept_ = text.substr(inner.begin, end_tag.end - inner.begin);
    opened_.empty() ? open_.pop_back() : opened_.pop_back();
    return true;
  }

  std::optional<std::size_t> scan(UncutText& uncut, std::size_t start) {
    bool is_behind_record = false;
    std::string_view text = uncut.text().substr(start);
    classes_.classify(text);
    for (std::size_t at = 0;;) {
      const Span markup = next_markup(text, classes_, at);
      if (markup.end == npos) {
        if (!uncut.read_on()) return std::nullopt;
        classes_.classify(text = uncut.text().substr(start));
        continue;
      }
      const std::string_view tag = text.substr(markup.begin, markup.end - markup.begin);
      const std::size_t depth = open_.size() + opened_.size();
      const bool is_due = start + at >= usual_slice;
      if (tag[1] == '/') {
        if (!close(text, markup)) return std::nullopt;
        is_behind_record = is_due && is_record(tag, depth - 1);
      } else if (tag[1] != '!' && tag[1] != '?') {
        if (is_behind_record && is_record(tag, depth)) return start + cut_before(text, markup.begin, at);
        const bool is_empty = tag[tag.size() - 2] == '/';
        if (!is_empty) opened_.push_back(markup);
        is_behind_record = is_empty && is_due && is_record(tag, depth);
      }
      at = markup.end;
    }
  }

  std::size_t cut_before(std::string_view text, std::size_t record, std::size_t end_of_last_tag) {
    for (const Span span : opened_) open_.emplace_back(text.substr(span.begin, span.end - span.begin));
    // Whole lines make better excerpts.
    const auto line_end = text.substr(0, record).find('\n', end_of_last_tag);
    return line_end == npos ? record : line_end + 1;
  }

  Seams seams_;
  std::string prolog_;
  bool watches_edm_;
  bool has_passed_edm_ = false;
  std::vector<std::string> open_;  ///< The start tags at the last cut.
  std::vector<Span> opened_;       ///< Those inside them; empty where they were only counted.
  std::string kept_;               ///< See XmlUnits::kept.
  ByteClasses classes_;
};

}  // namespace

std::unique_ptr<Cutter> make_xml_cutter(std::string_view head, const Slicing& slicing) {
  const std::size_t root = find_root(head);
  if (root == npos) return nullptr;
  SeamTeller teller;
  try {
    parse_embedded_xml(head.substr(root), true, {}, teller);
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::document) throw;
  }
  const FormatEntry* format = teller.format;
  if (format == nullptr || (slicing.format != nullptr && slicing.format != format)) return nullptr;
  if (!(format->holding == Holding::statements ? slicing.of_statements : slicing.of_records)) return nullptr;
  if (slicing.keeps_edm_whole && has_provided_object(head)) return nullptr;
  return std::make_unique<XmlCutter>(*format, teller.seams, head.substr(0, root), slicing.is_split);
}

}  // namespace sujet
