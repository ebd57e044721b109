#include "io/text_stream.hpp"

#include <algorithm>
#include <cstring>

#include "base/limits.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::size_t stretch = std::size_t{128} << 10U;

bool looks_like_utf8(std::string_view bytes) {
  return !std::all_of(bytes.begin(), bytes.end(), is_ascii) && valid_utf8_length(bytes) == bytes.size();
}

}  // namespace

TextStream::TextStream(ByteSource& source, const TextOptions& options)
    : source_{source},
      start_{options.head.behind.offset - options.head.size},
      cursor_{1, 1, start_},
      behind_head_{options.head.behind},
      line_runs_to_{start_} {
  if (!borrow(options)) start_decoding(options);
  if (!contains(window_, "\n") && contains(window_, "\r")) line_end_ = '\r';
}

/// A small file or a slice that is in memory as valid UTF-8 needs no copy.
bool TextStream::borrow(const TextOptions& options) {
  std::optional<std::string_view> bytes = source_.in_memory();
  if (!bytes || bytes->size() > (options.head.size > 0 ? 8 * limits::mebibyte : stretch)) return false;
  if (!options.is_decoded) encoding_ = detect_encoding(*bytes);
  bytes->remove_prefix(encoding_.byte_order_mark.size());
  if (!encoding_.is_utf8() || valid_utf8_length(*bytes) < bytes->size()) return false;
  window_ = *bytes;
  source_ended_ = true;
  return true;
}

void TextStream::start_decoding(const TextOptions& options) {
  fill(std::min<std::uint64_t>(stretch, source_.size().value_or(stretch) + 1));
  if (!options.is_decoded) encoding_ = detect_encoding(undecoded_);
  undecoded_.erase(0, encoding_.byte_order_mark.size());
  const std::size_t cut_character = source_ended_ ? 0 : 3;
  if (options.may_be_windows && encoding_.is_utf8() &&
      valid_utf8_length(undecoded_) + cut_character < undecoded_.size()) {
    encoding_.name = "WINDOWS-1252";
    doubt_ = Diagnostic{
        {},
        {1, 1, 0},
        say("the file is not UTF-8, and is read as Windows-1252; if letters come out wrong, save it as UTF-8",
            "die Datei ist kein UTF-8 und wird als Windows-1252 gelesen; speichern Sie sie als UTF-8, falls "
            "Buchstaben falsch erscheinen")};
  }
  if (!encoding_.is_utf8()) {
    is_latin1_ = encoding_.name == "ISO-8859-1";
    transcoder_.emplace(is_latin1_ ? "WINDOWS-1252" : encoding_.name, "UTF-8");
    if (!encoding_.name.starts_with("UTF") && looks_like_utf8(undecoded_)) {
      doubt_ = Diagnostic{
          {},
          {1, 1, 0},
          say("the file declares {} but looks like UTF-8, so umlauts come out garbled; if so, "
              "write encoding=\"UTF-8\"",
              "die Datei deklariert {}, sieht aber nach UTF-8 aus, sodass Umlaute verfälscht werden; "
              "schreiben Sie dann encoding=\"UTF-8\"",
              encoding_.name)};
    }
  }
  decode();
}

void TextStream::fill(std::size_t size) {
  const std::size_t held = undecoded_.size();
  undecoded_.resize(held + size);
  std::size_t count = 0;
  try {
    count = source_.read(undecoded_.data() + held, size);
  } catch (...) {
    source_failure_ = std::current_exception();
    throw;
  }
  undecoded_.resize(held + count);
  source_ended_ = count < size;
}

void TextStream::decode() {
  std::string_view bytes = undecoded_;
  if (is_latin1_) {
    decode_latin1(bytes);
  } else if (transcoder_) {
    at_bad_bytes_ = !transcoder_->convert(bytes, decoded_);
  } else {
    const std::size_t valid = valid_utf8_length(bytes);
    decoded_ += bytes.substr(0, valid);
    bytes.remove_prefix(valid);
    at_bad_bytes_ = bytes.size() >= 4;
  }
  at_bad_bytes_ = at_bad_bytes_ || (source_ended_ && !bytes.empty());
  undecoded_.erase(0, undecoded_.size() - bytes.size());
  window_ = decoded_;
}

// Windows calls its own code page ISO-8859-1. They differ where ISO-8859-1 has control characters that no
// record means, so those bytes are read as Windows-1252's quotes and dashes.
void TextStream::decode_latin1(std::string_view& bytes) {
  const auto is_windows = [](char c) { return (static_cast<unsigned char>(c) & 0xE0U) == 0x80; };
  if (!doubt_ && std::any_of(bytes.begin(), bytes.end(), is_windows)) {
    doubt_ = Diagnostic{
        {},
        {1, 1, 0},
        say("the file declares ISO-8859-1 but has characters of Windows-1252, and is read as that",
            "die Datei deklariert ISO-8859-1, enthält aber Zeichen aus Windows-1252 und wird so gelesen")};
  }
  while (!transcoder_->convert(bytes, decoded_)) {
    append_utf8(decoded_, static_cast<unsigned char>(bytes[0]));
    bytes.remove_prefix(1);
  }
  if (doubt_) encoding_.name = "WINDOWS-1252";
}

