#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

#include <sujet/export.hpp>

namespace sujet {

/// Where a result goes. Writes are buffered, and complete only with commit(): an Output that is
/// destroyed without it drops its buffer and leaves a file as it was. For one thread at a time.
class SUJET_API Output {
 public:
  /// A file that commit() creates or replaces atomically, keeping its mode. It never replaces a database,
  /// such as the vocabulary index. convert() and fix() let it replace an input only as a new version of that
  /// input. A device or pipe is written directly.
  static Output file(const std::string& path);
  /// The same, but a name that ends in `.gz`, `.zst`, `.xz` or `.bz2` gets its bytes packed that way.
  static Output packed_file(const std::string& path);
  /// An open file descriptor, such as 1. The caller keeps it.
  static Output descriptor(int descriptor, std::string name);
  /// The stream must outlive the Output.
  static Output stream(std::ostream& stream);
  /// Appends to `text`, which must outlive the Output.
  static Output string(std::string& text);

  Output(Output&& other) noexcept;
  Output& operator=(Output&& other) noexcept;
  ~Output();

  /// Each of these throws Error where the bytes cannot be written.
  void write(std::string_view bytes);
  void flush();
  void commit();

  /// The library's own view.
  class Target;
  [[nodiscard]] const Target& target() const { return *target_; }

 private:
  explicit Output(std::unique_ptr<Target> target);

  std::unique_ptr<Target> target_;
  std::string buffer_;
};

}  // namespace sujet
