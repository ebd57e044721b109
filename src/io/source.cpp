#include "io/source.hpp"

#include "base/limits.hpp"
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
  constexpr std::size_t head_size = 16384;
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
