#include "read/slicer.hpp"

#include "base/buffers.hpp"
#include "base/limits.hpp"
#include "text/encoding.hpp"
#include "text/message.hpp"
#include "text/positions.hpp"
#include "text/text.hpp"

namespace sujet {
namespace {

constexpr std::size_t largest_slice = 4 * limits::mebibyte;
/// As much as a reader looks at to tell the format.
constexpr std::size_t telling_size = std::size_t{128} << 10U;
/// Most records end within so many bytes behind the usual size of a slice.
constexpr std::size_t margin = 16384;

/// Bytes that were read already, and then perhaps the rest of the file. For excerpts, read_at() goes by the
/// offsets of the whole file.
class SliceSource final : public ByteSource {
 public:
  struct File {
    std::shared_ptr<Source> source;
    std::size_t mark_size;
    bool is_read_on;
  };

  SliceSource(std::string buffer, std::size_t size, File file)
      : buffer_{std::move(buffer)}, front_{{buffer_.data(), size}}, file_{std::move(file)} {}
  ~SliceSource() override { give_back(std::move(buffer_)); }

  std::size_t read(char* buffer, std::size_t size) override {
    const std::size_t count = front_.read(buffer, size);
    return count < size && file_.is_read_on ? count + file_.source->bytes->read(buffer + count, size - count)
                                            : count;
  }
  [[nodiscard]] std::optional<std::uint64_t> size() const override { return file_.source->bytes->size(); }
  std::size_t read_at(std::uint64_t offset, char* buffer, std::size_t size) override {
    return file_.source->bytes->read_at(offset + file_.mark_size, buffer, size);
  }
  [[nodiscard]] std::optional<std::string_view> in_memory() const override {
    return file_.is_read_on ? std::nullopt : front_.in_memory();
  }

 private:
  std::string buffer_;
  MemorySource front_;
  File file_;
};

}  // namespace

std::unique_ptr<Cutter> Slicer::cutter_for(Source& source, const Slicing& slicing) {
  if (!source.bytes || !(slicing.of_records || slicing.of_statements)) return nullptr;
  source.bytes->peek(telling_size);
  const Encoding encoding = detect_encoding(source.bytes->head());
  const std::string_view head = source.bytes->head().substr(encoding.byte_order_mark.size());
  const bool has_other_line_ends = contains(head, "\r") && !contains(head, "\n");
  if (!encoding.is_utf8() || has_other_line_ends) return nullptr;
  std::unique_ptr<Cutter> cutter =
      make_turtle_cutter(head.substr(0, valid_utf8_length(head)), source.inner_name, slicing);
  return cutter ? std::move(cutter) : make_xml_cutter(head, slicing);
}

Slicer::Slicer(Source file, std::unique_ptr<Cutter> cutter)
    : file_{std::make_shared<Source>(std::move(file))},
      cutter_{std::move(cutter)},
      mark_size_{detect_encoding(file_->bytes->head()).byte_order_mark.size()} {
  start_buffer({}, {});
  file_->bytes->read(buffer_.data(), mark_size_);
}

std::string Slicer::start_buffer(std::string_view head, std::string_view uncut) {
  std::string buffer = take_buffer(Cutter::usual_slice + 2 * margin);
  buffer.resize(std::max(buffer.capacity(), head.size() + uncut.size()));
  head_size_ = head.copy(buffer.data(), head.size());
  filled_ = head_size_ + uncut.copy(buffer.data() + head_size_, uncut.size());
  return std::exchange(buffer_, std::move(buffer));
}

bool Slicer::read_on() {
  const std::size_t held = text().size();
  if (held > largest_slice) return false;
  const std::size_t step = held < Cutter::usual_slice ? Cutter::usual_slice - held + margin : held / 4;
  if (buffer_.size() < filled_ + step) buffer_.resize(filled_ + step);
  filled_ += file_->bytes->read(buffer_.data() + filled_, step);
  return text().size() > held;
}

std::optional<Source> Slicer::next() {
  if (!file_) return std::nullopt;
  Source slice;
  static_cast<SourceFacts&>(slice) = *file_;
  Slice& facts = slice.slice.emplace(Slice{.number = count_++,
                                           .head = {head_size_, passed_},
                                           .format = cutter_->format.format,
                                           .is_of_statements = cutter_->format.holding == Holding::statements,
                                           .follows_edm = cutter_->has_passed_edm()});
  std::optional<std::size_t> cut;
  try {
    cut = cutter_->find_cut(*this);
  } catch (const Error& error) {
    slice.failure = fault_of_document(error, slice.name);
  }
  facts.is_last = !cut;
  facts.follows_mark = mark_size_ > 0;
  if (!cut) {
    std::shared_ptr<Source> file = std::exchange(file_, nullptr);
    if (!slice.failure)
      slice.read_from(std::make_unique<SliceSource>(std::move(buffer_), filled_,
                                                    SliceSource::File{std::move(file), mark_size_, true}));
    return slice;
  }
  move_over(passed_, text().substr(0, *cut));
  const std::size_t end = head_size_ + *cut;
  const std::string tail = cutter_->tail();
  facts.tail_size = tail.size();
  std::string bytes = start_buffer(cutter_->head(), text().substr(*cut));
  bytes.replace(end, tail.size(), tail);
  slice.read_from(std::make_unique<SliceSource>(std::move(bytes), end + tail.size(),
                                                SliceSource::File{file_, mark_size_, false}));
  return slice;
}

}  // namespace sujet