void TextStream::refuse_bytes() {
  const auto byte = static_cast<unsigned char>(undecoded_[0]);
  // A parser that reads ahead has yet to locate what lies before.
  const Position latest = cursor_;
  const Position place = locate(end());
  go_back_to(latest);
  if (!encoding_.is_utf8()) {
    throw Error{say("the byte 0x{:02X} is not {}, the file's encoding; save the file as UTF-8",
                    "das Byte 0x{:02X} passt nicht zur Kodierung {}; speichern Sie die Datei als UTF-8", byte,
                    encoding_.name),
                place};
  }
  throw Error{
      say("the byte 0x{:02X} is not UTF-8; the file seems to be in another encoding, such as ISO-8859-1 or "
          "Windows-1252: save it as UTF-8, or, if it is XML, declare the true encoding",
          "das Byte 0x{:02X} ist kein UTF-8; die Datei hat wohl eine andere Kodierung, etwa ISO-8859-1 oder "
          "Windows-1252: Speichern Sie sie als UTF-8 oder deklarieren Sie, falls es XML ist, die Kodierung",
          byte),
      place};
}

bool TextStream::more() {
  const std::uint64_t old_end = end();
  while (end() == old_end) {
    if (source_failure_) std::rethrow_exception(source_failure_);
    if (at_bad_bytes_) refuse_bytes();
    if (source_ended_) return false;
    const std::uint64_t pending = end() - cursor_.offset;
    if (pending > limits::term_bytes + stretch) {
      throw Error{say("a term or stretch of text is longer than the limit of {} MiB",
                      "ein Wert oder Textstück überschreitet die Grenze von {} MiB",
                      limits::term_bytes / limits::mebibyte),
                  cursor_};
    }
    const std::uint64_t needed = std::min(kept_, cursor_.offset);
    if (needed > start_ + TextCopy::bytes_before && (needed - start_) * 2 > window_.size()) {
      window_ = decoded_.erase(0, needed - TextCopy::bytes_before - start_);
      start_ = needed - TextCopy::bytes_before;
    }
    // Steps grow with a long term, which the caller scans again after each.
    fill(std::clamp<std::uint64_t>(pending, stretch, 2 * limits::mebibyte));
    decode();
  }
  return true;
}

bool TextStream::more_despite_bad_bytes() {
  if (!is_at_bad_bytes()) return more();
  const std::size_t unit =
      encoding_.name.starts_with("UTF-32") ? 4 : (encoding_.name.starts_with("UTF-16") ? 2 : 1);
  undecoded_.erase(0, unit);
  decoded_ += '\x01';
  at_bad_bytes_ = false;
  decode();
  return true;
}

Position TextStream::go_back_to(const Position& earlier) {
  if (earlier.offset < start_ || earlier.offset >= cursor_.offset) return cursor_;
  if (earlier.line != cursor_.line) line_runs_to_ = earlier.offset;
  return cursor_ = earlier;
}

Position TextStream::locate(std::uint64_t offset) {
  offset = std::min(offset, end());
  if (offset <= cursor_.offset) return cursor_;
  if (cursor_.offset < behind_head_.offset && offset >= behind_head_.offset) {
    skip_to(behind_head_);
  }
  while (line_runs_to_ < offset) {
    const std::string_view rest = from(line_runs_to_);
    if (rest[0] == line_end_) {
      cursor_ = {cursor_.line + 1, 1, ++line_runs_to_};
    } else {
      line_runs_to_ += std::min(rest.find(line_end_), rest.size());
    }
  }
  const std::string_view passed = from(cursor_.offset).substr(0, offset - cursor_.offset);
  cursor_.column += static_cast<std::uint32_t>(count_characters(passed));
  cursor_.offset = offset;
  return cursor_;
}

void TextStream::keep_for_excerpts(std::uint64_t offset) {
  if (!can_reread()) kept_ = std::min(offset, cursor_.offset);
}

TextCopy TextStream::copy_for_excerpts(std::uint64_t first, std::uint64_t last) const {
  if (first > end()) return {};
  TextCopy copy{.start = first - std::min<std::uint64_t>(first, TextCopy::bytes_before),
                .line_end = line_end_};
  if (!can_reread()) copy.start = std::max(copy.start, start_);
  if (copy.start > last) return {};
  const std::size_t size = std::min(last, end()) - copy.start + TextCopy::bytes_behind;
  const bool is_at_hand = copy.start >= std::max(start_, behind_head_.offset) && copy.start + size <= end();
  if (can_reread() && !is_at_hand) {
    copy.text.resize(size);
    copy.text.resize(source_.read_at(copy.start + encoding_.byte_order_mark.size(), copy.text.data(), size));
  } else {
    copy.text = from(copy.start).substr(0, size);
  }
  return copy;
}

std::string read_text(ByteSource& source, Encoding* encoding) {
  TextStream stream{source};
  std::string text;
  do {
    text += stream.from(text.size());
    stream.locate(stream.end());
  } while (stream.more());
  if (encoding != nullptr) *encoding = stream.encoding();
  return text;
}

}  // namespace sujet
