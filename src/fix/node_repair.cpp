#include "fix/node_repair.hpp"

#include <algorithm>

#include "check/engine.hpp"
#include "fix/origins.hpp"
#include "read/envelope.hpp"
#include "text/encoding.hpp"
#include "text/message.hpp"
#include "text/text.hpp"
#include "xml/xml_markup.hpp"

namespace sujet {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

Source source_over(const SourceFacts& facts, std::string_view text, std::optional<Slice> slice = {}) {
  Source source;
  static_cast<SourceFacts&>(source) = facts;
  source.slice = slice;
  source.read_from(std::make_unique<MemorySource>(text));
  return source;
}

/// Null for a record's row, which has a line alone.
Finding* finding_in(CheckItem& item) {
  auto* claim = std::get_if<Claim>(&item);
  return claim == nullptr ? std::get_if<Finding>(&item) : &claim->finding;
}

std::string_view text_in(std::string_view text, Span span) {
  return text.substr(span.begin, span.end - span.begin);
}

/// The nodes that want a repair are copied into a digest, under the same root. That is repaired as any file,
/// and its nodes take the places of the originals.
class NodeRepairer {
 public:
  NodeRepairer(const Source& source, std::string_view text, TopLevel level, const Checker& checker,
               const FixOptions& options)
      : source_{source},
        slice_{source.slice.value_or(Slice{})},
        text_{text},
        spans_{std::move(level.spans)},
        is_followed_{level.end == TopLevel::End::followed},
        checker_{checker},
        options_{options} {}

  RepairedFile run() && {
    Source whole = source_over(source_, text_, source_.slice);
    const auto survey = [this](const SurveyedNode& node, RepairAccount::Check check) {
      take(node, std::move(check));
    };
    file_.account = run_pass(whole, {.checker = checker_,
                                     .options = options_,
                                     .splitting = {.is_split = true, .is_slice = source_.slice.has_value()},
                                     .survey = survey})
                        .account;
    file_.original = text_in(text_, {slice_.head.size, text_.size() - slice_.tail_size});
    if (!wanted_.empty()) is_followed_ && !has_fault_ ? repair_documents() : repair_digest();
    if (!file_.repaired) after_ = before_;
    file_.account.before = std::move(before_);
    file_.account.after = std::move(after_);
    return std::move(file_);
  }

 private:
  struct Wanted {
    Span span;
    std::size_t items_before;  ///< In `after_`: those of the unchanged nodes before it.
    std::size_t in_digest = 0;
  };

  void take(const SurveyedNode& node, RepairAccount::Check check) {
    const std::uint64_t offset = node.offset - slice_.head.behind.offset + slice_.head.size;
    const auto behind = std::ranges::upper_bound(spans_, offset, {}, &Span::begin);
    has_fault_ = has_fault_ || node.is_unreadable;
    if (node.wants_repair && !has_fault_ && behind - spans_.begin() > 1) {
      has_first_node_ = has_first_node_ || (behind - spans_.begin() == 2 && slice_.number == 0);
      wanted_.push_back({*(behind - 1), after_.items.size()});
    } else {
      after_.merge(check);
    }
    before_.merge(std::move(check));
  }

  void repair_digest() {
    std::string digest{text_.substr(0, spans_[0].end)};
    for (Wanted& node : wanted_) {
      // The space before a node tells its layout.
      const std::size_t start = text_.find_last_not_of(" \t\r\n", node.span.begin - 1) + 1;
      node.in_digest = digest.size() + (node.span.begin - start);
      digest += text_in(text_, {start, node.span.end});
    }
    digest.append("</").append(name_in(text_in(text_, spans_[0]))).append(">");
    RepairedFile repaired = repair_copy(digest, has_first_node_ ? 0 : spans_[0].end);
    if (!repaired.repaired) return;
    std::vector<Span> spans = top_level_spans(*repaired.repaired);
    if (spans.size() != wanted_.size() + 1) return refuse();
    if (repaired.repaired->compare(0, spans[0].end, digest, 0, spans_[0].end) == 0) {
      spans.erase(spans.begin());
    } else if (has_first_node_) {
      // The start of the file is put back like a node.
      spans[0].begin = 0;
      wanted_.insert(wanted_.begin(), {{0, spans_[0].end}, 0});
    } else {
      return refuse();
    }
    take_repairs(std::move(repaired), spans);
  }

  /// For a last slice that has further documents behind its root. All its own text counts as one node.
  void repair_documents() {
    const std::size_t head = slice_.head.size;
    RepairedFile repaired = repair_copy(text_, head);
    if (!repaired.repaired) return;
    if (!repaired.repaired->starts_with(text_.substr(0, head))) return refuse();
    wanted_ = {{{head, text_.size()}, 0, head}};
    after_ = {};
    const Span all{head, repaired.repaired->size()};
    take_repairs(std::move(repaired), {&all, 1});
  }

  RepairedFile repair_copy(std::string_view text, std::size_t first_offset) {
    Source source = source_over(source_, text);
    RepairAccount& account = file_.account;
    RepairedFile repaired = repair_file(source, checker_, options_,
                                        {.is_split = true,
                                         .first_offset = first_offset,
                                         .has_cut_links = account.ledger.has(Remark::links_cut)});
    std::ranges::move(repaired.account.failures, std::back_inserter(account.failures));
    account.rows = std::move(repaired.account.rows);
    if (repaired.account.ledger.has(Remark::not_editable))
      account.ledger.add(Remark::not_editable, source_.name);
    return repaired;
  }

  void refuse() {
    file_.account.give_up(
        {source_.name,
         {},
         say("a repair lies outside the nodes, and cannot be made under `ReadOptions::split`",
             "eine Reparatur liegt außerhalb der Knoten und ist mit `ReadOptions::split` nicht möglich")});
  }

