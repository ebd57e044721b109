#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "read/document_sink.hpp"
#include "run/cut_links.hpp"
#include "run/pool.hpp"

namespace sujet {

/// What the slices of one RDF document have come to so far. Only posted actions touch it, and a worker that
/// has caught up.
struct SlicedDocument {
  bool is_broken = false;  ///< A slice has had a fault, so the later ones do not count.
  Graph graph;
  std::vector<Notice> notices;
  CutLinks cut_links;

  /// An empty graph that has its memory already. Any thread may call it.
  std::shared_ptr<Graph> spare_part();
  std::mutex mutex;  ///< Guards `spare_parts`.
  std::vector<std::shared_ptr<Graph>> spare_parts;
};

/// Lets a sink that needs whole documents gain by slices. Each becomes a small graph, whose table of terms
/// stays in the cache, and that is added to the whole one. The sink gets this with the last slice. Where the
/// document is split, the sink gets each slice as it comes.
class SliceJoiner final : public DocumentSink, public Relay {
 public:
  SliceJoiner(SlicedDocument& whole, bool is_split, Account& account, Relay& relay)
      : whole_{whole}, is_split_{is_split}, account_{account}, relay_{relay} {}

  /// The sink has to post to this.
  void connect(DocumentSink& sink) { sink_ = &sink; }

  /// These two stand round the reading of each source.
  void enter(const Source& source);
  void leave();
  /// True where the source is the rest of a document whose fault an earlier slice has reported.
  [[nodiscard]] bool follows_fault() const { return slice_ && slice_->is_last && whole_.is_broken; }

  void post(std::function<void()> action, std::size_t bytes) override;

  void start_source() override { sink_->start_source(); }
  void end_source() override { sink_->end_source(); }
  void start_document(const DocumentStart& start) override;
  void statement(const Statement& statement) override;
  void prefix(std::string_view name, std::string_view iri) override;
  void notice(const Notice& notice) override;
  void boundary() override;
  void end_document() override;
  void fail(const Diagnostic& failure, const TextStream* text) override;

 private:
  enum class Mode { passing, gathering, dropping };

  void flush();

  SlicedDocument& whole_;
  bool is_split_;
  Account& account_;
  Relay& relay_;
  DocumentSink* sink_ = nullptr;

  std::optional<Slice> slice_;
  Mode mode_ = Mode::passing;
  DocumentStart start_;
  bool has_failed_ = false;
  std::shared_ptr<Graph> part_;
  std::vector<Notice> notices_;
  std::vector<std::function<void()>> held_;
  std::size_t held_bytes_ = 0;
};

}  // namespace sujet
