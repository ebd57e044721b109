#include "convert/rdf_conversion.hpp"

#include "base/buffers.hpp"
#include "convert/headline.hpp"
#include "formats/table.hpp"
#include "io/files.hpp"
#include "rdf/rdf_writer.hpp"
#include "subject/placeholders.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

/// A document's text is held back up to this size, so a small one that proves faulty leaves nothing behind.
constexpr std::size_t piece_size = std::size_t{256} << 10U;

/// The statements in which a relative IRI may have become a local path.
struct LocalIris {
  std::uint64_t count = 0;
  std::string first;
};

class StatementConverter final : public DocumentSink {
 public:
  StatementConverter(const ConvertOptions& options, RdfJoiner& joiner, LocalIris& local_iris,
                     Account& account, OutputGuard& guard, Relay& relay)
      : options_{options},
        joiner_{joiner},
        local_iris_{local_iris},
        account_{account},
        guard_{guard},
        relay_{relay} {}

  void start_source() override {
    writer_ = make_rdf_writer(options_.to);
    writer_->find_placeholders = [this](const Graph& graph) { return placeholders_in(graph); };
  }

  void start_document(const DocumentStart& start) override {
    file_ = start.file;
    has_own_base_ = start.has_own_base;
    base_ = start.base;
    is_counted_ = start.slice.value_or(0) > 0;
    if (start.slice || start.shares_labels) writer_->expect_part();
    if (start.slice) take_room();
  }

  void prefix(std::string_view name, std::string_view iri) override { writer_->prefix(name, iri); }
  void boundary() override { writer_->boundary(); }

  void statement(const Statement& statement) override {
    writer_->statement(statement);
    ++statements_;
    if (has_own_base_) watch_for_local_iri(statement);
    if (writer_->out.text.size() >= piece_size) pass_piece();
  }

  void notice(const Notice& notice) override {
    if (notice.is_loss()) guard_.veto();
    relay_.post([&account = account_, file = file_, notice] { account.add(file, notice); });
  }

  void end_document() override {
    writer_->end_document();

    for (auto& [size, piece] : std::exchange(spooled_, {})) {
      piece.text.resize(size);
      spool_->read(piece.text.data(), size);
      post(std::move(piece), 0);
    }
    spool_.reset();
    post(std::exchange(writer_->out, {}), 0);
    if (local_.count > 0) {
      relay_.post([&all = local_iris_, found = std::exchange(local_, {})] {
        if (all.count == 0) all.first = found.first;
        all.count += found.count;
      });
    }
    relay_.post([&account = account_, count = std::exchange(statements_, 0), is_counted = is_counted_] {
      is_counted ? account.add_statements(count) : account.add_document(count);
    });
  }

  void fail(const Diagnostic& failure, const TextStream* /*text*/) override {
    start_source();
    spooled_.clear();
    spool_.reset();
    local_ = {};
    statements_ = 0;
    relay_.post([&account = account_, keep_going = options_.keep_going, failure] {
      if (!keep_going) throw Error{failure};
      account.add_failure(failure);
    });
  }

 private:
  Citations placeholders_in(const Graph& graph) {
    Citations placeholders = find_placeholders(graph, base_);
    Ledger ledger;
    count_placeholders(graph, base_, placeholders, ledger);
    ledger.forget(Remark::label_of_no_record);  // The layout writes them beside the records.
    if (!ledger.empty()) relay_.post([&account = account_, ledger] { account.add(ledger); });
    return placeholders;
  }

  void watch_for_local_iri(const Statement& statement) {
    for (const Term* term : {&statement.subject, &statement.object}) {
      if (!term->is_iri() || !term->value.starts_with("file:")) continue;
      if (local_.count++ == 0) local_.first = term->value;
      return;
    }
  }

  void take_room() {
    std::string room = take_buffer(piece_size + piece_size / 16);
    room = std::as_const(writer_->out.text);
    writer_->out.text.swap(room);
  }

  void pass_piece() {
    RdfText piece = std::exchange(writer_->out, {});
    take_room();
    if (!options_.keep_going) return post(std::move(piece), std::exchange(statements_, 0));
    // The run goes on after a fault, so nothing of a document may go out before its end.
    if (!spool_) spool_.emplace();
    spool_->append(piece.text);
    spooled_.emplace_back(piece.text.size(), RdfText{{}, std::move(piece.prefixes)});
  }

  void post(RdfText piece, std::uint64_t statements) {
    const std::size_t size = piece.text.capacity();
    relay_.post(
        [&joiner = joiner_, &account = account_, piece = std::move(piece), statements]() mutable {
          joiner.write(piece);
          give_back(std::move(piece.text));
          if (statements > 0) account.add_statements(statements);
        },
        size);
  }

  const ConvertOptions& options_;
  RdfJoiner& joiner_;
  LocalIris& local_iris_;  ///< Of the run.
  Account& account_;
  OutputGuard& guard_;
  Relay& relay_;
  std::unique_ptr<RdfWriter> writer_;
  std::string file_;
  std::string base_;
  bool has_own_base_ = false;
  LocalIris local_;          ///< Of this document.
  bool is_counted_ = false;  ///< By an earlier slice.
  std::uint64_t statements_ = 0;
  std::optional<Spool> spool_;
  std::vector<std::pair<std::size_t, RdfText>> spooled_;
};

}  // namespace

std::unique_ptr<RdfWriter> make_rdf_writer(Format format) {
  return entry_of(format).written_by<RdfWriting>()->make({});
}

ConvertSummary convert_statements(const Inputs& inputs, Output& output, OutputGuard& guard,
                                  const ConvertOptions& options, const BlockMaker& maker) {
  ReadSettings settings{.options = options.read,
                        .refine = [&](Subject& subject) { maker.fill_in(subject); },
                        .provenance = Provenance::kept};
  settings.streams = !entry_of(options.to).written_by<RdfWriting>()->needs_whole_documents;
  settings.slices = settings.takes_slices = settings.streams && !options.keep_going;
  Account account{options.read};
  const std::unique_ptr<RdfJoiner> joiner = make_rdf_writer(options.to)->joiner(output);
  LocalIris local;
  read_inputs(inputs, settings, guard, account, [&](Relay& relay) {
    return std::make_unique<StatementConverter>(options, *joiner, local, account, guard, relay);
  });
  joiner->finish();
  if (account.ledger().has(Remark::provenance_left_out)) guard.veto();
  if (local.count > 0) {
    account.summary.notes.push_back(
        {"local-iris", local.count, true,
         say("statements with a file: IRI, which is what a relative IRI becomes: ",
             "Aussagen mit einem file:-IRI, wie er aus einem relativen IRI wird: ") +
             number(local.count) +
             say(" ({}); `ReadOptions::base` names their true base",
                 " ({}); `ReadOptions::base` nennt ihre richtige Basis", shorten(local.first, 120))});
  }
  return {account.finish(verbatim(", ") +
                         counted(account.summary.statements, "statement|statements", "Aussage|Aussagen") +
                         written_as(options.to))};
}

}  // namespace sujet
