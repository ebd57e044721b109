#pragma once

#include <deque>
#include <optional>
#include <string>

#include "io/text_stream.hpp"
#include "rdf/mender.hpp"
#include "turtle/turtle_grammar.hpp"

namespace sujet {

/// Stands between the text and Serd 0.30, and holds all that works round Serd's faults. It cuts the text into
/// tokens, checks their order, notes the positions that Serd does not give, and respells what Serd would
/// misread. Lines stay as they are.
class TurtleGuard final : private StatementSink {
 public:
  TurtleGuard(TextStream& text, const TurtleDialect& dialect, bool strict);

  /// Before the first read().
  void start_at(std::uint64_t offset) { window_offset_ = offset; }
  /// Fills the buffer for Serd, or returns less at the end or before a fault.
  std::size_t read(char* buffer, std::size_t size);
  /// The fault at which the text for Serd ended, if any.
  [[nodiscard]] const std::optional<Diagnostic>& fault() const { return fault_; }

  /// The place of the statement that Serd reports next.
  [[nodiscard]] StatementPlace next_place() const;
  /// Moves on by a statement, and tells the sink of the faults that were mended up to its end.
  void pass_statement(StatementSink& sink);
  void pass_remaining_mends(StatementSink& sink);

  /// Serd reads byte by byte, so a string without escapes reaches it empty. This gives the text of the next
  /// literal that Serd reports as empty. It lasts until the next read().
  std::string_view take_withheld_text();

  /// Undo the respelling. A label that Serd made up gives nothing.
  static std::optional<std::string_view> given_blank_label(std::string_view label);
  static std::string_view given_prefix(std::string_view name);

 private:
  /// Thrown where a token may go on beyond the window.
  struct NeedsMoreText {};
  struct Mend {
    std::uint64_t statement;
    Notice notice;
  };

  void statement(const Statement& /*statement*/) override {}
  void notice(const Notice& notice) override;

  void scan_window();
  void scan_next_token();
  TurtleToken scan_token();
  TurtleToken scan_iri();
  TurtleToken scan_string();
  void scan_string_suffix();
  TurtleToken scan_number();
  TurtleToken scan_word();
  TurtleToken scan_directive();
  char32_t scan_escape(bool in_iri);

  [[nodiscard]] char peek(std::size_t ahead = 0) const;
  [[nodiscard]] bool at_end() const;
  void skip_while(bool (*belongs)(char));
  /// Gives Serd `replacement` for the `length` bytes at `start`.
  void respell(std::size_t start, std::size_t length, std::string_view replacement);

  TextStream& text_;
  TurtleDialect dialect_;
  Mender mender_;
  TurtleGrammar grammar_;

  std::string_view window_;
  std::uint64_t window_offset_ = 0;
  bool is_last_window_ = false;
  std::size_t at_ = 0;
  std::size_t copied_ = 0;  ///< The window up to here is in `out_`.
  Position position_{1, 1, 0};

  std::string out_;
  std::size_t delivered_ = 0;
  std::string withheld_;
  std::deque<std::size_t> withheld_sizes_;
  std::size_t withheld_taken_ = 0;
  bool finished_ = false;
  std::optional<Diagnostic> fault_;
  std::deque<Mend> mends_;
  std::uint64_t statements_passed_ = 0;
  Position last_statement_{1, 1, 0};
};

}  // namespace sujet
