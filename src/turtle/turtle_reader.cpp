#include "turtle/turtle_reader.hpp"

#include <serd/serd.h>

#include <cstdio>
#include <unordered_map>

#include "rdf/iri.hpp"
#include "text/message.hpp"
#include "turtle/plain_lines.hpp"
#include "turtle/turtle_guard.hpp"

namespace sujet {
namespace {

constexpr std::size_t page_size = 4096;

std::string_view view(const SerdNode* node) {
  if (node == nullptr || node->buf == nullptr) return {};
  return {reinterpret_cast<const char*>(node->buf), node->n_bytes};
}

SerdSyntax syntax_of(const TurtleDialect& dialect) {
  if (dialect.is_in_lines) return dialect.has_graphs ? SERD_NQUADS : SERD_NTRIPLES;
  return dialect.has_graphs ? SERD_TRIG : SERD_TURTLE;
}

class TurtleReader {
 public:
  TurtleReader(TextStream& text, const TurtleDialect& dialect, std::string_view base, bool strict,
               const BlankLabels& labels, StatementSink& sink)
      : text_{text},
        guard_{text, dialect, strict},
        dialect_{dialect},
        base_{base},
        labels_{labels},
        sink_{sink} {}

  void run() {
    const auto take = [this](const Statement& statement) {
      start_block(statement.subject);
      sink_.statement(statement);
    };
    const std::uint64_t start =
        dialect_.is_in_lines ? read_plain_lines(text_, dialect_.has_graphs, labels_, take) : text_.start();
    guard_.start_at(start);
    // The head of a slice is one line.
    const Position& own = text_.behind_head();
    lines_before_ = start < own.offset ? own.line - 2 : text_.last_located().line - 1;
    const Handle<SerdReader, serd_reader_free> reader{
        serd_reader_new(syntax_of(dialect_), this, nullptr, call<&TurtleReader::set_base>,
                        call<&TurtleReader::set_prefix>, call<&TurtleReader::statement>, nullptr)};
    serd_reader_set_strict(reader.get(), true);
    // Serd may return success after an error, so any call of this is a failure.
    serd_reader_set_error_sink(reader.get(), call<&TurtleReader::report>, this);
    const auto never_fails = [](void* /*stream*/) { return 0; };
    const SerdStatus status =
        serd_reader_read_source(reader.get(), on_read, never_fails, this, nullptr, page_size);
    fence_.rethrow();
    if (guard_.fault()) throw Error{*guard_.fault()};
    if (status > SERD_FAILURE || !is_all_read_) {
      throw Error{say("not valid {}", "kein gültiges {}", dialect_.name), guard_.next_place().position};
    }
    guard_.pass_remaining_mends(sink_);
    sink_.boundary();
  }

 private:
  using Prefixes = std::unordered_map<std::string, std::string, TextHash, std::equal_to<>>;

  template <auto member, class... Arguments>
  static SerdStatus call(void* self, Arguments... arguments) noexcept {
    auto& reader = *static_cast<TurtleReader*>(self);
    return reader.fence_.run([&] { (reader.*member)(arguments...); }) ? SERD_SUCCESS : SERD_ERR_BAD_SYNTAX;
  }

  static std::size_t on_read(void* buffer, std::size_t /*item_size*/, std::size_t size, void* self) noexcept {
    auto& reader = *static_cast<TurtleReader*>(self);
    std::size_t count = 0;
    reader.fence_.run([&] { count = reader.guard_.read(static_cast<char*>(buffer), size); });
    reader.is_all_read_ = count < size;
    return count;
  }

  void set_base(const SerdNode* iri) {
    std::string buffer;
    base_ = std::string{iri_of(iri, buffer)};
  }

  void set_prefix(const SerdNode* name, const SerdNode* iri) {
    std::string buffer;
    const std::string_view space = iri_of(iri, buffer);
    prefixes_[std::string{view(name)}] = space;
    sink_.prefix(TurtleGuard::given_prefix(view(name)), space);
  }

  void statement(SerdStatementFlags /*flags*/, const SerdNode* graph, const SerdNode* subject,
                 const SerdNode* predicate, const SerdNode* object, const SerdNode* datatype,
                 const SerdNode* language) {
    const StatementPlace place = guard_.next_place();
    Statement statement{term_of(subject, buffers_[0]), term_of(predicate, buffers_[1]),
                        term_of(object, buffers_[2]), term_of(graph, buffers_[3]), place.position};
    if (statement.object.is_literal() && statement.object.value.empty())
      statement.object.value = guard_.take_withheld_text();
    statement.object.language = view(language);
    statement.object.datatype = term_of(datatype, buffers_[4]).value;
    if (place.starts_block) start_block(statement.subject);
    guard_.pass_statement(sink_);
    sink_.statement(statement);
  }

