#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include <sujet/contexts.hpp>
#include <sujet/error.hpp>
#include <sujet/format.hpp>

namespace sujet {

class Output;

/// Something to read. Any kind may be an archive. A value type that owns its name, but not the bytes or the
/// stream.
class Input {
 public:
  enum class Kind { path, list, memory, stream, renamed };

  /// A file, a folder (recursive, sorted), or `-` for standard input. Implicit, to allow `{"a.zip"}`.
  Input(std::string path) : name_{std::move(path)} {}  // NOLINT(google-explicit-constructor)
  Input(const char* path) : name_{path} {}             // NOLINT(google-explicit-constructor)

  /// A file, or `-`, that has a path on each line.
  static Input list(std::string path) { return {Kind::list, std::move(path), {}, nullptr}; }
  /// The bytes must outlive the reading. `name` stands for the file in messages and in the base IRI.
  static Input memory(std::string_view bytes, std::string name = "memory") {
    return {Kind::memory, std::move(name), bytes, nullptr};
  }
  /// A temporary string would be gone too soon, so the input and its copies keep it.
  template <class Temporary>
  requires std::same_as<std::remove_const_t<Temporary>, std::string>
  static Input memory(Temporary&& bytes, std::string name = "memory") {
    auto kept = std::make_shared<const std::string>(std::forward<Temporary>(bytes));
    Input input = memory(std::string_view{*kept}, std::move(name));
    input.kept_bytes_ = std::move(kept);
    return input;
  }
  /// The stream must outlive the reading.
  static Input stream(std::istream& stream, std::string name = "stream") {
    return {Kind::stream, std::move(name), {}, &stream};
  }

  /// A file that goes by another name in messages and in the base IRI, such as an upload.
  static Input renamed(std::string path, std::string name) {
    Input input = memory(std::move(path), std::move(name));
    input.kind_ = Kind::renamed;
    return input;
  }

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view bytes() const { return bytes_; }
  /// Of a file, a folder or a list.
  [[nodiscard]] std::string path() const { return kind_ == Kind::renamed ? std::string{bytes_} : name_; }
  [[nodiscard]] std::istream* source_stream() const { return stream_; }

 private:
  Input(Kind kind, std::string name, std::string_view bytes, std::istream* stream)
      : kind_{kind}, name_{std::move(name)}, bytes_{bytes}, stream_{stream} {}

  Kind kind_ = Kind::path;
  std::string name_;
  std::string_view bytes_;
  std::istream* stream_ = nullptr;
  std::shared_ptr<const std::string> kept_bytes_{};
};

using Inputs = std::vector<Input>;

/// Something to know about a result: what was left out, derived or doubtful. A value type.
struct Note {
  std::string kind{};       ///< A stable name, such as `label-not-written`.
  std::uint64_t count = 0;  ///< How often it applies.
  bool is_warning = false;
  Message message{};
};

/// What a run has read and done. What it was given and has not processed is counted under its cause, here or
/// in a note. A value type.
struct Summary {
  std::uint64_t documents = 0;  ///< Those that were read to their end.
  std::uint64_t unreadable = 0;
  std::uint64_t statements = 0;
  std::uint64_t records = 0;   ///< Counted where subjects are looked at.
  std::uint64_t subjects = 0;  ///< Once for each record that has them.
  std::uint64_t mended = 0;    ///< Faults with one plain reading.
  std::uint64_t skipped = 0;   ///< Files in folders and archives that are no metadata.
  std::uint64_t deleted = 0;   ///< OAI-PMH records marked so.

  std::vector<Diagnostic> failures{};  ///< Why the first 20 unreadable documents are so.
  std::vector<Note> notes{};
  Message headline{};  ///< All in one line.
  /// Archives and files of several documents that could not be read to their end.
  std::uint64_t not_reached = 0;
};

/// How inputs are read. The callbacks are called one at a time and in the order of the input, but on any
/// thread.
struct ReadOptions {
  std::optional<Format> from{};  ///< Told from the content where not given.
  std::string base{};            ///< For relative IRIs; else the file's own IRI.
  bool strict = false;           ///< Refuse the faults that would be mended.
  bool split = false;            ///< Each top-level node is a document, for constant memory.
  unsigned jobs = 0;             ///< Threads; 0 is one for each core. Results do not depend on it.

  std::function<void(const Diagnostic&)> on_warning{};
  /// Called for each file or document, and every so often inside a large one. It may throw Cancelled.
  std::function<void(const Summary& so_far)> on_progress{};
  /// What the caller writes from this reading, such as a report. They are never read, and the reading throws
  /// Error where one of them would replace an input.
  std::vector<const Output*> outputs{};
  Contexts contexts{};  ///< For JSON-LD.
  /// Patterns of the shell, in which `*` also matches a slash. A file is counted as skipped where one matches
  /// some whole parts of its path. fix() copies it unchanged to a folder or ZIP.
  std::vector<std::string> exclude{};
};

}  // namespace sujet
