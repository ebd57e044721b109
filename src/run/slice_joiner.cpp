#include "run/slice_joiner.hpp"

#include "base/limits.hpp"

namespace sujet {

std::shared_ptr<Graph> SlicedDocument::spare_part() {
  const std::lock_guard lock{mutex};
  if (spare_parts.empty()) return std::make_shared<Graph>();
  std::shared_ptr<Graph> part = std::move(spare_parts.back());
  spare_parts.pop_back();
  return part;
}

void SliceJoiner::enter(const Source& source) {
  slice_ = source.slice && source.slice->is_of_statements ? source.slice : std::nullopt;
  has_failed_ = false;
  mode_ = Mode::passing;
  if (!slice_) return;
  if (slice_->number == 0) {
    relay_.post([&whole = whole_] {
      whole.is_broken = false;
      whole.graph = {};
      whole.notices.clear();
      whole.cut_links.start_file();
    });
  }
  if (!slice_->is_last) return;
  relay_.catch_up();
  // Further documents may follow the broken one, so the slice is read all the same.
  if (whole_.is_broken) mode_ = Mode::dropping;
}

void SliceJoiner::leave() {
  flush();
  if (slice_ && has_failed_) relay_.post([&whole = whole_] { whole.is_broken = true; });
}

void SliceJoiner::post(std::function<void()> action, std::size_t bytes) {
  if (!slice_ || slice_->is_last) return relay_.post(std::move(action), bytes);
  held_.push_back(std::move(action));
  if ((held_bytes_ += bytes + 256) > limits::mebibyte) flush();
}

void SliceJoiner::flush() {
  if (held_.empty()) return;
  relay_.post(
      [&whole = whole_, actions = std::exchange(held_, {})] {
        if (whole.is_broken) return;
        for (const auto& action : actions) action();
      },
      std::exchange(held_bytes_, 0));
}

void SliceJoiner::start_document(const DocumentStart& start) {
  if (!slice_ || !start.slice) return sink_->start_document(start);
  if (mode_ == Mode::dropping) return;
  start_ = start;
  if (is_split_) {
    start_.follows_edm = slice_->follows_edm;
    start_.cut_links = &whole_.cut_links;
    return sink_->start_document(start_);
  }
  if (!slice_->is_last) {
    mode_ = Mode::gathering;
    part_ = whole_.spare_part();
    return;
  }
  start_.earlier = &whole_.graph;
  sink_->start_document(start_);
  for (const Notice& earlier : std::exchange(whole_.notices, {})) sink_->notice(earlier);
}

void SliceJoiner::statement(const Statement& statement) {
  if (mode_ == Mode::gathering) return part_->add(statement);
  if (mode_ == Mode::passing) sink_->statement(statement);
}

void SliceJoiner::prefix(std::string_view name, std::string_view iri) {
  if (mode_ == Mode::passing) sink_->prefix(name, iri);
}

void SliceJoiner::notice(const Notice& notice) {
  if (mode_ == Mode::gathering) notices_.push_back(notice);
  if (mode_ == Mode::passing) sink_->notice(notice);
}

void SliceJoiner::boundary() {
  if (mode_ == Mode::gathering) part_->end_block();
  if (mode_ == Mode::passing) sink_->boundary();
}

void SliceJoiner::end_document() {
  const Mode mode = std::exchange(mode_, Mode::passing);
  if (mode == Mode::passing) return sink_->end_document();
  if (mode == Mode::dropping) return;
  post(
      [&whole = whole_, &account = account_, part = std::move(part_), notices = std::exchange(notices_, {})] {
        whole.graph.append(*part);
        whole.notices.insert(whole.notices.end(), notices.begin(), notices.end());
        account.add_statements(part->triples().size());
        part->clear();
        const std::lock_guard lock{whole.mutex};
        whole.spare_parts.push_back(part);
      },
      limits::mebibyte);
}

void SliceJoiner::fail(const Diagnostic& failure, const TextStream* text) {
  const Mode mode = std::exchange(mode_, Mode::passing);
  if (mode == Mode::dropping) return;
  has_failed_ = true;
  notices_.clear();
  if (mode == Mode::gathering) sink_->start_document(start_);
  sink_->fail(failure, text);
}

}  // namespace sujet
