#include "base/message.hpp"
#include "input/document_builder.hpp"

// With one job a posted action runs at once, so the caller's function can be handed views. Posting also keeps
// an Error that it throws from being taken for a fault of the document.

namespace sujet {
namespace {

ReadSettings on_one_thread(const ReadOptions& options) {
  ReadSettings settings{.options = options, .keeps_text = true};
  settings.options.jobs = 1;
  settings.transcribes = true;
  return settings;
}

Summary finish(Tally& tally) {
  return tally.finish(verbatim(", ") +
                      counted(tally.summary.statements, "statement|statements", "Aussage|Aussagen"));
}

class DocumentVisitor final : public DocumentBuilder {
 public:
  DocumentVisitor(const ReadSettings& settings, Tally& tally, Relay& relay,
                  const std::function<void(const Document&)>& visit)
      : DocumentBuilder{settings, tally, relay, true}, visit_{visit} {}

 private:
  void take(const Document& document) override {
    relay().post([&] { visit_(document); });
  }

  const std::function<void(const Document&)>& visit_;
};

class StatementVisitor final : public DocumentSink {
 public:
  using Visit = std::function<void(const Statement&, std::string_view)>;

  StatementVisitor(Tally& tally, Relay& relay, const Visit& visit)
      : tally_{tally}, relay_{relay}, visit_{visit} {}

  void start_document(const DocumentStart& start) override { file_ = start.file; }

  void statement(const Statement& statement) override {
    ++tally_.summary.statements;
    relay_.post([this, &statement] { visit_(statement, file_); });
  }

  void mended(const Position& position, const Message& message) override {
    relay_.post([&] { tally_.add_mend({std::string{file_}, position, message}); });
  }

  void end_document() override {
    relay_.post([this] { tally_.add_document(0); });
  }

  void fail(const Diagnostic& failure, const TextStream* /*text*/) override {
    relay_.post([&] { throw Error{failure}; });
  }

 private:
  Tally& tally_;
  Relay& relay_;
  const Visit& visit_;
  std::string_view file_;
};

}  // namespace

Summary for_each_document(const Inputs& inputs, const std::function<void(const Document&)>& visit,
                          const ReadOptions& options) {
  const ReadSettings settings = on_one_thread(options);
  Tally tally{options};
  read_inputs(inputs, settings, tally,
              [&](Relay& relay) { return std::make_unique<DocumentVisitor>(settings, tally, relay, visit); });
  return finish(tally);
}

Summary for_each_statement(const Inputs& inputs, const StatementVisitor::Visit& visit,
                           const ReadOptions& options) {
  ReadSettings settings = on_one_thread(options);
  settings.keeps_text = false;
  Tally tally{options};
  read_inputs(inputs, settings, tally,
              [&](Relay& relay) { return std::make_unique<StatementVisitor>(tally, relay, visit); });
  return finish(tally);
}

Model read_model(const Inputs& inputs, const ReadOptions& options) {
  Model model;
  for_each_statement(
      inputs, [&](const Statement& statement, std::string_view /*file*/) { model.add(statement); }, options);
  return model;
}

}  // namespace sujet
