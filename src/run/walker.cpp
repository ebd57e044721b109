#include "run/walker.hpp"

#include <sys/stat.h>

#include <algorithm>

#include "io/exclusion.hpp"
#include "io/file_kinds.hpp"
#include "io/files.hpp"
#include "io/text_stream.hpp"
#include "text/message.hpp"
#include "text/text.hpp"

namespace sujet {

struct Walker::Folder {
  std::string path;        ///< With its final slash.
  std::string inner_path;  ///< The same, below the folder that was named.
  FileId id;
  std::vector<FolderEntry> entries;  ///< The next one is the last.
};

/// The lines of a --files-from list.
class Walker::PathList {
 public:
  PathList(std::string path, OutputGuard& guard) : path_{std::move(path)}, guard_{guard} {}

  /// Throws Error.
  std::optional<std::string> next() {
    if (!text_) {
      if (const auto& facts = file_.emplace(path_).facts()) guard_.protect(facts->id, path_);
      text_.emplace(*file_);
    }
    static constexpr ByteSet line_ends{{"\r\n\0", 3}};
    for (;;) {
      while (line_ends.find(text_->from(offset_)) == text_->from(offset_).size() && text_->more()) {
      }
      const std::string_view rest = text_->from(offset_);
      if (rest.empty()) return std::nullopt;
      std::string line{rest.substr(0, line_ends.find(rest))};
      offset_ += std::min(line.size() + 1, rest.size());
      text_->locate(offset_);
      if (is_all_space(line)) continue;
      // Spaces and quotes round a path are what people and "Copy as path" add.
      std::string_view bare = trim(line);
      if (bare.size() > 1 && bare.starts_with('"') && bare.ends_with('"'))
        bare = bare.substr(1, bare.size() - 2);
      return bare == line || file_exists(line) ? line : std::string{bare};
    }
  }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
  OutputGuard& guard_;
  std::optional<FileSource> file_;
  std::optional<TextStream> text_;
  std::uint64_t offset_ = 0;
};

namespace {

bool is_large(const struct stat& status) {
  return static_cast<std::uint64_t>(status.st_size) >= Slicer::least_bytes;
}

Source named_source(std::string name) {
  Source source;
  source.inner_name = name == "-" ? "standard-input" : file_name_of(name);
  source.name = std::move(name);
  return source;
}

}  // namespace

void Walk::sift(Source& source) const {
  if (copies || source.remark || !is_excluded(source, exclude)) return;
  guard.pass_over(source);
  source = Source::of_remark(Remark::excluded, source.name);
}

bool Walk::unpacks(const Source& source) const {
  return needs_unpacking(source) && !is_excluded(source, exclude) &&
         !(copies && (source.is_in_collection || is_clutter(source.inner_name)));
}

Walker::Walker(const Inputs& inputs, const Walk& walk) : inputs_{inputs}, walk_{walk} {}
Walker::~Walker() = default;

std::optional<Source> Walker::next() {
  if (slicer_) {
    if (std::optional<Source> slice = slicer_->next()) return slice;
    slicer_.reset();
  }
  while (zip_ || unpacker_ || !folders_.empty() || list_ || next_input_ < inputs_.size()) {
    std::optional<Source> source = step();
    if (!source) continue;
    walk_.sift(*source);
    if (source->remark) return source;
    if (!zip_ && !unpacker_ &&
        (source->origin || source->name == "-" || source->is_large || has_archive_extension(source->name))) {
      walk_.guard.open(*source);
      if (walk_.unpacks(*source)) {
        if (!walk_.copies) zip_ = PlainZip::take(*source);
        if (!zip_) unpacker_.emplace(std::move(*source), walk_.depth());
        continue;
      }
    }
    source->ordinal = count_++;
    std::unique_ptr<Cutter> cutter = source->is_large && !is_excluded(*source, walk_.exclude)
                                         ? Slicer::cutter_for(*source, walk_.slicing)
                                         : nullptr;
    return cutter ? slicer_.emplace(std::move(*source), std::move(cutter)).next() : std::move(source);
  }
  return std::nullopt;
}

std::optional<Source> Walker::step() {
  if (zip_) {
    std::optional<Source> member = zip_->next();
    if (!member) zip_.reset();
    return member;
  }
  if (unpacker_) {
    std::optional<Source> member = unpacker_->next();
    if (!member) unpacker_.reset();
    return member;
  }
  if (!folders_.empty()) return take_entry();
  if (!list_) return take_input(inputs_[next_input_++]);
  std::optional<Source> source;
  try {
    if (auto path = list_->next()) return take_path(named_source(std::move(*path)), false);
  } catch (const Error& error) {
    source.emplace().failure = fault_of_document(error, list_->path());
    source->name = list_->path();
  }
  list_.reset();
  return source;
}

std::optional<Source> Walker::take_input(const Input& input) {
  Source source = named_source(input.name());
  switch (input.kind()) {
    case Input::Kind::path: return take_path(std::move(source), false);
    case Input::Kind::list:
      list_ = std::make_unique<PathList>(input.name(), walk_.guard);
      return std::nullopt;
    case Input::Kind::renamed:
      source.path = input.path();
      if (struct stat status{}; ::stat(source.path.c_str(), &status) == 0) source.is_large = is_large(status);
      break;
    case Input::Kind::memory: source.origin = std::make_unique<MemorySource>(input.bytes()); break;
    case Input::Kind::stream: source.origin = std::make_unique<StreamSource>(*input.source_stream()); break;
  }
  return source;
}

std::optional<Source> Walker::take_entry() {
  Folder& folder = folders_.back();
  if (folder.entries.empty()) {
    folders_.pop_back();
    return std::nullopt;
  }
  const FolderEntry entry = std::move(folder.entries.back());
  folder.entries.pop_back();
  Source source;
  source.name = folder.path + entry.name;
  source.inner_name = folder.inner_path + entry.name;
  source.is_in_collection = true;
  return take_path(std::move(source), entry.is_file);
}

std::optional<Source> Walker::take_path(Source source, bool is_known_file) {
  source.is_file = source.name != "-";
  struct stat status {};
  if (is_known_file || !source.is_file || ::stat(source.name.c_str(), &status) != 0) return source;
  source.is_large = is_large(status);
  if (S_ISREG(status.st_mode)) return source;
  const FileId id{status.st_dev, status.st_ino};
  if (S_ISDIR(status.st_mode) && std::ranges::count(folders_, id, &Folder::id) == 0)
    return enter_folder(std::move(source), id);
  // A link back to a folder above would never end, and a pipe that nobody named might block.
  if (source.is_in_collection) {
    source.entry.type = Entry::Type::special;
    source.origin = std::make_unique<MemorySource>("");
  }
  return source;
}

std::optional<Source> Walker::enter_folder(Source source, FileId id) {
  if (source.is_in_collection && !walk_.guard.may_enter(id, source.name)) {
    if (walk_.guard.has_made(id)) return std::nullopt;
    return Source::of_remark(Remark::output_not_read, source.name);
  }
  Folder& folder = folders_.emplace_back();
  folder.path = source.name.ends_with('/') ? source.name : source.name + "/";
  folder.inner_path = source.is_in_collection ? source.inner_name + "/" : "";
  folder.id = id;
  folder.entries = list_folder(source.name);
  std::erase_if(folder.entries,
                [](const FolderEntry& entry) { return entry.name.starts_with(unfinished_prefix); });
  std::ranges::sort(folder.entries, std::greater{}, &FolderEntry::name);
  if (!walk_.copies || !source.is_in_collection || !folder.entries.empty()) return std::nullopt;
  source.entry = {.type = Entry::Type::folder, .mode = 0755};
  source.origin = std::make_unique<MemorySource>("");
  return source;
}

}  // namespace sujet
