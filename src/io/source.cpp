#include "io/source.hpp"

#include "base/limits.hpp"
#include "io/file_kinds.hpp"
#include "io/files.hpp"
#include "text/message.hpp"

namespace sujet {

bool ArchiveBudget::is_spent() const {
  return expanded > limits::archive_bytes + limits::archive_ratio * read;
}

Source Source::of_remark(Remark remark, std::string name) {
  Source source;
  source.name = std::move(name);
  source.remark = remark;
  return source;
}

void Source::read_from(std::unique_ptr<ByteSource> other) {
  bytes.reset();
  origin = std::move(other);
  open();
}

void Source::open() {
  // A small member of an archive is unpacked fastest in one piece.
  const bool is_small_member =
      depth > 0 && entry.size.value_or(UINT64_MAX) <= limits::mebibyte && !is_clutter(inner_name);
  const std::size_t head_size =
      std::max<std::size_t>(16384, is_small_member ? entry.size.value_or(0) + 1 : 0);
  if (is_open()) return;
  try {
    if (!origin) {
      auto file = std::make_unique<FileSource>(path.empty() ? name : path);
      entry.size = file->size();
      if (const auto& facts = file->facts()) {
        id = facts->id;
        entry.modified = facts->modified;
        entry.mode = facts->mode;
      }
      origin = std::move(file);
    }
    bytes = std::make_unique<PeekedSource>(*origin, head_size);
  } catch (const Error& error) {
    failure = fault_of_document(error, name);
    if (is_file) id = file_id(name);
  }
}

}  // namespace sujet