  /// Blocks in a row about one subject are one node, as the lines of N-Triples are.
  void start_block(const Term& subject) {
    if (subject.value == block_subject_) return;
    if (!block_subject_.empty()) sink_.boundary();
    block_subject_ = subject.value;
  }

  Term term_of(const SerdNode* node, std::string& buffer) const {
    if (node == nullptr || node->type == SERD_NOTHING) return {};
    if (node->type == SERD_LITERAL) return Term::literal(view(node));
    if (node->type != SERD_BLANK) return Term::iri(iri_of(node, buffer));
    if (const auto name = TurtleGuard::given_blank_label(view(node))) {
      if (name->empty() || name->starts_with('-')) {
        throw Error{say("_:{} is no blank node label", "_:{} ist kein Name eines blinden Knotens", *name),
                    guard_.next_place().position};
      }
      labels_.named(*name, buffer);
    } else {
      labels_.numbered(view(node).substr(1), buffer);
    }
    return Term::blank(buffer);
  }

  /// Serd's own resolution leaves dot segments in.
  std::string_view iri_of(const SerdNode* node, std::string& buffer) const {
    const std::string_view text = view(node);
    if (node->type == SERD_URI) {
      if (has_scheme(text)) return text;
      resolve_iri(base_, text, buffer);
      return buffer;
    }
    const std::string_view prefix = text.substr(0, text.find(':'));
    const std::string* space = namespace_of(prefix);
    if (space == nullptr || prefix.size() == text.size()) {
      throw Error{say("the prefix \"{0}:\" is not declared; add a line @prefix {0}: <…> .",
                      "das Präfix „{0}:“ ist nicht deklariert; ergänzen Sie eine Zeile @prefix {0}: <…> .",
                      TurtleGuard::given_prefix(prefix)),
                  guard_.next_place().position};
    }
    return buffer.assign(*space).append(text.substr(prefix.size() + 1));
  }

  /// Null for a prefix that is not declared. A document uses few, which spares most the hashing.
  const std::string* namespace_of(std::string_view prefix) const {
    const std::size_t first = prefix.empty() ? 0 : static_cast<unsigned char>(prefix[0]);
    const Prefixes::value_type*& recent =
        recent_prefixes_.at((first + 5 * prefix.size()) % recent_prefixes_.size());
    if (recent != nullptr && recent->first == prefix) return &recent->second;
    const auto found = prefixes_.find(prefix);
    return found == prefixes_.end() ? nullptr : &(recent = &*found)->second;
  }

  void report(const SerdError* error) {
    const std::uint32_t line = error->line + lines_before_;
    // At a fault the guard ends the text, and Serd complains of that end.
    if (guard_.fault() && guard_.fault()->position.line <= line + 1 && is_all_read_)
      throw Error{*guard_.fault()};
    std::array<char, 256> words{};
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): Serd has started the list.
    static_cast<void>(std::vsnprintf(words.data(), words.size(), error->fmt, *error->args));
    const Position next = guard_.next_place().position;
    throw Error{say("not valid {}: {}", "kein gültiges {}: {}", dialect_.name, printable(trim(words.data()))),
                next.line == line ? next : Position{line, std::max(error->col, 1U)}};
  }

  TextStream& text_;
  TurtleGuard guard_;
  std::uint32_t lines_before_ = 0;  ///< Those that Serd does not see.
  TurtleDialect dialect_;
  std::string base_;
  const BlankLabels& labels_;
  StatementSink& sink_;
  Prefixes prefixes_;
  mutable std::array<const Prefixes::value_type*, 32> recent_prefixes_{};
  std::array<std::string, 5> buffers_;
  std::string block_subject_;
  bool is_all_read_ = false;
  CallbackFence fence_;
};

}  // namespace

void read_turtle(TextStream& text, const TurtleDialect& dialect, std::string_view base, bool strict,
                 const BlankLabels& labels, StatementSink& sink) {
  TurtleReader{text, dialect, base, strict, labels, sink}.run();
}

}  // namespace sujet
