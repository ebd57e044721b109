#pragma once

#include <optional>
#include <string>

#include "read/cutter.hpp"

namespace sujet {

/// Cuts a large file between its records, so that several threads can parse it. From where the file cannot be
/// cut safely, its rest is the last slice.
class Slicer final : private UncutText {
 public:
  /// Smaller files are not worth it.
  static constexpr std::uint64_t least_bytes = std::uint64_t{8} << 20U;

  /// Null unless the open source is in UTF-8, and in a format that is to be cut.
  static std::unique_ptr<Cutter> cutter_for(Source& source, const Slicing& slicing);

  Slicer(Source file, std::unique_ptr<Cutter> cutter);

  /// Open. The last slice reads on in the file.
  std::optional<Source> next();

 private:
  [[nodiscard]] std::string_view text() const override {
    return {buffer_.data() + head_size_, filled_ - head_size_};
  }
  bool read_on() override;
  /// Gives the buffer before it.
  std::string start_buffer(std::string_view head, std::string_view uncut);

  std::shared_ptr<Source> file_;
  std::unique_ptr<Cutter> cutter_;
  std::size_t mark_size_;  ///< Offsets do not count a byte-order mark.
  std::string buffer_;     ///< The head of the next slice and the uncut text, up to `filled_`.
  std::size_t head_size_ = 0;
  std::size_t filled_ = 0;
  std::uint64_t count_ = 0;
  Position passed_{1, 1, 0};
};

}  // namespace sujet
