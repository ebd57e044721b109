#include "read/splitter.hpp"

#include <utility>

namespace sujet {
namespace {

class Splitter final : public DocumentSink {
 public:
  Splitter(DocumentSink& sink, bool keeps_text) : sink_{sink}, keeps_text_{keeps_text} {}

  void start_source() override { sink_.start_source(); }
  void end_source() override { sink_.end_source(); }

  void start_document(const DocumentStart& start) override {
    start_ = start;
    has_parts_ = false;
  }

  void statement(const Statement& statement) override {
    if (!is_open_ && has_parts_ && keeps_text_) start_.text->keep_for_excerpts(statement.position.offset);
    open().statement(statement);
  }

  void prefix(std::string_view name, std::string_view iri) override { sink_.prefix(name, iri); }
  void notice(const Notice& notice) override { open().notice(notice); }

  void boundary() override {
    if (!std::exchange(is_open_, false)) return;
    sink_.boundary();
    sink_.end_document();
  }

  void end_document() override {
    if (!has_parts_) open();
    boundary();
  }

  void fail(const Diagnostic& failure, const TextStream* text) override {
    is_open_ = false;
    sink_.fail(failure, text);
  }

 private:
  DocumentSink& open() {
    if (!std::exchange(is_open_, true)) sink_.start_document(start_);
    has_parts_ = true;
    return sink_;
  }

  DocumentSink& sink_;
  bool keeps_text_;
  DocumentStart start_;
  bool is_open_ = false;
  bool has_parts_ = false;
};

}  // namespace

std::unique_ptr<DocumentSink> make_splitter(DocumentSink& sink, bool keeps_text) {
  return std::make_unique<Splitter>(sink, keeps_text);
}

}  // namespace sujet