  void take_repairs(RepairedFile repaired, std::span<const Span> nodes) {
    file_.account.changed_files = 1;
    take_changes(std::move(repaired.account.changes));
    put_back(repaired.bytes(), nodes, std::move(repaired.account.after));
  }

  /// They come in the order of the digest.
  void take_changes(std::vector<Change> changes) {
    Position place = slice_.head.behind;
    std::size_t passed = slice_.head.size;
    std::ranges::stable_sort(changes, {},
                             [](const Change& change) { return change.diagnostic.position.offset; });
    for (Change& change : changes) {
      Position& position = change.diagnostic.position;
      const auto behind = std::ranges::upper_bound(wanted_, position.offset, {}, &Wanted::in_digest);
      if (behind == wanted_.begin() || position.offset == Position::no_offset) continue;
      const std::size_t offset = std::min(
          (behind - 1)->span.begin + (position.offset - (behind - 1)->in_digest), (behind - 1)->span.end);
      move_over(place, text_in(text_, {std::exchange(passed, offset), offset}));
      position = place;
    }
    file_.account.changes = std::move(changes);
  }

  void put_back(std::string_view digest, std::span<const Span> nodes, RepairAccount::Check of_digest) {
    std::string& result = file_.repaired.emplace();
    result.reserve(text_.size() + digest.size() / 4);
    std::vector<CheckItem> unchanged = std::exchange(after_.items, {});
    after_.census.merge(of_digest.census);
    auto next = unchanged.begin();
    auto next_of_digest = of_digest.items.begin();
    const auto take_items = [&](auto& first, auto last, const Shift& shift) {
      shift_findings({first, last}, shift);
      std::move(std::exchange(first, last), last, std::back_inserter(after_.items));
    };
    Shift of_text{slice_.head.behind, slice_.head.behind};
    Position in_digest{1, 1, 0};
    std::size_t passed = slice_.head.size;
    for (std::size_t index = 0; index < wanted_.size(); ++index) {
      const Span old = wanted_[index].span;
      take_items(next, unchanged.begin() + static_cast<std::ptrdiff_t>(wanted_[index].items_before), of_text);
      const std::string_view between = text_in(text_, {passed, old.begin});
      const std::string_view node = text_in(digest, nodes[index]);
      result.append(between).append(node);
      move_over(of_text.from, text_in(text_, {std::exchange(passed, old.end), old.end}));
      move_over(of_text.to, between);
      move_over(in_digest, text_in(digest, {in_digest.offset, nodes[index].begin}));
      const Shift of_node{in_digest, of_text.to};
      move_over(of_text.to, node);
      move_over(in_digest, node);
      const auto is_behind = [&](CheckItem& item) {
        const Finding* finding = finding_in(item);
        return finding != nullptr &&
               std::pair{finding->line, finding->column} >= std::pair{in_digest.line, in_digest.column};
      };
      take_items(next_of_digest, std::find_if(next_of_digest, of_digest.items.end(), is_behind), of_node);
    }
    take_items(next, unchanged.end(), of_text);
    result += text_in(text_, {passed, text_.size() - slice_.tail_size});
  }

  const Source& source_;
  Slice slice_;
  std::string_view text_;
  std::vector<Span> spans_;
  bool is_followed_;
  const Checker& checker_;
  const FixOptions& options_;

  RepairedFile file_;
  RepairAccount::Check before_;
  RepairAccount::Check after_;
  std::vector<Wanted> wanted_;
  bool has_first_node_ = false;  ///< The faults of the root count with it.
  bool has_fault_ = false;       ///< Behind one, the spans cannot be trusted.
};

bool is_list_of_nodes(std::string_view text, const TopLevel& level) {
  const bool is_one_list = level.end != TopLevel::End::followed && level.spans.size() > 2 &&
                           local_name_of(name_in(text_in(text, level.spans[0]))) == "RDF";
  // Places are moved by counting line feeds.
  const bool has_other_line_ends = !contains(text, "\n") && contains(text, "\r");
  return is_one_list && !has_other_line_ends && !contains(text, "ProvidedCHO");
}

}  // namespace

void shift_findings(std::span<CheckItem> items, const Shift& shift) {
  for (CheckItem& item : items) {
    if (Finding* finding = finding_in(item)) shift.apply(finding->line, finding->column);
  }
}

RepairedFile repair_nodes(Source& source, const Checker& checker, const FixOptions& options) {
  std::string read;
  std::optional<std::string_view> bytes = source.failure ? std::nullopt : source.bytes->in_memory();
  try {
    if (!source.failure && !bytes) {
      // read_all() would make room for the whole file, of which this may be the last slice.
      read_in_pieces(*source.bytes, [&](std::string_view piece) { read += piece; });
      bytes = read;
    }
  } catch (const Error& error) {
    source.failure = fault_of_document(error, source.name);
  }
  if (!bytes) return repair_file(source, checker, options);
  const bool has_mark = bytes->starts_with(byte_order_mark);
  const std::string_view text = bytes->substr(has_mark ? byte_order_mark.size() : 0);
  TopLevel level = detect_encoding(*bytes).is_utf8() ? top_level_of(text) : TopLevel{};
  if (!source.slice && !is_list_of_nodes(text, level)) {
    Source whole = source_over(source, *bytes);
    return repair_file(whole, checker, options);
  }
  RepairedFile file = NodeRepairer{source, text, std::move(level), checker, options}.run();
  if (has_mark || (source.slice && source.slice->number == 0 && source.slice->follows_mark)) {
    file.original.insert(0, byte_order_mark);
    if (file.repaired) file.repaired->insert(0, byte_order_mark);
  }
  return file;
}

}  // namespace sujet
