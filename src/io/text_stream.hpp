#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <string_view>

#include <sujet/error.hpp>

#include "io/bytes.hpp"
#include "io/text_copy.hpp"
#include "text/encoding.hpp"

namespace sujet {

/// The start of a file, which a slice has again before its own text.
struct SliceHead {
  std::size_t size = 0;
  Position behind{1, 1, 0};  ///< Where the slice's own text stands in the file.
};

struct TextOptions {
  SliceHead head{};
  bool may_be_windows = false;  ///< Spreadsheets save Windows-1252 without saying so.
  bool is_decoded = false;      ///< It is UTF-8 already, whatever encoding it declares.
};

/// A source as valid UTF-8, whatever it was saved in, seen through a window that moves forward.
/// The one place that decodes input and counts its lines.
class TextStream {
 public:
  /// Reads the first stretch. Throws Error for an unknown encoding.
  explicit TextStream(ByteSource& source, const TextOptions& options = {});
  TextStream(const TextStream&) = delete;
  TextStream& operator=(const TextStream&) = delete;
  ~TextStream() = default;

  [[nodiscard]] const Encoding& encoding() const { return encoding_; }
  /// What to tell the user where the declared encoding does not seem to be the true one.
  [[nodiscard]] const std::optional<Diagnostic>& doubt() const { return doubt_; }

  /// The window's text from `offset` on, which is not before the last place located. more() ends its life.
  [[nodiscard]] std::string_view from(std::uint64_t offset) const {
    return {window_.data() + (offset - start_), static_cast<std::size_t>(end() - offset)};
  }
  [[nodiscard]] std::uint64_t start() const { return start_; }
  [[nodiscard]] std::uint64_t end() const { return start_ + window_.size(); }

  /// Reads on, and drops what lies before the last place located. False at the end of the text.
  /// Throws Error at bytes that are not in the encoding, and where one term outgrows its limit.
  bool more();

  /// Like more(), but a byte that is not in the encoding becomes U+0001, which neither XML nor JSON allows.
  /// For passing over what has been refused.
  bool more_despite_bad_bytes();
  /// True where the window ends at such a byte.
  [[nodiscard]] bool is_at_bad_bytes() const { return at_bad_bytes_ && !source_failure_; }

  /// Makes an earlier place the last one located again, if the window still has it. Gives the last one.
  Position go_back_to(const Position& earlier);

  /// The place of an offset in the window. An offset before the last one asked for gives that one again.
  Position locate(std::uint64_t offset);

  /// Where the text behind the head of a slice stands; else the start.
  [[nodiscard]] const Position& behind_head() const { return behind_head_; }
  [[nodiscard]] const Position& last_located() const { return cursor_; }
  /// True where a line feed is all that ends a line from there on, so that a parser may count for itself.
  [[nodiscard]] bool has_plain_lines() const {
    return line_end_ == '\n' && cursor_.offset >= behind_head_.offset;
  }
  /// Takes the place that such a parser has come to for the last one located.
  void skip_to(const Position& position) {
    cursor_ = position;
    line_runs_to_ = position.offset;
  }

  /// Keeps the text for excerpt(), where the source cannot be read a second time: from the offset on, or from
  /// the last place located if that is earlier.
  void keep_for_excerpts(std::uint64_t offset = UINT64_MAX);

  /// What is needed for the excerpts of the places between two offsets, as far as it is still to be had.
  [[nodiscard]] TextCopy copy_for_excerpts(std::uint64_t first, std::uint64_t last) const;

 private:
  bool borrow(const TextOptions& options);
  void start_decoding(const TextOptions& options);
  void fill(std::size_t size);
  void decode();
  void decode_latin1(std::string_view& bytes);
  [[noreturn]] void refuse_bytes();
  [[nodiscard]] bool can_reread() const { return encoding_.is_utf8() && source_.size(); }

  ByteSource& source_;

  Encoding encoding_;
  std::optional<Transcoder> transcoder_;
  std::optional<Diagnostic> doubt_;
  std::string undecoded_;
  bool source_ended_ = false;
  std::exception_ptr source_failure_;  ///< A parser that reads ahead may have put it aside.
  bool is_latin1_ = false;
  bool at_bad_bytes_ = false;

  std::string decoded_;
  std::string_view window_;  ///< `decoded_`, or the source's own memory.
  std::uint64_t start_ = 0;
  std::uint64_t kept_ = UINT64_MAX;

  char line_end_ = '\n';
  Position cursor_;
  Position behind_head_;
  std::uint64_t line_runs_to_ = 0;  ///< No line end lies between the cursor and this offset.
};

/// The whole text of a source. Throws Error.
std::string read_text(ByteSource& source, Encoding* encoding = nullptr);

}  // namespace sujet
