#include "read/line_documents.hpp"

#include <vector>

#include "rdf/term.hpp"
#include "text/message.hpp"

namespace sujet {
namespace {

constexpr std::size_t largest_batch = std::size_t{96} << 10U;
/// A faulty line waits for the end of its node, so that it does not part that. This many do not.
constexpr std::size_t most_waiting_faults = 100;

/// Parses the lines in batches. It holds back the statements of the latest line, as a parser gives them
/// before it has seen whether the line ends well.
class LineDocuments final : private StatementSink {
 public:
  LineDocuments(TextStream& text, const FormatEntry& format, PayloadListener& listener)
      : text_{text}, format_{format}, listener_{listener} {}

  void run() {
    listener_.start_envelope();
    start_document();
    // After a fault the batches start again at one line, and double.
    std::size_t size = largest_batch;
    for (std::string_view batch = next_batch(size); !batch.empty(); batch = next_batch(size)) {
      const bool is_one_line = batch.find('\n') >= batch.size() - 1;
      try {
        parse(batch);
        release_line();
        offset_ += batch.size();
        size = std::min(2 * batch.size(), largest_batch);
      } catch (const Error& error) {
        if (is_passing_on_) throw;
        drop_line();
        if (is_one_line) add_fault(fault_of_line(error, batch));
        offset_ = is_one_line ? offset_ + batch.size() : start_of_unreleased(batch);
        size = 1;
      }
    }
    end_document();
  }

 private:
  /// Whole lines, at least one, of about that size. Empty at the end of the text.
  std::string_view next_batch(std::size_t size) {
    for (;;) {
      batch_start_ = text_.locate(offset_);
      const std::string_view rest = text_.from(offset_);
      std::size_t last = rest.substr(0, size).rfind('\n');
      if (last == std::string_view::npos) last = rest.find('\n');
      if (last != std::string_view::npos) return rest.substr(0, last + 1);
      try {
        if (!text_.more()) return text_.from(offset_);
      } catch (const Error& error) {
        if (!text_.is_at_bad_bytes()) throw;
        add_fault(fault_of_document(error));
        skip_line();
      }
    }
  }

  void skip_line() {
    do {
      const std::size_t end = text_.from(offset_).find('\n');
      offset_ = end == std::string_view::npos ? text_.end() : offset_ + end + 1;
      if (end != std::string_view::npos) return;
      text_.locate(offset_);
    } while (text_.more_despite_bad_bytes());
  }

  void parse(std::string_view batch) {
    MemorySource bytes{batch};
    TextStream lines{bytes, {.is_decoded = true}};
    released_line_ = 0;
    const StatementTarget& target = target_.value();
    format_.read_by<TextReading>()->read(
        lines, {*this, target.mender, target.labels, target.base, target.provenance});
  }

  [[nodiscard]] std::uint64_t start_of_unreleased(std::string_view batch) const {
    std::size_t at = 0;
    for (std::uint32_t line = 1; line <= released_line_; ++line) at = batch.find('\n', at) + 1;
    return offset_ + at;
  }

  void statement(const Statement& statement) override {
    go_to_line(statement.position.line);
    if (held_count_ == held_.size()) held_.emplace_back();
    OwnedStatement& held = held_[held_count_++];
    held.assign(statement);
    held.position = in_file(held.position);
  }

  void notice(const Notice& notice) override {
    go_to_line(notice.position.line);
    notices_.emplace_back(notice).position = in_file(notice.position);
  }

  [[nodiscard]] Position in_file(Position in_batch) const {
    in_batch.line += batch_start_.line - 1;
    if (in_batch.offset != Position::no_offset) in_batch.offset += batch_start_.offset;
    return in_batch;
  }

  [[nodiscard]] Diagnostic fault_of_line(const Error& error, std::string_view line) const {
    Diagnostic fault = fault_of_document(error);
    // The parser has taken the end of the line for that of the file.
    if (fault.position.line > 1 || fault.position.offset == line.size()) {
      return {{},
              batch_start_,
              say("the line is no whole statement; it must end with a dot",
                  "die Zeile ist keine ganze Aussage; sie muss mit einem Punkt enden")};
    }
    fault.position = in_file(fault.position);
    return fault;
  }

  void go_to_line(std::uint32_t line) {
    if (line != held_line_) release_line();
    held_line_ = line;
  }

  void release_line() {
    if (held_count_ == 0 && notices_.empty()) return;
    is_passing_on_ = true;
    if (held_count_ > 0 && held_[0].subject.value != node_) {
      node_ = held_[0].subject.value;
      target_.value().sink.boundary();
      if (!faults_.empty()) report_faults();
    }
    for (const Notice& notice : notices_) target_.value().sink.notice(notice);
    for (std::size_t index = 0; index < held_count_; ++index)
      target_.value().sink.statement(held_[index].view());
    is_passing_on_ = false;
    has_statements_ = true;
    released_line_ = held_line_;
    drop_line();
  }

  void drop_line() {
    held_count_ = 0;
    notices_.clear();
  }

  void add_fault(Diagnostic fault) {
    if (faults_.size() == most_waiting_faults) report_faults();
    faults_.push_back(std::move(fault));
  }

  void start_document() {
    target_.emplace(listener_.start_payload({.goes_on = true}).start_statements(format_.format));
    has_statements_ = false;
  }

  /// The first fault takes the place of a document that has no statement.
  void end_document() {
    if (has_statements_ || faults_.empty()) listener_.end_payload({});
    for (Diagnostic& fault : std::exchange(faults_, {})) listener_.refuse_payload(Error{std::move(fault)});
  }

  void report_faults() {
    end_document();
    start_document();
  }

  TextStream& text_;
  const FormatEntry& format_;
  PayloadListener& listener_;
  std::optional<StatementTarget> target_;
  std::uint64_t offset_ = 0;
  Position batch_start_;

  std::vector<OwnedStatement> held_;  ///< The first `held_count_`. The others keep their memory.
  std::size_t held_count_ = 0;
  std::vector<Notice> notices_;
  std::uint32_t held_line_ = 0;
  std::uint32_t released_line_ = 0;  ///< The last of this batch, in which lines count from 1.
  bool is_passing_on_ = false;       ///< An Error is then the sink's, and not a line's.

  std::string node_;
  bool has_statements_ = false;
  std::vector<Diagnostic> faults_;
};

}  // namespace

void read_line_documents(TextStream& text, const FormatEntry& format, PayloadListener& listener) {
  LineDocuments{text, format, listener}.run();
}

}  // namespace sujet
