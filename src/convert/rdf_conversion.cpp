#include "convert/rdf_conversion.hpp"

#include "base/files.hpp"
#include "convert/headline.hpp"
#include "syntax/rdf_writer.hpp"

namespace sujet {
namespace {

/// A document's text is held back up to this size, so a small one that proves faulty leaves nothing behind.
constexpr std::size_t piece_size = std::size_t{256} << 10U;

class StatementConverter final : public DocumentSink {
 public:
  StatementConverter(const ConvertOptions& options, RdfJoiner& joiner, Tally& tally, Relay& relay)
      : options_{options}, joiner_{joiner}, tally_{tally}, relay_{relay} {}

  void start_source() override { writer_ = make_rdf_writer(options_.to); }

  void start_document(const DocumentStart& start) override {
    file_ = start.file;
    is_counted_ = start.slice.value_or(0) > 0;
    if (start.slice) writer_->expect_part();
  }

  void prefix(std::string_view name, std::string_view iri) override { writer_->prefix(name, iri); }
  void boundary() override { writer_->boundary(); }

  void statement(const Statement& statement) override {
    writer_->statement(statement);
    ++statements_;
    if (writer_->out.text.size() >= piece_size) pass_piece();
  }

  void mended(const Position& position, const Message& message) override {
    relay_.post([&tally = tally_, mend = Diagnostic{file_, position, message}] { tally.add_mend(mend); });
  }

  void end_document() override {
    writer_->end_document();
    std::uint64_t offset = 0;
    for (auto& [size, piece] : std::exchange(spooled_, {})) {
      piece.text = spool_->read(offset, size);
      offset += size;
      post(std::move(piece), 0);
    }
    spool_.reset();
    post(std::exchange(writer_->out, {}), 0);
    relay_.post([&tally = tally_, count = std::exchange(statements_, 0), is_counted = is_counted_] {
      is_counted ? tally.add_statements(count) : tally.add_document(count);
    });
  }

  void fail(const Diagnostic& failure, const TextStream* /*text*/) override {
    start_source();
    spooled_.clear();
    spool_.reset();
    statements_ = 0;
    relay_.post([&tally = tally_, keep_going = options_.keep_going, failure] {
      if (!keep_going) throw Error{failure};
      tally.add_failure(failure);
    });
  }

 private:
  void pass_piece() {
    RdfText piece = std::exchange(writer_->out, {});
    writer_->out.text.reserve(piece_size + piece_size / 16);
    if (!options_.keep_going) return post(std::move(piece), std::exchange(statements_, 0));
    // The run goes on after a fault, so nothing of a document may go out before its end.
    if (!spool_) spool_.emplace();
    spool_->append(piece.text);
    spooled_.emplace_back(piece.text.size(), RdfText{{}, std::move(piece.prefixes)});
  }

  void post(RdfText piece, std::uint64_t statements) {
    const std::size_t size = piece.text.capacity();
    relay_.post(
        [&joiner = joiner_, &tally = tally_, piece = std::move(piece), statements] {
          joiner.write(piece);
          if (statements > 0) tally.add_statements(statements);
        },
        size);
  }

  const ConvertOptions& options_;
  RdfJoiner& joiner_;
  Tally& tally_;
  Relay& relay_;
  std::unique_ptr<RdfWriter> writer_;
  std::string file_;
  bool is_counted_ = false;  ///< By an earlier slice.
  std::uint64_t statements_ = 0;
  std::optional<Spool> spool_;
  std::vector<std::pair<std::size_t, RdfText>> spooled_;
};

}  // namespace

ConvertSummary convert_statements(const Inputs& inputs, Output& output, const ConvertOptions& options,
                                  const BlockMaker& maker) {
  ReadSettings settings{.options = options.read, .refine = [&](Subject& subject) { maker.fill_in(subject); }};
  // The other writers stream anyway.
  settings.options.split = settings.options.split && options.to == Format::ddb;
  settings.slices = options.to != Format::ddb && !options.keep_going &&
                    options.read.from.value_or(Format::rdfxml) == Format::rdfxml;
  Tally tally{options.read};
  RdfJoiner joiner{options.to, output};
  read_inputs(inputs, settings, tally, [&](Relay& relay) {
    return std::make_unique<StatementConverter>(options, joiner, tally, relay);
  });
  joiner.finish();
  return {tally.finish(verbatim(", ") +
                       counted(tally.summary.statements, "statement|statements", "Aussage|Aussagen") +
                       written_as(options.to))};
}

}  // namespace sujet
